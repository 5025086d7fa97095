using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.Analyzers.Usage;

/// <summary>Reports the ways in which a method that relies on interception can be reached without it.</summary>
internal static class Bypasses
{
    public const string Unseen =
        "here, because the call, its receiver, an argument or the method comes from the output of another generator, which " +
        "Certify's cannot see: call the twin, or make the method partial and set Using";

    private const string Remedy = "make it partial and set Using";

    public static Diagnostic At(IOperation operation, Use use, string how) =>
        Create(UsageRules.Bypassed, operation.Syntax.GetLocation(), use.Annotated, how);

    /// <summary>
    /// The callers of a base method, an interface or another assembly can be anywhere, so the declaration is what is reported.
    /// </summary>
    public static IEnumerable<Diagnostic> Into(
        INamedTypeSymbol type, Compilation compilation, AnnotatedNames names, BuildSettings settings)
    {
        List<IMethodSymbol> methods = Candidates(type, names);
        foreach (IMethodSymbol method in methods.Where(method => NeedsInterception(method) && Annotation.On(method) is not null))
        {
            IMethodSymbol root = method.AndOverridden().Last();
            if (!NeedsInterception(root))
            {
                yield return Create(
                    UsageRules.Bypassed,
                    method.Locations[0],
                    method,
                    $"when called as a method of '{root.ContainingType.Name}': {Remedy}");
            }

            if (settings.StopsHere && IsExported(method, HasFriends(compilation)))
            {
                yield return Create(UsageRules.CallersLackGenerator, method.Locations[0], method);
            }
        }

        foreach (IMethodSymbol method in methods)
        {
            if (UncheckedOverrideOf(method) is { } overridden)
            {
                string how =
                    $"in '{type.Name}', which replaces the checked body of '{overridden.ContainingType.Name}': annotate it";
                yield return Diagnostic.Create(UsageRules.Bypassed, method.Locations[0], method.Name, how);
            }
        }

        // An inherited interface has been reported on the base type.
        IEnumerable<INamedTypeSymbol> contracts = type.Interfaces
            .SelectMany(contract => contract.AllInterfaces.Add(contract))
            .Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default);
        foreach (IMethodSymbol member in contracts.SelectMany(contract => Candidates(contract, names)))
        {
            if (type.FindImplementationForInterfaceMember(member) is IMethodSymbol method
                && Interception.AnnotatedBehind(method) is { } annotated && !NeedsInterception(member))
            {
                ISymbol place = SymbolEqualityComparer.Default.Equals(method.ContainingType, type) ? method : type;
                yield return Create(
                    UsageRules.Bypassed,
                    place.Locations[0],
                    annotated,
                    $"when called through '{member.ContainingType.Name}': annotate that member too, or {Remedy}");
            }
        }
    }

    private static List<IMethodSymbol> Candidates(INamedTypeSymbol type, AnnotatedNames names)
    {
        List<IMethodSymbol> methods = [];
        foreach (ISymbol member in type.GetMembers())
        {
            if (names.MayInclude(member.Name) && member is IMethodSymbol method)
            {
                methods.Add(method);
            }
        }

        return methods;
    }

    private static bool NeedsInterception(IMethodSymbol method) => Interception.AnnotatedBehind(method) is not null;

    // A generated body checks the one method that has it, where an interceptor checks whichever override a call reaches.
    private static IMethodSymbol? UncheckedOverrideOf(IMethodSymbol method) =>
        method.IsOverride && Annotation.On(method) is null && !NeedsInterception(method) && !EndsInBaseCall(method)
            ? method.AndOverridden().FirstOrDefault(overridden => Annotation.On(overridden) is not null)
            : null;

    private static bool EndsInBaseCall(IMethodSymbol method)
    {
        SyntaxNode? body = MethodBodies.SyntaxOf(method);
        StatementSyntax? last = (body as BlockSyntax)?.Statements.LastOrDefault();
        ExpressionSyntax? result = (body as ArrowExpressionClauseSyntax)?.Expression
            ?? (last as ReturnStatementSyntax)?.Expression ?? (last as ExpressionStatementSyntax)?.Expression;
        return ((result as AwaitExpressionSyntax)?.Expression ?? result)
                is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax call }
            && call.Expression is BaseExpressionSyntax
            && call.Name.Identifier.ValueText == method.Name
            && body!.DescendantNodes().OfType<ReturnStatementSyntax>().All(exit => exit == last);
    }

    private static bool HasFriends(Compilation compilation) =>
        compilation.Assembly.HasAttribute("System.Runtime.CompilerServices.InternalsVisibleToAttribute");

    // A test project can reference a program as well as a library.
    private static bool IsExported(ISymbol symbol, bool hasFriends) =>
        symbol.DeclaredAccessibility switch
        {
            Accessibility.Private => false,
            Accessibility.Internal or Accessibility.ProtectedAndInternal => hasFriends,
            _ => true,
        }
        && (symbol.ContainingType is null || IsExported(symbol.ContainingType, hasFriends));

    private static Diagnostic Create(DiagnosticDescriptor rule, Location location, IMethodSymbol annotated, string? how = null) =>
        Diagnostic.Create(
            rule,
            location,
            ImmutableDictionary<string, string?>.Empty.Add(FixHints.Method, Interception.ConvertibleId(annotated)),
            annotated.Name,
            how);
}
