using Certify.Analyzers.Usage;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Verification;

/// <summary>Follows a product through locals, views and copies to a check later in the same body.</summary>
internal sealed class ResultFlow(IOperation product, ISymbol? destination)
{
    public static bool ReachesCheck(IOperation product, ISymbol? destination)
    {
        var flow = new ResultFlow(product, destination);
        return product.Root().Descendants().Any(operation =>
            CheckedBy(operation) is { } claimed && operation.Syntax.Span.End >= product.Syntax.Span.End && flow.Carries(claimed));
    }

    /// <summary>The variable of which the expression is a view.</summary>
    public static ISymbol? VariableBehind(IOperation? value) =>
        value is null ? null : Holder(value) ?? VariableBehind(SourceOf(value));

    // The claimed product in a call of Verify, Correct or Recheck.
    private static IOperation? CheckedBy(IOperation operation) =>
        operation is IInvocationOperation { TargetMethod: { Name: "Verify" or "Correct" or "Recheck" } method } call
        && method.ReturnType.Is("Certify.Certificate")
            ? call.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == "c")?.Value
            : null;

    private static ISymbol? Holder(IOperation value) =>
        value is IMemberReferenceOperation { Instance: null or IInstanceReferenceOperation } member
            ? member.Member.OriginalDefinition
            : value.Variable();

    // A conversion, a member, or a call with a single matrix among its operands gives that matrix in another form.
    private static IOperation? SourceOf(IOperation value)
    {
        if (value is IConversionOperation conversion)
        {
            return conversion.Operand;
        }

        List<IOperation> matrices = [.. value.ChildOperations
            .Select(child => child is IArgumentOperation argument ? argument.Value : child)
            .Where(child => child.Type is { SpecialType: SpecialType.None, TypeKind: not (TypeKind.Enum or TypeKind.Delegate) }
                && child.Type.OriginalDefinition.SpecialType != SpecialType.System_Nullable_T)];
        return value is not (IBinaryOperation or IUnaryOperation) && matrices.Count == 1 ? matrices[0] : null;
    }

    private bool Carries(IOperation value)
    {
        if (value.Syntax.Span.Contains(product.Syntax.Span)
            && (value == product || destination is null && value is ITranslatedQueryOperation))
        {
            return true;
        }

        if (Holder(value) is not { } variable)
        {
            return SourceOf(value) is { } source && Carries(source);
        }

        bool isDestination = SymbolEqualityComparer.Default.Equals(variable, destination);
        foreach (IOperation assigned in AssignmentsBefore(value, variable).Reverse())
        {
            if (isDestination && assigned.Syntax.SpanStart < product.Syntax.Span.End)
            {
                break;
            }

            if (Carries(assigned))
            {
                return true;
            }

            if (AlwaysPrecedes(assigned, value))
            {
                return false;
            }
        }

        return isDestination;
    }

    private static IEnumerable<IOperation> AssignmentsBefore(IOperation use, ISymbol variable) =>
        from operation in use.Root().Descendants()
        let assigned = operation switch
        {
            IVariableDeclaratorOperation declarator when SymbolEqualityComparer.Default.Equals(declarator.Symbol, variable) =>
                declarator.Initializer?.Value,
            ISimpleAssignmentOperation assignment
                when SymbolEqualityComparer.Default.Equals(Holder(assignment.Target), variable) =>
                assignment.Value,
            ICompoundAssignmentOperation update when SymbolEqualityComparer.Default.Equals(Holder(update.Target), variable) =>
                update,
            _ => null,
        }
        where assigned is not null && assigned.Syntax.Span.End <= use.Syntax.SpanStart
        select assigned;

    private static bool AlwaysPrecedes(IOperation assigned, IOperation use)
    {
        IOperation? scope = assigned.Parent;
        while (scope is not (null or IBlockOperation or IConditionalOperation or ISwitchCaseOperation or ILoopOperation))
        {
            scope = scope.Parent;
        }

        return scope is IBlockOperation && scope.Syntax.Span.Contains(use.Syntax.Span);
    }
}
