using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// Scores each row by random projections of its errors, as a multiple of what its rounding should stay below. A score decides
/// nothing; it only picks the rows for the <see cref="Judge"/>.
/// </summary>
internal sealed class Trigger : IDisposable
{
    /// <summary>No honest entry is this many times larger than its M.</summary>
    private const int LargestGrowth = 4;

    /// <summary>Addends that are this many times the terms of AB may hide it.</summary>
    private const int OutweighingAddends = 4;

    /// <summary>One that was disposed of on this thread, so that a prepared check need not allocate another.</summary>
    [ThreadStatic]
    private static Trigger? s_idle;

    private readonly Readings _readings = new();

    /// <summary>The scores, and ‖a_i‖.</summary>
    private readonly RealVectors _ofRows = new();

    private Envelope _envelope;
    private RowLengths _lengths;
    private NormRange _rowRange;

    /// <summary>The entries of the product that are not zero for want of a term, as far as that is known.</summary>
    private double _entries;

    /// <summary>s_j, which the probe divides by.</summary>
    private LineNorms _scales = LineNorms.Empty;

    private Trigger()
    {
    }

    public TriggerPlan Plan { get; private set; }

    /// <summary>‖b_j‖.</summary>
    public LineNorms Columns { get; private set; } = LineNorms.Empty;

    /// <summary>The level of each row.</summary>
    public Span<double> Scores => _ofRows[0];

    private Span<double> RowNorms => _ofRows[1];

    public double HighestScore
    {
        get
        {
            double highest = 0;
            foreach (double score in Scores)
            {
                highest = score > highest ? score : highest;
            }

            return highest;
        }
    }

    /// <returns>Null if the data lies so near the ends of the range of doubles that scores would prove nothing.</returns>
    public static Trigger? TryScore(
        in Product product, in Envelope envelope, Sketch sketch, AddendNorms? addends, Execution execution)
    {
        if (sketch.Probes.Length == 0)
        {
            return null;
        }

        Trigger trigger = s_idle ?? new();
        s_idle = null;
        bool isScored = false;
        try
        {
            isScored = trigger.TryTake(product, envelope, sketch, addends, execution);
            return isScored ? trigger : null;
        }
        finally
        {
            if (!isScored)
            {
                trigger.Dispose();
            }
        }
    }

    /// <summary>A judge for the rows that it suspects.</summary>
    public Judge NewJudge(in Product product, Execution execution) =>
        new(product, _envelope, new LineNorms(RowNorms.ToArray()), Columns, execution);

    /// <summary>What holds once every row that scores above a level has been judged.</summary>
    /// <param name="level">The highest score that was left alone.</param>
    /// <param name="bits">The bits of guard that the vectors give; 0 if they are not random.</param>
    /// <param name="judgement">What came of that, if there was a judge.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Guarantee Guarantee(double level, int bits, Judgement? judgement = null)
    {
        // Below level 1 the trigger was only lucky, and the same product must not get another resolution each time.
        double statedLevel = Math.Max(level, 1);
        double resolution = _envelope.Resolution(_rowRange, Columns.Range);
        double stretch = Stretch();
        double limitSquares = 0;
        int counted = 0;
        var limits = new Limits(_envelope, _lengths, Plan);
        ReadOnlySpan<double> scores = Scores;
        ReadOnlySpan<double> norms = RowNorms;
        ReadOnlySpan<double> terms = _readings.Terms;
        ReadOnlySpan<double> claimed = _readings.Claimed;
        for (int row = 0; row < scores.Length; row++)
        {
            // The judge speaks for a suspect row, and the limit of a wrong one would say nothing about the product.
            bool mayBeWrong = scores[row] > level && (judgement is { HasFoundErrors: true } || double.IsInfinity(scores[row]));
            if (!mayBeWrong && norms[row] > 0)
            {
                double limit = limits.Of(terms[row], claimed[row], statedLevel);
                resolution = Math.Max(resolution, stretch * limit / norms[row]);
                limitSquares += limit * limit;
                counted++;
            }
        }

        double typicalLimit = _scales.Range.Typical * Math.Sqrt(limitSquares / Math.Max(counted, 1));
        Accuracy accuracy = Tally(judgement).ToAccuracy(_envelope, judgement is { IsRepaired: true }, typicalLimit);
        return new Guarantee(CheckAlgorithm.Checksum, ProvenErrors: 0, Math.ScaleB(1, -bits), resolution, accuracy);
    }

    /// <summary>It must not be used, or disposed of, again.</summary>
    public void Dispose()
    {
        _readings.Dispose();
        _ofRows.Dispose();
        (_envelope, _scales, Columns) = (default, LineNorms.Empty, LineNorms.Empty);
        s_idle = this;
    }

