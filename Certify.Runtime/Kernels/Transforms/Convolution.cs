using System.Runtime.CompilerServices;
using Certify.Kernels.Simd;

namespace Certify.Kernels.Transforms;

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
            ForwardLevel(data, size, size / 2, twiddles, block);
            Run(data, size / 2, twiddles, spectrum, 2 * block);
            Run(data + ((nint)size / 2 * TSimd.Count), size / 2, twiddles, spectrum, (2 * block) + 1);
            InverseLevel(data, size, size / 2, twiddles);
            return;
        }

        Transform(data, size, twiddles, block);
        ScaleRows(data, spectrum.AsSpan(block * size, size), twiddles.Prime);
        for (int half = 1; half < size; half *= 2)
        {
            InverseLevel(data, size, half, twiddles);
        }
    }

    /// <summary>The forward transform, in bit-reversed order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transform(double* data, int size, Twiddles twiddles, int block = 0)
    {
        for (int half = size / 2; half >= 1; half /= 2, block *= 2)
        {
            ForwardLevel(data, size, half, twiddles, block);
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
                Butterfly(data, gap, field.Multiply(TSimd.Load(data + gap), root));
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
                Butterfly(data, gap, field.Multiply(TSimd.Load(data + gap), TSimd.Broadcast(root)));
                data += TSimd.Count;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Butterfly(double* data, nint gap, TSimd product)
    {
        TSimd value = TSimd.Load(data);
        (value + product).Store(data);
        (value - product).Store(data + gap);
    }
}
