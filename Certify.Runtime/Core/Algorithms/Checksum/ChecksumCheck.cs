namespace Certify.Core;

/// <summary>The Checksum algorithm, in O(√t·n²): verification, correction, and the guard for other algorithms.</summary>
internal static class ChecksumCheck
{
    /// <summary>
    /// A correction has up to four chances to accept a wrong result, so each gets a quarter of the probability.
    /// </summary>
    private const int CorrectionMarginBits = 2;

    public static ChecksumCode CodeFor(ExactProblem problem, Demand demand)
    {
        int margin = demand is { FindsAll: true, SecurityBits: > 0 } ? CorrectionMarginBits : 0;
        return ChecksumCode.For(
            problem.Ring, problem.Product.Rows, problem.Product.Columns, demand.MaxErrors, demand.SecurityBits + margin);
    }

    public static Ruling Run(ExactProblem problem, Demand demand, Findings findings)
    {
        using var syndromes = Syndromes.Of(problem, CodeFor(problem, demand), keepsValues: demand.FindsAll);
        return Conclude(syndromes, demand, findings);
    }

    /// <summary>Accepts the product if its checksums are zero, and otherwise finds one error or all of them.</summary>
    public static Ruling Conclude(Syndromes syndromes, Demand demand, Findings findings)
    {
        var (problem, code) = (syndromes.Problem, syndromes.Code);
        var guarantee = new Guarantee(CheckAlgorithm.Checksum, code.ProvenErrors(problem.Product.Entries), code.MissProbability);
        if (syndromes.TryAccept() is { } acceptance)
        {
            return Ruling.Accept(acceptance, guarantee, findings);
        }

        var failing = new FailingLines(problem, syndromes.FailingRows(), syndromes.Transpose().FailingRows());
        if (!demand.FindsAll)
        {
            return Reject(failing, guarantee, findings);
        }

        bool byColumns = PrefersColumns(failing, areColumnsCheaper: failing.Columns.Count < failing.Rows.Count);
        Syndromes leading = byColumns ? syndromes.Transpose() : syndromes;
        var repair = new SyndromeRepair(leading);
        bool isFound = syndromes.HasValues && repair.TryFindAll();
        if (!isFound || TryConfirm(leading, repair, demand) is not { } ofTheRest)
        {
            return Recompute.Run(problem, findings);
        }

        guarantee = guarantee with { MissProbability = MissProbabilityOfRepair(problem, code, demand.SecurityBits) };
        return leading.Problem.AcceptAllBut(repair.Errors, ofTheRest, guarantee, findings);
    }

    /// <summary>Checks C, with some errors repaired, by checksums whose multipliers nothing has seen.</summary>
    public static Acceptance? TryFreshGuard(ExactProblem problem, ChecksumCode guard, IEnumerable<Error> repaired)
    {
        using var syndromes = Syndromes.Of(problem, guard);
        if (!syndromes.HasValues)
        {
            return null;
        }

        foreach (Error error in repaired)
        {
            syndromes.Remove(error);
        }

        return syndromes.TryAccept();
    }

    /// <summary>Accepts a repair that has made all checksums zero, if it can be trusted.</summary>
    public static Acceptance? TryConfirm(Syndromes spent, SyndromeRepair repair, Demand demand)
    {
        if (spent.Code.IsComplete)
        {
            return spent.TryAccept();
        }

        // More than t repairs show that the promise is broken, and there is no guard to take over.
        if (demand.SecurityBits == 0)
        {
            return repair.Errors.Count <= demand.MaxErrors ? spent.TryAccept() : null;
        }

        // Multipliers that steered the repairs prove nothing about what is left. But if only the rows steered, the result is
        // independent of the columns' multipliers.
        if (OneSideSuffices(spent.Code, demand.SecurityBits) && !repair.ConsultedColumns)
        {
            return spent.TryAccept();
        }

        return TryFreshGuard(spent.Problem, FreshGuardFor(spent.Problem, demand.SecurityBits), repair.Errors);
    }

    /// <summary>Finds a wrong entry where a failing row and a failing column cross, or else by recomputing one line.</summary>
    private static Ruling Reject(FailingLines failing, in Guarantee guarantee, Findings findings)
    {
        var (problem, rows, columns) = failing;
        if (!problem.Product.IsSparse && rows is [int row, ..] && columns is [int column, ..]
            && problem.DifferenceAt(row, column) is { IsZero: false } difference)
        {
            problem.TryReport([new Error(row, column, difference)], findings);
            return Ruling.Reject(findings, guarantee, failing);
        }

        return PrefersColumns(failing, areColumnsCheaper: problem.Product.Rows < problem.Product.Columns)
            ? problem.Transpose().RejectRow(columns[0], guarantee, findings, failing)
            : problem.RejectRow(rows[0], guarantee, findings, failing);
    }

    /// <summary>Which side to recompute lines of. Sparse matrices are recomputed as they are stored.</summary>
    private static bool PrefersColumns(FailingLines failing, bool areColumnsCheaper)
    {
        Product product = failing.Problem.Product;
        bool wouldPrefer = product.IsSparse ? product.IsCompressedByColumns : areColumnsCheaper;
        return failing.Rows.Count == 0 || (failing.Columns.Count > 0 && wouldPrefer);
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
        CodeFor(problem, new Demand(MaxErrors: 1, securityBits, FindsAll: true));
}
