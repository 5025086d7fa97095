using Certify.Core;

namespace Certify.Explaining;

/// <summary>What a certificate says of a wrong result beyond its verdict.</summary>
/// <param name="Diagnosis">The cause, or else the extent.</param>
/// <param name="ErrorMap">Where the wrong entries lie.</param>
/// <param name="Mismatches">Wrong entries from a wider search than the verdict needed.</param>
/// <param name="Accuracy">The error that this search measured, if it saw more of C than the check did.</param>
internal sealed record Explanation(
    string Diagnosis, string? ErrorMap = null, IReadOnlyList<Mismatch>? Mismatches = null, Accuracy? Accuracy = null)
{
    /// <summary>The first of the wrong products is diagnosed, and a few more are named.</summary>
    public static Explanation Of(WrongProducts wrong, in Request request, in Claim claim, in Caller caller)
    {
        bool isBatch = claim.Batch.Count > 1;
        Claim all = isBatch ? claim.Broadcast() : claim;
        WrongProduct leading = wrong.Leading[0];
        var failed = new FailedClaim(all, leading.Index, request.Options, request.Execution)
        {
            Advice = caller.Advice,
            OldResult = caller.OldResult,
        };

        var surveyor = new Surveyor(leading, failed.Product, all.Planner, request.Options, request.Execution);
        ErrorSurvey survey = surveyor.WithOutline();
        IReadOnlyList<Mismatch> listed = leading.Findings is Repairs ? leading.Findings.Listed : [.. survey.First];
        var evidence = new Evidence(listed, survey, IsComplete: leading.Verdict == Verdict.Corrected);
        string diagnosis = leading.Ruling.Leads is BeyondDoubles
            ? Extent.Sentence(evidence)
            : Explaining.Diagnosis.Of(evidence, failed);
        if (!isBatch)
        {
            return new Explanation(diagnosis, survey.Map(), listed, surveyor.Accuracy);
        }

        string inBatch = $"{BatchText.Of(wrong, all.Batch)} {diagnosis}";
        return new Explanation(inBatch, survey.Map(), WithThoseOfOthers(listed, wrong, request, all));
    }

    /// <summary>Only the type is named: a message can quote an entry.</summary>
    public static Explanation OfFailure(Exception failure) =>
        new($"The cause could not be worked out, because of {failure.GetType().FullName}. The verdict does not depend on that.");

    public Statement AddTo(in Statement statement) => statement with
    {
        Diagnosis = Diagnosis,
        ErrorMap = ErrorMap,
        Mismatches = Mismatches is { Count: > 0 } ? Mismatches : statement.Mismatches,
        Accuracy = Accuracy ?? statement.Accuracy,
    };

    /// <summary>Each product gets its share of the entries that a certificate names.</summary>
    private static Mismatch[] WithThoseOfOthers(
        IReadOnlyList<Mismatch> listed, WrongProducts wrong, in Request request, in Claim claim)
    {
        int share = Statement.MostMismatches / wrong.Leading.Count;
        List<Mismatch> others = [];
        foreach (WrongProduct other in wrong.Leading.Skip(1))
        {
            IReadOnlyList<Mismatch> known = other.Findings.Listed;
            if (known.Count < share && other.Ruling.Leads is not null)
            {
                Product product = claim.ProductAt(other.Index, request.Execution, out _);
                known = new Surveyor(other, product, claim.Planner, request.Options, request.Execution).Survey.First;
            }

            others.AddRange(known.Take(share));
        }

        IEnumerable<Mismatch> all = listed.Take(Statement.MostMismatches - others.Count).Concat(others);
        return [.. all.OrderBy(at => (at.Batch, at.Row, at.Column))];
    }
}
