using System.Numerics;

namespace Certify.Tests.Runtime;

/// <summary>Mantissa·2^Exponent, exactly. Every double is one, and so is every sum of their products.</summary>
internal readonly record struct Dyadic(BigInteger Mantissa, int Exponent)
{
    /// <summary>About log₂ of its magnitude, at any size.</summary>
    public double Log2 => Mantissa.IsZero ? double.NegativeInfinity : BigInteger.Log(BigInteger.Abs(Mantissa), 2) + Exponent;

    public static implicit operator Dyadic(double value)
    {
        int exponent = value == 0 ? 0 : Math.ILogB(value) - 52;
        long mantissa = (long)Math.ScaleB(value, -exponent);
        int zeros = mantissa == 0 ? 0 : BitOperations.TrailingZeroCount(mantissa);
        return new(mantissa >> zeros, exponent + zeros);
    }

    public static Dyadic operator *(Dyadic x, Dyadic y) => new(x.Mantissa * y.Mantissa, x.Exponent + y.Exponent);

    public static Dyadic operator +(Dyadic x, Dyadic y) => (x, y) switch
    {
        ({ Mantissa.IsZero: true }, _) => y,
        (_, { Mantissa.IsZero: true }) => x,
        _ when x.Exponent < y.Exponent => new(x.Mantissa + (y.Mantissa << (y.Exponent - x.Exponent)), x.Exponent),
        _ => new(y.Mantissa + (x.Mantissa << (x.Exponent - y.Exponent)), y.Exponent),
    };

    /// <summary>The nearest double. Halves go away from zero.</summary>
    public double ToDouble()
    {
        BigInteger size = BigInteger.Abs(Mantissa);
        int dropped = (int)Math.Max(0, Math.Max(size.GetBitLength() - 53, -1074 - Exponent));
        BigInteger rounded = dropped == 0 ? size : ((size >> (dropped - 1)) + 1) >> 1;
        return Mantissa.Sign * Math.ScaleB((double)rounded, Exponent + dropped);
    }
}
