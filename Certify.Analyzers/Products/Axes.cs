using Certify.Analyzers.Symbolic;

namespace Certify.Analyzers.Products;

/// <summary>The loops of a product by the index they run over, innermost first. A blocked index has several.</summary>
internal sealed class Axes
{
    private Axes(Loop outermost) => Outermost = outermost;

    /// <summary>The loops that move A and C, but not B.</summary>
    public List<Loop> Rows { get; } = [];

    /// <summary>The loops that move A and B, but not C.</summary>
    public List<Loop> Inner { get; } = [];

    /// <summary>The loops that move B and C, but not A.</summary>
    public List<Loop> Columns { get; } = [];

    public Loop Outermost { get; private set; }

    public List<Loop>[] All => [Rows, Inner, Columns];

    private bool IsComplete => Rows.Count > 0 && Inner.Count > 0 && Columns.Count > 0;

    /// <summary>Sorts the loops around a term, from the inside out. Null unless each of the three indices gets one.</summary>
    public static Axes? Find(List<Loop> loops, MatrixEntry left, MatrixEntry right, MatrixEntry result)
    {
        var axes = new Axes(loops[0]);
        foreach (Loop loop in loops)
        {
            bool movesLeft = left.MovesWith(loop);
            bool movesRight = right.MovesWith(loop);
            bool movesResult = result.MovesWith(loop);
            if (!movesLeft && !movesRight && !movesResult)
            {
                continue;
            }

            List<Loop>? axis = (movesLeft, movesRight, movesResult) switch
            {
                (true, false, true) => axes.Rows,
                (true, true, false) => axes.Inner,
                (false, true, true) => axes.Columns,
                _ => null,
            };

            // Rows and columns may be made of several indices, as in a batch. A sum over several is a convolution.
            bool fits = axis is not null
                && (axis.Count == 0 || (axis != axes.Inner && !axes.IsComplete) || Tiles(loop, axis[0], [left, right, result]));
            if (!fits)
            {
                break;
            }

            axis!.Add(loop);
            axes.Outermost = loop;
        }

        return axes.IsComplete ? axes : null;
    }

    /// <summary>How many of the three indices have a loop that passes the test.</summary>
    public int Count(Predicate<Loop> test) =>
        (Rows.Exists(test) ? 1 : 0) + (Inner.Exists(test) ? 1 : 0) + (Columns.Exists(test) ? 1 : 0);

    // Two loops tile one index if they move every subscript in the same proportion.
    private static bool Tiles(Loop outer, Loop inner, MatrixEntry[] operands)
    {
        Formula? outerStep = null, innerStep = null;
        foreach (Formula index in operands
            .Where(operand => !operand.IsStaged || operand.Access.Indices.Any(outer.Moves))
            .SelectMany(operand => operand.Access.Indices))
        {
            Formula byOuter = index.CoefficientOf(outer.Iteration);
            Formula byInner = index.CoefficientOf(inner.Iteration);
            if (byOuter.IsZero != byInner.IsZero
                || (outerStep is not null && !(byOuter * innerStep!).Equals(byInner * outerStep)))
            {
                return false;
            }

            if (!byOuter.IsZero)
            {
                outerStep = byOuter;
                innerStep = byInner;
            }
        }

        return true;
    }
}
