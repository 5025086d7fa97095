using System.Runtime.CompilerServices;

namespace Certify.Kernels.Elements;

/// <summary>
/// Converts <see cref="Half"/> with bit operations, as the base library has no vector form. NaN becomes infinity.
/// </summary>
internal readonly struct HalfConversion<TSimd> : IConversion<Half, TSimd>
    where TSimd : struct, ISimd<TSimd>
{
    public bool AllFit => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TSimd Convert(ref Half entries)
    {
        TSimd bits = TSimd.LoadIntegers(ref Unsafe.As<Half, short>(ref entries));

        // Moved into a double's fields and rebiased, a normal Half is itself. A subnormal one comes out as x/2 + 2^−15,
        // so that x = 2·value − 2^−14, which is the smaller of the two just then. No step meets a slow subnormal double.
        TSimd magnitude = bits & TSimd.BroadcastBits(0x7FFF);
        TSimd value = TSimd.AddIntegers(magnitude << 42, TSimd.BroadcastBits((1023L - 15) << 52));
        value = TSimd.Min(value, value + value - TSimd.Broadcast(1.0 / (1 << 14)));

        // The exponent 31 carries into bit 15. Multiplying by 2^1024 in two steps then makes infinity and NaN infinite.
        TSimd isSpecial = TSimd.AddIntegers(magnitude, TSimd.BroadcastBits(0x400)) >>> 15;
        TSimd scale = TSimd.AddIntegers(isSpecial << 61, TSimd.BroadcastBits(1023L << 52));
        return (value * scale * scale) | (bits & TSimd.BroadcastBits(long.MinValue));
    }
}
