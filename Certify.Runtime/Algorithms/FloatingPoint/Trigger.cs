using System.Runtime.CompilerServices;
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

    /// <summary>How far rounding can move a projection: this times (3 + E), E being the row's largest relative error.</summary>
    private readonly double _ownError;
    private readonly double _judgeResolution;

    public Trigger(in Product product, in Envelope envelope, Probe probe, Execution execution)
    {
        double n = product.Columns;
        Threshold = ThresholdFactor * Math.Sqrt(n * envelope.Terms) * envelope.Typical;
        _judgeResolution = envelope.Resolution;
        Ceiling = 4 * Math.Sqrt(n) * envelope.Resolution;

        // Each of the n terms of a projection is at most 1 in each of AB and the addend, and 1 + E in C.
        _ownError = 2 * envelope.Parts * n * ((envelope.Parts * n) + envelope.Terms + 4) * FloatFormat.Double.UnitRoundoff;

        using var projections = new RealVectors(probe.Weights.Count, product.Rows, envelope.Parts);
        LeftNorms = RowNorms.Of(product.A, "a", isTransposed: false, execution, new RowSum(projections, probe.Projected));
        foreach (var (matrix, sign) in product.Terms())
        {
            RealProducts.Add(matrix, execution, new RowSum(projections, probe.Weights, Factor: sign));
        }

        double[] rowScales = probe.Lambda == 0
            ? LeftNorms
            : Array.ConvertAll(LeftNorms, norm => double.Hypot(norm, probe.Lambda));
        IsReliable = _ownError < 1.0 / (2 << BitsPerVector) && probe.IsInRange && Probe.AreInRange(rowScales);
        Scores = Score(projections, rowScales);
    }

    /// <summary>‖a_i‖.</summary>
    public double[] LeftNorms { get; }

    public double[] Scores { get; }

    /// <summary>False if the data lies so near the ends of the range of doubles that the scores prove nothing.</summary>
    public bool IsReliable { get; }

    /// <summary>A row that scores above this is suspect.</summary>
    public double Threshold { get; }

    public bool HasSuspects => Array.Exists(Scores, score => score > Threshold);

    /// <summary>The threshold may be raised this far, which is what worst-case rounding in every entry would score.</summary>
    public double Ceiling { get; }

    public static int VectorsFor(int securityBits) =>
        Math.Max(MinVectors, Sizes.Even(Sizes.DivideUp(securityBits, BitsPerVector)));

    /// <summary>What holds once every row that scores above a threshold has been judged.</summary>
    /// <param name="threshold">The highest score that was left alone.</param>
    /// <param name="bits">The bits of guard that the vectors give; 0 if they are not random.</param>
    public Guarantee Guarantee(double threshold, int bits) =>
        new(CheckAlgorithm.Checksum, ProvenErrors: 0, Math.ScaleB(1, -bits), Math.Max(Resolution(threshold), _judgeResolution));

    /// <summary>
    /// The least E at which one vector leaves the score at most <paramref name="threshold"/> with probability 2^−5.
    /// </summary>
    /// <remarks>Solves (T + own·(3 + E))/E + 2^−32 = 2^−5 for E; a weight takes 2^32 values.</remarks>
    private double Resolution(double threshold) =>
        Envelope.Slack * (threshold + (3 * _ownError)) / ((1.0 / (1 << BitsPerVector)) - (1.0 / (1L << 32)) - _ownError);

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
            scores[i] = double.IsNaN(scores[i]) ? double.PositiveInfinity : scores[i] / Math.Max(scales[i], Probe.SmallestNorm);
        }

        return scores;
    }
}
