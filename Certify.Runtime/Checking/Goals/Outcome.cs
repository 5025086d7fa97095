using Certify.Core;
using Certify.Explaining;

namespace Certify.Checking;

/// <summary>The part of a certificate that depends on what was found.</summary>
internal readonly record struct Outcome(
    Verdict Verdict,
    IReadOnlyList<Mismatch> Mismatches,
    long RepairedEntries = 0,
    string? Diagnosis = null,
    string? ErrorMap = null)
{
    public static Outcome Verified => new(Verdict.Verified, []);

    public static Outcome Of(Verdict verdict, IEnumerable<Mismatch> listed, Findings findings, FailedClaim failed)
    {
        IReadOnlyList<Mismatch> mismatches = [.. listed];
        bool isRepaired = verdict == Verdict.Corrected;
        if (isRepaired)
        {
            findings.Survey.Close();
        }

        var evidence = new Evidence(mismatches, findings.Survey, IsComplete: isRepaired);
        return new(
            verdict,
            mismatches,
            isRepaired ? findings.Count : 0,
            Explaining.Diagnosis.Of(evidence, failed),
            findings.Survey.Map());
    }
}
