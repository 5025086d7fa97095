using System.Numerics;

namespace Certify.Core;

/// <summary>
/// How large the addends are in each column. They count as more terms of the product: those of λ·identity times addend/λ, where
/// λ is the mean of ‖a_i‖. That lengthens each row of A by λ, and column j of B by X_j/λ.
/// </summary>
internal sealed class AddendNorms
{
    /// <summary>X_j: at least the sum of the finite addends' magnitudes, anywhere in column j.</summary>
    private readonly double[] _all;

    private AddendNorms(in Product product, Execution execution)
    {
        _all = new double[product.Columns];
        Entries = new double[product.Columns];
        foreach (Matrix addend in product.Addends)
        {
            bool hasEqualRows = addend.HasEqualRows || addend.Rows == 1;
            Matrix distinct = hasEqualRows ? addend.Slice(0, 0, 1, addend.Columns) : addend;
            double[] norms = LineNorms.TryOfRows(distinct.Transpose(), execution) ?? LargestFinite(distinct, product, execution);
            double perRow = 1 / Math.Sqrt(distinct.Rows);
            for (int j = 0; j < norms.Length; j++)
            {
                _all[j] += norms[j];
                Entries[j] += perRow * norms[j];
            }
        }
    }

    /// <summary>Such an entry of C says nothing about AB, so no projection can take in its column.</summary>
    public bool HasInfinity { get; private set; }

    /// <summary>About how large the addends' entries are in each column. It is infinite where one of them is.</summary>
    public double[] Entries { get; }

    /// <returns>Null if the product has no addend.</returns>
    public static AddendNorms? Of(in Product product, Execution execution) =>
        product.Addends.Length == 0 ? null : new AddendNorms(product, execution);

    /// <summary>The norms that the resolution is relative to, from those of A's rows and of B's columns.</summary>
    public ProductNorms Lengthen(LineNorms rows, LineNorms columns)
    {
        double lambda = LambdaOf(rows);
        return new ProductNorms(
            new LineNorms(Array.ConvertAll(rows.Values, norm => Hypot(norm, lambda))),
            new LineNorms([.. columns.Values.Zip(_all, (norm, addends) => Hypot(norm, addends / lambda))]),
            WithoutAddends: rows.Range.Typical * columns.Range.Typical);
    }

    private static double LambdaOf(LineNorms rows)
    {
        double mean = rows.Values.Average();
        return mean > 0 ? Math.Min(mean, double.MaxValue) : 1;
    }

    /// <summary>The library's is slow, and is needed only near the ends of the range.</summary>
    private static double Hypot(double x, double y)
    {
        double length = Math.Sqrt((x * x) + (y * y));
        return length is > 1e-150 and < 1e150 ? length : Math.Min(double.Hypot(x, y), double.MaxValue);
    }

    private double[] LargestFinite(Matrix addend, in Product product, Execution execution)
    {
        addend = addend.ByRows(execution);
        double[] largest = new double[addend.Columns];
        for (int row = 0; row < addend.Rows; row++)
        {
            execution.ThrowIfCancelled();
            StoredRow stored = addend.Row(row);
            using var values = RealVectors.FromRows(stored.Values, [0], stored.Count);
            using RealVectors magnitudes = values.Magnitudes();
            ReadOnlySpan<double> sizes = magnitudes[0];
            for (int position = 0; position < sizes.Length; position++)
            {
                if (!stored.TryGetColumn(position, out int column))
                {
                    continue;
                }

                if (double.IsFinite(sizes[position]))
                {
                    largest[column] = Math.Max(largest[column], addend.Multiplicity * sizes[position]);
                }
                else if (product.Parts == 2 || double.IsNaN(sizes[position]))
                {
                    throw Masks.NotANumber(product, row, column, (Complex)addend[row, column]);
                }
                else
                {
                    HasInfinity = true;
                    Entries[column] = double.PositiveInfinity;
                }
            }
        }

        return largest;
    }
}
