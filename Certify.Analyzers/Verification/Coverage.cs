using Certify.Analyzers.Usage;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Verification;

/// <summary>
/// Decides whether a product is checked: by an attribute, by a later call, or by every caller of a private helper.
/// </summary>
internal sealed class Coverage(MethodBodies bodies, CancellationToken cancellation)
{
    private readonly HashSet<ISymbol> _visited = new(SymbolEqualityComparer.Default);
    private bool _hasCheck;

    /// <param name="product">The loop or call that computes it.</param>
    /// <param name="destination">The variable that it is written into, if it is not the operation's value.</param>
    public bool Covers(IOperation product, ISymbol? destination) => HasNoUncheckedUse(product, destination) && _hasCheck;

    private bool HasNoUncheckedUse(IOperation product, ISymbol? destination)
    {
        if (ResultFlow.ReachesCheck(product, destination))
        {
            _hasCheck = true;
            return true;
        }

        ISymbol? owner = product.SemanticModel!.GetEnclosingSymbol(product.Syntax.SpanStart, cancellation);
        for (; owner is IMethodSymbol method; owner = owner.ContainingSymbol)
        {
            if (Annotation.On(method) is not null || IsUsingTarget(method))
            {
                _hasCheck = true;
                return true;
            }

            if (IsCoveredByCallers(method, destination))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsUsingTarget(IMethodSymbol method) =>
        method.ContainingType.GetMembers().OfType<IMethodSymbol>()
            .Any(member => Annotation.On(member)?.Text("Using") == method.Name && method.HasParametersOf(member));

    private bool IsCoveredByCallers(IMethodSymbol helper, ISymbol? destination)
    {
        if (helper is not ({ MethodKind: MethodKind.LocalFunction }
            or { MethodKind: MethodKind.Ordinary, DeclaredAccessibility: Accessibility.Private }))
        {
            return false;
        }

        // Helpers that call each other are as covered as the calls that come from outside them.
        if (!_visited.Add(helper))
        {
            return true;
        }

        List<IOperation> uses = [.. UsesOf(helper)];
        bool covered = uses.Count > 0 && uses.TrueForAll(use => HasNoUncheckedUse(use, AtCaller(destination, use)));
        if (!covered)
        {
            _visited.Remove(helper);
        }

        return covered;
    }

    private static ISymbol? AtCaller(ISymbol? destination, IOperation use) =>
        destination is IParameterSymbol output && use is IInvocationOperation call
            ? ResultFlow.VariableBehind(
                call.Arguments.FirstOrDefault(argument => argument.Parameter?.Ordinal == output.Ordinal)?.Value)
            : destination;

    private IEnumerable<IOperation> UsesOf(IMethodSymbol helper)
    {
        foreach (SyntaxReference part in helper.ContainingType.DeclaringSyntaxReferences)
        {
            foreach (SimpleNameSyntax name in part.GetSyntax(cancellation).DescendantNodes().OfType<SimpleNameSyntax>())
            {
                if (name.Identifier.ValueText == helper.Name && UseAt(name, helper) is { } use)
                {
                    yield return use;
                }
            }
        }
    }

    private IOperation? UseAt(SimpleNameSyntax name, IMethodSymbol helper)
    {
        IOperation? use = bodies.OperationAt(name.AsUse(), cancellation);
        IMethodSymbol? target = (use as IInvocationOperation)?.TargetMethod ?? (use as IMethodReferenceOperation)?.Method;

        // Each semantic model has its own symbol for a local function, but they agree on where it is declared.
        return target?.OriginalDefinition.Locations.FirstOrDefault() == (helper.PartialDefinitionPart ?? helper).Locations[0]
            ? use
            : null;
    }
}
