using Certify.Analyzers.Usage;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Symbolic;

/// <summary>Blocks, branches and assignments.</summary>
internal static class Statements
{
    public static Formula RunBlock(this Machine machine, IBlockOperation block, int first = 0)
    {
        for (int i = first; i < block.Operations.Length; i++)
        {
            IOperation statement = block.Operations[i];
            if (statement is IConditionalOperation { WhenFalse: null } test && LastOf(test.WhenTrue) is { } last)
            {
                if (machine.Refuses(test.WhenTrue, test.Condition))
                {
                    continue;
                }

                // "if (fits) { …; return c; } throw …;"
                if (last is IReturnOperation && i + 2 == block.Operations.Length
                    && machine.Refuses(block.Operations[i + 1], test.Condition))
                {
                    machine.Evaluate(test.WhenTrue);
                    break;
                }

                // After "if (x) continue;" the rest of the block is the else branch.
                if (last is IBranchOperation or IReturnOperation { Kind: OperationKind.Return }
                    && machine.Depth < Expressions.MaxDepth)
                {
                    int next = i + 1;
                    machine.Depth++;
                    machine.Branch(machine.Evaluate(test.Condition), test.WhenTrue, () => machine.RunBlock(block, next));
                    machine.Depth--;
                    break;
                }
            }

            machine.Evaluate(statement);
        }

        foreach (ILocalSymbol local in block.Locals)
        {
            machine.Locals.Remove(local);
        }

        return Formula.Zero;
    }

    /// <summary>The one branch that goes on, if the other refuses the arguments.</summary>
    public static IOperation? AcceptedBranch(this Machine machine, IConditionalOperation test)
    {
        if (test.WhenFalse is not { } other)
        {
            return null;
        }

        if (machine.Refuses(test.WhenTrue, test.Condition))
        {
            return other;
        }

        return machine.Refuses(other, test.Condition) ? test.WhenTrue : null;
    }

    /// <summary>Runs both branches, and leaves each local as the choice between its two values.</summary>
    public static Formula Branch(this Machine machine, Formula condition, IOperation whenTrue, Func<Formula> whenFalse)
    {
        // A test that is not understood is still a condition, and no weight.
        condition = condition.AsAtom?.Kind == AtomKind.Opaque ? Formula.Of(AtomKind.NonZero, null, condition) : condition;
        Formula guard = machine.Guard;
        Dictionary<ISymbol, Formula> before = machine.Locals;
        var taken = new Dictionary<ISymbol, Formula>(before, SymbolEqualityComparer.Default);

        machine.Locals = taken;
        machine.Guard = Machine.Limit(guard * condition);
        Formula trueValue = machine.Evaluate(whenTrue);
        machine.Locals = before;
        machine.Guard = Machine.Limit(guard * condition.Not());
        Formula falseValue = whenFalse();
        machine.Guard = guard;

        foreach (ISymbol variable in taken.Keys.Union(before.Keys, SymbolEqualityComparer.Default).ToList())
        {
            machine.Locals = taken;
            Formula ifTrue = machine.Read(variable);
            machine.Locals = before;
            before[variable] = Choose(condition, ifTrue, machine.Read(variable), TypeOf(variable));
        }

        return Choose(condition, trueValue, falseValue, whenTrue.Type);
    }

    public static Formula Assign(this Machine machine, IOperation target, Formula value, Formula? place = null)
    {
        if (target is IDeclarationExpressionOperation declaration)
        {
            return machine.Assign(declaration.Expression, value);
        }

        if (target is ITupleOperation tuple)
        {
            Formula[]? parts = value.AsAtom is { Kind: AtomKind.Tuple } source ? source.Arguments : null;
            for (int i = 0; i < tuple.Elements.Length; i++)
            {
                machine.Assign(
                    tuple.Elements[i], parts?.Length == tuple.Elements.Length ? parts[i] : Formula.Of(AtomKind.Opaque, i, value));
            }
        }
        else if (target.Variable() is { } variable && (variable is not ILocalSymbol { IsRef: true } || target.IsWritten()))
        {
            machine.Write(variable, value);
        }
        else if (target is not IDiscardOperation)
        {
            place ??= machine.Evaluate(target);

            // Setting a flag under a condition is an or with that condition.
            machine.Store(
                place, target.Type.IsBoolean() && value.Equals(Formula.One) ? place + value : value, target.Parent ?? target);

            // After "row = c[i] = new T[n]" the row is part of c.
            return target.Type.IsBuffer() ? place : value;
        }

        return value;
    }

