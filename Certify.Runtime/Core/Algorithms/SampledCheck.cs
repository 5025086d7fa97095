namespace Certify.Core;

/// <summary>
/// The corollary in section 1.3 of the paper. After a deterministic test at t = n, C is either right or has more than n wrong
/// entries, and then Θ(n) random entries hit one.
/// </summary>
internal static class SampledCheck
{
    private const int SamplesPerPiece = 64;
    private const int BytesPerSample = 17;

    public static Guarantee Run(ExactProblem problem, long maxErrors, int securityBits, Findings findings)
    {
        // A sample misses t + 1 or more wrong entries with probability at most 1 − x ≤ e^−x, where x = (t + 1)/mn.
        Product product = problem.Product;
        long t = Math.Min(product.Entries, Math.Max(maxErrors, Math.Max(product.Rows, product.Columns)));
        double bitsPerSample = (t + 1.0) / product.Entries / Math.Log(2);
        double samples = securityBits == 0 ? 0 : Math.Floor(securityBits / bitsPerSample) + 1;
        if (t == product.Entries || samples >= Math.Min(product.Entries, MemoryLimits.Most / BytesPerSample))
        {
            return Recompute.Run(problem, findings);
        }

        Findings witness = findings.WantsAll ? Findings.Any(product) : findings;
        Guarantee proof = !product.IsSparse && PolynomialCheck.Obstacle(problem, t) is null
            ? PolynomialCheck.Run(problem, t, securityBits: 0, witness)
            : ChecksumCheck.Run(problem, t, securityBits: 0, witness);
        if (witness.Count == 0 && FindWrongRow(problem, (int)samples) is { } row)
        {
            problem.ReportFailingRows([row], witness);
        }

        // Samples show that an entry is wrong, but not where the others are.
        if (witness.Count > 0 && findings.WantsAll)
        {
            return Recompute.Run(problem, findings);
        }

        double missProbability = Math.Min(proof.MissProbability, Guarantee.Odds(samples * bitsPerSample));
        return new Guarantee(CheckAlgorithm.Sampled, proof.ProvenErrors, missProbability);
    }

    private static int? FindWrongRow(ExactProblem problem, int samples)
    {
        ulong[] positions = new ulong[samples];
        Entropy.FillBelow(positions, (ulong)problem.Product.Entries);

        // Numbered by columns and sorted, consecutive samples read the same part of B.
        Array.Sort(positions);
        ulong[][] pieces = [.. positions.Chunk(SamplesPerPiece)];
        int wrongRow = -1;
        double work = BlockGrid.WorkFor((double)samples * problem.Product.Inner, 1);
        problem.Execution.BeginStage(2 * work);
        problem.Execution.For(pieces.Length, work, piece =>
        {
            foreach (ulong position in pieces[piece].TakeWhile(_ => Volatile.Read(ref wrongRow) < 0))
            {
                var (column, row) = Math.DivRem(position, (ulong)problem.Product.Rows);
                if (!problem.DifferenceAt((int)row, (int)column).IsZero)
                {
                    Volatile.Write(ref wrongRow, (int)row);
                }
            }
        });
        return wrongRow < 0 ? null : wrongRow;
    }
}
