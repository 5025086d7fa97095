using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>
/// A few equally long vectors of integers of any size, in pooled memory. An entry is Σ plane[p]·2^(32p), and planes are added
/// as they are needed. Additions leave their carries in the planes' upper halves: each adds at most 2^32 to a plane, so 2^30
/// of them fit. <see cref="Carry"/> must run before anything but the indexer reads.
/// </summary>
internal sealed class IntegerVectors(int count, int length) : IDisposable
{
    private const int PlaneBits = 32;
    private const long PlaneMask = uint.MaxValue;
    private const int FewPlanes = 16;

    private readonly List<Scratch> _planes = [];
    private readonly int _stride = Sizes.Padded(length);

    public int Count { get; } = count;

    public int Length { get; } = length;

    private int Size => checked(Count * _stride);

    public BigInteger this[int vector, int index] => Evaluate((vector * _stride) + index, 0, _planes.Count);

    /// <summary>The bytes that an entry of so many bits takes.</summary>
    public static double BytesFor(double bits) => sizeof(long) * Math.Ceiling((bits + 1) / PlaneBits);

    /// <summary>
    /// One vector to be filled in, while there is only the top plane, which holds any word. Nothing may be added later.
    /// </summary>
    public Span<long> Words(int vector)
    {
        EnsurePlanes(1);
        return _planes.Single().Words.Slice(vector * _stride, Length);
    }

    public void Add(int vector, int index, BigInteger value)
    {
        int at = (vector * _stride) + index;
        BigInteger magnitude = BigInteger.Abs(value);
        int planes = Sizes.DivideUp(magnitude.GetByteCount(isUnsigned: true), sizeof(uint));
        Span<byte> digits = planes <= FewPlanes ? stackalloc byte[FewPlanes * sizeof(uint)] : new byte[planes * sizeof(uint)];
        magnitude.TryWriteBytes(digits, out _, isUnsigned: true);
        EnsurePlanes(planes);
        for (int plane = 0; plane < planes; plane++)
        {
            long digit = BinaryPrimitives.ReadUInt32LittleEndian(digits[(plane * sizeof(uint))..]);
            _planes[plane].Words[at] += value.Sign * digit;
        }
    }

    /// <summary>Adds sign·2^shift·values, integers up to 2^53, from <paramref name="start"/> on. Both are padded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int vector, int start, ReadOnlySpan<double> values, int shift, int sign)
    {
        var (plane, offset) = Math.DivRem(shift, PlaneBits);
        bool reachesThird = offset + Limbs.ExactBits > 2 * PlaneBits;
        EnsurePlanes(plane + (reachesThird ? 3 : 2));
        ReadOnlySpan<Vector<double>> source = MemoryMarshal.Cast<double, Vector<double>>(values);
        Span<Vector<long>> first = Lanes(plane, vector, start, values.Length);
        Span<Vector<long>> second = Lanes(plane + 1, vector, start, values.Length);
        Span<Vector<long>> third = reachesThird ? Lanes(plane + 2, vector, start, values.Length) : default;
        Vector<long> mask = new(PlaneMask);
        Vector<double> factor = new(sign);
        for (int i = 0; i < source.Length; i++)
        {
            Vector<long> value = Vector.ConvertToInt64Native(source[i] * factor);
            Vector<long> rest = value >> (PlaneBits - offset);
            first[i] += (value << offset) & mask;
            second[i] += reachesThird ? rest & mask : rest;
            if (reachesThird)
            {
                third[i] += rest >> PlaneBits;
            }
        }
    }

    /// <summary>Adds sign·words from <paramref name="start"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int vector, int start, ReadOnlySpan<uint> words, int sign)
    {
        EnsurePlanes(1);
        Span<long> lowest = _planes[0].Words.Slice((vector * _stride) + start, words.Length);
        for (int i = 0; i < lowest.Length; i++)
        {
            lowest[i] += sign * (long)words[i];
        }
    }

    /// <summary>Numbers that are congruent to some of the entries modulo 2^32.</summary>
    public ReadOnlySpan<long> LowestPlane(int vector, int start, int count) =>
        _planes[0].Words.Slice((vector * _stride) + start, count);

    /// <summary>Leaves every plane but the top one in [0, 2^32), so that the planes are the entries' two's complement.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Carry()
    {
        EnsurePlanes(1);
        for (int plane = 0; plane + 1 < _planes.Count; plane++)
        {
            Span<Vector<long>> lower = Lanes(plane);
            Span<Vector<long>> upper = Lanes(plane + 1);
            for (int i = 0; i < lower.Length; i++)
            {
                upper[i] += lower[i] >> PlaneBits;
                lower[i] &= new Vector<long>(PlaneMask);
            }
        }
    }

    /// <summary>Replaces each entry by its least non-negative residue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reduce(WordModulus modulus)
    {
        EnsurePlanes(2);
        Carry();
        Span<long> low = _planes[0].Words;
        Span<long> high = _planes[1].Words;
        Span<long> top = _planes[^1].Words;
        for (int at = 0; at < top.Length; at++)
        {
            ulong residue = modulus.Reduce(top[at]);
            for (int plane = _planes.Count - 2; plane >= 0; plane--)
            {
                long digit = plane switch
                {
                    0 => low[at],
                    1 => high[at],
                    _ => _planes[plane].Words[at],
                };
                residue = modulus.Reduce(residue >> PlaneBits, (residue << PlaneBits) | (ulong)digit);
            }

            (low[at], high[at]) = ((long)residue & PlaneMask, (long)(residue >> PlaneBits));
        }

        KeepPlanes(2);
    }

