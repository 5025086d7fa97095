using Certify.Checking;
using Certify.Watching;

namespace Certify.Core;

/// <summary>Checks the products of a batch side by side. No repair is written until all of them are known to fit.</summary>
internal sealed class BatchCheck
{
    private const double ShareOfProgress = 0.95;

    /// <summary>About how many multiply-adds a thread takes at a time, and what starting on a product counts as.</summary>
    private const double WorkPerPiece = 1 << 20;
    private const double WorkPerProduct = 1 << 9;

    private readonly Request _request;
    private readonly Claim _claim;
    private readonly Execution _execution;
    private readonly bool _hasRuns;
    private readonly Lock _gate = new();
    private readonly WrongProducts _wrong = new();
    private Guarantee? _guarantee;

    /// <summary>The miss probabilities of the products that were found wrong, added up.</summary>
    private double _missesOfWrong;

    private BatchCheck(in Request request, in Claim claim, Execution execution)
    {
        _request = request;
        _claim = claim;
        _execution = execution;
        _hasRuns = claim.HasRuns(execution);
    }

    public static (Guarantee Guarantee, Outcome Outcome) Run(in Request request, in Claim claim)
    {
        CertifyOptions options = request.Options;
        int count = claim.Batch.Count;
        if (count == 0)
        {
            options.Progress?.Report(1);
            return (new Guarantee(CheckAlgorithm.Recompute, 0, 0), Outcome.Verified);
        }

        // A wrong batch passes only if its first wrong product does. A repair fails if any one product is missed.
        int unionBits = request.Goal.FindsAll ? Sizes.Log2Up(count) : 0;
        Request each = request with { Options = options.WithMoreBits(unionBits) };

        ProgressMeter? progress = options.Progress is null ? null : new(options.Progress, ShareOfProgress);
        var all = new Execution(options.MaxDegreeOfParallelism, progress, request.Cancellation);
        double work = WorkPerProduct + BlockGrid.WorkFor(
            claim.A.First.StoredEntries + claim.B.First.StoredEntries + (claim.C?.First.StoredEntries ?? 0), vectors: 8);

        // A few large products are better served one after the other, each by all threads.
        bool isShared = count >= 2 * all.Threads || work < WorkPerPiece;
        var check = new BatchCheck(each, claim.Broadcast(), isShared ? all.Silently.OnOneThread : all.Silently);
        int perPiece = (int)Math.Max(1, WorkPerPiece / work);
        all.BeginStage(work * count);
        (isShared ? all : all.OnOneThread).For(
            Sizes.DivideUp(count, perPiece),
            work * count,
            piece => check.Examine(piece * perPiece, (int)Math.Min(count, (piece + 1L) * perPiece)));

        Outcome outcome = check._wrong.Conclude(request, check._claim);
        progress?.Finish();
        all.ThrowIfCancelled();
        check._wrong.Commit(request.Goal, check._claim, outcome.Verdict);
        return (check.GuaranteeFor(outcome.Verdict), outcome);
    }

    private Guarantee GuaranteeFor(Verdict verdict)
    {
        Guarantee each = _guarantee!.Value;
        if (!_request.Goal.FindsAll || verdict == Verdict.Rejected)
        {
            return each;
        }

        // The bound of a prepared secret covers all its uses at once, and each failure draws another.
        double misses = (_request.Prepared, verdict) switch
        {
            (null, _) => each.MissProbability * _claim.Batch.Count,
            (_, Verdict.Verified) => each.MissProbability,
            ({ } prepared, _) => (each.MissProbability * prepared.B.Layout.Distinct.Count) + _missesOfWrong,
        };
        return each with { MissProbability = Math.Min(misses, 1) };
    }

    private void Examine(int first, int end)
    {
        Guarantee? all = null;
        for (int index = first, count; index < end; index += count)
        {
            ProductRun? run = _hasRuns ? _claim.RunFrom(index, end) : null;
            count = run?.Count ?? 1;
            Guarantee? atOnce = run is { Count: > 1 } several ? _claim.Planner.TryAcceptSmall(several, _request.Options) : null;
            Guarantee guarantee = atOnce ?? ExamineEach(index, count);
            all = all?.And(guarantee) ?? guarantee;
        }

        lock (_gate)
        {
            _guarantee = _guarantee?.And(all!.Value) ?? all;
        }
    }

    private Guarantee ExamineEach(int first, int count)
    {
        Guarantee all = Examine(first);
        for (int index = first + 1; index < first + count; index++)
        {
            all = all.And(Examine(index));
        }

        return all;
    }

    private Guarantee Examine(int index)
    {
        _execution.ThrowIfCancelled();
        try
        {
            var (guarantee, findings) = SingleCheck.Examine(_request, _claim, index, _execution);
            if (findings is not null)
            {
                lock (_gate)
                {
                    _wrong.Add(findings);
                    _missesOfWrong += guarantee.MissProbability;
                }
            }

            return guarantee;
        }
        catch (ArgumentException refusal) when (refusal.ParamName != "options")
        {
            string cause = Refusal.CauseOf(refusal);
            throw new ArgumentException($"In product {index} of the batch: {cause}", refusal.ParamName, refusal);
        }
    }
}
