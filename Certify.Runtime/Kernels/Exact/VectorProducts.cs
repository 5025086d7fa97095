using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Certify.Kernels.Resources;
using Certify.Matrices.Elements;

namespace Certify.Kernels.Exact;

/// <summary>Exact products of vectors with each other, in limbs, so that a secret never meets <see cref="BigInteger"/>.</summary>
internal static class VectorProducts
{
    private const int Stretch = 1024;

    /// <summary>Adds sign·x[v][i]·y[i] to sums[v][i].</summary>
    /// <param name="x">As many vectors as there are sums. One of a single entry stands for that entry everywhere.</param>
    /// <param name="y">One vector; null for ones.</param>
    /// <param name="sums">Where the products go.</param>
    /// <param name="sign">1 or −1.</param>
    /// <param name="execution">For cancellation.</param>
    public static void Add(Weights x, Weights? y, IntegerVectors sums, int sign, Execution execution)
    {
        // Limbs of b and c bits have a product of b + c ≤ 53.
        var yLimbs = Limbs.For(y?.Bits ?? 0, Math.Clamp(y?.Bits ?? 0, 1, Limbs.ExactBits / 2));
        var xLimbs = Limbs.For(x.Bits, Math.Min(Limbs.ExactBits - yLimbs.Bits, Limbs.MaxBits));
        using Scratch factors = new(Stretch), products = new(Stretch);
        for (int first = 0; first < sums.Length; first += Stretch)
        {
            execution.ThrowIfCancelled();
            int count = Math.Min(Stretch, sums.Length - first);
            Span<double> right = factors.Span[..Sizes.Padded(count)];
            Span<double> left = products.Span[..right.Length];
            for (int yLimb = 0; yLimb < yLimbs.Count; yLimb++)
            {
                Load(y, 0, first, yLimbs, yLimb, right);
                right[count..].Clear();
                for (int slot = 0; slot < x.Count * xLimbs.Count; slot++)
                {
                    var (vector, xLimb) = Math.DivRem(slot, xLimbs.Count);
                    Load(x, vector, first, xLimbs, xLimb, left);
                    Multiply(left, right);
                    sums.Add(vector, first, left, (xLimb * xLimbs.Bits) + (yLimb * yLimbs.Bits), sign);
                }
            }
        }
    }

    /// <summary>x[v][i]·y[i], in vectors that the caller disposes of.</summary>
    public static Weights Times(Weights x, Weights y, Execution execution)
    {
        var products = new IntegerVectors(x.Count, y.Vectors.Length);
        Add(x, y, products, 1, execution);
        products.Carry();
        return new Weights(products, x.IsLastingSecret);
    }

    /// <summary>Adds sign·p·(q·x) to the sums, for each x of the weights. Null stands for a vector of ones.</summary>
    public static void AddRankOne(Weights? p, Weights? q, ThinProduct product, int sign, Execution execution)
    {
        Weights terms = q is null ? product.Weights : Times(product.Weights, q, execution);
        using IntegerVectors? owned = q is null ? null : terms.Vectors;
        using IntegerVectors totals = Totals(terms, execution);
        Add(new Weights(totals), p, product.Sums, sign, execution);
    }

    /// <summary>The sum of each vector's entries.</summary>
    private static IntegerVectors Totals(Weights x, Execution execution)
    {
        var limbs = Limbs.For(x.Bits, Limbs.ExactBits - Sizes.Log2Up(Stretch));
        var totals = new IntegerVectors(x.Count, 1);
        using Scratch terms = new(Stretch), total = new(Sizes.Lanes);
        for (int first = 0; first < x.Vectors.Length; first += Stretch)
        {
            execution.ThrowIfCancelled();
            Span<double> stretch = terms.Span[..Sizes.Padded(Math.Min(Stretch, x.Vectors.Length - first))];
            for (int slot = 0; slot < x.Count * limbs.Count; slot++)
            {
                var (vector, limb) = Math.DivRem(slot, limbs.Count);
                x.Vectors.ReadLimb(vector, first, limbs, limb, stretch);
                total.Span[0] = Sum(stretch);
                totals.Add(vector, 0, total.Span, limb * limbs.Bits, 1);
            }
        }

        totals.Carry();
        return totals;
    }

    private static void Load(Weights? source, int vector, int first, Limbs limbs, int limb, Span<double> target)
    {
        if (source is null)
        {
            target.Fill(1);
        }
        else if (source.Vectors.Length == 1)
        {
            source.Vectors.ReadLimb(vector, 0, limbs, limb, target[..Sizes.Lanes]);
            target.Fill(target[0]);
        }
        else
        {
            source.Vectors.ReadLimb(vector, first, limbs, limb, target);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Multiply(Span<double> target, ReadOnlySpan<double> factors)
    {
        Span<Vector<double>> left = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> right = MemoryMarshal.Cast<double, Vector<double>>(factors);
        for (int i = 0; i < left.Length; i++)
        {
            left[i] *= right[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Sum(ReadOnlySpan<double> terms)
    {
        Vector<double> sum = default;
        foreach (Vector<double> lanes in MemoryMarshal.Cast<double, Vector<double>>(terms))
        {
            sum += lanes;
        }

        return Vector.Sum(sum);
    }
}
