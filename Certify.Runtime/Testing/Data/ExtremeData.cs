using System.Numerics;

namespace Certify.Testing;

/// <summary>The largest integers that two operands can have.</summary>
internal static class ExtremeData
{
    /// <summary>So many consecutive seeds give every pattern with every way of sharing the room.</summary>
    public const int Draws = Patterns * Sharings;

    /// <summary>Each operand at either of its ends, and both with mixed entries.</summary>
    private const int Patterns = 5;

    /// <summary>If the types' own extremes are too large together: A takes all it can, or B does, or they share alike.</summary>
    private const int Sharings = 3;

    private const int RandomValues = 12;

    public static (EntryValue[] Left, EntryValue[] Right, BigInteger LargestTerm) Values(
        ValueRange left, ValueRange right, BigInteger largestTerm, int seed, Random random)
    {
        var (sharing, pattern) = Math.DivRem((uint)seed % Draws, Patterns);
        BigInteger wanted = sharing switch
        {
            0 => left.Magnitude,
            1 => largestTerm / right.Magnitude,
            _ => new BigInteger(Math.Sqrt((double)largestTerm)),
        };
        BigInteger ofLeft = BigInteger.Clamp(wanted, 1, BigInteger.Min(left.Magnitude, largestTerm));
        right = right.Within(largestTerm / ofLeft);
        left = left.Within(largestTerm / right.Magnitude);
        return pattern == Patterns - 1
            ? (Mixed(left, random), Mixed(right, random), left.Magnitude * right.Magnitude)
            : ([End(left, (pattern & 1) != 0)], [End(right, (pattern & 2) != 0)], left.Magnitude * right.Magnitude);
    }

    /// <summary>The seed that shares the room as another does, and has mixed entries.</summary>
    public static int MixedDraw(int seed) => (int)(((uint)seed % Draws / Patterns * Patterns) + Patterns - 1);

    private static EntryValue End(ValueRange range, bool isLower) => isLower && range.Least < 0 ? range.Least : range.Largest;

    /// <summary>Both ends, and values all over the range whose low bits are random too.</summary>
    private static EntryValue[] Mixed(ValueRange range, Random random)
    {
        BigInteger count = range.Largest - range.Least + 1;
        byte[] bytes = new byte[count.GetByteCount() + 1];
        List<EntryValue> values = [range.Least, range.Largest, range.Largest - 1];
        while (values.Count < RandomValues)
        {
            random.NextBytes(bytes);
            values.Add(range.Least + (new BigInteger(bytes, isUnsigned: true) % count));
        }

        return [.. values];
    }
}
