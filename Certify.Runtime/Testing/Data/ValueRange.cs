using System.Numerics;
using Certify.Core;

namespace Certify.Testing;

/// <summary>The integers from a least to a largest.</summary>
internal readonly record struct ValueRange(BigInteger Least, BigInteger Largest)
{
    public BigInteger Magnitude => BigInteger.Max(-Least, Largest);

    /// <summary>Those that a type holds without a gap. One that has no limit gets so many bits.</summary>
    public static ValueRange Of(ElementType type, int unlimitedBits)
    {
        if (type is BooleanElement)
        {
            return new(0, 1);
        }

        if (type.Format is { } format)
        {
            return new(-BigInteger.One << format.Precision, BigInteger.One << format.Precision);
        }

        int bits = (type.Width ?? unlimitedBits) - (type.IsSigned ? 1 : 0);
        return new(type.IsSigned ? -BigInteger.One << bits : 0, (BigInteger.One << bits) - 1);
    }

    public ValueRange Within(BigInteger magnitude) => new(BigInteger.Max(Least, -magnitude), BigInteger.Min(Largest, magnitude));

    public ValueRange WithoutNegatives() => this with { Least = 0 };
}
