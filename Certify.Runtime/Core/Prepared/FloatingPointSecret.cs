using System.Diagnostics.CodeAnalysis;

namespace Certify.Core;

/// <summary>
/// The trigger alone. Of its guard it reveals only whether any row was suspect: the resolution does not depend on the weights,
/// and the measured error comes from the gauge.
/// </summary>
[SuppressMessage(
    "Design", "CA1001", Justification = "Other threads may still use it when it has retired, so it is left to the collector.")]
internal sealed class FloatingPointSecret : PreparedSecret
{
    /// <summary>The same errors score up to about this many times higher under other weights.</summary>
    private const int ScoreSpread = 3;

    /// <summary>Errors below this many times the typical ones do not trip the trigger.</summary>
    private const int QuietErrors = 4;

    /// <summary>At the default options.</summary>
    private const int UsualVectors = 16;

    /// <summary>Addends that are this many times the terms of AB in some row may have loud columns.</summary>
    private const int LoudAddends = 4;

    /// <summary>Columns that are nearly odd, and some that once were, stay out. Then few calls need a new secret.</summary>
    private const int OddMargin = 2;
    private const int MostKnownColumns = 16;

    private readonly Sketch _sketch;
    private readonly RaisedLevel _level;
    private readonly int _vectors;

    private FloatingPointSecret(
        in Matrix b, Product? first, OddColumns known, CertifyOptions options, RaisedLevel level, Execution execution)
        : base(options)
    {
        _level = level;
        _vectors = TriggerPlan.VectorsFor(BitsFor(options), TriggerPlan.MostBitsPerVector);
        var columns = LineNorms.OfRight(new Product(default, b, null), execution);
        OddColumns odd = OddColumns.OfLength(b, execution);
        if (first is { } product)
        {
            var envelope = new Envelope(product, options, execution);
            var addends = AddendNorms.Of(product, execution);
            _vectors = new TriggerPlan(envelope, RowLengths.Of(product, execution).Entries).VectorsFor(BitsFor(options));
            odd = OddColumns.Of(product, envelope, columns, addends, execution, OddMargin)
                .And(OddColumns.Of(product, envelope, columns, addends, execution));
        }

        odd = known.Judged.Length <= MostKnownColumns ? odd.And(known with { Scales = null }) : odd;
        _sketch = new Sketch(b, columns, odd, _vectors, options.SecurityBits > 0, isLasting: true, execution);
    }

    /// <param name="first">
    /// The first product to check, if it is known: its types decide the vectors, and its data the odd columns.
    /// </param>
    /// <param name="options">Those of every check.</param>
    /// <param name="previous">The secret that it replaces.</param>
    /// <param name="level">What earlier secrets have learnt of the products.</param>
    /// <returns>Null if it would take too much memory.</returns>
    public static FloatingPointSecret? TryDraw(
        in Matrix b, Product? first, CertifyOptions options, PreparedSecret? previous, RaisedLevel level, Execution execution)
    {
        OddColumns known = (previous as FloatingPointSecret)?._sketch.Odd ?? OddColumns.None;
        return Sketch.BytesFor(b, 0, UsualVectors) <= MemoryLimits.Most ? new(b, first, known, options, level, execution) : null;
    }

    protected override Ruling? Check(in Product product, IGoal goal, Execution execution)
    {
        var envelope = new Envelope(product, Options, execution);
        var wanted = new TriggerPlan(envelope, RowLengths.Of(product, execution).Entries);
        AddendNorms? addends = AddendNorms.Of(product, execution.Silently);
        if (product.IsSmall || Duplicates.AreIn(product) || !wanted.IsOfUse
            || (product.IsSparse && addends is { HasInfinity: true })
            || (_sketch.Odd.LeavesZeroColumns && !BareAddends.CanCompare(product)))
        {
            return null;
        }

        if (wanted.VectorsFor(BitsFor(Options)) > _vectors)
        {
            Retire();
            return null;
        }

        using Trigger? scored = _sketch.Probes.Length == 0 ? null : new Trigger(product, envelope, _sketch, addends, execution);
        if (scored is { ScalesFit: false })
        {
            Retire();
        }

        if (scored is not { IsSound: true } trigger)
        {
            return null;
        }

        if (!Suits(product, trigger, addends, execution.Silently))
        {
            Retire();
            return null;
        }

        if (!_sketch.Odd.HidesEveryInfinity(product, addends))
        {
            return null;
        }

        TriggerPlan plan = trigger.Plan;
        int bits = Options.SecurityBits == 0 ? 0 : (plan.BitsPerVector * _vectors) - UseBits;
        double level = Math.Clamp(_level.Level, plan.FirstLevel, plan.HighestLevel);
        double highest = trigger.HighestScore;
        if (highest > level)
        {
            RetireIfRandom();
            double wantedLevel = highest > plan.HighestLevel ? double.PositiveInfinity : ScoreSpread * highest;
            return CheckInFull(product, goal, Guarantee.Odds(bits), wantedLevel, execution);
        }

        Ruling ruling = trigger.AcceptAt(level, product, bits);
        Accuracy accuracy = ruling.Guarantee.Accuracy;
        _level.CountCall(isQuiet: accuracy.MeasuredError <= QuietErrors * plan.FirstLevel * accuracy.TypicalError);
        return ruling;
    }

    /// <summary>For a product that has tripped the trigger, and would need a level for that not to happen.</summary>
    private Ruling CheckInFull(in Product product, IGoal goal, double oddsOfSecret, double wantedLevel, Execution execution)
    {
        Ruling ruling = FloatingPointPlanner.Instance.Run(product, ForFullCheck(Options), goal, execution);
        if (ruling.Findings is not null)
        {
            return ruling;
        }

        // It is honest. Were it wrong, it would have had two chances to pass.
        _level.RaiseTo(wantedLevel);
        double missProbability = Math.Min(1, ruling.Guarantee.MissProbability + oddsOfSecret);
        return ruling with { Guarantee = ruling.Guarantee with { MissProbability = missProbability } };
    }

    /// <summary>Whether it leaves out every column that it should. Nothing in this depends on the weights.</summary>
    private bool Suits(in Product product, in Trigger trigger, AddendNorms? addends, Execution execution)
    {
        double faint = OddColumns.FaintBelow(trigger.Envelope, trigger.RowRange.Typical, product.Columns);
        bool mayHaveOdd = _sketch.Range.Least < faint;
        ReadOnlySpan<double> terms = trigger.Readings.Terms;
        ReadOnlySpan<double> productTerms = trigger.Readings.ProductTerms;
        for (int row = 0; addends is not null && row < terms.Length; row++)
        {
            mayHaveOdd |= !(terms[row] <= LoudAddends * productTerms[row]);
        }

        return !mayHaveOdd || _sketch.Odd.Includes(OddColumns.Of(product, trigger.Envelope, _sketch.Columns, addends, execution));
    }
}
