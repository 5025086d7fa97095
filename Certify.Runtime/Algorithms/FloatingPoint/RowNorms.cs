using System.Numerics;
using Certify.Kernels;

namespace Certify.Algorithms.FloatingPoint;

/// <summary>
/// The Euclidean norms of the rows of an operand, over the whole range of doubles. It also proves the operand finite.
/// </summary>
internal static class RowNorms
{
    /// <summary>Scales entries whose squares would overflow or underflow (Blue, 1978).</summary>
    private static readonly double Rescale = Math.ScaleB(1, 600);
    private static readonly double SmallestSafeSum = Math.ScaleB(1, -900);

    /// <param name="matrix">The operand, or its transpose.</param>
    /// <param name="name">The parameter to blame for an entry that is not finite.</param>
    /// <param name="isTransposed">Whether the caller's matrix has rows and columns the other way.</param>
    /// <param name="execution">The threads.</param>
    /// <param name="alongside">Other sums to gather in the same read.</param>
    public static double[] Of(Matrix matrix, string name, bool isTransposed, Execution execution, params RowSum[] alongside)
    {
        // The square of a float is always a normal double.
        bool isDouble = matrix.Element.Format!.SmallestNormal < SmallestSafeSum;
        double[] norms = Squares(1, alongside);
        double[]? scaledUp = null, scaledDown = null;
        for (int row = 0; row < norms.Length; row++)
        {
            double sum = norms[row];
            if (!double.IsFinite(sum) && !double.IsFinite((scaledDown ??= Squares(1 / Rescale, []))[row]))
            {
                throw NotFinite(matrix, row, name, isTransposed);
            }

            norms[row] = !double.IsFinite(sum) ? Math.Sqrt(scaledDown![row]) * Rescale
                : isDouble && sum < SmallestSafeSum ? Math.Sqrt((scaledUp ??= Squares(Rescale, []))[row]) / Rescale
                : Math.Sqrt(sum);
        }

        return norms;

        double[] Squares(double scale, RowSum[] others)
        {
            using var squares = new RealVectors(1, matrix.Rows);
            RealProducts.Add(matrix, execution, [.. others, new RowSum(squares, null, Summand.Square, scale)]);
            return squares[0].ToArray();
        }
    }

    private static Exception NotFinite(in Matrix matrix, int row, string name, bool isTransposed)
    {
        for (int column = 0; column < matrix.Columns; column++)
        {
            if (!Complex.IsFinite((Complex)matrix[row, column]))
            {
                var (i, j) = isTransposed ? (column, row) : (row, column);
                return new ArgumentException(
                    $"{name}[{i}, {j}] is {matrix[row, column]}. A product can be certified only if its operands are finite.",
                    name);
            }
        }

        return ExactProblem.Inconsistent();
    }
}