    /// <summary>
    /// Whether a <c>continue</c> or <c>return</c> skips nothing but what <see cref="RunBlock"/> treats as an else branch.
    /// </summary>
    public static bool IsModelled(IOperation jump)
    {
        for (IOperation inner = jump; inner.Parent is { } outer; inner = outer)
        {
            if (outer is ILoopOperation)
            {
                return jump is IBranchOperation { BranchKind: BranchKind.Continue };
            }

            if (outer is IAnonymousFunctionOperation or ILocalFunctionOperation)
            {
                break;
            }

            if (outer is IBlockOperation block && block.Operations.SkipWhile(statement => statement != inner).Skip(1)
                .Any(later => later is not (ILocalFunctionOperation or IReturnOperation { IsImplicit: true }))
                && !(inner is IConditionalOperation { WhenFalse: null } test && LastOf(test.WhenTrue) == jump))
            {
                return false;
            }
        }

        return jump is IReturnOperation;
    }

    public static ITypeSymbol? TypeOf(ISymbol variable) => variable switch
    {
        ILocalSymbol local => local.Type,
        IParameterSymbol parameter => parameter.Type,
        IMethodSymbol function => function.ReturnType,
        _ => variable.ValueType(),
    };

    // A method that returns null for shapes that do not fit has no product to get right.
    private static bool Refuses(this Machine machine, IOperation branch, IOperation condition) =>
        LastOf(branch)?.WithoutConversions() switch
        {
            IExpressionStatementOperation { Operation: IThrowOperation } or IThrowOperation => true,
            IReturnOperation { Kind: OperationKind.Return, ReturnedValue: var value } =>
                machine is { IsProving: true, Loop: null, Calls.Count: 0 } && ComparesShapes(condition)
                && value?.WithoutConversions()
                    is null or IDefaultValueOperation or { ConstantValue: { HasValue: true, Value: null } },
            _ => false,
        };

    private static bool ComparesShapes(IOperation condition) => condition switch
    {
        IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalOr or BinaryOperatorKind.ConditionalAnd } both =>
            ComparesShapes(both.LeftOperand) && ComparesShapes(both.RightOperand),
        IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals } test =>
            test.RightOperand.WithoutConversions().ConstantValue is { HasValue: true, Value: null }
            || (test.LeftOperand.Type.IsInteger() && !test.LeftOperand.ConstantValue.HasValue
                && !test.RightOperand.ConstantValue.HasValue),
        IIsPatternOperation { Pattern: IConstantPatternOperation constant } =>
            constant.Value.ConstantValue is { HasValue: true, Value: null },
        _ => false,
    };

    private static Formula Choose(Formula condition, Formula ifTrue, Formula ifFalse, ITypeSymbol? type)
    {
        if (ifTrue.Equals(ifFalse))
        {
            return ifTrue;
        }

        if (type.IsBuffer())
        {
            return Machine.Limit(Formula.Of(AtomKind.Opaque, "?:", condition, ifTrue, ifFalse));
        }

        if (type.IsBoolean() && ifTrue.Equals(Formula.One))
        {
            return Machine.Limit(ifFalse + condition);
        }

        // "if (x >= m) x -= m" and "if (x < 0) x += m" reduce modulo m.
        Formula change = ifTrue - ifFalse;
        if (!change.Varies && condition.AsAtom is { Kind: AtomKind.Positive } test && ifFalse.Varies)
        {
            if (test.Arguments[0].Equals(ifTrue + Formula.One) || test.Arguments[0].Equals(ifTrue))
            {
                return Formula.Of(AtomKind.Remainder, null, ifFalse, Formula.Zero - change);
            }

            if ((test.Arguments[0] + ifFalse).IsZero)
            {
                return Formula.Of(AtomKind.Remainder, null, ifFalse, change);
            }
        }

        // Written so that the branch that leaves a sum alone adds no term.
        return Machine.Limit(ifTrue.Size < ifFalse.Size ? ifTrue - (condition.Not() * change) : ifFalse + (condition * change));
    }

    private static IOperation? LastOf(IOperation statement) =>
        statement is IBlockOperation block ? block.Operations.LastOrDefault() : statement;
}
