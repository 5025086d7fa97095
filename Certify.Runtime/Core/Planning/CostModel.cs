namespace Certify.Core;

/// <summary>
/// Estimates which algorithm is the fastest. Entries of a few limbs slow all of them alike, and are left out.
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

    /// <summary>For a sparse matrix: one stored entry, each vector that it meets, and each line for each vector.</summary>
    private const double PerSparseEntry = 4;
    private const double PerSparseMultiplyAdd = 0.3;
    private const double PerSparseLine = 8;

    /// <summary>For recomputing a sparse product: one term, and starting on one row of B.</summary>
    private const double PerSparseTerm = 12;
    private const double PerSparseRow = 60;

    /// <summary>For long integers: one byte of a vector of sums, and multiplying one byte of an entry by a word.</summary>
    private const double PerVectorByte = 1;
    private const double PerDigitByte = 0.5;

    /// <summary>Entries of up to this many bits have a few limbs.</summary>
    private const int FewBits = 256;

    public static CheckAlgorithm Cheapest(ExactProblem problem, Demand demand)
    {
        ChecksumCode code = ChecksumCheck.CodeFor(problem, demand);
        double checksum = ExactChecksum(problem, (double)code.Checks * code.Degree);
        double recompute = ExactRecompute(problem);

        // The paper's correction is never the fastest.
        double polynomial =
            demand.FindsAll || problem.Product.IsSparse ? double.PositiveInfinity : Polynomial(problem, demand.MaxErrors);
        return polynomial < Math.Min(checksum, recompute) && PolynomialCheck.Obstacle(problem, demand.MaxErrors) is null
            ? CheckAlgorithm.Polynomial
            : Cheaper(checksum, recompute);
    }

    /// <summary>The checksums of the rows alone take about half of what both sides do.</summary>
    public static bool AreRowChecksumsCheaper(ExactProblem problem, double vectors) =>
        ExactChecksum(problem, vectors) / 2 < ExactRecompute(problem);

    public static CheckAlgorithm Cheapest(in Product product, in Envelope envelope, int guardVectors, Execution execution)
    {
        // A small product that is right is accepted by recomputing it, so one that is not must be held to the same resolution.
        if (product.IsSmall)
        {
            return CheckAlgorithm.Recompute;
        }

        // Both need the norms of B. The trigger also takes a pair of squares from each matrix.
        int vectors = guardVectors + 2;
        double checksum = Sweep(product.A, vectors, execution) + Sweep(product.B, vectors, execution)
            + Ends(product, vectors, 1, execution);
        double recompute = Sweep(product.A, 1, execution)
            + Recompute(product, Judge.RowsPerPanel, Judge.VectorsPerRow(envelope), PerEntryPacked, execution);
        return Cheaper(checksum, recompute);
    }

    private static CheckAlgorithm Cheaper(double checksum, double recompute) =>
        checksum < recompute ? CheckAlgorithm.Checksum : CheckAlgorithm.Recompute;

    private static double ExactChecksum(ExactProblem problem, double count)
    {
        var (product, execution) = (problem.Product, problem.Execution);
        int vectors = (int)Math.Min(count, 1 << 24);
        double sweeps = (2 * Sweep(product.A, vectors, execution)) + Sweep(product.B, 2 * vectors, execution)
            + Ends(product, vectors, 2, execution);
        if (problem.Bits.Widest <= FewBits)
        {
            return sweeps;
        }

        // The longest entry makes every sum as long.
        return sweeps + (vectors * (
            (PerVectorByte * VectorMemory.PerVector(problem, product.Inner))
                + (2 * PerDigitByte * product.DigitBytes(execution))));
    }

    private static double ExactRecompute(ExactProblem problem)
    {
        var (product, execution) = (problem.Product, problem.Execution);
        double terms = Recompute(product, DenseRows.RowsPerPanel, vectorsPerRow: 1, perEntry: 0, execution);
        return problem.Bits.Widest <= FewBits
            ? terms
            : terms + (PerDigitByte * product.Columns * BigIntegerElement.DigitBytes(product.A, execution))
                + (PerDigitByte * product.Rows * BigIntegerElement.DigitBytes(product.B, execution));
    }

    private static double Polynomial(ExactProblem problem, long maxErrors)
    {
        // Longer entries take more fields, and more limbs in each. Its memory must not be more than the vectors of checksums.
        var (product, execution) = (problem.Product, problem.Execution);
        double documented = 64 * Math.Sqrt(maxErrors) * ((double)product.Rows + product.Columns);
        double affordable = MemoryLimits.For(product.Bytes) + documented;
        if (problem.Bits.Widest > FewBits || PolynomialCheck.Bytes(problem, maxErrors) > affordable)
        {
            return double.PositiveInfinity;
        }

        double work = ErrorPolynomial.WorkFor(product, Math.Min(maxErrors, product.Entries));
        return (work * PerMultiplyAdd / execution.ThreadsFor(work)) + ExactChecksum(problem, 2);
    }

    /// <summary>Drawing the weights, and applying them to C.</summary>
    private static double Ends(in Product product, int vectors, int sides, Execution execution) =>
        (PerWeightDrawn * vectors * ((double)product.Rows + product.Columns))
        + (product.C is { } c ? Sweep(c, sides * vectors, execution) : 0);

    /// <summary>The shorter side of C is taken a panel at a time, and each panel sweeps the operand of the longer side.</summary>
    private static double Recompute(in Product product, int rowsPerPanel, int vectorsPerRow, double perEntry, Execution execution)
    {
        if (product.IsSparse)
        {
            return (PerSparseTerm * (product.AllTerms(execution) + (product.C?.StoredEntries ?? 0)))
                + (PerSparseRow * (product.Rows + Math.Min(product.A.StoredEntries, product.B.StoredEntries)));
        }

        Matrix swept = product.Rows > product.Columns ? product.A : product.B;
        int lines = Math.Min(product.Rows, product.Columns);
        int rows = Math.Min(lines, rowsPerPanel);
        return ((double)lines / rows * (Sweep(swept, vectorsPerRow * rows, execution) + (perEntry * swept.Rows * swept.Columns)))
            + (PerEntryCompared * (product.Entries + ((double)lines * product.Inner)));
    }

    private static double Sweep(in Matrix matrix, int vectors, Execution execution)
    {
        if (matrix.IsSparse)
        {
            return PerSweep + ((PerSparseEntry + (PerSparseMultiplyAdd * vectors)) * matrix.StoredEntries)
                + (PerSparseLine * vectors * ((double)matrix.Rows + matrix.Columns));
        }

        Matrix read = matrix.IsReadFasterByColumns ? matrix.Transpose() : matrix;
        var grid = new BlockGrid(read, vectors);
        double perEntry = PerEntryRead + (read.Layout.IsColumnMajor ? PerEntryReadAcrossLines : 0)
            + (PerMultiplyAdd * Sizes.Even(vectors));
        double total = (perEntry * read.Rows * read.Columns) + (PerBlockEdge * vectors * grid.Edges);
        return PerSweep + (total / Math.Clamp(grid.Count, 1, execution.ThreadsFor(grid.Work)));
    }
}
