using System.Diagnostics.CodeAnalysis;
using Certify.Core;
using Certify.Explaining;
using Certify.Watching;

namespace Certify.Checking;

/// <summary>
/// The one way into the runtime. The core validates a call and decides it. A wrong product is then explained while C still
/// shows its faults, and the core writes the repairs whatever came of that.
/// </summary>
internal readonly struct Check(in Caller caller) : IClaimCheck
{
    private readonly Caller _caller = caller;

    public static Statement Run(in Request request, in Caller caller, MatrixView a, MatrixView b) =>
        Run(request, caller, a.AsOperand(nameof(a)), b.AsOperand(nameof(b)), default(Operand));

    public static Statement Run(
        in Request request, in Caller caller, MatrixView a, MatrixView b, MatrixView c, in Chain chain = default) =>
        Run(request, caller, a.AsOperand(nameof(a)), b.AsOperand(nameof(b)), c.AsOperand(nameof(c)), chain);

    public static Statement Run(
        in Request request, in Caller caller, Operand a, Operand b, Operand c, in Chain chain = default) =>
        Pinning.Run(request, ref a, ref b, ref c, chain, new Check(caller));

    Statement IClaimCheck.Run(in Request request, in Claim claim) =>
        Telemetry.IsListening ? DecideWatched(request, claim) : Decide(request, claim);

    private Statement DecideWatched(in Request request, in Claim claim)
    {
        using var watch = new Telemetry(request.Goal.Name, _caller.Method);
        try
        {
            return watch.Record(Decide(request, claim));
        }
        catch (Exception failure)
        {
            watch.Record(failure);
            throw;
        }
    }

    private Statement Decide(in Request request, in Claim claim)
    {
        var progress = ProgressMeter.For(request.Options.Progress, request.Goal.FindsAll && claim.Batch.Count == 1);
        var decision = new Decision(request, claim, progress);
        Explanation? explanation = decision.Verdict == Verdict.Verified ? null : Explain(decision.Wrong!, request, claim);
        progress?.Finish();

        Statement statement = decision.Conclude(request, claim);
        if (explanation is not null)
        {
            statement = explanation.AddTo(statement);
        }

        return GoalText.RemarkOn(request.Goal, statement) is { } remark
            ? statement with { Diagnosis = CauseText.Join(remark, statement.Diagnosis) }
            : statement;
    }

    [SuppressMessage("Design", "CA1031", Justification = "No fault in explaining may cost the verdict or the repair.")]
    private Explanation Explain(WrongProducts wrong, in Request request, in Claim claim)
    {
        try
        {
            return Explanation.Of(wrong, request, claim, _caller);
        }
        catch (Exception failure) when (!request.Cancellation.IsCancellationRequested)
        {
            return Explanation.OfFailure(failure);
        }
    }
}
