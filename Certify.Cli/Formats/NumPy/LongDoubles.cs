using System.Buffers.Binary;
using System.Globalization;

namespace Certify.Cli;

/// <summary>
/// NumPy's <c>longdouble</c>. A file does not say whether that was x87's 80 bits with padding, or IEEE's 128, but the bits do.
/// </summary>
internal static class LongDoubles
{
    private const int Bias = 16383;
    private const int HighestExponent = 0x7FFF;

    public static int SizeOf(string code) => int.Parse(code.AsSpan(1), CultureInfo.InvariantCulture);

    /// <param name="data">Little-endian real numbers.</param>
    /// <param name="size">The bytes of each.</param>
    /// <param name="workspace">Holds the result.</param>
    public static Bytes ToDoubles(Bytes data, int size, Workspace workspace)
    {
        long count = data.Length / size;
        bool isQuadruple = size == 16 && AreQuadruple(data);
        Bytes doubles = workspace.Allocate(count * sizeof(double));
        for (long index = 0; index < count; index++)
        {
            ReadOnlySpan<byte> entry = data.Span(index * size, size);
            double value = isQuadruple ? FromQuadruple(entry) : FromExtended(entry);
            BinaryPrimitives.WriteDoubleLittleEndian(doubles.Span(index * sizeof(double), sizeof(double)), value);
        }

        return doubles;
    }

    /// <summary>
    /// In 80 bits, the top bit of the significand is set just when the exponent is not 0. Numbers of few bits look like zeros
    /// there, and are told from padding by an exponent within the range of doubles.
    /// </summary>
    private static bool AreQuadruple(Bytes data)
    {
        bool allLookZero = true;
        bool allAreModest = true;
        for (long offset = 0; offset < data.Length; offset += 16)
        {
            ReadOnlySpan<byte> entry = data.Span(offset, 16);
            bool hasExponent = (BinaryPrimitives.ReadUInt16LittleEndian(entry[8..]) & HighestExponent) != 0;
            if (hasExponent != entry[7] >= 0x80)
            {
                return true;
            }

            int exponent = BinaryPrimitives.ReadUInt16LittleEndian(entry[14..]) & HighestExponent;
            allLookZero &= !hasExponent;
            allAreModest &= Math.Abs(exponent - Bias) < 1024 || !entry[..15].ContainsAnyExcept((byte)0);
        }

        return allLookZero && allAreModest;
    }

    private static double FromExtended(ReadOnlySpan<byte> entry) =>
        From(BinaryPrimitives.ReadUInt16LittleEndian(entry[8..]), BinaryPrimitives.ReadUInt64LittleEndian(entry) << 1);

    private static double FromQuadruple(ReadOnlySpan<byte> entry) =>
        From(BinaryPrimitives.ReadUInt16LittleEndian(entry[14..]), BinaryPrimitives.ReadUInt64LittleEndian(entry[6..]));

    /// <param name="signAndExponent">The top 16 bits.</param>
    /// <param name="fraction">The 64 bits after the point.</param>
    private static double From(int signAndExponent, ulong fraction)
    {
        int exponent = signAndExponent & HighestExponent;
        double notFinite = fraction == 0 ? double.PositiveInfinity : double.NaN;
        double finite = Math.ScaleB((1UL << 63) | (fraction >> 1), exponent - Bias - 63);
        double magnitude = exponent == HighestExponent ? notFinite : finite;
        return signAndExponent > HighestExponent ? -magnitude : magnitude;
    }
}
