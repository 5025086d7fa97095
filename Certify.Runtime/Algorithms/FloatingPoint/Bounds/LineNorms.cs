using System.Numerics;
using Certify.Kernels.Real;
using Certify.Kernels.Resources;
using Certify.Matrices;
using Certify.Matrices.Elements;

namespace Certify.Algorithms.FloatingPoint;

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

    /// <param name="matrix">The operand, or its transpose.</param>
    /// <param name="name">The parameter to blame for an entry that is not finite.</param>
    /// <param name="isTransposed">Whether the caller's matrix has rows and columns the other way.</param>
    /// <param name="execution">The threads.</param>
    /// <param name="squares">The sum of squares of each row, if the matrix has been read already. It is overwritten.</param>
    public static LineNorms OfRows(Matrix matrix, string name, bool isTransposed, Execution execution, double[]? squares = null)
    {
        // The square of a float is always a normal double.
        bool canUnderflow = matrix.Element.Format!.SmallestNormal < SmallestSafeSum;
        double[] norms = squares ?? Squares(matrix, 1, execution);
        double[]? scaledUp = null;
        double[]? scaledDown = null;
        for (int row = 0; row < norms.Length; row++)
        {
            double sum = norms[row];
            if (!double.IsFinite(sum))
            {
                scaledDown ??= Squares(matrix, 1 / Rescale, execution);
                norms[row] = double.IsFinite(scaledDown[row])
                    ? Math.Sqrt(scaledDown[row]) * Rescale
                    : throw NotFinite(matrix.ByRows(execution), row, name, isTransposed);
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

        return new LineNorms(norms);
    }

    /// <summary>The norms of A's rows.</summary>
    public static LineNorms OfLeft(in Product product, Execution execution, double[]? squares = null) =>
        OfRows(product.A, product.IsTransposed ? "b" : "a", product.IsTransposed, execution, squares);

    /// <summary>
    /// The norms of B's columns. An addend is the product of λ·identity and addend/λ, which lengthens each column of B, and each
    /// row of A by λ. Without one, λ is 0.
    /// </summary>
    public static (LineNorms Columns, double Lambda) OfColumns(in Product product, Execution execution)
    {
        LineNorms columns = OfRows(product.B.Transpose(), product.IsTransposed ? "a" : "b", !product.IsTransposed, execution);
        if (product.Addend is not { } addend)
        {
            return (columns, 0);
        }

        double mean = OfLeft(product, execution).Values.Average();
        double lambda = mean > 0 ? Math.Min(mean, double.MaxValue) : 1;
        LineNorms addends = OfRows(addend.Transpose(), "c", !product.IsTransposed, execution);
        return (new LineNorms([.. columns.Values.Zip(addends.Values, (b, old) => double.Hypot(b, old / lambda))]), lambda);
    }

    public LineNorms LengthenedBy(double lambda) =>
        lambda == 0 ? this : new LineNorms(Array.ConvertAll(Values, norm => double.Hypot(norm, lambda)));

    private static double[] Squares(in Matrix matrix, double scale, Execution execution)
    {
        using var squares = new RealVectors(1, matrix.Rows);
        RealProducts.Add(matrix, execution, new RowSum(squares, null, Summand.Square, scale));
        return squares[0].ToArray();
    }

    private static Exception NotFinite(in Matrix matrix, int row, string name, bool isTransposed)
    {
        StoredRow stored = matrix.Row(row);
        for (int position = 0; position < stored.Count; position++)
        {
            if (stored.TryGetColumn(position, out int column) && !Complex.IsFinite((Complex)stored.Values[0, position]))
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
