using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Symbolic;

/// <summary>Gives each operation its formula. What is not understood becomes an unknown function of its operands.</summary>
internal static class Expressions
{
    /// <summary>The deepest nesting that is followed, which keeps a very long expression from overflowing the stack.</summary>
    public const int MaxDepth = 120;

    public static Formula Evaluate(this Machine machine, IOperation operation)
    {
        if (operation.ConstantValue.HasValue && Constant(operation.ConstantValue.Value) is { } constant)
        {
            return constant;
        }

        if (machine.Threads?.ValueOf(operation) is { } position)
        {
            return position;
        }

        if (machine.Depth >= MaxDepth)
        {
            machine.IsApproximate = true;
            return Formula.Of(AtomKind.Opaque, operation);
        }

        machine.Cancellation.ThrowIfCancellationRequested();
        machine.Depth++;
        Formula value = machine.Dispatch(operation);
        machine.Depth--;
        if (machine.IsThorough && value.Varies)
        {
            machine.NoteRounding(operation);
        }

        return operation.Type is IPointerTypeSymbol ? AsPointer(value) : value;
    }

    public static Formula AsPointer(Formula value) =>
        value.AsAtom is { Kind: not (AtomKind.Start or AtomKind.Carried) } ? Formula.Of(AtomKind.Start, null, value) : value;

    public static Formula Unknown(this Machine machine, IOperation operation)
    {
        var operands = new List<Formula>();
        foreach (IOperation child in operation.ChildOperations)
        {
            operands.Add(machine.Evaluate(child));
        }

        return Machine.Limit(Formula.Of(AtomKind.Opaque, operation, operands.ToArray()));
    }

    private static Formula Dispatch(this Machine machine, IOperation operation)
    {
        switch (operation)
        {
            case ILocalReferenceOperation or IParameterReferenceOperation:
                return machine.Read(operation.Variable()!);
            case IBinaryOperation binary:
                return machine.Operate(binary);
            case IConversionOperation conversion:
                return machine.Evaluate(conversion.Operand);
            case IArrayElementReferenceOperation element:
                return machine.Index(machine.Evaluate(element.ArrayReference), element.Indices);
            case IExpressionStatementOperation statement:
                return machine.Evaluate(statement.Operation);
            case IBlockOperation block:
                return machine.RunBlock(block);
            case ILoopOperation loop:
                return machine.RunLoop(loop);
            case IVariableDeclaratorOperation declarator:
                machine.Write(declarator.Symbol, declarator.Initializer is { } initializer
                    ? machine.Evaluate(initializer.Value)
                    : Formula.Of(AtomKind.Variable, declarator.Symbol));
                return Formula.Zero;
            case ICompoundAssignmentOperation compound:
                Formula old = machine.Evaluate(compound.Target);
                Formula result = machine.Apply(compound.OperatorKind, old, machine.Evaluate(compound.Value), compound.Type);
                return machine.Assign(compound.Target, result, old);
            case IIncrementOrDecrementOperation step:
                Formula before = machine.Evaluate(step.Target);
                Formula after = before + Formula.Constant(step.Kind == OperationKind.Increment ? 1 : -1);
                machine.Assign(step.Target, after, before);
                return step.IsPostfix ? before : after;
            case IAssignmentOperation assignment:
                return machine.Assign(assignment.Target, machine.Evaluate(assignment.Value));
            case IConditionalOperation test when machine.AcceptedBranch(test) is { } accepted:
                return machine.Evaluate(accepted);
            case IConditionalOperation test:
                return machine.Branch(
                    machine.Evaluate(test.Condition),
                    test.WhenTrue,
                    () => test.WhenFalse is { } other ? machine.Evaluate(other) : Formula.Zero);
            case IMemberReferenceOperation member:
                return machine.ReadMember(member);
            case IInvocationOperation invocation:
                return machine.Call(invocation);
            default:
                return machine.DispatchRare(operation);
        }
    }

    private static Formula DispatchRare(this Machine machine, IOperation operation)
    {
        switch (operation)
        {
            case IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance }:
                return machine.Receiver;
            case IUnaryOperation { OperatorKind: UnaryOperatorKind.Minus } negation:
                return Formula.Zero - machine.Evaluate(negation.Operand);
            case IUnaryOperation { OperatorKind: UnaryOperatorKind.Not } not:
                return machine.Evaluate(not.Operand).Not();
            case IDefaultValueOperation when !operation.Type.IsBuffer():
                return Formula.Zero;
            case IArrayCreationOperation { Initializer: null } array:
                return Formula.Of(AtomKind.NewArray, array, [.. array.DimensionSizes.Select(machine.Evaluate)]);
            case IObjectCreationOperation creation:
                return machine.Create(creation);
            case ITupleOperation tuple:
                return Formula.Of(AtomKind.Tuple, null, [.. tuple.Elements.Select(machine.Evaluate)]);
            case IAddressOfOperation address:
                return Buffers.AddressOf(machine.Evaluate(address.Reference));
            case IImplicitIndexerReferenceOperation indexer:
                return machine.Index(machine.Evaluate(indexer.Instance), [indexer.Argument]);
            case IInlineArrayAccessOperation inline:
                return machine.Index(machine.Evaluate(inline.Instance), [inline.Argument]);
            case ITranslatedQueryOperation query:
                return machine.Evaluate(query.Operation);
            case IAwaitOperation awaited:
                return machine.Evaluate(awaited.Operation);
            case IArgumentOperation argument:
                return machine.Evaluate(argument.Value);
            case IReturnOperation { ReturnedValue: var returned, Kind: OperationKind.Return }:
                machine.IsApproximate |= !Statements.IsModelled(operation);
                Formula result = returned is null ? Formula.Zero : machine.Evaluate(returned);
                if (machine.Function is { } function)
                {
                    machine.Locals[function] = result;
                }

                return Formula.Zero;
            case IBranchOperation:
                machine.IsApproximate |= !Statements.IsModelled(operation);
                return Formula.Zero;
            case ISwitchCaseOperation or ICatchClauseOperation or ISwitchExpressionArmOperation:
                foreach (IOperation child in operation.ChildOperations)
                {
                    machine.Branch(Formula.Of(AtomKind.NonZero, operation), child, () => Formula.Zero);
                }

                return Formula.Of(AtomKind.Opaque, operation);
            case IAnonymousFunctionOperation or ILocalFunctionOperation:
                machine.IsApproximate |= operation is IAnonymousFunctionOperation;
                return Formula.Of(AtomKind.Opaque, operation);
            case { Kind: OperationKind.None }:
                return machine.EvaluateUnsafe(operation);
            default:
                return machine.Unknown(operation);
        }
    }

    private static Formula? Constant(object? value) => value switch
    {
        bool flag => flag ? Formula.One : Formula.Zero,
        int number => Formula.Constant(number),
        null or string => null,

        // A double would merge neighbouring constants of this size, and a modulus must stay exact.
        long and (> 1L << 53 or < -(1L << 53)) or ulong and > 1UL << 53 => Formula.Of(AtomKind.Variable, value),
        char letter => Formula.Constant(letter),
        _ => System.Convert.ToDouble(value, null) is var real && Math.Abs(real) < 1e18 ? Formula.Constant(real) : null,
    };
}
