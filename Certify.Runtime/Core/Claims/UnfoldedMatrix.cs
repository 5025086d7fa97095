using System.Numerics;

namespace Certify.Core;

/// <summary>A matrix as it is stored, beside what the steps do to it.</summary>
internal readonly record struct UnfoldedMatrix(Matrix Stored, Adjustment Adjustment)
{
    public bool HasFactors => Adjustment.Rows.Factors is not null || Adjustment.Columns.Factors is not null;

    /// <summary>The most bits that some of its factors together add to a number.</summary>
    public int GrowthBits => Math.ILogB(Adjustment.Scaling.Growth) + 1;

    /// <summary>The most that they take away.</summary>
    private int ShrinkageBits => Math.ILogB(Math.Min(Adjustment.Scaling.Shrinkage, double.MaxValue)) + 1;

    /// <summary>The range of every number on the way from the stored entries to the folded ones.</summary>
    public ExponentRange Reach(ExponentRange stored)
    {
        var (least, most) = stored;
        if (Adjustment.ZeroPoints is { Largest: > 0 } zeroPoints)
        {
            least = Math.Min(least, Math.ILogB(zeroPoints.Least)) - NumberFormat.Double.Precision;
            most = Math.Max(most, zeroPoints.Bits) + 1;
        }

        return new ExponentRange(least - ShrinkageBits, most + GrowthBits);
    }

    /// <summary>Whether the product of its factors may itself leave the normal doubles.</summary>
    public bool HasExtremeFactors(int mostBits) => Math.Max(GrowthBits, ShrinkageBits) > mostBits;

    /// <summary>The entries that a row stores, with the steps applied. It must have <see cref="Matrix.Row"/>.</summary>
    public List<(int Column, WideNumber Value)> Row(int row)
    {
        var zeroPoints = new Adjustment(new(Adjustment.Rows.ZeroPoints), new(Adjustment.Columns.ZeroPoints), Scaling.None);
        StoredRow stored = Stored.Row(row);
        List<(int Column, WideNumber Value)> entries = [];
        for (int position = 0; position < stored.Count; position++)
        {
            if (stored.TryGetColumn(position, out int column))
            {
                var value = WideNumber.Of((Complex)zeroPoints.Apply(stored.Values[0, position], row, column));
                entries.Add((column, Times(Times(value, Adjustment.Rows, row), Adjustment.Columns, column)));
            }
        }

        return entries;
    }

    private static WideNumber Times(WideNumber value, LineAdjustment adjustment, int line) =>
        adjustment.EachFactor.Aggregate(value, (product, factor) => product.Times(WideNumber.Of((Complex)factor[line])));
}
