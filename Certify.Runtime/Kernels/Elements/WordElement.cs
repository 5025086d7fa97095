using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Kernels.Elements;

/// <summary>The integer types up to 64 bits, which are cut into limbs a vector at a time.</summary>
internal sealed unsafe class WordElement<T, TSimd> : IntegerElement<T>
    where T : struct, IBinaryInteger<T>
    where TSimd : struct, ISimd<TSimd>
{
    public static ElementType Instance { get; } = new WordElement<T, TSimd>();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Pack(in Matrix source, Limbs limbs, Panel target, nint limbStride)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(limbs.Capacity - limbs.Bits, 64);
        int signBits = IsSigned ? 1 : 0, capacity = Math.Min(limbs.Capacity, 64 - signBits);
        long bias = IsSigned ? 1L << capacity : 0;
        if (limbs.Count == 1)
        {
            return capacity + signBits >= 8 * Unsafe.SizeOf<T>()
                ? Packing.Pack<T, TSimd, PlainConversion<T, TSimd>, PlainConversion<T, Scalar>>(source, default, default, target)
                : Packing.Pack<T, TSimd, BoundedConversion<T, TSimd>, BoundedConversion<T, Scalar>>(
                    source, new(bias, capacity + signBits), new(bias, capacity + signBits), target);
        }

        for (int limb = 0, shift = 0; limb < limbs.Count; limb++, shift += limbs.Bits)
        {
            bool isTop = limb == limbs.Count - 1;
            int width = isTop ? capacity + signBits - shift : limbs.Bits;
            if (!Packing.Pack<T, TSimd, FieldConversion<T, TSimd>, FieldConversion<T, Scalar>>(
                source, new(bias, shift, width, isTop), new(bias, shift, width, isTop), new Panel(target.Start + (limb * limbStride), target.Stride)))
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
}
