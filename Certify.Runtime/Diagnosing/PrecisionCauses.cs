using System.Numerics;
using Certify.Algorithms.FloatingPoint;

namespace Certify.Diagnosing;

/// <summary>The fault of computing with fewer bits than the element type has.</summary>
internal static class PrecisionCauses
{
    /// <summary>Rounding touches every entry, so at least one in this many of a wrong row's entries must be wrong.</summary>
    private const int Density = 16;

    /// <summary>Wrong integers end in enough zeros by chance with probability at most 2^−this.</summary>
    private const int EvidenceBits = 8;

    public static string? LowPrecision(Evidence evidence, Investigation investigation) => investigation.Arithmetic switch
    {
        ArithmeticKind.FloatingPoint => OfFloats(evidence, investigation),
        ArithmeticKind.Exact => OfIntegers(evidence, "double", 53) ?? OfIntegers(evidence, "float", 24),
        _ => null,
    };

    private static string? OfFloats(Evidence evidence, Investigation investigation)
    {
        if (evidence.Survey.Count < Math.Max(4, (long)evidence.Survey.Rows.Count * investigation.Product.Columns / Density))
        {
            return null;
        }

        // A float may also hold the sums. The shorter formats hold the operands, cut off or rounded, and their sums are floats.
        var envelope = new Envelope(investigation.Product, tolerance: 1);
        (string Name, int Bits)[] formats = [("float", 24), ("TF32 or Half", 11), ("bfloat16", 8)];
        foreach (var (name, bits) in formats.Where(format => Math.ScaleB(1, -format.Bits) > envelope.Typical))
        {
            double tolerance = Math.Ceiling(1 + ((Math.ScaleB(4, -bits) + Math.ScaleB(envelope.Terms, -24)) / envelope.Relative));
            if (double.IsFinite(tolerance) && investigation.Confirms(investigation.Product, evidence, tolerance))
            {
                return $"Low precision: C is right to about {bits} bits, as {name} would give, which is fewer than its type " +
                    $"has. If that is what you want, set Tolerance = {tolerance:F0}.";
            }
        }

        return null;
    }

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
