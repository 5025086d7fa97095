using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Libraries;

/// <summary>A method call or an operator, with the receiver counted as the first operand.</summary>
/// <param name="Method">What is called.</param>
/// <param name="Operands">The values that are passed, in the order of the parameters.</param>
internal sealed record LibraryCall(IMethodSymbol Method, IReadOnlyList<IOperation> Operands)
{
    public static IMethodSymbol? TargetOf(IOperation operation) => operation.Kind switch
    {
        OperationKind.Invocation => ((IInvocationOperation)operation).TargetMethod,
        OperationKind.Binary => ((IBinaryOperation)operation).OperatorMethod,
        OperationKind.CompoundAssignment => ((ICompoundAssignmentOperation)operation).OperatorMethod,
        _ => null,
    };

    /// <summary>The declared types of a method's operands.</summary>
    public static List<ITypeSymbol> OperandTypes(IMethodSymbol method) =>
        [.. method.IsStatic ? [] : new[] { method.ContainingType }, .. method.Parameters.Select(parameter => parameter.Type)];

    public static LibraryCall Of(IOperation operation) => new(TargetOf(operation)!, operation is IInvocationOperation call
        ? [
            .. call.Instance is null ? [] : new[] { call.Instance },
            .. call.Arguments.OrderBy(a => a.Parameter?.Ordinal).Select(a => a.Value),
        ]
        : [.. operation.ChildOperations]);

    /// <summary>The matrix that a method without a result writes the product into.</summary>
    public IOperation? Output =>
        Method.ReturnsVoid ? Operands.LastOrDefault(operand => operand.Type?.SpecialType == SpecialType.None) : null;
}
