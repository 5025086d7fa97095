using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Usage.Binding;

/// <summary>Tells when a call by name, with arguments of a method's very types, would still reach another overload.</summary>
internal static class Overloads
{
    private const string PriorityAttribute = "System.Runtime.CompilerServices.OverloadResolutionPriorityAttribute";

    /// <param name="method">The method that is meant.</param>
    /// <param name="caller">The type in which the call stands.</param>
    public static bool IsOutranked(IMethodSymbol method, INamedTypeSymbol caller)
    {
        bool hasHigherPriority = Rivals(method.ContainingType, method).Any(rival => PriorityOf(rival) > PriorityOf(method));

        // An overload in a derived type wins over any in its base. A static call names the base itself.
        bool isHidden = false;
        INamedTypeSymbol? type = method.IsStatic ? null : caller;
        for (; type is not null && !SymbolEqualityComparer.Default.Equals(type, method.ContainingType); type = type.BaseType)
        {
            isHidden |= Rivals(type, method).Any(rival => !rival.IsOverride);
        }

        return hasHigherPriority || isHidden;
    }

    /// <summary>Whether generated code can bind the method by its signature instead.</summary>
    public static bool CanCallExactly(IMethodSymbol method) => !method.AllTypeParameters().Any();

    private static IEnumerable<IMethodSymbol> Rivals(INamedTypeSymbol type, IMethodSymbol method) => type.GetMembers(method.Name)
        .OfType<IMethodSymbol>()
        .Where(rival => rival.Parameters.Length >= method.Parameters.Length || rival.Parameters is [.., { IsParams: true }]);

    private static int PriorityOf(IMethodSymbol method) =>
        method.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass.Is(PriorityAttribute))
            is { ConstructorArguments: [{ Value: int priority }] }
            ? priority
            : 0;
}
