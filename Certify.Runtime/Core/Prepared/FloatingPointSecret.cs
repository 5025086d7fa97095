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

    private readonly Sketch _sketch;
    private readonly RaisedLevel _level;
    private readonly int _vectors;

    private FloatingPointSecret(in Matrix b, Product? first, CertifyOptions options, RaisedLevel level, Execution execution)
        : base(options)
    {
        _level = level;
        _vectors = first is { } product
            ? PlanFor(product).VectorsFor(BitsFor(options))
            : TriggerPlan.VectorsFor(BitsFor(options), TriggerPlan.MostBitsPerVector);
        AddendNorms? addends = first is null ? null : AddendNorms.Of(first.Value, execution);
        Product sketched = first ?? new Product(default, b, null);
        _sketch = new Sketch(sketched, addends, _vectors, options.SecurityBits > 0, isLasting: true, execution);
    }

    /// <param name="first">
    /// The first product to check, if it is known: its types decide the vectors, and its addends the scales.
    /// </param>
    /// <param name="options">Those of every check.</param>
    /// <param name="level">What earlier secrets have learnt of the products.</param>
    /// <returns>Null if it would take too much memory.</returns>
    public static FloatingPointSecret? TryDraw(
        in Matrix b, Product? first, CertifyOptions options, RaisedLevel level, Execution execution) =>
        Sketch.BytesFor(b, 0, UsualVectors) <= MemoryLimits.Most ? new(b, first, options, level, execution) : null;

    protected override Ruling? Check(in Product product, IGoal goal, Execution execution)
    {
        var envelope = new Envelope(product, Options, execution);
        var wanted = new TriggerPlan(envelope, RowLengths.Of(product, execution).Entries);
        AddendNorms? addends = AddendNorms.Of(product, execution.Silently);
        if (product.IsSmall || Duplicates.AreIn(product) || !wanted.IsOfUse || addends is { HasInfinity: true })
        {
            return null;
        }

        if (wanted.VectorsFor(BitsFor(Options)) > _vectors || !_sketch.Suits(product, addends, execution.Silently))
        {
            Retire();
            return null;
        }

        using Trigger? scored = _sketch.Probes.Length == 0 ? null : new Trigger(product, envelope, _sketch, addends, execution);
        if (scored is not { IsSound: true } trigger)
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

    private TriggerPlan PlanFor(in Product product) =>
        new(new Envelope(product, Options), RowLengths.Of(product, default).Entries);
}
