using Certify.Checking;
using Certify.Explaining;
using Certify.Watching;

namespace Certify.Core;

/// <summary>Checks one product.</summary>
internal static class SingleCheck
{
    /// <summary>The share of the progress that the first pass fills. A repair may have most of its work ahead after it.</summary>
    private const double FirstShareOfCheck = 0.95;
    private const double FirstShareOfRepair = 0.5;

    public static (Guarantee Guarantee, Outcome Outcome) Run(in Request request, in Claim claim)
    {
        var (options, goal) = (request.Options, request.Goal);
        ProgressMeter? progress = options.Progress is null
            ? null
            : new(options.Progress, goal.FindsAll ? FirstShareOfRepair : FirstShareOfCheck);
        var execution = new Execution(options.MaxDegreeOfParallelism, progress, request.Cancellation);
        var (guarantee, findings) = Examine(request, claim, index: 0, execution);
        Outcome outcome = findings is null ? Outcome.Verified : Conclude(request, claim, findings);
        progress?.Finish();
        if (findings is not null)
        {
            execution.ThrowIfCancelled();
            goal.Commit(claim, findings, outcome.Verdict);
        }

        return (guarantee, outcome);
    }

    /// <returns>The findings are null if the product is right. Nothing has been written.</returns>
    public static (Guarantee Guarantee, Findings? Findings) Examine(
        in Request request, in Claim claim, int index, Execution execution)
    {
        Product product = claim.ProductAt(index, execution, out Adjustment ofRight);
        if (claim.Planner.TryAcceptSmall(product, request.Options) is { } small)
        {
            return (small, null);
        }

        SecretKeeper? keeper = request.Prepared?.KeeperAt(claim.B.Layout.OffsetOf(index));
        Attempt attempt = keeper?.Try(product, ofRight, claim.Planner, execution) ?? Attempt.NotMade;
        if (attempt is { HasFailed: false, Guarantee: { } established })
        {
            execution.ThrowIfCancelled();
            return (established, null);
        }

        Findings findings = request.Goal.NewFindings(product, request.Options);
        findings.Batch = index;
        Guarantee guarantee = keeper?.Finish(attempt, product, claim.Planner, execution, findings)
            ?? claim.Planner.Run(product, request.Options, execution, findings);
        execution.ThrowIfCancelled();
        return (guarantee, findings.Count == 0 ? null : findings);
    }

    /// <summary>The verdict on a product that has wrong entries, and their cause.</summary>
    public static Outcome Conclude(in Request request, in Claim claim, Findings findings)
    {
        var failed = new FailedClaim(claim, findings.Batch, request.Options, request.Execution)
        {
            Advice = request.Advice,
            OldResult = request.OldResult,
        };
        if (findings.WantsOutline && !findings.Survey.IsOutlined)
        {
            claim.Planner.Outline(failed.Product, request.Options, request.Execution, findings);
        }

        return request.Goal.Conclude(findings, failed);
    }
}
