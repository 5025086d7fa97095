using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// The Euclidean norms of the rows or columns of an operand, over the whole range of doubles. They also prove it finite.
/// </summary>
internal sealed class LineNorms(double[] values)
{
    /// <summary>Scales entries whose squares would overflow or underflow (Blue, 1978).</summary>
    private static readonly double Rescale = Math.ScaleB(1, 600);
    private static readonly double SmallestSafeSum = Math.ScaleB(1, -900);

    public double[] Values { get; } = values;

    public NormRange Range { get; } = NormRange.Of(values);

    /// <summary>The lines whose norm is 0.</summary>
    public int[] Zeros() => [.. Enumerable.Range(0, Values.Length).Where(line => Values[line] == 0)];

    /// <param name="matrix">The operand, or its transpose.</param>
    /// <param name="name">The parameter to blame for an entry that is not finite.</param>
    /// <param name="isTransposed">Whether the caller's matrix has rows and columns the other way.</param>
    /// <param name="squares">The sum of squares of each row, if the matrix has been read already. It is overwritten.</param>
    public static LineNorms OfRows(
        Matrix matrix, string name, bool isTransposed, Execution execution, double[]? squares = null) =>
        new(TryOfRows(matrix, execution, squares) ?? throw NotFinite(matrix.ByRows(execution), name, isTransposed, execution));

    /// <returns>Null if an entry is not finite.</returns>
    public static double[]? TryOfRows(Matrix matrix, Execution execution, double[]? squares = null)
    {
        bool canUnderflow = CanUnderflow(matrix);
        double[] norms = squares ?? Squares(matrix, 1, execution);
        double[]? scaledUp = null;
        double[]? scaledDown = null;
        for (int row = 0; row < norms.Length; row++)
        {
            double sum = norms[row];
            if (!double.IsFinite(sum))
            {
                scaledDown ??= Squares(matrix, 1 / Rescale, execution);
                if (!double.IsFinite(scaledDown[row]))
                {
                    return null;
                }

                norms[row] = Math.Sqrt(scaledDown[row]) * Rescale;
            }
            else if (canUnderflow && sum < SmallestSafeSum)
            {
                scaledUp ??= Squares(matrix, Rescale, execution);
                norms[row] = Math.Sqrt(scaledUp[row]) / Rescale;
            }
            else
            {
                norms[row] = Math.Sqrt(sum);
            }
        }

        return norms;
    }

    /// <summary>Turns sums of squares into norms, unless one has met an end of the range of doubles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryTakeRoots(in Matrix matrix, ReadOnlySpan<double> squares, Span<double> norms)
    {
        double least = CanUnderflow(matrix) ? SmallestSafeSum : 0;
        for (int row = 0; row < squares.Length; row++)
        {
            if (!(squares[row] >= least && squares[row] <= double.MaxValue))
            {
                return false;
            }

            norms[row] = Math.Sqrt(squares[row]);
        }

        return true;
    }

    /// <summary>The norms of A's rows.</summary>
    public static LineNorms OfLeft(in Product product, Execution execution, double[]? squares = null) =>
        OfRows(product.A, product.IsTransposed ? "b" : "a", product.IsTransposed, execution, squares);

    /// <summary>The norms of B's columns.</summary>
    public static LineNorms OfRight(in Product product, Execution execution) =>
        OfRows(product.B.Transpose(), product.IsTransposed ? "a" : "b", !product.IsTransposed, execution);

    /// <summary>The square of a float is always a normal double.</summary>
    private static bool CanUnderflow(in Matrix matrix) =>
        matrix.Element.Format!.SmallestNormal < SmallestSafeSum || matrix.Element.Scaling.Steps > 0;

    private static double[] Squares(in Matrix matrix, double scale, Execution execution)
    {
        using var squares = new RealVectors(1, matrix.Rows);
        using var scales = new RealVectors(1, matrix.Columns);
        scales[0].Fill(scale);
        RealProducts.Add(matrix, execution, new RowSum(squares, scales, Summand.Square));
        return squares[0].ToArray();
    }

    private static Exception NotFinite(in Matrix matrix, string name, bool isTransposed, Execution execution)
    {
        int row = Math.Max(0, Array.FindIndex(Squares(matrix, 1 / Rescale, execution), sum => !double.IsFinite(sum)));
        string scaled = matrix.Element.Scaling.Steps > 0 ? ", with its factors" : "";
        StoredRow stored = matrix.Row(row);
        for (int position = 0; position < stored.Count; position++)
        {
            if (stored.TryGetColumn(position, out int column) && !Complex.IsFinite((Complex)stored.Values[0, position]))
            {
                var (i, j) = isTransposed ? (column, row) : (row, column);
                return Refusal.Of(
                    $"{name}[{i}, {j}] is {matrix[row, column]}{scaled}. " +
                    "A product can be certified only if its operands are finite.",
                    name);
            }
        }

        return ExactProblem.Inconsistent();
    }
}
