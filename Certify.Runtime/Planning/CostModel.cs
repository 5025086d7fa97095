using Certify.Algorithms;
using Certify.Algorithms.Checksum;
using Certify.Algorithms.FloatingPoint;
using Certify.Algorithms.Polynomial;
using Certify.Kernels.Resources;
using Certify.Kernels.Sweeps;
using Certify.Matrices;

namespace Certify.Planning;

/// <summary>
/// Estimates which algorithm is the fastest. Entries of several limbs slow all of them alike, and are left out.
/// </summary>
/// <remarks>
/// The constants are nanoseconds on one Zen 4 core, fitted to forced algorithms on shapes like those of the "auto" benchmark,
/// which shows how well they choose. Only their ratios matter.
/// </remarks>
internal static class CostModel
{
    private const double PerSweep = 1600;
    private const double PerEntryRead = 0.07;
    private const double PerEntryReadAcrossLines = 0.5;
    private const double PerMultiplyAdd = 0.05;

    /// <summary>Bringing one weight into a block, or one sum out of it.</summary>
    private const double PerBlockEdge = 2.8;
    private const double PerWeightDrawn = 4.2;
    private const double PerEntryCompared = 1.2;

    /// <summary>The judge packs an entry into a tile, and then drops its sign.</summary>
    private const double PerEntryPacked = 0.23;

    public static CheckAlgorithm Cheapest(ExactProblem problem, CertifyOptions options, bool correcting)
    {
        var (product, execution) = (problem.Product, problem.Execution);
        int vectors = ChecksumCheck.CodeFor(problem, options.MaxErrors, options.SecurityBits, correcting).Vectors;
        double checksum = ExactChecksum(product, vectors, execution);
        double recompute = Recompute(product, ExactProblem.RowsPerPanel, vectorsPerRow: 1, perEntry: 0, execution);

        // The paper's correction is never the fastest.
        double work = correcting
            ? double.PositiveInfinity
            : ErrorPolynomial.WorkFor(product, Math.Min(options.MaxErrors, product.Entries));
        double polynomial = (work * PerMultiplyAdd / execution.ThreadsFor(work)) + ExactChecksum(product, 2, execution);
        return polynomial < Math.Min(checksum, recompute)
            && PolynomialCheck.Obstacle(product, problem.Ring, options.MaxErrors) is null
            ? CheckAlgorithm.Polynomial
            : Cheaper(checksum, recompute);
    }

    public static CheckAlgorithm Cheapest(in Product product, in Envelope envelope, Execution execution)
    {
        // A small product that is right is accepted by recomputing it, so one that is not must be held to the same resolution.
        if (SmallProduct.Fits(product.Rows, product.Inner, product.Columns))
        {
            return CheckAlgorithm.Recompute;
        }

        // Both need the norms of B. The trigger also takes a pair of squares from each matrix.
        int vectors = new TriggerPlan(envelope, product.Columns).VectorsFor(envelope.Options.SecurityBits) + 2;
        double checksum = Sweep(product.A, vectors, execution) + Sweep(product.B, vectors, execution)
            + Ends(product, vectors, 1, execution);
        double recompute = Sweep(product.A, 1, execution)
            + Recompute(product, Judge.RowsPerPanel, Judge.VectorsPerRow(envelope), PerEntryPacked, execution);
        return Cheaper(checksum, recompute);
    }

    private static CheckAlgorithm Cheaper(double checksum, double recompute) =>
        checksum < recompute ? CheckAlgorithm.Checksum : CheckAlgorithm.Recompute;

    private static double ExactChecksum(in Product product, int vectors, Execution execution) =>
        (2 * Sweep(product.A, vectors, execution)) + Sweep(product.B, 2 * vectors, execution)
            + Ends(product, vectors, 2, execution);

    /// <summary>Drawing the weights, and applying them to C.</summary>
    private static double Ends(in Product product, int vectors, int sides, Execution execution) =>
        (PerWeightDrawn * vectors * ((double)product.Rows + product.Columns))
        + (product.C is { } c ? Sweep(c, sides * vectors, execution) : 0);

    /// <summary>The shorter side of C is taken a panel at a time, and each panel sweeps the operand of the longer side.</summary>
    private static double Recompute(in Product product, int rowsPerPanel, int vectorsPerRow, double perEntry, Execution execution)
    {
        Matrix swept = product.Rows > product.Columns ? product.A : product.B;
        int lines = Math.Min(product.Rows, product.Columns), rows = Math.Min(lines, rowsPerPanel);
        return ((double)lines / rows * (Sweep(swept, vectorsPerRow * rows, execution) + (perEntry * swept.Rows * swept.Columns)))
            + (PerEntryCompared * (product.Entries + ((double)lines * product.Inner)));
    }

    private static double Sweep(in Matrix matrix, int vectors, Execution execution)
    {
        Matrix read = matrix.IsReadFasterByColumns ? matrix.Transpose() : matrix;
        var grid = new BlockGrid(read, vectors);
        double perEntry = PerEntryRead + (read.Layout.IsColumnMajor ? PerEntryReadAcrossLines : 0)
            + (PerMultiplyAdd * Sizes.Even(vectors));
        double total = (perEntry * read.Rows * read.Columns) + (PerBlockEdge * vectors * grid.Edges);
        return PerSweep + (total / Math.Clamp(grid.Count, 1, execution.ThreadsFor(grid.Work)));
    }
}
