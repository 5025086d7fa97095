namespace Certify.Core;

/// <summary>The half of a <see cref="Trigger"/> that depends on B: the norms of its columns, and one to three probes.</summary>
internal sealed class Sketch : IDisposable
{
    private const int GaugeVectors = 4;
    private const double LeftOut = double.PositiveInfinity;

    /// <summary>Scales that differ by no more than this factor are as good as equal.</summary>
    private const int EvenSpread = 3;

    /// <summary>A row of B that is this many times smaller than the largest has no say in the norms of the columns.</summary>
    private const int OutweighedBy = 8;

    /// <summary>
    /// With norms within 2^±450, no weight, projection or sum of squares meets the ends of the range of doubles.
    /// </summary>
    private static readonly double SmallestNorm = Math.ScaleB(1, -450);

    /// <param name="columns">‖b_j‖.</param>
    /// <param name="odd">The columns to leave out.</param>
    /// <param name="vectors">How many guard it.</param>
    /// <param name="isRandom">False for a fixed sequence.</param>
    /// <param name="isLasting">Whether it is a secret that serves many checks.</param>
    public Sketch(in Matrix b, LineNorms columns, OddColumns odd, int vectors, bool isRandom, bool isLasting, Execution execution)
    {
        (Columns, Odd) = (columns, odd);
        NormRange ofNorms = odd.Judged.Length == 0 ? columns.Range : NormRange.Of(WithOddAs(0, columns.Values));
        Range = odd.Scales is null ? ofNorms : NormRange.Of(WithOddAs(0, odd.Scales));
        LongestColumn = LongestColumnOf(b, execution);
        if (!IsInRange(ofNorms) || !IsInRange(Range))
        {
            Probes = [];
            return;
        }

        // Dividing by ‖b_j‖ keeps small columns visible beside large ones. Other scales come beside that, never in its place.
        bool guardCanMeasure = !isLasting && !Range.HasZero && Range.Largest <= EvenSpread * Range.Least;
        var shape = new ProbeShape(vectors, guardCanMeasure ? 0 : GaugeVectors, isRandom);
        Probes = [new Probe(b, WithOddAs(LeftOut, odd.Scales ?? columns.Values), Range.Typical, shape, execution)];
        shape = shape with { Gauge = 0 };
        if (odd.Scales is not null)
        {
            Probes = [.. Probes, new Probe(b, WithOddAs(LeftOut, columns.Values), Range.Typical, shape, execution)];
        }

        if (HasOutweighedRows(Probes[^1]) && BalancedScales(b, execution) is { } balanced)
        {
            Probes = [.. Probes, new Probe(b, WithOddAs(LeftOut, balanced), Range.Typical, shape, execution)];
        }
    }

    /// <summary>‖b_j‖.</summary>
    public LineNorms Columns { get; }

    public OddColumns Odd { get; }

    /// <summary>Of the first probe's scales, in the columns that are not odd.</summary>
    public NormRange Range { get; }

    /// <summary>The most entries that one of those stores.</summary>
    public int LongestColumn { get; }

    /// <summary>The guarantee rests on the first. There is none if the scales are out of range.</summary>
    public Probe[] Probes { get; }

    /// <summary>About how much memory a trigger takes for so many rows and vectors. A sparse sweep copies them twice.</summary>
    public static double BytesFor(in Matrix b, int rows, int vectors)
    {
        double perLine = sizeof(double) * b.Element.Parts * (vectors + GaugeVectors + 4.0);
        double lines = (double)rows + b.Rows + b.Columns;
        return (b.IsSparse ? 2 : 1) * perLine * lines;
    }

    public static bool IsInRange(in NormRange norms) => norms.Least >= SmallestNorm && norms.Largest <= 1 / SmallestNorm;

    public void Dispose() => Array.ForEach(Probes, probe => probe.Dispose());

    private static bool HasOutweighedRows(Probe probe)
    {
        ReadOnlySpan<double> rows = probe.InnerFactors[0];
        double limit = NormRange.Of(rows).Largest / OutweighedBy;
        int outweighed = 0;
        int nonzero = 0;
        foreach (double norm in rows)
        {
            nonzero += norm > 0 ? 1 : 0;
            outweighed += norm > 0 && norm < limit ? 1 : 0;
        }

        return 4L * outweighed > nonzero;
    }

    /// <summary>
    /// If a few rows decide ‖b_j‖ and A is small just there, then ‖b_j‖ says nothing of column j of the product, and a column
    /// that it makes too large would drown the others. The norms of the columns once every row is equally long do not depend on
    /// how the inner dimension is scaled. They are returned if they tell another story.
    /// </summary>
    private double[]? BalancedScales(in Matrix b, Execution execution)
    {
        LineNorms rows = LineNorms.OfRows(b, "b", isTransposed: false, execution);
        using var factors = new RealVectors(1, b.Rows);
        for (int l = 0; l < b.Rows; l++)
        {
            factors[0][l] = rows.Values[l] >= SmallestNorm ? rows.Range.Largest / rows.Values[l] : 0;
        }

        using var squares = new RealVectors(1, b.Columns);
        RealProducts.Add(b.Transpose(), execution, new RowSum(squares, factors, Summand.Square));
        double[] norms = Array.ConvertAll(squares[0].ToArray(), Math.Sqrt);
        NormRange ratios = NormRange.Of([.. norms.Zip(Columns.Values, (scale, norm) => norm > 0 ? scale / norm : 0)]);

        // A column that has nothing in those rows keeps its scale.
        double[] balanced = [.. norms.Zip(Columns.Values, (norm, scale) => norm > 0 ? norm : scale)];
        return IsInRange(NormRange.Of(WithOddAs(0, balanced))) && ratios.Largest > EvenSpread * ratios.Least ? balanced : null;
    }

    /// <summary>Some scales, with another value for each column that is left out.</summary>
    private double[] WithOddAs(double value, double[] scales)
    {
        if (Odd is { Judged: [], LeavesZeroColumns: false })
        {
            return scales;
        }

        double[] replaced = [.. scales.Select((scale, j) => Odd.LeavesZeroColumns && Columns.Values[j] == 0 ? value : scale)];
        Array.ForEach(Odd.Judged, j => replaced[j] = value);
        return replaced;
    }

    private int LongestColumnOf(in Matrix b, Execution execution)
    {
        Matrix columns = b.Transpose();
        if (!b.IsSparse || Odd.Judged.Length == 0)
        {
            return columns.LongestRow(execution);
        }

        return Enumerable.Range(0, b.Columns).Max(j => Odd.IsJudged(j) ? 0 : columns.EntriesInRow(j, execution));
    }
}
