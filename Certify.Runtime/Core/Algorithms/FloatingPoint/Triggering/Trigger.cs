using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// Scores each row by random projections of its errors, as a multiple of what its rounding should stay below. A low score is what
/// accepts a row. A high one rejects nothing: it sends the row to the <see cref="Judge"/>.
/// </summary>
internal readonly struct Trigger : IDisposable
{
    /// <summary>No honest entry is this many times larger than its M.</summary>
    private const int LargestGrowth = 4;

    /// <summary>Addends that are this many times the terms of AB may hide it.</summary>
    private const int OutweighingAddends = 4;

    /// <summary>The scores, and ‖a_i‖.</summary>
    private readonly RealVectors _ofRows;

    /// <summary>Reads A and C. It must not be used unless it <see cref="IsSound"/>.</summary>
    public Trigger(in Product product, in Envelope envelope, Sketch sketch, AddendNorms? addends, Execution execution)
    {
        (Envelope, Scales, Columns) = (envelope, sketch.Scales, sketch.Columns);
        Readings = new Readings(product, envelope.Parts, sketch.Probes[0], execution);
        _ofRows = new RealVectors(2, product.Rows);
        if (addends is not null || !LineNorms.TryTakeRoots(product.A, Readings.LeftSquares, RowNorms))
        {
            LineNorms rows = LineNorms.OfLeft(product, execution, Readings.LeftSquares.ToArray());
            (rows, Columns) = addends?.Lengthen(rows, Columns) ?? (rows, Columns);
            rows.Values.CopyTo(RowNorms);
        }

        RowRange = NormRange.Of(RowNorms);
        Lengths = RowLengths.Of(product, execution);
        Plan = new TriggerPlan(envelope, Lengths.Entries);
        if (IsSound)
        {
            Score(product, sketch.Probes, execution);
        }
    }

    /// <summary>False if the data lies so near the ends of the range of doubles that scores would prove nothing.</summary>
    public bool IsSound => Sketch.IsInRange(RowRange);

    public Envelope Envelope { get; }

    public TriggerPlan Plan { get; }

    public RowLengths Lengths { get; }

    /// <summary>Those of the first probe, which the guarantee rests on.</summary>
    public Readings Readings { get; }

    /// <summary>s_j, which that probe divides by.</summary>
    public LineNorms Scales { get; }

    /// <summary>‖b_j‖.</summary>
    public LineNorms Columns { get; }

    /// <summary>‖a_i‖.</summary>
    public Span<double> RowNorms => _ofRows[1];

    public NormRange RowRange { get; }

    /// <summary>The level of each row.</summary>
    public Span<double> Scores => _ofRows[0];

    public double HighestScore
    {
        get
        {
            double highest = 0;
            foreach (double score in Scores)
            {
                highest = Math.Max(highest, score);
            }

            return highest;
        }
    }

    /// <summary>The rows that it accepts at a level. The judge must add all others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Coverage RowsAtOrBelow(double level)
    {
        ReadOnlySpan<double> scores = Scores;
        var accepted = new Coverage(scores.Length);
        for (int row = 0; row < scores.Length; row++)
        {
            if (scores[row] <= level)
            {
                accepted.AddRows(row);
            }
        }

        return accepted;
    }

    /// <summary>For a product none of whose rows scores above a level.</summary>
    public Ruling AcceptAt(double level, in Product product, int bits) =>
        Ruling.Accept(Acceptance.Of(RowsAtOrBelow(level), product.Columns), TriggerGuarantee.Of(this, product, level, bits));

    /// <summary>A judge for the rows that it suspects.</summary>
    public Judge NewJudge(in Product product, Execution execution) =>
        new(product, Envelope, new LineNorms(RowNorms.ToArray()), Columns, execution);

    public void Dispose()
    {
        Readings.Dispose();
        _ofRows.Dispose();
    }

    private void Score(in Product product, Probe[] probes, Execution execution)
    {
        Score(Readings);
        ScoreOutweighedRows();
        foreach (Probe probe in probes.AsSpan(1))
        {
            using var more = new Readings(product, Envelope.Parts, probe, execution);
            Score(more);
        }

        if (product.C is { } c && c.Element.Format == NumberFormat.Double && (RowRange.HasZero || Columns.Range.HasZero))
        {
            ScoreZeroLines(c, execution);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Score(in Readings readings)
    {
        double growth = LargestGrowth * Math.Sqrt(Envelope.Terms);
        Span<double> scores = Scores;
        ReadOnlySpan<double> projections = readings.Largest;
        ReadOnlySpan<double> terms = readings.Terms;
        ReadOnlySpan<double> claimed = readings.Claimed;
        TriggerPlan plan = Plan;
        var scored = new Coverage(scores.Length);
        for (int row = 0; row < scores.Length; row++)
        {
            // C is not trusted. An error raises the threshold only by a small share of itself, unless its square overflows.
            double largest = projections[row];
            double threshold = plan.Threshold(terms[row], claimed[row]);
            bool isPlausible = claimed[row] <= growth * terms[row] && double.IsFinite(largest + threshold);
            double score = largest == 0 ? 0 : largest / threshold;
            scores[row] = Math.Max(scores[row], isPlausible ? score : double.PositiveInfinity);
            scored.AddRows(row);
        }

        scored.RequireComplete();
    }

    /// <summary>
    /// The rounding of a few huge addends, such as a mask of −10^9, can raise a row's threshold above all its other entries.
    /// </summary>
    private void ScoreOutweighedRows()
    {
        ReadOnlySpan<double> products = Readings.ProductTerms;
        for (int row = 0; row < products.Length; row++)
        {
            double terms = Readings.Terms[row];
            bool isOutweighed = products[row] > 0 && terms > OutweighingAddends * products[row];
            if (isOutweighed && terms > Plan.HighestLevel * products[row])
            {
                Scores[row] = double.PositiveInfinity;
            }
        }
    }

    /// <summary>
    /// Where a norm is zero, any error is above the resolution. A double can be too small to show in a projection.
    /// </summary>
    private void ScoreZeroLines(in Matrix c, Execution execution)
    {
        // Times this, even the least double has a square that is not zero.
        double magnifier = Math.ScaleB(1, 1000);
        using RealVectors weights = new(2, c.Columns);
        using RealVectors squares = new(2, c.Rows);
        weights[0].Fill(magnifier);
        Array.ConvertAll(Columns.Values, norm => norm == 0 ? magnifier : 0).CopyTo(weights[1]);
        RealProducts.Add(c, execution, new RowSum(squares, weights, Summand.Square));
        for (int row = 0; row < Scores.Length; row++)
        {
            if (squares[RowNorms[row] == 0 ? 0 : 1][row] != 0)
            {
                Scores[row] = double.PositiveInfinity;
            }
        }
    }
}
