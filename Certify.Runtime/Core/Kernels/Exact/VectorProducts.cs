using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>Exact products of vectors with each other, in limbs, so that a secret never meets <see cref="BigInteger"/>.</summary>
internal static class VectorProducts
{
    private const int Stretch = 1024;

    /// <summary>Adds sign·x[v][i]·y[i] to sums[v][i].</summary>
    /// <param name="x">As many vectors as there are sums. One of a single entry stands for that entry everywhere.</param>
    /// <param name="y">One vector; null for ones.</param>
    /// <param name="sums">Where the products go.</param>
    /// <param name="sign">1 or −1.</param>
    public static void Add(Weights x, Weights? y, IntegerVectors sums, int sign, Execution execution)
    {
        var (xLimbs, yLimbs) = LimbsFor(x, y, Limbs.ExactBits);
        using Scratch factors = new(Stretch);
        using Scratch products = new(Stretch);
        foreach (var (first, count) in new Stretches(sums.Length, Stretch))
        {
            execution.ThrowIfCancelled();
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
        using IntegerVectors dots = Dots(product.Weights, q, execution);
        Add(new Weights(dots), p, product.Sums, sign, execution);
    }

    /// <summary>x·y for each x, as vectors of one entry.</summary>
    private static IntegerVectors Dots(Weights x, Weights? y, Execution execution)
    {
        var (xLimbs, yLimbs) = LimbsFor(x, y, Limbs.ExactBits - Sizes.Log2Up(Stretch));
        var dots = new IntegerVectors(x.Count, 1);
        using Scratch factors = new(Stretch);
        using Scratch terms = new(Stretch);
        using Scratch dot = new(Sizes.Lanes);
        foreach (var (first, count) in new Stretches(x.Vectors.Length, Stretch))
        {
            execution.ThrowIfCancelled();
            Span<double> right = factors.Span[..Sizes.Padded(count)];
            Span<double> left = terms.Span[..right.Length];
            for (int yLimb = 0; yLimb < yLimbs.Count; yLimb++)
            {
                Load(y, 0, first, yLimbs, yLimb, right);
                for (int slot = 0; slot < x.Count * xLimbs.Count; slot++)
                {
                    var (vector, xLimb) = Math.DivRem(slot, xLimbs.Count);
                    x.Vectors.ReadLimb(vector, first, xLimbs, xLimb, left);
                    dot.Span[0] = Dot(left, right);
                    dots.Add(vector, 0, dot.Span, (xLimb * xLimbs.Bits) + (yLimb * yLimbs.Bits), 1);
                }
            }
        }

        dots.Carry();
        return dots;
    }

    /// <summary>Limbs of b and c bits, where b + c is at most <paramref name="room"/>.</summary>
    private static (Limbs X, Limbs Y) LimbsFor(Weights x, Weights? y, int room)
    {
        var yLimbs = Limbs.For(y?.Bits ?? 0, Math.Clamp(y?.Bits ?? 0, 1, room / 2));
        return (Limbs.For(x.Bits, Math.Min(room - yLimbs.Bits, Limbs.MaxBits)), yLimbs);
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
    private static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        ReadOnlySpan<Vector<double>> left = MemoryMarshal.Cast<double, Vector<double>>(first);
        ReadOnlySpan<Vector<double>> right = MemoryMarshal.Cast<double, Vector<double>>(second);
        Vector<double> sum = default;
        for (int i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return Vector.Sum(sum);
    }
}
