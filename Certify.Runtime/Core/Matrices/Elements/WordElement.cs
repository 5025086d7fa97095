using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>The integer types up to 64 bits, which are cut into limbs a vector at a time.</summary>
internal sealed unsafe class WordElement<T, TSimd> : IntegerElement<T>, IWordElement
    where T : struct, IBinaryInteger<T>
    where TSimd : struct, ISimd<TSimd>
{
    private WordElement() => Streamed = this;

    public static ElementType Instance { get; } = new WordElement<T, TSimd>();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Pack(in Matrix source, Limbs limbs, Panel target, nint limbStride)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(limbs.Capacity - limbs.Bits, 64);
        var (bias, bits) = Biased(limbs.Capacity);
        if (limbs.Count == 1)
        {
            return PackWhole(source, bias, bits, target);
        }

        for (int limb = 0, shift = 0; limb < limbs.Count; limb++, shift += limbs.Bits)
        {
            bool isTop = limb == limbs.Count - 1;
            int width = isTop ? bits - shift : limbs.Bits;
            if (!Packing.Pack<T, TSimd, FieldConversion<T, TSimd>, FieldConversion<T, Scalar>>(
                source,
                new(bias, shift, width, isTop),
                new(bias, shift, width, isTop),
                new Panel(target.Start + (limb * limbStride), target.Stride)))
            {
                return false;
            }
        }

        return true;
    }

    public bool Stream(in Matrix source, int bits, ReadOnlySpan<Projection> projections)
    {
        var (bias, width) = Biased(bits);
        if (width >= 8 * Unsafe.SizeOf<T>())
        {
            return Streaming<T, TSimd, PlainConversion<T, TSimd>>.Run(source, default, projections);
        }

        return Unsafe.SizeOf<T>() < sizeof(long)
            ? Streaming<T, TSimd, NarrowConversion<T, TSimd>>.Run(source, new(bias, width), projections)
            : Streaming<T, TSimd, BoundedConversion<T, TSimd>>.Run(source, new(bias, width), projections);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PackWords(in Matrix source, Panel target)
    {
        Storage storage = source.Storage;
        int length = storage.Layout.LineLength;
        nint ahead = Lookahead.ToLaterLine<T>(storage);
        TSimd lowWord = TSimd.BroadcastBits(uint.MaxValue);
        for (int line = 0; line < storage.Layout.Lines; line++)
        {
            ref T entries = ref MemoryMarshal.GetReference(storage.Line<T>(line));
            var words = (uint*)target[line];
            int j = 0;
            for (; j + (2 * TSimd.Count) <= length; j += 2 * TSimd.Count)
            {
                Lookahead.Fetch(ref Unsafe.Add(ref entries, j + ahead));
                TSimd front = TSimd.LoadIntegers(ref Unsafe.Add(ref entries, j));
                TSimd back = TSimd.LoadIntegers(ref Unsafe.Add(ref entries, j + TSimd.Count));
                ((TSimd.EvenLanes(front, back) & lowWord) | (TSimd.OddLanes(front, back) << 32)).Store((double*)(words + j));
            }

            for (; j < length; j++)
            {
                words[j] = uint.CreateTruncating(Unsafe.Add(ref entries, j));
            }
        }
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

    /// <summary>Writes each entry as one limb.</summary>
    private static bool PackWhole(in Matrix source, long bias, int bits, Panel target)
    {
        if (bits >= 8 * Unsafe.SizeOf<T>())
        {
            return Packing.Pack<T, TSimd, PlainConversion<T, TSimd>, PlainConversion<T, Scalar>>(
                source, default, default, target);
        }

        return Unsafe.SizeOf<T>() < sizeof(long)
            ? Packing.Pack<T, TSimd, NarrowConversion<T, TSimd>, NarrowConversion<T, Scalar>>(
                source, new(bias, bits), new(bias, bits), target)
            : Packing.Pack<T, TSimd, BoundedConversion<T, TSimd>, BoundedConversion<T, Scalar>>(
                source, new(bias, bits), new(bias, bits), target);
    }

    /// <summary>What makes every entry within a capacity non-negative, and the bits that it then has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (long Bias, int Bits) Biased(int capacity) =>
        IsSigned ? (1L << Math.Min(capacity, 63), Math.Min(capacity, 63) + 1) : (0, Math.Min(capacity, 64));
}
