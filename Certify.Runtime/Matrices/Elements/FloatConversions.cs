using System.Runtime.CompilerServices;
using Certify.Kernels.Simd;

namespace Certify.Matrices.Elements;

/// <summary>
/// Converts a real type exactly. The narrow ones take bit operations, as the base library has no vector form for them, and
/// their NaN becomes infinity.
/// </summary>
internal readonly struct FloatConversion<T, TSimd> : IConversion<T, TSimd>
    where TSimd : struct, ISimd<TSimd>
{
    public bool AllFit => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TSimd Convert(ref T entries)
    {
        if (Unsafe.SizeOf<T>() >= sizeof(float))
        {
            return TSimd.LoadAsDoubles(ref entries);
        }

        if (Unsafe.SizeOf<T>() == sizeof(short))
        {
            TSimd words = TSimd.LoadIntegers(ref Unsafe.As<T, short>(ref entries));
            return typeof(T) == typeof(Half)
                ? Widen(words, exponentBits: 5, fractionBits: 10, firstSpecial: 0x7C00)
                : Widen(words, exponentBits: 8, fractionBits: 7, firstSpecial: 0x7F80);
        }

        TSimd bytes = TSimd.LoadIntegers(ref Unsafe.As<T, sbyte>(ref entries));
        return typeof(T) == typeof(E4M3Bits)
            ? Widen(bytes, exponentBits: 4, fractionBits: 3, firstSpecial: 0x7F)
            : Widen(bytes, exponentBits: 5, fractionBits: 2, firstSpecial: 0x7C);
    }

    /// <param name="bits">The entries, extended by their signs.</param>
    /// <param name="exponentBits">The width of the exponent.</param>
    /// <param name="fractionBits">The width of the fraction.</param>
    /// <param name="firstSpecial">The least bits that are not a finite number.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TSimd Widen(TSimd bits, int exponentBits, int fractionBits, long firstSpecial)
    {
        long signBit = 1L << (exponentBits + fractionBits);
        long bias = (1L << (exponentBits - 1)) - 1;
        TSimd smallestNormal = TSimd.BroadcastBits((1024 - bias) << 52);

        // Moved into a double's fields and rebiased, a normal number is itself. A subnormal x comes out as (x + η)/2, η being the
        // smallest normal, so that x = 2·value − η, which is the smaller of the two just then. No step meets a slow subnormal.
        TSimd magnitude = bits & TSimd.BroadcastBits(signBit - 1);
        TSimd value = TSimd.AddIntegers(magnitude << (52 - fractionBits), TSimd.BroadcastBits((1023 - bias) << 52));
        value = TSimd.Min(value, value + value - smallestNormal);

        // Infinity and NaN carry into the sign's place. Multiplying by 2^1024 in two steps then makes them infinite.
        TSimd carried = TSimd.AddIntegers(magnitude, TSimd.BroadcastBits(signBit - firstSpecial));
        TSimd isSpecial = carried >>> (exponentBits + fractionBits);
        TSimd scale = TSimd.AddIntegers(isSpecial << 61, TSimd.BroadcastBits(1023L << 52));
        return (value * scale * scale) | (bits & TSimd.BroadcastBits(long.MinValue));
    }
}

/// <summary>Converts the real or the imaginary parts of complex entries.</summary>
internal readonly struct PartConversion<T, TSimd>(bool isImaginary, double imaginarySign) : IConversion<Pair<T>, TSimd>
    where TSimd : struct, ISimd<TSimd>
{
    public bool AllFit => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TSimd Convert(ref Pair<T> entries)
    {
        ref T parts = ref Unsafe.As<Pair<T>, T>(ref entries);
        TSimd front = default(FloatConversion<T, TSimd>).Convert(ref parts);
        TSimd back = default(FloatConversion<T, TSimd>).Convert(ref Unsafe.Add(ref parts, TSimd.Count));
        return isImaginary ? TSimd.OddLanes(front, back) * TSimd.Broadcast(imaginarySign) : TSimd.EvenLanes(front, back);
    }
}
