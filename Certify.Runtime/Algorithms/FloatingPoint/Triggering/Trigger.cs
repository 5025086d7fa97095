using Certify.Certificates;
using Certify.Kernels.Real;
using Certify.Kernels.Resources;
using Certify.Matrices;
using Certify.Matrices.Elements;

namespace Certify.Algorithms.FloatingPoint;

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

    private readonly Envelope _envelope;
    private readonly Readings _readings;
    private readonly RowLengths _lengths;

    /// <summary>The entries of the product that are not zero for want of a term, as far as that is known.</summary>
    private readonly double _entries;
    private readonly Scratch _scores;

    /// <summary>s_j, which the probe divides by.</summary>
    private readonly LineNorms _scales;

    private Trigger(
        in Product product, in Envelope envelope, Readings readings, LineNorms rows, LineNorms columns, LineNorms scales,
        RowLengths lengths)
    {
        _scales = scales;
        _envelope = envelope;
        _readings = readings;
        _lengths = lengths;
        _entries = Math.Min((double)product.Rows * lengths.Entries, product.C?.StoredEntries ?? double.MaxValue);
        _scores = new Scratch(product.Rows);
        Plan = new TriggerPlan(envelope, lengths.Entries);
        Rows = rows;
        Columns = columns;
    }

    public TriggerPlan Plan { get; }

    /// <summary>‖a_i‖.</summary>
    public LineNorms Rows { get; }

    /// <summary>‖b_j‖.</summary>
    public LineNorms Columns { get; }

    /// <summary>The level of each row.</summary>
    public Span<double> Scores => _scores.Span;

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

        using var readings = new Readings(product, envelope.Parts, sketch.Probes[0], isMeasured: true, execution);
        LineNorms rows = LineNorms.OfLeft(product, execution, readings.LeftSquares);
        (rows, LineNorms columns) = addends?.Lengthen(rows, sketch.Columns) ?? (rows, sketch.Columns);
        if (!Sketch.IsInRange(rows.Range))
        {
            return null;
        }

        var lengths = RowLengths.Of(product, execution);
        var trigger = new Trigger(product, envelope, readings, rows, columns, sketch.Scales, lengths);
        trigger.Score(readings);
        trigger.ScoreOutweighedRows();
        foreach (Probe probe in sketch.Probes.AsSpan(1))
        {
            using var more = new Readings(product, envelope.Parts, probe, isMeasured: false, execution);
            trigger.Score(more);
        }

        if (product.C is { } c && c.Element.Format == NumberFormat.Double && (rows.Range.HasZero || columns.Range.HasZero))
        {
            trigger.ScoreZeroLines(c, execution);
        }

        return trigger;
    }

    /// <summary>What holds once every row that scores above a level has been judged.</summary>
    /// <param name="level">The highest score that was left alone.</param>
    /// <param name="bits">The bits of guard that the vectors give; 0 if they are not random.</param>
    /// <param name="judgement">What came of that, if there was a judge.</param>
    public Guarantee Guarantee(double level, int bits, Judgement? judgement = null)
    {
        // Below level 1 the trigger was only lucky, and the same product must not get another resolution each time.
        double statedLevel = Math.Max(level, 1);
        double resolution = _envelope.Resolution(Rows.Range, Columns.Range);
        double stretch = Stretch();
        double limitSquares = 0;
        int counted = 0;
        for (int row = 0; row < Scores.Length; row++)
        {
            // The judge speaks for a suspect row, and the limit of a wrong one would say nothing about the product.
            bool mayBeWrong = Scores[row] > level && (judgement is { HasFoundErrors: true } || double.IsInfinity(Scores[row]));
            if (!mayBeWrong && Rows.Values[row] > 0)
            {
                double limit = Limit(row, statedLevel);
                resolution = Math.Max(resolution, stretch * limit / Rows.Values[row]);
                limitSquares += limit * limit;
                counted++;
            }
        }

        double typicalLimit = _scales.Range.Typical * Math.Sqrt(limitSquares / Math.Max(counted, 1));
        Accuracy accuracy = Tally(judgement).ToAccuracy(_envelope, judgement is { IsRepaired: true }, typicalLimit);
        return new Guarantee(CheckAlgorithm.Checksum, ProvenErrors: 0, Math.ScaleB(1, -bits), resolution, accuracy);
    }

    public void Dispose() => _scores.Dispose();

    /// <summary>The largest s_j/‖b_j‖, which turns a limit that is relative to the one into one relative to the other.</summary>
    private double Stretch()
    {
        double stretch = _scales == Columns ? 1 : 0;
        for (int j = 0; _scales != Columns && j < Columns.Values.Length; j++)
        {
            stretch = _scales.Values[j] > stretch * Columns.Values[j] ? _scales.Values[j] / Columns.Values[j] : stretch;
        }

        return stretch;
    }

    /// <summary>The least E/s_j at which one vector leaves a row at or below a level with probability 2^−b.</summary>
    private double Limit(int row, double level)
    {
        double terms = _readings.Terms[row];
        double claimed = _readings.Claimed[row];

        // The absolute values in a projection add up to at most √n times these norms, and √k times more for the terms of AB.
        double parts = _envelope.Parts;
        double innerTerms = (parts * _lengths.Inner) + 1;
        double roundings = 2 * parts * ((parts * _lengths.Outer) + innerTerms + 3);
        double own = roundings * NumberFormat.Double.UnitRoundoff * Math.Sqrt(_lengths.Outer)
            * (((Math.Sqrt(innerTerms) + 1) * terms) + claimed);

        // Solves (T + own)/E + 2^−32 = 2^−b for E; a weight takes 2^32 values. Neither T nor own depends on the weights.
        double odds = (1.0 / (1 << Plan.BitsPerVector)) - (1.0 / (1L << 32));
        return Envelope.Slack * ((level * Plan.Threshold(terms, claimed)) + own) / odds;
    }

    private ErrorTally Tally(Judgement? judgement)
    {
        // The errors of the judged rows are known, and those of the others estimated.
        double scale = _scales.Range.Typical;
        var tally = new ErrorTally(Rows.Range, Columns.Range);
        double[] estimates = [.. _readings.ErrorSquares];
        if (judgement is not null)
        {
            Array.ForEach(judgement.Rows, row => estimates[row] = 0);
            tally.AddErrorsOf(judgement.Errors);
        }

        tally.AddError(scale * Math.Sqrt(estimates.Sum()));

        // M is at most √k times the norm of the terms, and at most ‖a_i‖‖b_j‖.
        double entries = (double)Scores.Length * Columns.Values.Length;
        double termNorm = scale * Math.Sqrt(_readings.Terms.Sum(terms => terms * terms));
        double magnitudes = Math.Min(Math.Sqrt(_envelope.Terms) * termNorm, Math.Sqrt(entries) * Rows.Range.Typical * scale);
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

    private void Score(Readings readings)
    {
        double growth = LargestGrowth * Math.Sqrt(_envelope.Terms);
        Span<double> scores = Scores;
        ReadOnlySpan<double> projections = readings.Largest;
        for (int row = 0; row < scores.Length; row++)
        {
            // C is not trusted. An error raises the threshold only by a small share of itself, unless its square overflows.
            double largest = projections[row];
            double threshold = Plan.Threshold(readings.Terms[row], readings.Claimed[row]);
            bool isPlausible = readings.Claimed[row] <= growth * readings.Terms[row] && double.IsFinite(largest + threshold);
            double score = largest == 0 ? 0 : largest / threshold;
            scores[row] = Math.Max(scores[row], isPlausible ? score : double.PositiveInfinity);
        }
    }

    /// <summary>
    /// The rounding of a few huge addends, such as a mask of −10^9, can raise a row's threshold above all its other entries.
    /// </summary>
    private void ScoreOutweighedRows()
    {
        for (int row = 0; _readings.ProductTerms is { } products && row < products.Length; row++)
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
        using RealVectors weights = new(2, c.Columns), squares = new(2, c.Rows);
        weights[0].Fill(magnifier);
        Array.ConvertAll(Columns.Values, norm => norm == 0 ? magnifier : 0).CopyTo(weights[1]);
        RealProducts.Add(c, execution, new RowSum(squares, weights, Summand.Square));
        for (int row = 0; row < Scores.Length; row++)
        {
            if (squares[Rows.Values[row] == 0 ? 0 : 1][row] != 0)
            {
                Scores[row] = double.PositiveInfinity;
            }
        }
    }
}
