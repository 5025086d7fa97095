using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Certify.Views;

namespace Certify.Kernels.Elements;

/// <summary><see cref="Half"/>, <see cref="float"/> and <see cref="double"/>. Each converts to a double exactly.</summary>
internal sealed unsafe class RealElement<T, TSimd> : ElementType<T>
    where T : struct, IFloatingPointIeee754<T>
    where TSimd : struct, ISimd<TSimd>
{
    private RealElement() =>
        Format = typeof(T) == typeof(Half) ? FloatFormat.Half : typeof(T) == typeof(float) ? FloatFormat.Single : FloatFormat.Double;

    public static ElementType Instance { get; } = new RealElement<T, TSimd>();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Pack(in Matrix source, Limbs limbs, Panel target, nint limbStride)
    {
        Storage storage = source.Storage;
        Layout layout = storage.Layout;
        var (lineStep, step) = layout.IsColumnMajor ? (1, target.Stride) : (target.Stride, (nint)1);
        nint whole = layout.IsColumnMajor ? 0 : layout.LineLength & -TSimd.Count;
        for (int line = 0; line < layout.Lines; line++)
        {
            ref T entries = ref MemoryMarshal.GetReference(storage.Line<T>(line));
            double* output = target.Start + (line * lineStep);
            for (nint j = 0; j < whole; j += TSimd.Count)
            {
                Load(ref Unsafe.Add(ref entries, j)).Store(output + j);
            }

            for (nint j = whole; j < layout.LineLength; j++)
            {
                output[j * step] = double.CreateTruncating(Unsafe.Add(ref entries, j));
            }
        }

        return true;
    }

    protected override EntryValue ToValue(T entry) => double.CreateTruncating(entry);

    protected override bool TryConvert(EntryValue value, out T entry)
    {
        entry = T.CreateTruncating(((Complex)value).Real);
        return T.IsFinite(entry) && ((Complex)value).Imaginary == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TSimd Load(ref T entries) => typeof(T) == typeof(Half)
        ? FromHalfBits(TSimd.LoadIntegers(ref Unsafe.As<T, short>(ref entries)))
        : TSimd.LoadReals(ref entries);

    /// <summary>The base library converts one <see cref="Half"/> at a time, so this does it with bit operations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TSimd FromHalfBits(TSimd bits)
    {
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
