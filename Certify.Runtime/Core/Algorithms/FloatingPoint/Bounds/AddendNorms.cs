using System.Numerics;

namespace Certify.Core;

/// <summary>
/// How large the addends are in each column. They count as more terms of the product: those of λ·identity times addend/λ, where
/// λ is the mean of ‖a_i‖. That lengthens each row of A by λ, and column j of B by X_j/λ.
/// </summary>
internal sealed class AddendNorms
{
    /// <summary>So many rows of A give λ well enough to choose weights by.</summary>
    private const int SampledRows = 16;

    /// <summary>X_j: at least the sum of the finite addends' magnitudes, anywhere in column j.</summary>
    private readonly double[] _all;

    /// <summary>The part of that which is the same in every row, as a bias is.</summary>
    private readonly double[] _ofEqualRows;

    private AddendNorms(in Product product, Execution execution)
    {
        _all = new double[product.Columns];
        _ofEqualRows = new double[product.Columns];
        foreach (Matrix addend in product.Addends)
        {
            bool hasEqualRows = addend.HasEqualRows || addend.Rows == 1;
            Matrix distinct = hasEqualRows ? addend.Slice(0, 0, 1, addend.Columns) : addend;
            double[] norms = LineNorms.TryOfRows(distinct.Transpose(), execution) ?? LargestFinite(distinct, product, execution);
            for (int j = 0; j < norms.Length; j++)
            {
                _all[j] += norms[j];
                _ofEqualRows[j] += hasEqualRows ? norms[j] : 0;
            }
        }
    }

    /// <summary>Such an entry of C says nothing about AB, so no projection can check its row.</summary>
    public bool HasInfinity { get; private set; }

    /// <returns>Null if the product has no addend.</returns>
    public static AddendNorms? Of(in Product product, Execution execution) =>
        product.Addends.Length == 0 ? null : new AddendNorms(product, execution);

    /// <summary>The norms that the resolution is relative to, from those of A's rows and of B's columns.</summary>
    public (LineNorms Rows, LineNorms Columns) Lengthen(LineNorms rows, LineNorms columns)
    {
        double lambda = LambdaOf(rows);
        return (
            new LineNorms(Array.ConvertAll(rows.Values, norm => Hypot(norm, lambda))),
            new LineNorms([.. columns.Values.Zip(_all, (norm, addends) => Hypot(norm, addends / lambda))]));
    }

    /// <summary>
    /// What the trigger should divide each column by. Only what every entry of a column has may count: a mask of −10^9 in some
    /// rows would hide the column in all the others.
    /// </summary>
    public LineNorms Scales(in Product product, LineNorms columns, Execution execution)
    {
        Product sample = product.Slice(new Block(0, 0, Math.Min(product.Rows, SampledRows), product.Columns));
        LineNorms rows = LineNorms.OfLeft(sample, execution);
        double lambda = LambdaOf(rows.Range.HasZero ? LineNorms.OfLeft(product, execution) : rows);
        double[] scales = new double[_all.Length];
        for (int j = 0; j < scales.Length; j++)
        {
            double norm = columns.Values[j];
            scales[j] = Hypot(norm, (norm == 0 ? _all[j] : _ofEqualRows[j]) / lambda);
        }

        return new LineNorms(scales);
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
                }
            }
        }

        return largest;
    }
}
