using Certify.Algorithms;
using Certify.Algorithms.Checksum;
using Certify.Algorithms.FloatingPoint;

namespace Certify.Planning;

/// <summary>Estimates which algorithm is the fastest.</summary>
internal static class CostModel
{
    /// <summary>Checksums multiply each matrix by their vectors on both sides, so they pay once a side is this many times as long.</summary>
    private const int SidesPerVector = 6;

    public static CheckAlgorithm Cheapest(ExactProblem problem, CertifyOptions options, bool correcting) =>
        Cheapest(problem.Product, ChecksumCheck.CodeFor(problem, options.MaxErrors, options.SecurityBits, correcting).Vectors);

    public static CheckAlgorithm Cheapest(in Product product, CertifyOptions options) =>
        Cheapest(product, Trigger.VectorsFor(options.SecurityBits) / 4);

    private static CheckAlgorithm Cheapest(in Product product, int vectors) =>
        Math.Min(product.Rows, product.Columns) > SidesPerVector * vectors ? CheckAlgorithm.Checksum : CheckAlgorithm.Recompute;
}
