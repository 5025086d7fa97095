using Certify.Analyzers.Usage.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Inference;

/// <summary>Finds the modulus of a type such as <c>ModInt</c> in its own code.</summary>
internal static class ResidueModulus
{
    /// <summary>The one constant by which its multiplication and its constructors reduce, or null.</summary>
    public static long? Of(ITypeSymbol? type, Compilation compilation)
    {
        if (type is null || Residues.Of(type) is null)
        {
            return null;
        }

        var bodies = new MethodBodies(compilation);
        IEnumerable<long> divisors =
            from method in type.GetMembers().OfType<IMethodSymbol>()
            where method.Name == WellKnownMemberNames.MultiplyOperatorName || method.MethodKind == MethodKind.Constructor
            from operation in bodies.OperationOf(method, near: null, CancellationToken.None).Descendants()
            let divisor = DivisorOf(operation)
            where divisor is not null
            select divisor.WithoutConversions().ConstantValue.Value switch { int x => x, uint x => x, long x => x, _ => 0 };
        return divisors.Distinct().ToList() is [> 1 and var only]
            ? only
            : null;
    }

    private static IOperation? DivisorOf(IOperation operation) => operation switch
    {
        IBinaryOperation { OperatorKind: BinaryOperatorKind.Remainder } binary => binary.RightOperand,
        ICompoundAssignmentOperation { OperatorKind: BinaryOperatorKind.Remainder } update => update.Value,
        _ => null,
    };
}
