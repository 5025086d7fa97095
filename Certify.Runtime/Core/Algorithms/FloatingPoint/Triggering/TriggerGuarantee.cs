using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>What the judge made of the rows that the trigger suspected.</summary>
/// <param name="ErrorsAsGiven">‖D‖_F, known in those rows and estimated in the others.</param>
/// <param name="ErrorsLeft">The same after any repair.</param>
/// <param name="HasFoundErrors">Whether an entry was outside the envelope.</param>
internal readonly record struct Judgement(double ErrorsAsGiven, double ErrorsLeft, bool HasFoundErrors);

/// <summary>What a certificate may say once every row that a <see cref="Trigger"/> suspects has been judged.</summary>
internal static class TriggerGuarantee
{
    /// <param name="product">What they are of.</param>
    /// <param name="level">The highest score that was left alone.</param>
    /// <param name="bits">The bits of guard that the vectors give; 0 if they are not random.</param>
    /// <param name="judgement">What came of the other rows, if there was a judge.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Guarantee Of(in Trigger trigger, in Product product, double level, int bits, Judgement? judgement = null)
    {
        // Below level 1 the trigger was only lucky, and the same product must not get another resolution each time.
        double statedLevel = Math.Max(level, 1);
        Envelope envelope = trigger.Envelope;
        double resolution = envelope.Resolution(trigger.RowRange, trigger.Columns.Range);
        double limitSquares = 0;
        int counted = 0;
        var limits = new TriggerLimits(envelope, trigger.Lengths, trigger.Plan);
        ReadOnlySpan<double> scores = trigger.Scores;
        ReadOnlySpan<double> norms = trigger.RowNorms;
        ReadOnlySpan<double> terms = trigger.Readings.Terms;
        ReadOnlySpan<double> claimed = trigger.Readings.Claimed;
        ReadOnlySpan<double> thresholds = trigger.Thresholds;
        ReadOnlySpan<double> ceilings = trigger.Ceilings;
        for (int row = 0; row < scores.Length; row++)
        {
            // The judge speaks for a suspect row, and the limit of a wrong one would say nothing about the product.
            bool mayBeWrong = scores[row] > level && (judgement is { HasFoundErrors: true } || double.IsInfinity(scores[row]));
            if (!mayBeWrong && norms[row] > 0)
            {
                double limit = limits.Of(terms[row], claimed[row], Math.Min(statedLevel * thresholds[row], ceilings[row]));
                resolution = Math.Max(resolution, limit / norms[row]);
                limitSquares += limit * limit;
                counted++;
            }
        }

        double typicalLimit = trigger.Scales.Typical * Math.Sqrt(limitSquares / Math.Max(counted, 1));
        ErrorTally tally = Tally(trigger, product, envelope, judgement);
        Accuracy accuracy = tally.ToAccuracy(envelope, typicalLimit);
        return new Guarantee(NameFor(envelope.Options), ProvenErrors: 0, Math.ScaleB(1, -bits), resolution, accuracy);
    }

    /// <summary>
    /// Random sums of rows are Freivalds' algorithm, and they are all that floating point has for checksums. So the one
    /// algorithm has both names, and goes by the one that it was asked for by.
    /// </summary>
    private static CheckAlgorithm NameFor(CertifyOptions options) =>
        options.Algorithm == CheckAlgorithm.Auto ? CheckAlgorithm.Checksum : options.Algorithm;

    /// <summary>The errors of the judged rows are known, and those of the others estimated.</summary>
    private static ErrorTally Tally(in Trigger trigger, in Product product, in Envelope envelope, Judgement? judgement)
    {
        double scale = trigger.Scales.Typical;
        var tally = trigger.NewTally();
        double estimate = 0;
        double termSquares = 0;
        ReadOnlySpan<double> errorSquares = trigger.Readings.ErrorSquares;
        ReadOnlySpan<double> terms = trigger.Readings.Terms;
        for (int row = 0; row < terms.Length; row++)
        {
            estimate += errorSquares[row];
            termSquares += terms[row] * terms[row];
        }

        double errorsAsGiven = judgement?.ErrorsAsGiven ?? scale * Math.Sqrt(estimate);
        tally.AddError(judgement?.ErrorsLeft ?? errorsAsGiven);
        tally.AddOdd(trigger.OddColumns);

        // M is at most √k times the norm of the terms, and at most ‖a_i‖‖b_j‖.
        double termNorm = scale * Math.Sqrt(termSquares);
        double ofNorms = Math.Sqrt(product.Entries) * trigger.RowRange.Typical * scale;
        double magnitudes = Math.Min(Math.Sqrt(envelope.Terms) * termNorm, ofNorms);

        // Entries that are zero for want of a term do not count.
        double entries = Math.Min((double)product.Rows * trigger.Lengths.Entries, product.C?.StoredEntries ?? double.MaxValue);
        tally.AddEntries(entries, ProductNorm(trigger.Readings, scale, errorsAsGiven), envelope.Parts * magnitudes, termNorm);
        return tally;
    }

    /// <summary>‖AB‖_F. Its estimate from a few projections is rough, but ‖C‖_F is known, and is within ‖D‖_F of it.</summary>
    private static double ProductNorm(in Readings readings, double scale, double errorNorm)
    {
        double estimate = scale * readings.ProductNorm;
        double claimed = scale * readings.ClaimedNorm;
        return claimed + errorNorm is > 0 and < double.PositiveInfinity
            ? Math.Clamp(estimate, Math.Abs(claimed - errorNorm), claimed + errorNorm)
            : estimate;
    }
}
