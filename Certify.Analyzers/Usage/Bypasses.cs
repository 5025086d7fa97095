using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Usage;

/// <summary>Reports the ways in which a method that relies on interception can be reached without it.</summary>
internal static class Bypasses
{
    private const string Remedy = "make it partial and set Using";

    public static Diagnostic At(IOperation operation, Use use, string how) =>
        Create(UsageRules.Bypassed, operation.Syntax.GetLocation(), use.Annotated, how);

    /// <summary>
    /// The callers of a base method, an interface or another assembly can be anywhere, so the declaration is what is reported.
    /// </summary>
    public static IEnumerable<Diagnostic> Into(INamedTypeSymbol type, Compilation compilation, BuildSettings settings)
    {
        IEnumerable<IMethodSymbol> methods = type.GetMembers().OfType<IMethodSymbol>();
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

            if (settings.StopsHere && compilation.Options.OutputKind == OutputKind.DynamicallyLinkedLibrary && IsExported(method))
            {
                yield return Create(UsageRules.CallersLackGenerator, method.Locations[0], method);
            }
        }

        // An inherited interface has been reported on the base type.
        IEnumerable<INamedTypeSymbol> contracts = type.Interfaces
            .SelectMany(contract => contract.AllInterfaces.Add(contract))
            .Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default);
        foreach (IMethodSymbol member in contracts.SelectMany(contract => contract.GetMembers()).OfType<IMethodSymbol>())
        {
            if (type.FindImplementationForInterfaceMember(member) is IMethodSymbol method
                && Interception.AnnotatedBehind(method) is { } annotated && !NeedsInterception(member))
            {
                ISymbol place = SymbolEqualityComparer.Default.Equals(method.ContainingType, type) ? method : type;
                yield return Create(
                    UsageRules.Bypassed,
                    place.Locations[0],
                    annotated,
                    $"when called through '{member.ContainingType.Name}': {Remedy}");
            }
        }
    }

    private static bool NeedsInterception(IMethodSymbol method) => Interception.AnnotatedBehind(method) is not null;

    private static bool IsExported(ISymbol symbol) =>
        symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal
        && (symbol.ContainingType is null || IsExported(symbol.ContainingType));

    private static Diagnostic Create(DiagnosticDescriptor rule, Location location, IMethodSymbol annotated, string? how = null) =>
        Diagnostic.Create(
            rule,
            location,
            ImmutableDictionary<string, string?>.Empty.Add(FixHints.Method, Interception.ConvertibleId(annotated)),
            annotated.Name,
            how);
}
