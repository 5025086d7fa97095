using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Certify.Kernels;

namespace Certify.Algorithms.FloatingPoint;

/// <summary>
/// The half of a <see cref="Trigger"/> that depends on B: vectors W, uniform on [−1, 1] and divided by the norms of B's columns,
/// and B·W. Once built it is only read, so threads can share it.
/// </summary>
internal sealed class Probe : IDisposable
{
    /// <summary>Within 2^±900, neither the weights nor the projections lose accuracy to the ends of the range.</summary>
    public static readonly double SmallestNorm = Math.ScaleB(1, -900);

    /// <param name="product">Only its B is read, unless it has an addend.</param>
    /// <param name="vectors">How many.</param>
    /// <param name="isRandom">False for a fixed sequence.</param>
    /// <param name="isLasting">Whether it will be left to the garbage collector, and not disposed.</param>
    /// <param name="execution">The threads.</param>
    public Probe(in Product product, int vectors, bool isRandom, bool isLasting, Execution execution)
    {
        // An addend is the product of λ·identity and addend/λ, which lengthens each row of A and each column of B.
        double[] scales = ColumnNorms = RowNorms.Of(product.B.Transpose(), "b", isTransposed: true, execution);
        if (product.Addend is { } addend)
        {
            Lambda = RowNorms.Of(product.A, "a", isTransposed: false, execution).Average() is > 0 and var mean ? mean : 1;
            scales = [.. scales.Zip(
                RowNorms.Of(addend.Transpose(), "c", isTransposed: true, execution), (b, old) => double.Hypot(b, old / Lambda))];
        }

        IsInRange = AreInRange(scales);
        Weights = new RealVectors(vectors, scales.Length, 1, isLasting);
        Projected = new RealVectors(vectors, product.B.Rows, product.B.Element.Format!.Parts, isLasting);
        Draw(Weights, scales, isRandom);
        RealProducts.Add(product.B, execution, new RowSum(Projected, Weights));
    }

    /// <summary>‖b_j‖.</summary>
    public double[] ColumnNorms { get; }

    /// <summary>What an addend lengthens the rows of A by; otherwise 0.</summary>
    public double Lambda { get; }

    public bool IsInRange { get; }

    public RealVectors Weights { get; }

    public RealVectors Projected { get; }

    public static bool AreInRange(double[] norms) =>
        Array.TrueForAll(norms, norm => norm == 0 || (norm >= SmallestNorm && norm <= 1 / SmallestNorm));

    public void Dispose()
    {
        Weights.Dispose();
        Projected.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Draw(RealVectors weights, double[] scales, bool isRandom)
    {
        int[] rented = ArrayPool<int>.Shared.Rent(scales.Length);
        Span<int> draws = rented.AsSpan(0, scales.Length);
        Random? fixedSequence = isRandom ? null : new Random(1);
        double smallest = SmallestNorm;
        for (int vector = 0; vector < weights.Count; vector++)
        {
            if (fixedSequence is null)
            {
                RandomNumberGenerator.Fill(MemoryMarshal.AsBytes(draws));
            }
            else
            {
                fixedSequence.NextBytes(MemoryMarshal.AsBytes(draws));
            }

            Span<double> target = weights[vector];
            for (int j = 0; j < draws.Length; j++)
            {
                target[j] = (draws[j] + 0.5) / ((1L << 31) * double.MaxNative(scales[j], smallest));
            }
        }

        ArrayPool<int>.Shared.Return(rented, clearArray: true);
    }
}
