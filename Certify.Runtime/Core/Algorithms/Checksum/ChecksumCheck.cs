using Certify.Explaining;

namespace Certify.Core;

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
        List<int> rows = syndromes.FailingRows();
        List<int> columns = syndromes.Transpose().FailingRows();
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
        bool isFound = syndromes.HasValues && repair.TryFindAll();
        if (!isFound || !IsConfirmed(leading, repair, maxErrors, securityBits))
        {
            return Recompute.Run(problem, findings);
        }

        leading.Problem.Report(repair.Errors, findings);
        return guarantee with { MissProbability = MissProbabilityOfRepair(problem, code, securityBits) };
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

    /// <summary>Whether a repair that has made all checksums zero can be trusted.</summary>
    public static bool IsConfirmed(Syndromes spent, SyndromeRepair repair, long maxErrors, int securityBits)
    {
        if (spent.Code.IsComplete)
        {
            return true;
        }

        // More than t repairs show that the promise is broken, and there is no guard to take over.
        if (securityBits == 0)
        {
            return repair.Errors.Count <= maxErrors;
        }

        // Multipliers that steered the repairs prove nothing about what is left. But if only the rows steered, the result is
        // independent of the columns' multipliers.
        if (OneSideSuffices(spent.Code, securityBits) && !repair.ConsultedColumns)
        {
            return true;
        }

        return PassesFreshGuard(spent.Problem, FreshGuardFor(spent.Problem, securityBits), repair.Errors);
    }

    /// <summary>Adds up every way in which a correction can end with a wrong result, whichever of them this one took.</summary>
    private static double MissProbabilityOfRepair(ExactProblem problem, ChecksumCode code, int securityBits)
    {
        if (code.IsComplete || securityBits == 0)
        {
            return code.MissProbability;
        }

        double neverNoticed = code.MissProbability;
        double passesFreshGuard = FreshGuardFor(problem, securityBits).MissProbability;

        // Either side may be the one that did not steer.
        double passesOtherSide = OneSideSuffices(code, securityBits) ? 2 * Guarantee.Odds(code.BitsPerSide) : 0;
        return neverNoticed + passesFreshGuard + passesOtherSide;
    }

    private static bool OneSideSuffices(ChecksumCode code, int securityBits) =>
        code.BitsPerSide > securityBits + CorrectionMarginBits;

    private static ChecksumCode FreshGuardFor(ExactProblem problem, int securityBits) =>
        CodeFor(problem, maxErrors: 1, securityBits, correcting: true);
}
