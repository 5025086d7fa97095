namespace Certify.Core;

/// <summary>What the checksums of the rows alone say of a product.</summary>
/// <param name="Passed">The acceptance of every row that does not fail.</param>
/// <param name="Failing">The rows, in order, that certainly hold an error.</param>
internal readonly record struct CheckedRows(Acceptance Passed, List<int> Failing)
{
    /// <summary>Recomputes the failing rows: all of them, or else the first.</summary>
    public Ruling Conclude(ExactProblem problem, in Guarantee guarantee, bool findsAll, Findings findings)
    {
        if (Failing.Count == 0)
        {
            return Ruling.Accept(Passed, guarantee, findings);
        }

        if (!findsAll)
        {
            return problem.RejectRow(Failing[0], guarantee, findings);
        }

        problem.ExpectRows(Failing.Count);
        Ruling ruling = problem.AcceptAllBut(problem.ErrorsIn(Failing), Passed, guarantee, findings);
        return findings.Count > 0 ? ruling : throw ExactProblem.Inconsistent();
    }
}
