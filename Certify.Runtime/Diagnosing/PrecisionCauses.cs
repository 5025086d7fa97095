using System.Numerics;

namespace Certify.Diagnosing;

/// <summary>The fault of computing with fewer bits than the element type has.</summary>
internal static class PrecisionCauses
{
    /// <summary>Wrong integers end in enough zeros by chance with probability at most 2^−this.</summary>
    private const int EvidenceBits = 8;

    public static string? LowPrecision(Evidence evidence, Investigation investigation) => investigation.Arithmetic switch
    {
        ArithmeticKind.FloatingPoint => RoundingCauses.UnstatedFormat(evidence, investigation),
        ArithmeticKind.Exact => OfIntegers(evidence, "double", 53) ?? OfIntegers(evidence, "float", 24),
        _ => null,
    };

    private static string? OfIntegers(Evidence evidence, string name, int bits)
    {
        // An integer that went through a floating-point type has no more significant bits than that, and is nearly right.
        BigInteger[] values = [.. evidence.Sample.Select(at => BigInteger.Abs((BigInteger)at.Actual))];
        BigInteger largest = values.Max();
        return values.All(value => value.GetBitLength() - BigInteger.TrailingZeroCount(value) <= bits)
            && values.Sum(value => Math.Max(0, value.GetBitLength() - bits)) >= EvidenceBits
            && ValueCauses.Errors(evidence).All(error => error <= largest >> (bits - 10))
            ? $"Low precision: the wrong entries tested have only the {bits} significant bits of a {name}, and are off by what " +
                "rounding to one loses. Sum in an integer type."
            : null;
    }
}
