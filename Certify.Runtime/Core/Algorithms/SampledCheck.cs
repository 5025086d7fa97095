namespace Certify.Core;

/// <summary>
/// The corollary in section 1.3 of the paper. After a deterministic test at t = n, C is either right or has more than n wrong
/// entries, and then Θ(n) random entries hit one.
/// </summary>
internal static class SampledCheck
{
    private const int SamplesPerPiece = 64;
    private const int BytesPerSample = 17;

    public static Ruling Run(ExactProblem problem, Demand demand, Findings findings)
    {
        // A sample misses t + 1 or more wrong entries with probability at most 1 − x ≤ e^−x, where x = (t + 1)/mn.
        Product product = problem.Product;
        long t = Math.Min(product.Entries, Math.Max(demand.MaxErrors, Math.Max(product.Rows, product.Columns)));
        double bitsPerSample = (t + 1.0) / product.Entries / Math.Log(2);
        double samples = demand.SecurityBits == 0 ? 0 : Math.Floor(demand.SecurityBits / bitsPerSample) + 1;
        if (t == product.Entries || samples >= Math.Min(product.Entries, MemoryLimits.Most / BytesPerSample))
        {
            return Recompute.Run(problem, findings);
        }

        Findings witnesses = demand.FindsAll ? new Witnesses() : findings;
        var deterministic = new Demand(t, SecurityBits: 0);
        Ruling ruling = !product.IsSparse && PolynomialCheck.Obstacle(problem, t) is null
            ? PolynomialCheck.Run(problem, deterministic, witnesses)
            : ChecksumCheck.Run(problem, deterministic, witnesses);
        double missProbability = Math.Min(ruling.Guarantee.MissProbability, Guarantee.Odds(samples * bitsPerSample));
        var guarantee = new Guarantee(CheckAlgorithm.Sampled, ruling.Guarantee.ProvenErrors, missProbability);
        if (ruling.Findings is null && FindWrongRow(problem, (int)samples) is { } row)
        {
            ruling = problem.RejectRow(row, guarantee, witnesses);
        }

        // Samples show that an entry is wrong, but not where the others are.
        return ruling.Findings is not null && demand.FindsAll
            ? Recompute.Run(problem, findings)
            : ruling with { Guarantee = guarantee };
    }

    private static int? FindWrongRow(ExactProblem problem, int samples)
    {
        ulong[] positions = new ulong[samples];
        Entropy.FillBelow(positions, (ulong)problem.Product.Entries);

        // Numbered by columns and sorted, consecutive samples read the same part of B.
        Array.Sort(positions);
        var compared = new Coverage(samples);
        int wrongRow = -1;
        double work = BlockGrid.WorkFor((double)samples * problem.Product.Inner, 1);
        problem.Execution.BeginStage(2 * work);
        problem.Execution.For(Sizes.DivideUp(samples, SamplesPerPiece), work, piece =>
        {
            int end = (int)Math.Min(samples, (piece + 1L) * SamplesPerPiece);
            for (int sample = piece * SamplesPerPiece; sample < end && Volatile.Read(ref wrongRow) < 0; sample++)
            {
                var (column, row) = Math.DivRem(positions[sample], (ulong)problem.Product.Rows);
                if (!problem.DifferenceAt((int)row, (int)column).IsZero)
                {
                    Volatile.Write(ref wrongRow, (int)row);
                }

                compared.AddRowsFromAnyThread(sample);
            }
        });
        if (wrongRow >= 0)
        {
            return wrongRow;
        }

        compared.RequireComplete();
        return null;
    }
}
