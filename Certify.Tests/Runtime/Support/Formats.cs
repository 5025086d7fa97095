namespace Certify.Tests.Runtime;

/// <summary>The floating-point formats, written from their definitions and sharing nothing with the library.</summary>
internal static class Formats
{
    private static readonly double[] BFloat16Values = Ascending(FloatFormat.BFloat16);
    private static readonly double[] E4M3Values = Ascending(FloatFormat.E4M3);
    private static readonly double[] E5M2Values = Ascending(FloatFormat.E5M2);

    public static FloatFormat[] Stored { get; } =
        [FloatFormat.Double, FloatFormat.Single, FloatFormat.Half, FloatFormat.BFloat16, FloatFormat.E4M3, FloatFormat.E5M2];

    public static int Bits(FloatFormat format) => format switch
    {
        FloatFormat.Double => 64,
        FloatFormat.Single => 32,
        FloatFormat.Half or FloatFormat.BFloat16 => 16,
        _ => 8,
    };

    /// <summary>The exponents of the smallest normal number and of the largest.</summary>
    public static (int Least, int Most) Exponents(FloatFormat format) => format switch
    {
        FloatFormat.Double => (-1022, 1023),
        FloatFormat.Half or FloatFormat.E5M2 => (-14, 15),
        FloatFormat.E4M3 => (-6, 8),
        _ => (-126, 127),
    };

    public static double Decode(FloatFormat format, ulong bits) => format switch
    {
        FloatFormat.Double => BitConverter.UInt64BitsToDouble(bits),
        FloatFormat.Single => BitConverter.UInt32BitsToSingle((uint)bits),
        FloatFormat.Half => (double)BitConverter.UInt16BitsToHalf((ushort)bits),
        FloatFormat.BFloat16 => BitConverter.UInt32BitsToSingle((uint)bits << 16),
        FloatFormat.E5M2 => (double)BitConverter.UInt16BitsToHalf((ushort)(bits << 8)),
        _ when (bits & 0x7F) == 0x7F => double.NaN,
        _ => ((bits & 0x80) == 0 ? 1 : -1) * ((bits & 0x78) == 0
            ? (bits & 7) / 512.0
            : Math.ScaleB(1 + ((bits & 7) / 8.0), (int)((bits >> 3) & 15) - 7)),
    };

    /// <summary>The nearest number, with ties to even. The formats without a type of their own saturate.</summary>
    public static ulong Encode(FloatFormat format, double value) => format switch
    {
        FloatFormat.Double => BitConverter.DoubleToUInt64Bits(value),
        FloatFormat.Single => BitConverter.SingleToUInt32Bits((float)value),
        FloatFormat.Half => BitConverter.HalfToUInt16Bits((Half)value),
        FloatFormat.BFloat16 => Nearest(BFloat16Values, value, 0x8000),
        FloatFormat.E4M3 => Nearest(E4M3Values, value, 0x80),
        _ => Nearest(E5M2Values, value, 0x80),
    };

    public static double Round(FloatFormat format, double value) => format switch
    {
        FloatFormat.Default => value,
        FloatFormat.TF32 => BitConverter.Int32BitsToSingle((BitConverter.SingleToInt32Bits((float)value) + 0x1000) & ~0x1FFF),
        _ => Decode(format, Encode(format, value)),
    };

    /// <summary>Drops the bits that the format lacks, as a GPU does for TF32.</summary>
    public static double Cut(FloatFormat format, double value)
    {
        if (format == FloatFormat.TF32)
        {
            return BitConverter.Int32BitsToSingle(BitConverter.SingleToInt32Bits((float)value) & ~0x1FFF);
        }

        ulong nearest = Encode(format, value);
        return Decode(format, Math.Abs(Decode(format, nearest)) > Math.Abs(value) ? nearest - 1 : nearest);
    }

    private static double[] Ascending(FloatFormat format) =>
        [.. Enumerable.Range(0, 1 << (Bits(format) - 1)).Select(bits => Decode(format, (ulong)bits)).TakeWhile(double.IsFinite)];

    private static ulong Nearest(double[] values, double value, uint sign)
    {
        double size = Math.Abs(value);
        int found = Array.BinarySearch(values, size);
        int above = Math.Min(found >= 0 ? found : ~found, values.Length - 1);
        int below = Math.Max(above - 1, 0);
        double excess = (size - values[below]).CompareTo(values[above] - size);
        int nearest = excess > 0 || (excess == 0 && above % 2 == 0) ? above : below;
        return (uint)nearest | (double.IsNegative(value) ? sign : 0);
    }
}
