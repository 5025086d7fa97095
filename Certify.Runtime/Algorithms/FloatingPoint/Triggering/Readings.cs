using System.Runtime.CompilerServices;
using Certify.Kernels.Real;
using Certify.Kernels.Resources;
using Certify.Matrices;
using Certify.Matrices.Elements;

namespace Certify.Algorithms.FloatingPoint;

/// <summary>What one <see cref="Probe"/> shows of each row of a product, from one read of A and one of C.</summary>
internal sealed class Readings : IDisposable
{
    /// <summary>A weight that is uniform on [−1, 1] has a mean square of one over this.</summary>
    private const int WeightSpread = 3;

    /// <summary>It follows from the guard, so it is kept where it is wiped.</summary>
    private readonly Scratch _largest;

    public Readings(in Product product, int parts, Probe probe, bool isMeasured, Execution execution)
    {
        using var projections = new RealVectors(probe.Weights.Count, product.Rows, parts);
        using RealVectors left = new(2, product.Rows), claimed = new(2, product.Rows);
        RealProducts.Add(
            product.A, execution, new RowSum(projections, probe.Projected), new RowSum(left, probe.InnerFactors, Summand.Square));
        LeftSquares = left[1].ToArray();
        ProductTerms = product.Addends.Length == 0 ? null : Array.ConvertAll(left[0].ToArray(), Math.Sqrt);
        foreach (Matrix addend in product.Addends)
        {
            RealProducts.Add(
                addend, execution, new RowSum(projections, probe.Weights), new RowSum(left, probe.ColumnFactors, Summand.Square));
        }

        ProductNorm = isMeasured ? Math.Sqrt(Gauge(projections, probe).Sum()) : 0;
        if (product.C is { } c)
        {
            RealProducts.Add(
                c,
                execution,
                new RowSum(projections, probe.Weights, Factor: -1),
                new RowSum(claimed, probe.ColumnFactors, Summand.Square));
        }

        Terms = Array.ConvertAll(left[0].ToArray(), Math.Sqrt);
        Claimed = Array.ConvertAll(claimed[0].ToArray(), Math.Sqrt);
        ClaimedNorm = Math.Sqrt(claimed[1].ToArray().Sum());
        ErrorSquares = isMeasured ? Gauge(projections, probe) : [];
        _largest = new Scratch(product.Rows);
        FindLargest(projections, probe.GuardVectors, _largest.Span);
    }

    /// <summary>‖a_i‖², which may have left the range of doubles.</summary>
    public double[] LeftSquares { get; }

    /// <summary>The norm of all the terms a_il·b_lj/s_j of a row, its addends included.</summary>
    public double[] Terms { get; }

    /// <summary>The same without the addends; null if there are none.</summary>
    public double[]? ProductTerms { get; }

    /// <summary>The norm of its entries c_ij/s_j.</summary>
    public double[] Claimed { get; }

    /// <summary>The largest |Σ_j D[i][j]·w_j/s_j| over the guard's vectors.</summary>
    public ReadOnlySpan<double> Largest => _largest.Span;

    /// <summary>An estimate of the squared norm of a row of D. It and the next two are in units of the typical scale.</summary>
    public double[] ErrorSquares { get; }

    /// <summary>An estimate of ‖AB‖_F.</summary>
    public double ProductNorm { get; }

    /// <summary>‖C‖_F.</summary>
    public double ClaimedNorm { get; }

    public void Dispose() => _largest.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Gauge(RealVectors projections, Probe probe)
    {
        int first = projections.Count > probe.GuardVectors ? probe.GuardVectors : 0;
        double share = (double)WeightSpread / (projections.Count - first);
        double[] squares = new double[projections.Length];
        for (int slot = first * projections.Parts; slot < projections.Count * projections.Parts; slot++)
        {
            ReadOnlySpan<double> values = projections[slot / projections.Parts, slot % projections.Parts];
            for (int i = 0; i < squares.Length; i++)
            {
                squares[i] += share * values[i] * values[i];
            }
        }

        return squares;
    }

    /// <remarks>A NaN wins, so that it is not overlooked.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FindLargest(RealVectors projections, int vectors, Span<double> largest)
    {
        for (int vector = 0; vector < vectors; vector++)
        {
            ReadOnlySpan<double> real = projections[vector];
            ReadOnlySpan<double> imaginary = projections.Parts == 2 ? projections[vector, 1] : [];
            for (int i = 0; i < largest.Length; i++)
            {
                double size = Math.Abs(real[i]) + (imaginary.IsEmpty ? 0 : Math.Abs(imaginary[i]));
                largest[i] = Math.Max(largest[i], size);
            }
        }
    }
}
