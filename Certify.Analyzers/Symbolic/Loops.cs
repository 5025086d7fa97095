using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Symbolic;

/// <summary>Runs a loop's body once, then solves for the locals that it carries from one iteration to the next.</summary>
internal static class Loops
{
    public static Formula RunLoop(this Machine machine, ILoopOperation statement)
    {
        Formula? collection = statement is IForEachLoopOperation each ? machine.Evaluate(each.Collection) : null;
        if (statement is IForLoopOperation start)
        {
            foreach (IOperation initializer in start.Before)
            {
                machine.Evaluate(initializer);
            }
        }

        return machine.Repeat(statement, collection is null ? null : Buffers.Length(collection), loop =>
        {
            if (((statement as IForLoopOperation)?.Condition ?? (statement as IWhileLoopOperation)?.Condition) is { } condition)
            {
                loop.Condition = machine.Evaluate(condition);
            }
            else if (statement is IForEachLoopOperation { LoopControlVariable: IVariableDeclaratorOperation item })
            {
                machine.Write(item.Symbol, Buffers.Element(collection!, loop.Iteration));
            }
            else if (statement is IForEachLoopOperation { LoopControlVariable: var parts })
            {
                machine.Assign(parts, Buffers.Element(collection!, loop.Iteration));
            }

            machine.Evaluate(statement.Body);
            if (statement is IForLoopOperation counted)
            {
                foreach (IOperation increment in counted.AtLoopBottom)
                {
                    machine.Evaluate(increment);
                }
            }

            return Formula.Zero;
        });
    }

    /// <summary>Runs <paramref name="body"/> as a loop, and gives the sequence of its values.</summary>
    public static Formula Repeat(this Machine machine, IOperation operation, Formula? count, Func<Loop, Formula> body)
    {
        var loop = new Loop(machine.Calls.Count > 0 ? machine.Calls[0] : operation, machine.Loop, machine.Calls.Count > 0);
        if (count is not null)
        {
            loop.RunFor(count);
        }

        List<Carry> carries = CarriedBy(machine, operation);
        int firstStore = machine.Stores.Count;
        int firstLoop = machine.Loops.Count;
        machine.Loops.Add(loop);
        machine.Loop = loop;
        Formula item = body(loop);
        machine.Loop = loop.Parent;

        Dictionary<Atom, Formula> values = Solve(machine, loop, carries);
        for (int i = firstStore; i < machine.Stores.Count; i++)
        {
            machine.Stores[i] = machine.Stores[i].Replace(values);
        }

        for (int i = firstLoop; i < machine.Loops.Count; i++)
        {
            machine.Loops[i].Condition = machine.Loops[i].Condition.Replace(values);
        }

        foreach (Carry carry in carries)
        {
            machine.Write(carry.Variable, carry.ToLocal(FinalValue(loop, carry, carry.In(machine).Replace(values))));
        }

        return Formula.Of(AtomKind.Sequence, loop, item.Replace(values));
    }

    private static List<Carry> CarriedBy(Machine machine, IOperation loop)
    {
        var carries = new List<Carry>();
        var seen = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        IOperation? counter = loop is IForLoopOperation { Before.IsEmpty: false } counted ? counted.Before[0] : null;
        foreach (IOperation operation in loop.Descendants())
        {
            if (operation is IVariableDeclaratorOperation declarator && declarator.Parent?.Parent != counter)
            {
                seen.Add(declarator.Symbol);
            }
            else if (operation.Variable() is { } variable && operation.IsWritten() && seen.Add(variable))
            {
                bool isReference = operation.Parent is ISimpleAssignmentOperation { IsRef: true };
                var carry = new Carry(variable, isReference, machine);
                carries.Add(carry);
                machine.Locals[variable] = carry.ToLocal(carry.Placeholder);
            }
        }

        return carries;
    }

    // A local whose change in an iteration does not involve itself is a counter or a sum. Counters are solved first,
    // since the change of a sum is indexed by them.
    private static Dictionary<Atom, Formula> Solve(Machine machine, Loop loop, List<Carry> carries)
    {
        var values = new Dictionary<Atom, Formula>();
        var open = new List<Carry>(carries);
        Func<Atom, bool> isOpen = atom => atom.Kind == AtomKind.Carried && open.Contains((Carry)atom.Key!);
        while (open.Count > 0)
        {
            Carry? solved = null;
            foreach (Carry carry in open)
            {
                carry.Moduli.Clear();
                Formula last = carry.In(machine);
                Formula change = (last.WithoutRemainders(carry.Moduli) - carry.Placeholder).Replace(values);
                if (!change.Contains(isOpen))
                {
                    solved = carry;
                    carry.Change = change;
                    values[carry.Placeholder] = carry.Initial
                        + (loop.Moves(change) ? Formula.Of(AtomKind.RunningSum, loop, change) : change * loop.Iteration);
                    break;
                }
            }

            if (solved is null)
            {
                // Buffers that swap roles each round are not rows of a matrix, so they do not count as moving.
                solved = open.Find(carry => !carry.In(machine).Contains(carry.Placeholder.Equals)) ?? open[0];
                values[solved.Placeholder] = Statements.TypeOf(solved.Variable).IsBuffer()
                    ? Formula.Of(AtomKind.Variable, solved.Variable)
                    : Formula.Of(AtomKind.Opaque, solved, solved.Initial, loop.Iteration);
            }

            open.Remove(solved);
        }

        return values;
    }

    private static Formula FinalValue(Loop loop, Carry carry, Formula last)
    {
        if (carry.Change is not { } change)
        {
            return Formula.Of(AtomKind.AfterLoop, loop, carry.Initial, last);
        }

        Formula total = carry.Initial + (loop.Moves(change)
            ? Formula.Of(AtomKind.Sum, loop, change)
            : change * (loop.Count ?? Formula.Of(AtomKind.AfterLoop, loop, loop.Condition)));
        foreach (Formula modulus in carry.Moduli)
        {
            total = Formula.Of(AtomKind.Remainder, null, total, modulus);
        }

        return total;
    }
}
