using Certify.Algorithms.Recomputing;

namespace Certify.Algorithms.Checksum;

/// <summary>The Checksum algorithm, in O(√t·n²): verification, correction, and the guard for other algorithms.</summary>
internal static class ChecksumCheck
{
    /// <summary>
    /// A correction has up to four chances to accept a wrong result, so each gets a quarter of the probability.
    /// </summary>
    private const int CorrectionMarginBits = 2;

    public static ChecksumCode CodeFor(ExactProblem problem, long maxErrors, int securityBits, bool correcting = false) =>
        ChecksumCode.For(
            problem.Ring,
            problem.Product.Rows,
            problem.Product.Columns,
            maxErrors,
            correcting && securityBits > 0 ? securityBits + CorrectionMarginBits : securityBits);

    public static Guarantee Run(ExactProblem problem, long maxErrors, int securityBits, Findings findings)
    {
        ChecksumCode code = CodeFor(problem, maxErrors, securityBits, findings.WantsAll);
        using var syndromes = Syndromes.Of(problem, code, keepsValues: findings.WantsAll);
        return Conclude(syndromes, maxErrors, securityBits, findings);
    }

    /// <summary>Accepts the product if its checksums are zero, and otherwise finds as many errors as are wanted.</summary>
    public static Guarantee Conclude(Syndromes syndromes, long maxErrors, int securityBits, Findings findings)
    {
        var (problem, code) = (syndromes.Problem, syndromes.Code);
        var guarantee = new Guarantee(CheckAlgorithm.Checksum, code.ProvenErrors(problem.Product.Entries), code.MissProbability);
        List<int> rows = syndromes.FailingRows(), columns = syndromes.Transpose().FailingRows();
        if (rows.Count == 0 && columns.Count == 0)
        {
            return guarantee;
        }

        if (findings.WantsOutline)
        {
            ExactOutline.Draw(problem, rows, columns, findings);
            return guarantee;
        }

        // A repair takes the side with fewer lines to recompute. Sparse matrices are recomputed as they are stored.
        bool prefersColumns = problem.Product.IsSparse
            ? problem.Product.IsCompressedByColumns
            : columns.Count < rows.Count && findings.WantsAll;
        bool byColumns = rows.Count == 0 || (columns.Count > 0 && prefersColumns);
        Syndromes leading = byColumns ? syndromes.Transpose() : syndromes;
        if (!findings.WantsAll)
        {
            leading.Problem.ReportFailingRows(byColumns ? columns : rows, findings);
            return guarantee;
        }

        var repair = new SyndromeRepair(leading);
        if (!syndromes.HasValues || !repair.TryFindAll()
            || Confirm(leading, repair, maxErrors, securityBits) is not { } missProbability)
        {
            return Recompute.Run(problem, findings);
        }

        leading.Problem.Report(repair.Errors, findings);
        return guarantee with { MissProbability = missProbability };
    }

    /// <summary>Whether C, with some errors repaired, passes checksums whose multipliers nothing has seen.</summary>
    public static bool PassesFreshGuard(ExactProblem problem, ChecksumCode guard, IEnumerable<Error> repaired)
    {
        using var syndromes = Syndromes.Of(problem, guard);
        if (!syndromes.HasValues)
        {
            return false;
        }

        foreach (Error error in repaired)
        {
            syndromes.Remove(error);
        }

        return syndromes.AreZero;
    }

    /// <summary>The probability that a repair ends with a wrong result; null if this one cannot be trusted.</summary>
    private static double? Confirm(Syndromes spent, SyndromeRepair repair, long maxErrors, int securityBits)
    {
        ChecksumCode code = spent.Code;
        if (code.IsComplete)
        {
            return 0;
        }

        if (securityBits == 0)
        {
            // More than t repairs show that the promise is broken, and there is no guard to take over.
            return repair.Errors.Count <= maxErrors ? 1 : null;
        }

        // Multipliers that steered the repairs prove nothing about what is left. But if only one side steered, the result is
        // independent of the other side's multipliers, and either side may have been the one.
        ChecksumCode guard = CodeFor(spent.Problem, 1, securityBits, correcting: true);
        bool oneSideSuffices = code.BitsPerSide > securityBits + CorrectionMarginBits;
        double total = code.MissProbability + guard.MissProbability
            + (oneSideSuffices ? 2 * Guarantee.Odds(code.BitsPerSide) : 0);
        return (oneSideSuffices && !repair.ConsultedColumns) || PassesFreshGuard(spent.Problem, guard, repair.Errors)
            ? total
            : null;
    }
}
