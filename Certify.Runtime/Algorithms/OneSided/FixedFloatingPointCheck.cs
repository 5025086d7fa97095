using System.Diagnostics.CodeAnalysis;
using Certify.Algorithms.FloatingPoint;
using Certify.Kernels;

namespace Certify.Algorithms.OneSided;

/// <summary>The trigger alone, at its usual threshold. It reveals only whether any row was suspect, never a score.</summary>
[SuppressMessage(
    "Design", "CA1001", Justification = "Other threads may still use it when it is dropped, so it is left to the collector.")]
internal sealed class FixedFloatingPointCheck : FixedOperandCheck
{
    private readonly Probe _probe;
    private readonly double _tolerance;
    private readonly int _bits;

    public FixedFloatingPointCheck(in Matrix b, CertifyOptions options, Execution execution)
    {
        int vectors = Trigger.VectorsFor(BitsFor(options));
        _probe = new Probe(
            new Product(default, b, null), vectors, isRandom: options.SecurityBits > 0, isLasting: true, execution);
        _tolerance = options.Tolerance;
        _bits = options.SecurityBits == 0 ? 0 : (Trigger.BitsPerVector * vectors) - UseBits;
    }

    public override double MissProbability => Guarantee.Odds(_bits);

    public override Guarantee? TryAccept(in Product product, Execution execution)
    {
        var trigger = new Trigger(product, new Envelope(product, _tolerance), _probe, execution);
        return trigger is { IsReliable: true, HasSuspects: false } ? trigger.Guarantee(trigger.Threshold, _bits) : null;
    }
}
