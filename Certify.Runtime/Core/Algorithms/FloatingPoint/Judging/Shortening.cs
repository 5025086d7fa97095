using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>Rounds doubles to the precision of a format. It leaves the range alone, as underflow has its own allowance.</summary>
internal readonly struct Shortening
{
    private readonly int _dropped;
    private readonly Vector<long> _increment;
    private readonly Vector<long> _tie;
    private readonly Vector<long> _kept;

    /// <param name="format">The precision.</param>
    /// <param name="mode">To nearest with ties to even or away from zero, or else towards zero.</param>
    public Shortening(NumberFormat format, MidpointRounding mode)
    {
        _dropped = NumberFormat.Double.Precision - format.Precision;
        _kept = new(-1L << _dropped);
        if (_dropped > 0 && mode != MidpointRounding.ToZero)
        {
            // Half of the last place carries into it. For ties to even, one less does so only with that place's own bit.
            long tie = mode == MidpointRounding.ToEven ? 1 : 0;
            _tie = new(tie);
            _increment = new((1L << (_dropped - 1)) - tie);
        }
    }

    /// <summary>The ways in which processors narrow their operands.</summary>
    public static MidpointRounding[] Modes { get; } =
        [MidpointRounding.ToEven, MidpointRounding.AwayFromZero, MidpointRounding.ToZero];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Apply(Vector<double> values)
    {
        Vector<long> bits = Vector.AsVectorInt64(values);
        return Vector.AsVectorDouble((bits + _increment + ((bits >>> _dropped) & _tie)) & _kept);
    }
}
