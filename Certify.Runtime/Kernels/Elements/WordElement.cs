using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Certify.Views;

namespace Certify.Kernels.Elements;

/// <summary>The integer types up to 64 bits, which are cut into limbs a vector at a time.</summary>
internal sealed unsafe class WordElement<T, TSimd> : IntegerElement<T>
    where T : struct, IBinaryInteger<T>
    where TSimd : struct, ISimd<TSimd>
{
    /// <summary>Or-ing an integer y &lt; 2^52 into the fraction of this double makes it 2^52 + y.</summary>
    private const double TwoTo52 = 1L << 52;

    public static ElementType Instance { get; } = new WordElement<T, TSimd>();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Pack(in Matrix source, Limbs limbs, Panel target, nint limbStride)
    {
        // Adding 2^capacity maps the signed integers that fit onto [0, 2^(capacity+1)), and all others outside it.
        // The limbs are then plain bit fields, and the top one gives the bias back.
        int capacity = Math.Min(limbs.Capacity, IsSigned ? 63 : 64);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(limbs.Capacity - limbs.Bits, 64);
        long bias = IsSigned ? 1L << capacity : 0;
        for (int limb = 0; limb < limbs.Count; limb++)
        {
            int shift = limb * limbs.Bits;
            Field field = limb < limbs.Count - 1
                ? new Field(bias, shift, (1L << limbs.Bits) - 1, TwoTo52, limbs.Bits)
                : new Field(bias, shift, -1, TwoTo52 + (bias >>> shift), capacity - shift + (IsSigned ? 1 : 0));
            if (!Pack(source.Storage, field, new Panel(target.Start + (limb * limbStride), target.Stride)))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override T Magnitudes(ReadOnlySpan<T> entries)
    {
        ReadOnlySpan<Vector<T>> vectors = MemoryMarshal.Cast<T, Vector<T>>(entries);
        Vector<T> seen = default;
        foreach (Vector<T> vector in vectors)
        {
            seen |= vector ^ Vector.LessThan(vector, Vector<T>.Zero);
        }

        return base.Magnitudes(MemoryMarshal.Cast<Vector<T>, T>(new ReadOnlySpan<Vector<T>>(in seen)))
            | base.Magnitudes(entries[(vectors.Length * Vector<T>.Count)..]);
    }

    private static bool Pack(Storage source, in Field field, Panel target)
    {
        Layout layout = source.Layout;
        if (layout.IsColumnMajor)
        {
            return Pack<Scalar>(source, field, 0, layout.LineLength, target.Start, 1, target.Stride);
        }

        int whole = layout.LineLength & -TSimd.Count;
        return Pack<TSimd>(source, field, 0, whole, target.Start, target.Stride, 1)
            && (whole == layout.LineLength || Pack<Scalar>(source, field, whole, layout.LineLength, target.Start, target.Stride, 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Pack<TLanes>(Storage source, in Field field, nint from, nint to, double* target, nint lineStep, nint step)
        where TLanes : struct, ISimd<TLanes>
    {
        TLanes bias = TLanes.BroadcastBits(field.Bias), mask = TLanes.BroadcastBits(field.Mask), exponent = TLanes.Broadcast(TwoTo52);
        TLanes offset = TLanes.Broadcast(field.Offset), seen = default;
        int shift = field.Shift;
        for (int line = 0; line < source.Layout.Lines; line++, target += lineStep)
        {
            ref T entries = ref MemoryMarshal.GetReference(source.Line<T>(line));
            double* output = target + (from * step);
            for (nint j = from; j < to; j += TLanes.Count, output += TLanes.Count == 1 ? step : TLanes.Count)
            {
                TLanes limb = (TLanes.AddIntegers(TLanes.LoadIntegers(ref Unsafe.Add(ref entries, j)), bias) >>> shift) & mask;
                seen |= limb;
                ((limb | exponent) - offset).Store(output);
            }
        }

        return (seen >>> field.Width).HasNoBitSet();
    }

    /// <summary>A limb is ((x + Bias) >>> Shift &amp; Mask) + 2^52 − Offset, and the bit field must be narrower than Width.</summary>
    private readonly record struct Field(long Bias, int Shift, long Mask, double Offset, int Width);
}
