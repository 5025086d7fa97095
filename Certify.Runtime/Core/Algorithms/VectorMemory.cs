namespace Certify.Core;

/// <summary>
/// What the vectors of an exact check take. They go through the matrices in batches, so a check needs room for two of them,
/// however many it has.
/// </summary>
internal static class VectorMemory
{
    /// <summary>For each line of a sparse matrix, the doubles that its sweep copies a vector into.</summary>
    private const int SparseSweepBytes = 48;

    /// <summary>Sums of entries of a fixed width take no more than this for each line.</summary>
    private const int MostWordBytes = 160;

    /// <summary>The sweep of a sparse matrix cuts every entry into as many limbs as the longest.</summary>
    private const int MostSparseBits = 256;

    /// <summary>The bytes of one vector of weights and sums, for both sides.</summary>
    /// <param name="inner">The terms that are taken at a time.</param>
    public static double PerVector(ExactProblem problem, int inner)
    {
        Product product = problem.Product;
        double outer = (double)product.Rows + product.Columns;
        return (outer * (sizeof(long) + problem.Bits.ProductSumBytes))
            + (2.0 * inner * problem.Bits.OperandSumBytes)
            + (product.IsSparse ? SparseSweepBytes * (outer + inner) : 0);
    }

    /// <summary>How many vectors to take at a time. The kernels work on pairs.</summary>
    public static int BatchSize(ExactProblem problem, int inner) =>
        (int)Math.Clamp(MemoryLimits.ForBatch(problem.Product.Bytes) / PerVector(problem, inner), 2, 1 << 16) & -2;

    /// <summary>Why there is no room for vectors over so many terms, to end a sentence with; null if there is.</summary>
    public static string? Obstacle(ExactProblem problem, int inner) => MemoryLimits.Obstacle(PerVector(problem, inner));

    /// <summary>Whether a few long entries would make the vectors far larger than the matrices that they check.</summary>
    public static bool IsSwollen(ExactProblem problem)
    {
        Product product = problem.Product;
        if (product.IsSparse)
        {
            return problem.Bits.Widest > MostSparseBits;
        }

        double usual = MostWordBytes * ((double)product.Rows + product.Columns + (2.0 * product.Inner));
        double excess = PerVector(problem, product.Inner) - usual;

        // Counting the digits takes a read of the matrices, so that comes last.
        return excess > MemoryLimits.For(product.Bytes) / 2
            && excess > MemoryLimits.For(product.Bytes + product.DigitBytes(problem.Execution)) / 2;
    }
}
