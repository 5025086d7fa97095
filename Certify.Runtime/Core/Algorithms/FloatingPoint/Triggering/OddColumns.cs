namespace Certify.Core;

/// <summary>
/// The few columns that the trigger leaves to the judge, because their rounding would drown the errors of all others. Which they
/// are is a matter of cost and sharpness alone: every column is checked one way or the other.
/// </summary>
/// <param name="Judged">Those that are recomputed, in order.</param>
/// <param name="LeavesZeroColumns">Whether the zero columns of B are compared with the addends instead, entry by entry.</param>
internal sealed record OddColumns(int[] Judged, bool LeavesZeroColumns)
{
    /// <summary>If more than one in so many columns were odd, none is taken out.</summary>
    private const int Rarity = 4;
    private const int AlwaysFew = 2;

    /// <summary>A column of B is faint or long only if it is so by this factor beside the others.</summary>
    private const int Contrast = 16;

    private const int MostLongColumns = 16;

    public static OddColumns None { get; } = new([], LeavesZeroColumns: false);

    /// <summary>The <see cref="AddendScales"/> of the other columns, if they need any.</summary>
    public double[]? Scales { get; init; }

    /// <summary>The columns of a sparse B that have far more entries than the others.</summary>
    public static OddColumns OfLength(in Matrix b, Execution execution)
    {
        Matrix columns = b.Transpose();
        double most = Contrast * Math.Max(1, b.StoredEntries / Math.Max(b.Columns, 1));
        if (!b.IsSparse || columns.LongestRow(execution) <= most)
        {
            return None;
        }

        int[] hubs = [.. Enumerable.Range(0, b.Columns).Where(j => columns.EntriesInRow(j, execution) > most)];
        return hubs.Length <= MostLongColumns ? new(hubs, LeavesZeroColumns: false) : None;
    }

    /// <param name="columns">‖b_j‖.</param>
    /// <param name="margin">Takes in columns that are odd but for this factor.</param>
    public static OddColumns Of(
        in Product product, in Envelope envelope, LineNorms columns, AddendNorms? addends, Execution execution, int margin = 1)
    {
        OddColumns odd = OfLength(product.B, execution);
        if (addends is null && columns.Range.Least > columns.Range.Typical / Contrast)
        {
            return odd;
        }

        NormRange rows = LineNorms.OfLeft(product, execution).Range;
        double rowNorm = rows.Typical;
        double faint = Math.Min(margin * FaintBelow(envelope, rowNorm, product.Columns), columns.Range.Typical / Contrast);
        double loud = addends is null ? 0 : LoudAbove(envelope, rowNorm, columns, addends) / margin;
        bool leavesZeros = addends is not null && columns.Range.HasZero && BareAddends.CanCompare(product)
            && Array.Exists(columns.Zeros(), j => addends.Entries[j] > 0);
        List<int> judged = [];
        for (int j = 0; j < columns.Values.Length; j++)
        {
            double norm = columns.Values[j];
            double addend = addends?.Entries[j] ?? 0;
            bool isOdd = norm == 0 ? addend > 0 && !leavesZeros : norm < faint || addend > loud * norm;
            if (isOdd || double.IsInfinity(addend))
            {
                judged.Add(j);
            }
        }

        bool areFew = judged.Count <= Math.Max(AlwaysFew, product.Columns / Rarity);
        odd = odd.And(new OddColumns(areFew ? [.. judged] : [], leavesZeros));
        double[]? scales = addends is null ? null : AddendScales.Of(columns.Values, addends.Entries, odd, rows.Largest, margin);
        return odd with { Scales = scales };
    }

    /// <summary>The ‖b_j‖ below which underflow in one entry of C is as large as the rounding of a whole row.</summary>
    public static double FaintBelow(in Envelope envelope, double rowNorm, int columns)
    {
        double ofRow = (envelope.SumNoise + envelope.ResultNoise) * Math.Sqrt(columns);
        return (envelope.Underflow.InResult + envelope.Underflow.TypicalInSums) / ofRow / rowNorm * Math.Sqrt(envelope.Terms);
    }

    public OddColumns And(OddColumns other) =>
        new([.. Judged.Union(other.Judged).Order()], LeavesZeroColumns || other.LeavesZeroColumns)
        {
            Scales = Scales ?? other.Scales,
        };

    public bool Includes(OddColumns other) => (Scales is not null || other.Scales is null)
        && (LeavesZeroColumns || !other.LeavesZeroColumns) && Array.TrueForAll(other.Judged, IsJudged);

    public bool IsJudged(int column) => Judged.BinarySearch(column) >= 0;

    /// <summary>Whether every infinite addend lies in a column that is left out. A sparse matrix cannot be read so.</summary>
    public bool HidesEveryInfinity(in Product product, AddendNorms? addends) => addends is not { HasInfinity: true }
        || (!product.IsSparse && addends.Entries.Index().All(column => double.IsFinite(column.Item) || IsJudged(column.Index)));

    /// <summary>The addend, as a multiple of ‖b_j‖, at which one column would outweigh all the others together.</summary>
    private static double LoudAbove(in Envelope envelope, double rowNorm, LineNorms columns, AddendNorms addends)
    {
        const int Sampled = 63;
        int count = columns.Values.Length;
        Span<double> ratios = stackalloc double[Math.Min(count, Sampled)];
        for (int i = 0; i < ratios.Length; i++)
        {
            int j = (int)((long)i * count / ratios.Length);
            ratios[i] = columns.Values[j] == 0 ? 0 : addends.Entries[j] / columns.Values[j];
        }

        ratios.Sort();
        double usual = Math.Max(ratios[(ratios.Length - 1) / 2], rowNorm / Math.Sqrt(envelope.Terms));
        return 2 * Math.Sqrt(count) * usual;
    }
}
