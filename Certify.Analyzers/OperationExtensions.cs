using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers;

internal static class OperationExtensions
{
    /// <summary>The whole body or initializer that the operation stands in.</summary>
    public static IOperation Root(this IOperation operation)
    {
        while (operation.Parent is { } parent)
        {
            operation = parent;
        }

        return operation;
    }

    public static IOperation WithoutConversions(this IOperation operation)
    {
        while (operation is IConversionOperation conversion)
        {
            operation = conversion.Operand;
        }

        return operation;
    }

    /// <summary>The local or parameter that the operation names.</summary>
    public static ISymbol? Variable(this IOperation operation) => operation.Kind switch
    {
        OperationKind.LocalReference => ((ILocalReferenceOperation)operation).Local,
        OperationKind.ParameterReference => ((IParameterReferenceOperation)operation).Parameter,
        _ => null,
    };

    /// <summary>Whether this reference to a variable gives it a new value. A write through a ref local does not.</summary>
    public static bool IsWritten(this IOperation reference) =>
        reference is ILocalReferenceOperation { Local.IsRef: true }
            ? reference.Parent is ISimpleAssignmentOperation { IsRef: true } rebinding && rebinding.Target == reference
            : reference.Parent switch
            {
                IAssignmentOperation assignment => assignment.Target == reference,
                IIncrementOrDecrementOperation => true,
                IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out,
                ITupleOperation or IDeclarationExpressionOperation => reference.Parent.IsWritten(),
                _ => false,
            };

    /// <summary>The lambda that an argument is written as.</summary>
    public static IAnonymousFunctionOperation? Lambda(this IArgumentOperation argument) =>
        (argument.Value as IDelegateCreationOperation)?.Target as IAnonymousFunctionOperation;

    /// <summary>The method that <c>Parallel.For</c> is given by name as its body.</summary>
    public static IMethodReferenceOperation? NamedBody(this IInvocationOperation call) =>
        call is { TargetMethod: { Name: "For", ContainingType.Name: "Parallel" }, Arguments: [.., var last] }
            ? (last.Value as IDelegateCreationOperation)?.Target as IMethodReferenceOperation
            : null;

    /// <summary>The call or the method group that the name is the last part of.</summary>
    public static SyntaxNode AsUse(this SimpleNameSyntax name)
    {
        bool isQualified =
            name.Parent is MemberBindingExpressionSyntax || (name.Parent as MemberAccessExpressionSyntax)?.Name == name;
        SyntaxNode group = isQualified ? name.Parent! : name;
        return group.Parent is InvocationExpressionSyntax call ? call : group;
    }
}
