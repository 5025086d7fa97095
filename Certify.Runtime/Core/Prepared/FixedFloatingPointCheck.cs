using System.Diagnostics.CodeAnalysis;

namespace Certify.Core;

/// <summary>
/// The trigger alone. Of its guard it reveals only whether any row was suspect: the resolution does not depend on the weights,
/// and the measured error comes from the gauge.
/// </summary>
[SuppressMessage(
    "Design", "CA1001", Justification = "Other threads may still use it when it is dropped, so it is left to the collector.")]
internal sealed class FixedFloatingPointCheck : FixedOperandCheck
{
    /// <summary>The same errors score up to about this many times higher under other weights.</summary>
    private const int ScoreSpread = 3;

    /// <summary>Errors below this many times the typical ones do not trip the trigger.</summary>
    private const int QuietErrors = 4;

    private readonly Sketch _sketch;
    private readonly CertifyOptions _options;
    private readonly int _vectors;

    /// <param name="b">The right operand.</param>
    /// <param name="first">
    /// The first product to check, if it is known: its types decide the vectors, and its addends the scales.
    /// </param>
    /// <param name="options">Those of every check.</param>
    /// <param name="execution">The threads.</param>
    public FixedFloatingPointCheck(in Matrix b, Product? first, CertifyOptions options, Execution execution)
    {
        _options = options;
        _vectors = first is { } product
            ? PlanFor(product).VectorsFor(BitsFor(options))
            : TriggerPlan.VectorsFor(BitsFor(options), TriggerPlan.MostBitsPerVector);
        AddendNorms? addends = first is null ? null : AddendNorms.Of(first.Value, execution);
        Product sketched = first ?? new Product(default, b, null);
        _sketch = new Sketch(sketched, addends, _vectors, options.SecurityBits > 0, isLasting: true, execution);
    }

    public override Attempt TryAccept(in Product product, Leeway leeway, Execution execution)
    {
        var envelope = new Envelope(product, _options, execution);
        var wanted = new TriggerPlan(envelope, RowLengths.Of(product, execution).Entries);
        AddendNorms? addends = AddendNorms.Of(product, execution.Silently);
        if (product.IsSmall || Duplicates.AreIn(product) || !wanted.IsOfUse || addends is { HasInfinity: true })
        {
            return Attempt.NotMade;
        }

        if (wanted.VectorsFor(BitsFor(_options)) > _vectors || !_sketch.Suits(product, addends, execution.Silently))
        {
            return Attempt.Unsuited;
        }

        using Trigger? scored = _sketch.Probes.Length == 0 ? null : new Trigger(product, envelope, _sketch, addends, execution);
        if (scored is not { IsSound: true } trigger)
        {
            return Attempt.NotMade;
        }

        TriggerPlan plan = trigger.Plan;
        int bits = _options.SecurityBits == 0 ? 0 : (plan.BitsPerVector * _vectors) - UseBits;
        double level = Math.Clamp(leeway.Level, plan.FirstLevel, plan.HighestLevel);
        double highest = trigger.HighestScore;
        if (highest > level)
        {
            double wantedLevel = highest > plan.HighestLevel ? double.PositiveInfinity : ScoreSpread * highest;
            return Attempt.Tripped(Guarantee.Odds(bits), wantedLevel);
        }

        Guarantee guarantee = TriggerGuarantee.Of(trigger, product, level, bits);
        Accuracy accuracy = guarantee.Accuracy;
        leeway.CountCall(isQuiet: accuracy.MeasuredError <= QuietErrors * plan.FirstLevel * accuracy.TypicalError);
        return Attempt.Passed(guarantee);
    }

    private TriggerPlan PlanFor(in Product product) =>
        new(new Envelope(product, _options), RowLengths.Of(product, default).Entries);
}
