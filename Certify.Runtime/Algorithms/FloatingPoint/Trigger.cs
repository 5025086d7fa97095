using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Certify.Kernels;
using Certify.Kernels.Elements;

namespace Certify.Algorithms.FloatingPoint;

/// <summary>
/// Scores each row by random projections of its errors: the largest |Σ_j D[i][j]·w_j/‖b_j‖| / ‖a_i‖ over some vectors w that are
/// uniform on [−1, 1]. A score decides nothing; it only picks the rows for the <see cref="Judge"/>.
/// </summary>
internal sealed class Trigger
{
    /// <summary>
    /// Fix all weights but that of an error of relative size E. The projection then lands within ±T with probability at most T/E.
    /// So each vector gives this many bits against errors above 2^5·T.
    /// </summary>
    public const int BitsPerVector = 5;

    /// <summary>Fewer would miss errors that are only a few times the threshold too often.</summary>
    private const int MinVectors = 8;

    /// <summary>Honest scores stay below about √(nk) roundings, unless their errors all point the same way.</summary>
    private const double ThresholdFactor = 2;

    /// <summary>Within 2^±900, neither the weights nor the projections lose accuracy to the ends of the range.</summary>
    private static readonly double SmallestNorm = Math.ScaleB(1, -900);

    /// <summary>How far rounding can move a projection: this times (3 + E), E being the row's largest relative error.</summary>
    private readonly double _ownError;

    public Trigger(in Product product, in Envelope envelope, int vectors, bool isRandom, Execution execution)
    {
        double n = product.Columns;
        Threshold = ThresholdFactor * Math.Sqrt(n * envelope.Terms) * envelope.Typical;
        Ceiling = 4 * Math.Sqrt(n) * envelope.Resolution;

        // Each of the n terms of a projection is at most 1 in each of AB and the addend, and 1 + E in C.
        _ownError = 2 * envelope.Parts * n * ((envelope.Parts * n) + envelope.Terms + 4) * FloatFormat.Double.UnitRoundoff;

        // An addend is the product of λ·identity and addend/λ, which lengthens each row of A and each column of B.
        ColumnNorms = RowNorms.Of(product.B.Transpose(), "b", isTransposed: true, execution);
        double lambda = 0;
        double[] columnScales = ColumnNorms;
        if (product.Addend is { } addend)
        {
            lambda = RowNorms.Of(product.A, "a", isTransposed: false, execution).Average() is > 0 and var mean ? mean : 1;
            columnScales = [.. ColumnNorms.Zip(
                RowNorms.Of(addend.Transpose(), "c", isTransposed: true, execution), (b, old) => double.Hypot(b, old / lambda))];
        }

        using RealVectors weights = NewWeights(vectors, columnScales, isRandom);
        using RealVectors bw = new(vectors, product.Inner, envelope.Parts), projections = new(vectors, product.Rows, envelope.Parts);
        RealProducts.Add(product.B, execution, new RowSum(bw, weights));
        LeftNorms = RowNorms.Of(product.A, "a", isTransposed: false, execution, new RowSum(projections, bw));
        foreach (var (matrix, sign) in product.Terms())
        {
            RealProducts.Add(matrix, execution, new RowSum(projections, weights, Factor: sign));
        }

        double[] rowScales = lambda == 0 ? LeftNorms : Array.ConvertAll(LeftNorms, norm => double.Hypot(norm, lambda));
        IsReliable = _ownError < 1.0 / (2 << BitsPerVector) && AreInRange(rowScales) && AreInRange(columnScales);
        Scores = Score(projections, rowScales);
    }

    /// <summary>‖a_i‖.</summary>
    public double[] LeftNorms { get; }

    /// <summary>‖b_j‖.</summary>
    public double[] ColumnNorms { get; }

    public double[] Scores { get; }

    /// <summary>False if the data lies so near the ends of the range of doubles that the scores prove nothing.</summary>
    public bool IsReliable { get; }

    /// <summary>A row that scores above this is suspect.</summary>
    public double Threshold { get; }

    /// <summary>The threshold may be raised this far, which is what worst-case rounding in every entry would score.</summary>
    public double Ceiling { get; }

    public static int VectorsFor(int securityBits) => Math.Max(MinVectors, Rounding.Even(Rounding.DivideUp(securityBits, BitsPerVector)));

    /// <summary>The least E at which one vector leaves the score at most <paramref name="threshold"/> with probability 2^−5.</summary>
    /// <remarks>Solves (T + own·(3 + E))/E + 2^−32 = 2^−5 for E; a weight takes 2^32 values.</remarks>
    public double Resolution(double threshold) =>
        Envelope.Slack * (threshold + (3 * _ownError)) / ((1.0 / (1 << BitsPerVector)) - (1.0 / (1L << 32)) - _ownError);

    private static bool AreInRange(double[] norms) =>
        Array.TrueForAll(norms, norm => norm == 0 || (norm >= SmallestNorm && norm <= 1 / SmallestNorm));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static RealVectors NewWeights(int vectors, double[] scales, bool isRandom)
    {
        var weights = new RealVectors(vectors, scales.Length);
        int[] rented = ArrayPool<int>.Shared.Rent(scales.Length);
        Span<int> draws = rented.AsSpan(0, scales.Length);
        Random? fixedSequence = isRandom ? null : new Random(1);
        for (int vector = 0; vector < vectors; vector++)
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
                target[j] = (draws[j] + 0.5) / ((1L << 31) * double.MaxNative(scales[j], SmallestNorm));
            }
        }

        ArrayPool<int>.Shared.Return(rented);
        return weights;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Score(RealVectors projections, double[] scales)
    {
        double[] scores = new double[scales.Length];
        using RealVectors sizes = projections.Magnitudes();
        for (int vector = 0; vector < sizes.Count; vector++)
        {
            ReadOnlySpan<double> size = sizes[vector];
            for (int i = 0; i < scores.Length; i++)
            {
                scores[i] = Math.Max(scores[i], size[i]);
            }
        }

        for (int i = 0; i < scores.Length; i++)
        {
            scores[i] = double.IsNaN(scores[i]) ? double.PositiveInfinity : scores[i] / Math.Max(scales[i], SmallestNorm);
        }

        return scores;
    }
}
