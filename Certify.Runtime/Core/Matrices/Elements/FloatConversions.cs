using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// Converts a real type exactly. The narrow ones take bit operations, as the base library has no vector form for them, and
/// their NaN may become infinity.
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

        if (typeof(T) == typeof(BFloat16Bits))
        {
            return TSimd.LoadUpperHalves(ref Unsafe.As<T, ushort>(ref entries));
        }

        if (typeof(T) == typeof(Half))
        {
            return Widen(TSimd.LoadIntegers(ref Unsafe.As<T, short>(ref entries)), exponentBits: 5, fractionBits: 10);
        }

        TSimd bytes = TSimd.LoadIntegers(ref Unsafe.As<T, sbyte>(ref entries));
        return typeof(T) == typeof(E5M2Bits) ? Widen(bytes, exponentBits: 5, fractionBits: 2) : WidenE4M3(bytes);
    }

    /// <summary>For a format whose highest exponent marks infinity and NaN, as a double's does.</summary>
    /// <param name="bits">The entries, extended by their signs.</param>
    /// <param name="exponentBits">The width of the exponent.</param>
    /// <param name="fractionBits">The width of the fraction.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TSimd Widen(TSimd bits, int exponentBits, int fractionBits)
    {
        // The fields go to their places in a double, below exponent bits that are all set. That multiplies by a power of two.
        long fields = (1L << (52 + exponentBits)) - 1;
        TSimd moved = bits << (52 - fractionBits);
        TSimd huge = (moved & TSimd.BroadcastBits(fields)) | TSimd.BroadcastBits(long.MaxValue & ~fields);
        TSimd value = huge * PowerOfTwo((1 << (exponentBits - 1)) - 1024);
        return WithSubnormals(value, exponentBits) | (moved & TSimd.BroadcastBits(long.MinValue));
    }

    /// <summary>E4M3 has numbers at its highest exponent, and only the last of them is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TSimd WidenE4M3(TSimd bits)
    {
        const int ExponentBias = 7;
        TSimd magnitude = bits & TSimd.BroadcastBits(0x7F);
        TSimd value = TSimd.AddIntegers(magnitude << 49, PowerOfTwo(-ExponentBias));

        // NaN carries into the sign's place. Multiplying by 2^1024 in two steps then makes it infinite.
        TSimd isNaN = TSimd.AddIntegers(magnitude, TSimd.BroadcastBits(1)) >>> 7;
        TSimd scale = TSimd.AddIntegers(isNaN << 61, PowerOfTwo(0));
        return (WithSubnormals(value, exponentBits: 4) * scale * scale) | (bits & TSimd.BroadcastBits(long.MinValue));
    }

    /// <summary>
    /// A subnormal x that was read as a normal number has become (x + η)/2, η being the smallest normal. So x = 2·value − η,
    /// which is the smaller of the two just then. No step meets a subnormal double, which would be slow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TSimd WithSubnormals(TSimd value, int exponentBits)
    {
        TSimd subnormal = PowerOfTwo(2 - (1 << (exponentBits - 1))) | TSimd.BroadcastBits(long.MinValue);
        subnormal.AddProduct(value, TSimd.Broadcast(2));
        return TSimd.Min(value, subnormal);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TSimd PowerOfTwo(int exponent) => TSimd.BroadcastBits((1023L + exponent) << 52);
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
