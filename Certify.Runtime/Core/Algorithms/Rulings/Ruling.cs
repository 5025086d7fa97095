namespace Certify.Core;

/// <summary>
/// What an algorithm returns: an acceptance of all that it did not report, or else at least one wrong entry. The default value
/// has neither, and gives no verdict.
/// </summary>
internal readonly record struct Ruling
{
    public Guarantee Guarantee { get; init; }

    public Acceptance Acceptance { get; private init; }

    /// <summary>Null if no entry was found wrong.</summary>
    public Findings? Findings { get; private init; }

    /// <summary>What an algorithm that stopped early knew of where else to look. No verdict rests on it.</summary>
    public Leads? Leads { get; init; }

    /// <summary>For an algorithm that has been through all of C, and has reported every wrong entry that it found.</summary>
    /// <param name="findings">Null only for a check that was given none to report to.</param>
    public static Ruling Accept(Acceptance acceptance, in Guarantee guarantee, Findings? findings) =>
        new() { Acceptance = acceptance, Guarantee = guarantee, Findings = findings is { Count: > 0 } ? findings : null };

    /// <summary>For an algorithm that knows C to be wrong, and so must have found an entry that is.</summary>
    public static Ruling Reject(Findings findings, in Guarantee guarantee, Leads? leads = null) => findings.Count > 0
        ? new() { Findings = findings, Guarantee = guarantee, Leads = leads }
        : throw ExactProblem.Inconsistent();

    /// <summary>The one place where a verdict is chosen.</summary>
    /// <param name="entries">How many C has.</param>
    public Verdict VerdictOn(long entries)
    {
        if (Findings is { Verdict: Verdict.Rejected })
        {
            return Verdict.Rejected;
        }

        if (!Acceptance.Covers(entries))
        {
            throw Coverage.Incomplete();
        }

        return Findings?.Verdict ?? Verdict.Verified;
    }
}