    /// <summary>Replaces each entry by its least non-negative residue modulo 2^bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Truncate(int bits)
    {
        int planes = Sizes.DivideUp(bits, PlaneBits);
        EnsurePlanes(planes);
        KeepPlanes(planes);
        Carry();
        foreach (ref Vector<long> top in Lanes(planes - 1))
        {
            top &= new Vector<long>(PlaneMask >> ((planes * PlaneBits) - bits));
        }
    }

    /// <summary>The least b with −2^b ≤ x &lt; 2^b for every entry x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int MagnitudeBits()
    {
        ReadOnlySpan<Vector<long>> top = Lanes(_planes.Count - 1);
        for (int plane = _planes.Count - 1; plane >= 0; plane--)
        {
            ReadOnlySpan<Vector<long>> digits = Lanes(plane);
            Vector<long> seen = default;
            for (int i = 0; i < digits.Length; i++)
            {
                seen |= digits[i] ^ (top[i] >> 63);
            }

            long bits = 0;
            for (int lane = 0; lane < Vector<long>.Count; lane++)
            {
                bits |= seen[lane] & (plane == _planes.Count - 1 ? -1 : PlaneMask);
            }

            if (bits != 0)
            {
                return (plane * PlaneBits) + BitOperations.Log2((ulong)bits) + 1;
            }
        }

        return 0;
    }

    public bool HasNegatives() => _planes[^1].Words.ContainsAnyExceptInRange(0, long.MaxValue);

    /// <summary>
    /// Writes one limb of the entries from <paramref name="start"/> on. The limbs must be the fewest that hold them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadLimb(int vector, int start, Limbs limbs, int limb, Span<double> target)
    {
        int plane = Math.Min(limb * limbs.Bits / PlaneBits, _planes.Count - 1);
        int offset = (limb * limbs.Bits) - (plane * PlaneBits);
        ReadOnlySpan<Vector<long>> first = Lanes(plane, vector, start, target.Length);
        ReadOnlySpan<Vector<long>> second = plane + 1 < _planes.Count ? Lanes(plane + 1, vector, start, target.Length) : default;
        ReadOnlySpan<Vector<long>> third = plane + 2 < _planes.Count ? Lanes(plane + 2, vector, start, target.Length) : default;
        Vector<long> mask = new(limb == limbs.Count - 1 ? -1 : (1L << limbs.Bits) - 1);
        Span<Vector<double>> output = MemoryMarshal.Cast<double, Vector<double>>(target);
        for (int i = 0; i < output.Length; i++)
        {
            Vector<long> upper = (second.IsEmpty ? default : second[i]) + (third.IsEmpty ? default : third[i] << PlaneBits);
            output[i] = Vector.ConvertToDouble(((first[i] >> offset) + (upper << (PlaneBits - offset))) & mask);
        }
    }

    /// <summary>The indices, in order, at which one of the vectors in a range is not zero.</summary>
    public List<int> Support(Range vectors)
    {
        var (first, count) = vectors.GetOffsetAndLength(Count);
        bool[]? isNonzero = null;
        foreach (Scratch plane in _planes)
        {
            for (int vector = first; vector < first + count; vector++)
            {
                ReadOnlySpan<long> digits = plane.Words.Slice(vector * _stride, Length);
                for (int index = digits.IndexOfAnyExcept(0); (uint)index < (uint)digits.Length; index++)
                {
                    isNonzero ??= new bool[Length];
                    isNonzero[index] |= digits[index] != 0;
                }
            }
        }

        List<int> support = new(isNonzero.AsSpan().Count(true));
        for (int index = 0; index < isNonzero?.Length; index++)
        {
            if (isNonzero[index])
            {
                support.Add(index);
            }
        }

        return support;
    }

    public void Dispose() => KeepPlanes(0);

    /// <remarks>Three planes hold less than 2^127. More are joined by halves, which keeps the time nearly linear.</remarks>
    private BigInteger Evaluate(int at, int first, int planes)
    {
        if (planes > 3)
        {
            int low = planes / 2;
            return Evaluate(at, first, low) + (Evaluate(at, first + low, planes - low) << (low * PlaneBits));
        }

        Int128 value = 0;
        for (int plane = first + planes - 1; plane >= first; plane--)
        {
            value = (value << PlaneBits) + _planes[plane].Words[at];
        }

        return value;
    }

    private Span<Vector<long>> Lanes(int plane) => Lanes(plane, 0, 0, Size);

    private Span<Vector<long>> Lanes(int plane, int vector, int start, int entries) =>
        MemoryMarshal.Cast<long, Vector<long>>(_planes[plane].Words.Slice((vector * _stride) + start, entries));

    private void EnsurePlanes(int planes)
    {
        while (_planes.Count < planes)
        {
            _planes.Add(new Scratch(Size));
        }
    }

    private void KeepPlanes(int planes)
    {
        while (_planes.Count > planes)
        {
            _planes[^1].Dispose();
            _planes.RemoveAt(_planes.Count - 1);
        }
    }
}
