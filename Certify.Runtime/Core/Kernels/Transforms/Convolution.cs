using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>The roots of unity for number-theoretic transforms up to a size, as residues of least magnitude.</summary>
/// <param name="Prime">p &lt; 2^46.</param>
/// <param name="Forward">The root by which block b of any level is split.</param>
/// <param name="Inverse">At h + j, the j-th power of the inverse root of order 2h.</param>
internal sealed record Twiddles(double Prime, double[] Forward, double[] Inverse);

/// <summary>
/// Cyclic convolution by number-theoretic transforms. Each lane holds a polynomial of its own, and row i of the data holds their
/// i-th coefficients, so there are no shuffles.
/// </summary>
/// <remarks>
/// Both directions use the butterfly x ± w·y, which adds at most ¾p to a magnitude. Starting from p, 27 levels stay below
/// 22p &lt; 2^51, so nothing is reduced on the way.
/// </remarks>
internal static unsafe class Convolution<TSimd>
    where TSimd : struct, ISimd<TSimd>
{
    /// <summary>This many rows fit the first-level cache.</summary>
    private const int CachedRows = 256;

    /// <summary>
    /// Convolves each lane with the polynomial whose transform, divided by its size, is <paramref name="spectrum"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Run(double* data, int size, Twiddles twiddles, double[] spectrum, int block = 0)
    {
        if (size > CachedRows)
        {
            int quarter = size / 4;
            TwoForwardLevels(data, size, quarter, twiddles, block);
            for (int part = 0; part < 4; part++)
            {
                Run(data + ((nint)part * quarter * TSimd.Count), quarter, twiddles, spectrum, (4 * block) + part);
            }

            TwoInverseLevels(data, size, quarter, twiddles);
            return;
        }

        Transform(data, size, twiddles, block);
        ScaleRows(data, spectrum.AsSpan(block * size, size), twiddles.Prime);
        int half = 1;
        for (; 4 * half <= size; half *= 4)
        {
            TwoInverseLevels(data, size, half, twiddles);
        }

        if (half < size)
        {
            InverseLevel(data, size, half, twiddles);
        }
    }

    /// <summary>The forward transform, in bit-reversed order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transform(double* data, int size, Twiddles twiddles, int block = 0)
    {
        int length = size;
        if (int.IsOddInteger(int.Log2(size)))
        {
            length /= 2;
            ForwardLevel(data, size, length, twiddles, block);
            block *= 2;
        }

        for (; length >= 4; length /= 4, block *= 4)
        {
            TwoForwardLevels(data, size, length / 4, twiddles, block);
        }
    }

    /// <summary>
    /// Row i becomes factors[i]·Σ_a radix^a·(limb a of row i). The limbs, each at most 2^50, are <paramref name="limbStride"/>
    /// apart.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ScaleRows(
        double* data, ReadOnlySpan<double> factors, double prime, int limbs = 1, nint limbStride = 0, double radix = 0)
    {
        var field = new PrimeLanes<TSimd>(prime);
        foreach (double factor in factors)
        {
            TSimd value = TSimd.Load(data + ((limbs - 1) * limbStride));
            for (int limb = limbs - 2; limb >= 0; limb--)
            {
                value = field.Multiply(value, TSimd.Broadcast(radix)) + TSimd.Load(data + (limb * limbStride));
            }

            field.Multiply(value, TSimd.Broadcast(factor)).Store(data);
            data += TSimd.Count;
        }
    }

    /// <summary>Row v of the residues becomes factors[v] times row −v, modulo the size, of the data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ReadBackwards(double* data, int size, ReadOnlySpan<double> factors, double prime, ulong* residues)
    {
        var field = new PrimeLanes<TSimd>(prime);
        for (int row = 0; row < factors.Length; row++, residues += TSimd.Count)
        {
            TSimd value = TSimd.Load(data + ((nint)(-row & (size - 1)) * TSimd.Count));
            field.ToResidue(field.Multiply(value, TSimd.Broadcast(factors[row]))).Store((double*)residues);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ForwardLevel(double* data, nint size, nint half, Twiddles twiddles, int block)
    {
        var field = new PrimeLanes<TSimd>(twiddles.Prime);
        double[] roots = twiddles.Forward;
        nint gap = half * TSimd.Count;
        for (double* end = data + (size * TSimd.Count); data < end; data += gap)
        {
            TSimd root = TSimd.Broadcast(roots[block++]);
            for (double* middle = data + gap; data < middle; data += TSimd.Count)
            {
                Butterfly(data, gap, TSimd.Load(data), field.Multiply(TSimd.Load(data + gap), root));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void InverseLevel(double* data, nint size, int half, Twiddles twiddles)
    {
        var field = new PrimeLanes<TSimd>(twiddles.Prime);
        ReadOnlySpan<double> roots = twiddles.Inverse.AsSpan(half, half);
        nint gap = (nint)half * TSimd.Count;
        for (double* end = data + (size * TSimd.Count); data < end; data += gap)
        {
            foreach (double root in roots)
            {
                Butterfly(data, gap, TSimd.Load(data), field.Multiply(TSimd.Load(data + gap), TSimd.Broadcast(root)));
                data += TSimd.Count;
            }
        }
    }

    /// <summary>The butterflies of two levels, with one load and one store of each row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TwoForwardLevels(double* data, nint size, nint quarter, Twiddles twiddles, int block)
    {
        var field = new PrimeLanes<TSimd>(twiddles.Prime);
        double[] roots = twiddles.Forward;
        nint gap = quarter * TSimd.Count;
        for (double* end = data + (size * TSimd.Count); data < end; data += 3 * gap, block++)
        {
            TSimd outer = TSimd.Broadcast(roots[block]);
            TSimd front = TSimd.Broadcast(roots[2 * block]);
            TSimd back = TSimd.Broadcast(roots[(2 * block) + 1]);
            for (double* stop = data + gap; data < stop; data += TSimd.Count)
            {
                TSimd first = TSimd.Load(data);
                TSimd second = TSimd.Load(data + gap);
                TSimd third = field.Multiply(TSimd.Load(data + (2 * gap)), outer);
                TSimd fourth = field.Multiply(TSimd.Load(data + (3 * gap)), outer);
                Butterfly(data, gap, first + third, field.Multiply(second + fourth, front));
                Butterfly(data + (2 * gap), gap, first - third, field.Multiply(second - fourth, back));
            }
        }
    }

    /// <inheritdoc cref="TwoForwardLevels"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TwoInverseLevels(double* data, nint size, int quarter, Twiddles twiddles)
    {
        var field = new PrimeLanes<TSimd>(twiddles.Prime);
        ReadOnlySpan<double> inner = twiddles.Inverse.AsSpan(quarter, quarter);
        ReadOnlySpan<double> front = twiddles.Inverse.AsSpan(2 * quarter, quarter);
        ReadOnlySpan<double> back = twiddles.Inverse.AsSpan(3 * quarter, quarter);
        nint gap = (nint)quarter * TSimd.Count;
        for (double* end = data + (size * TSimd.Count); data < end; data += 3 * gap)
        {
            for (int j = 0; j < inner.Length; j++, data += TSimd.Count)
            {
                TSimd root = TSimd.Broadcast(inner[j]);
                TSimd first = TSimd.Load(data);
                TSimd second = field.Multiply(TSimd.Load(data + gap), root);
                TSimd third = TSimd.Load(data + (2 * gap));
                TSimd fourth = field.Multiply(TSimd.Load(data + (3 * gap)), root);
                Butterfly(data, 2 * gap, first + second, field.Multiply(third + fourth, TSimd.Broadcast(front[j])));
                Butterfly(data + gap, 2 * gap, first - second, field.Multiply(third - fourth, TSimd.Broadcast(back[j])));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Butterfly(double* data, nint gap, TSimd value, TSimd product)
    {
        (value + product).Store(data);
        (value - product).Store(data + gap);
    }
}
