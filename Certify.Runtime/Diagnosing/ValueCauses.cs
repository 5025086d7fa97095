using System.Numerics;
using Certify.Algorithms.FloatingPoint;
using Certify.Arithmetic;
using Certify.Matrices.Elements;

namespace Certify.Diagnosing;

/// <summary>Faults that show in the wrong values themselves.</summary>
internal static class ValueCauses
{
    /// <summary>
    /// A flipped bit explains a floating-point error if undoing it leaves less than this of the error, and of the entry.
    /// </summary>
    private const double Explained = 1.0 / 4096;

    public static IEnumerable<BigInteger> Errors(Evidence evidence) =>
        evidence.Sample.Select(at => BigInteger.Abs((BigInteger)at.Expected - (BigInteger)at.Actual));

    public static string? Overflow(Evidence evidence, Investigation investigation)
    {
        ElementType type = investigation.Product.C!.Value.Element;
        Mismatch[] tooLarge =
        [
            .. evidence.Listed.Concat(evidence.Sample)
                .Where(at => Masks.HasOverflowed(investigation.Product, at)
                    || !type.Holds(type.Representative(at.Expected, investigation.Options.Modulus))),
        ];
        if (tooLarge.Length == 0)
        {
            return null;
        }

        if (type.Width is not { } width)
        {
            return $"Overflow: the true entry at [{tooLarge[0].Row}, {tooLarge[0].Column}] is outside the range of " +
                $"{type.Name}. Use a wider result type, or scale the operands.";
        }

        Mismatch largest = tooLarge.MaxBy(at => ((BigInteger)at.Expected).GetBitLength());
        var value = (BigInteger)largest.Expected;
        long bits = value.GetBitLength() + (type.IsSigned || value.Sign < 0 ? 1 : 0);
        bool hasWrapped = investigation.Arithmetic == ArithmeticKind.Exact
            && tooLarge.All(at => Ring.Wrapping(width, type.IsSigned).Canonical((BigInteger)at.Expected) == at.Actual);
        return $"Overflow: the true entry at [{largest.Row}, {largest.Column}] " +
            $"{(type.IsSigned || value.Sign > 0 ? "" : "is negative and ")}" +
            $"needs {bits} bits, and {type.Name} has {width}. Use a wider result type" +
            (hasWrapped ? $"; or, as C holds it modulo 2^{width}, set Wrapping if that is what you want." : ".");
    }

    public static string? NarrowAccumulator(Evidence evidence, Investigation investigation)
    {
        // A sum that wrapped at w bits is off by a multiple of 2^w. So is one with a flipped high bit, which need not be large.
        if (investigation.Arithmetic != ArithmeticKind.Exact)
        {
            return null;
        }

        int width = Array.Find([64, 32, 16], bits => Errors(evidence).All(error => BigInteger.TrailingZeroCount(error) >= bits)
            && evidence.Sample.All(at => ((BigInteger)at.Expected).GetBitLength() >= bits - 1)
            && (evidence.Sample.All(at => ((BigInteger)at.Actual).GetBitLength() < bits)
                || Errors(evidence).Any(error => !error.IsPowerOfTwo)));
        return width == 0
            ? null
            : $"Overflow on the way: every error tested is a multiple of 2^{width}, as when terms or sums are formed in " +
                $"{width} bits and widened afterwards. Widen the operands before multiplying.";
    }

    public static string? MissingMask(Evidence evidence, Investigation investigation) =>
        evidence.Sample.All(at => at.Expected.IsFloatingPoint && !Complex.IsFinite((Complex)at.Expected))
            ? "Mask not applied: an addend is infinite at each wrong entry tested, so C must hold that infinity."
            : null;

    public static string? NotANumber(Evidence evidence, Investigation investigation) =>
        evidence.Sample.Any(at => at.Actual.IsFloatingPoint && !Complex.IsFinite((Complex)at.Actual))
            ? "NaN or infinity in C, though the operands are finite. " +
                "The output may not have been cleared (0·NaN is NaN), or a partial sum overflowed."
            : null;

    public static string? FlippedBit(Evidence evidence, Investigation investigation)
    {
        ElementType type = investigation.Product.C!.Value.Element;
        int[] bits = [.. evidence.Sample.Select(at => type.Format is null ? IntegerBit(at, type) : FloatBit(at, type))];
        return investigation.Arithmetic == ArithmeticKind.Boolean || bits.Contains(-1)
            ? null
            : "Flipped bit: each wrong entry tested differs from the true one in a single bit " +
                $"(bit {string.Join(", ", bits.Distinct().Order())}). " +
                "If a second run gives another result, suspect the memory or the transport.";
    }

    private static int IntegerBit(Mismatch at, ElementType type)
    {
        BigInteger difference = (BigInteger)at.Expected ^ (BigInteger)at.Actual;
        difference &= type.Width is { } width ? (BigInteger.One << width) - 1 : -1;
        return difference.IsPowerOfTwo ? (int)BigInteger.Log2(difference) : -1;
    }

    private static int FloatBit(Mismatch at, ElementType type)
    {
        int size = type.Size / type.Parts;
        NumberFormat format = type.Format!;
        var (actual, expected) = ((Complex)at.Actual, (Complex)at.Expected);
        for (int bit = 0; bit < 8 * type.Size; bit++)
        {
            Complex restored = bit < 8 * size
                ? new Complex(Flip(actual.Real, bit), actual.Imaginary)
                : new Complex(actual.Real, Flip(actual.Imaginary, bit - (8 * size)));
            if ((restored - expected).Magnitude <= Explained * Math.Min((actual - expected).Magnitude, 64 * expected.Magnitude))
            {
                return bit;
            }
        }

        return -1;

        double Flip(double value, int bit) => double.IsFinite(value) ? format.Decode(format.Encode(value) ^ (1UL << bit)) : value;
    }
}
