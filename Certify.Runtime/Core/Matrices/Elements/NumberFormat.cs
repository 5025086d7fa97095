using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>How a floating-point format rounds, and which bits stand for which number.</summary>
internal sealed class NumberFormat
{
    private readonly int _exponentBits;
    private readonly int _smallestExponent;

    private NumberFormat(FloatFormat name, int exponentBits, int precision, double largest)
    {
        Name = name;
        Precision = precision;
        Largest = largest;
        _exponentBits = exponentBits;
        _smallestExponent = 2 - (1 << (exponentBits - 1));
        UnitRoundoff = Math.ScaleB(1, -precision);
        SmallestNormal = Math.ScaleB(1, _smallestExponent);
    }

    public static NumberFormat Double { get; } = new(FloatFormat.Double, 11, 53, double.MaxValue);

    public static NumberFormat Single { get; } = new(FloatFormat.Single, 8, 24, float.MaxValue);

    public static NumberFormat TF32 { get; } = new(FloatFormat.TF32, 8, 11, Math.ScaleB(2047, 117));

    public static NumberFormat Half { get; } = new(FloatFormat.Half, 5, 11, 65504);

    public static NumberFormat BFloat16 { get; } = new(FloatFormat.BFloat16, 8, 8, Math.ScaleB(255, 120));

    public static NumberFormat E4M3 { get; } = new(FloatFormat.E4M3, 4, 4, 448);

    public static NumberFormat E5M2 { get; } = new(FloatFormat.E5M2, 5, 3, 57344);

    public FloatFormat Name { get; }

    /// <summary>The significant bits, with the hidden one.</summary>
    public int Precision { get; }

    /// <summary>u: the largest relative error of rounding to nearest.</summary>
    public double UnitRoundoff { get; }

    /// <summary>Below it, a number loses precision or is flushed to zero.</summary>
    public double SmallestNormal { get; }

    public double Largest { get; }

    public bool HasInfinity => Name != FloatFormat.E4M3;

    /// <summary>The sign, the exponent and the fraction together.</summary>
    public int Bits => _exponentBits + Precision;

    /// <summary>
    /// Whether ordinary data lies far above its subnormal numbers, so that flushing them loses nothing of note.
    /// </summary>
    public bool HasWideRange => _exponentBits >= 8;

    /// <summary>
    /// What a processor may flush below, in a format of narrow range; otherwise 0. None flushes the 8-bit formats, whose
    /// subnormal numbers are everyday values.
    /// </summary>
    public double NarrowFlushLimit => Name == FloatFormat.Half ? SmallestNormal : 0;

    /// <summary>The format of a name; null for <see cref="FloatFormat.Default"/>.</summary>
    public static NumberFormat? Of(FloatFormat name) => name switch
    {
        FloatFormat.Double => Double,
        FloatFormat.Single => Single,
        FloatFormat.TF32 => TF32,
        FloatFormat.Half => Half,
        FloatFormat.BFloat16 => BFloat16,
        FloatFormat.E4M3 => E4M3,
        FloatFormat.E5M2 => E5M2,
        _ => null,
    };

    /// <summary>Whether every number of the other format is one of this.</summary>
    public bool Holds(NumberFormat other) => Precision >= other.Precision && _exponentBits >= other._exponentBits;

    /// <summary>Rounds once, with gradual underflow. Beyond <see cref="Largest"/> the result is infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Round(double value, MidpointRounding mode = MidpointRounding.ToEven)
    {
        if (Name == FloatFormat.Double || !double.IsFinite(value))
        {
            return value;
        }

        // The gap between the format's numbers is a power of two, so dividing and multiplying by it is exact.
        const long ExponentField = 0x7FF0_0000_0000_0000;
        double binade = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) & ExponentField);
        double gap = double.MaxNative(binade, SmallestNormal) * (2 * UnitRoundoff);
        double rounded = gap * (mode == MidpointRounding.ToEven ? Math.Round(value / gap) : Math.Round(value / gap, mode));
        return Math.Abs(rounded) <= Largest ? rounded : Math.CopySign(double.PositiveInfinity, value);
    }

    /// <summary>The bits of a number that the format holds.</summary>
    public ulong Encode(double value)
    {
        if (double.IsInfinity(value))
        {
            return Encode(Math.CopySign(Largest, value)) + 1;
        }

        int lastPlace = LastPlace(value);
        ulong significand = (ulong)Math.ScaleB(Math.Abs(value), -lastPlace);
        ulong binades = (ulong)(lastPlace + Precision - 1 - _smallestExponent);
        ulong sign = double.IsNegative(value) ? 1UL << (Bits - 1) : 0;

        // The hidden bit of a normal number carries into the exponent.
        return sign | ((binades << (Precision - 1)) + significand);
    }

    public double Decode(ulong bits)
    {
        ulong signBit = 1UL << (Bits - 1);
        ulong hiddenBit = 1UL << (Precision - 1);
        ulong fraction = bits & (hiddenBit - 1);
        int exponent = (int)((bits & (signBit - 1)) >> (Precision - 1));
        ulong significand = exponent == 0 ? fraction : hiddenBit + fraction;
        double magnitude = Math.ScaleB(significand, Math.Max(exponent, 1) + _smallestExponent - Precision);
        if (magnitude > Largest)
        {
            magnitude = fraction == 0 ? double.PositiveInfinity : double.NaN;
        }

        return (bits & signBit) == 0 ? magnitude : -magnitude;
    }

    public override string ToString() => Name.ToString();

    /// <summary>The exponent of the gap between the format's numbers around a value.</summary>
    private int LastPlace(double value) => Math.Max(Math.ILogB(value), _smallestExponent) - Precision + 1;
}