    private bool TryTake(in Product product, in Envelope envelope, Sketch sketch, AddendNorms? addends, Execution execution)
    {
        (_envelope, _scales, Columns) = (envelope, sketch.Scales, sketch.Columns);
        _readings.Take(product, envelope.Parts, sketch.Probes[0], execution);
        _ofRows.Renew(2, product.Rows);
        if (addends is not null || !LineNorms.TryTakeRoots(product.A, _readings.LeftSquares, RowNorms))
        {
            LineNorms rows = LineNorms.OfLeft(product, execution, _readings.LeftSquares.ToArray());
            (rows, Columns) = addends?.Lengthen(rows, Columns) ?? (rows, Columns);
            rows.Values.CopyTo(RowNorms);
        }

        _rowRange = NormRange.Of(RowNorms);
        if (!Sketch.IsInRange(_rowRange))
        {
            return false;
        }

        _lengths = RowLengths.Of(product, execution);
        _entries = Math.Min((double)product.Rows * _lengths.Entries, product.C?.StoredEntries ?? double.MaxValue);
        Plan = new TriggerPlan(envelope, _lengths.Entries);
        Score(_readings);
        ScoreOutweighedRows();
        foreach (Probe probe in sketch.Probes.AsSpan(1))
        {
            using var more = new Readings();
            more.Take(product, envelope.Parts, probe, execution);
            Score(more);
        }

        if (product.C is { } c && c.Element.Format == NumberFormat.Double && (_rowRange.HasZero || Columns.Range.HasZero))
        {
            ScoreZeroLines(c, execution);
        }

        return true;
    }

    /// <summary>The largest s_j/‖b_j‖, which turns a limit that is relative to the one into one relative to the other.</summary>
    private double Stretch()
    {
        if (_scales == Columns)
        {
            return 1;
        }

        double stretch = 0;
        for (int j = 0; j < Columns.Values.Length; j++)
        {
            if (_scales.Values[j] > stretch * Columns.Values[j])
            {
                stretch = _scales.Values[j] / Columns.Values[j];
            }
        }

        return stretch;
    }

    private ErrorTally Tally(Judgement? judgement)
    {
        // The errors of the judged rows are known, and those of the others estimated.
        double scale = _scales.Range.Typical;
        var tally = new ErrorTally(_rowRange, Columns.Range);
        double estimate = 0;
        double termSquares = 0;
        HashSet<int>? judged = judgement?.Rows is { Length: > 0 } rows ? [.. rows] : null;
        ReadOnlySpan<double> errorSquares = _readings.ErrorSquares;
        ReadOnlySpan<double> terms = _readings.Terms;
        for (int row = 0; row < terms.Length; row++)
        {
            estimate += judged is not null && judged.Contains(row) ? 0 : errorSquares[row];
            termSquares += terms[row] * terms[row];
        }

        tally.AddError(scale * Math.Sqrt(estimate));
        if (judgement is not null)
        {
            tally.AddErrorsOf(judgement.Errors);
        }

        // M is at most √k times the norm of the terms, and at most ‖a_i‖‖b_j‖.
        double entries = (double)Scores.Length * Columns.Values.Length;
        double termNorm = scale * Math.Sqrt(termSquares);
        double magnitudes = Math.Min(Math.Sqrt(_envelope.Terms) * termNorm, Math.Sqrt(entries) * _rowRange.Typical * scale);
        tally.AddEntries(_entries, ProductNorm(tally.ErrorNorm), _envelope.Parts * magnitudes, termNorm);
        return tally;
    }

    /// <summary>‖AB‖_F. Its estimate from a few projections is rough, but ‖C‖_F is known, and is within ‖D‖_F of it.</summary>
    private double ProductNorm(double errorNorm)
    {
        double estimate = _scales.Range.Typical * _readings.ProductNorm;
        double claimed = _scales.Range.Typical * _readings.ClaimedNorm;
        return claimed + errorNorm is > 0 and < double.PositiveInfinity
            ? Math.Clamp(estimate, Math.Abs(claimed - errorNorm), claimed + errorNorm)
            : estimate;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Score(Readings readings)
    {
        double growth = LargestGrowth * Math.Sqrt(_envelope.Terms);
        Span<double> scores = Scores;
        ReadOnlySpan<double> projections = readings.Largest;
        ReadOnlySpan<double> terms = readings.Terms;
        ReadOnlySpan<double> claimed = readings.Claimed;
        TriggerPlan plan = Plan;
        for (int row = 0; row < scores.Length; row++)
        {
            // C is not trusted. An error raises the threshold only by a small share of itself, unless its square overflows.
            double largest = projections[row];
            double threshold = plan.Threshold(terms[row], claimed[row]);
            bool isPlausible = claimed[row] <= growth * terms[row] && double.IsFinite(largest + threshold);
            double score = largest == 0 ? 0 : largest / threshold;
            scores[row] = Math.Max(scores[row], isPlausible ? score : double.PositiveInfinity);
        }
    }

    /// <summary>
    /// The rounding of a few huge addends, such as a mask of −10^9, can raise a row's threshold above all its other entries.
    /// </summary>
    private void ScoreOutweighedRows()
    {
        ReadOnlySpan<double> products = _readings.ProductTerms;
        for (int row = 0; row < products.Length; row++)
        {
            double terms = _readings.Terms[row];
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
