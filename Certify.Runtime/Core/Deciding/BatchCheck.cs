namespace Certify.Core;

/// <summary>Checks the products of a batch side by side. It writes nothing.</summary>
internal sealed class BatchCheck
{
    /// <summary>About how many multiply-adds a thread takes at a time, and what starting on a product counts as.</summary>
    private const double WorkPerPiece = 1 << 20;
    private const double WorkPerProduct = 1 << 9;

    private readonly Request _request;
    private readonly Claim _claim;
    private readonly Execution _execution;
    private readonly int _longestRun;
    private readonly Lock _gate = new();
    private readonly WrongProducts _wrong = new();
    private Coverage _decided;
    private int _recomputed;
    private Guarantee? _guarantee;

    /// <summary>The miss probabilities of the products that were found wrong, added up.</summary>
    private double _missesOfWrong;

    private BatchCheck(in Request request, in Claim claim, Execution execution)
    {
        _request = request;
        _claim = claim;
        _execution = execution;
        _longestRun = claim.LongestRun(execution);
        _decided = new Coverage(claim.Batch.Count);
    }

    public static (Verdict Verdict, Guarantee Guarantee, WrongProducts? Wrong) Run(
        in Request request, in Claim claim, Execution all)
    {
        int count = claim.Batch.Count;
        if (count == 0)
        {
            return (Verdict.Verified, new Guarantee(CheckAlgorithm.Recompute, 0, 0), null);
        }

        // A wrong batch passes only if its first wrong product does. A repair fails if any one product is missed.
        int unionBits = request.Goal.FindsAll ? Sizes.Log2Up(count) : 0;
        Request each = request with { Options = request.Options.WithMoreBits(unionBits) };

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

        check._decided.RequireComplete();
        all.ThrowIfCancelled();
        WrongProducts? wrong = check._wrong.Count == 0 ? null : check._wrong;
        Verdict verdict = wrong?.Verdict ?? Verdict.Verified;
        return (verdict, check.GuaranteeFor(verdict), wrong);
    }

    private Guarantee GuaranteeFor(Verdict verdict)
    {
        Guarantee each = _guarantee!.Value;
        if (_claim.Planner.Kind == ArithmeticKind.FloatingPoint && 2L * _recomputed > _claim.Batch.Count)
        {
            // The data has decided that, and not the shape, so the user should hear of it.
            each = each with { Algorithm = CheckAlgorithm.Recompute };
        }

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
        var decided = new Coverage(_claim.Batch.Count);
        int recomputed = 0;
        for (int index = first, count; index < end; index += count)
        {
            ProductRun? run = _longestRun > 1 ? _claim.RunFrom(index, Math.Min(_longestRun, end - index)) : null;
            count = run?.Count ?? 1;
            if (count > 1 && TryAccept(run!.Value) is { } ofRun)
            {
                all = all?.And(ofRun) ?? ofRun;
                decided.AddRows(index, count);
                recomputed += count;
                continue;
            }

            for (int one = index; one < index + count; one++)
            {
                Guarantee guarantee = Examine(one);
                all = all?.And(guarantee) ?? guarantee;
                decided.AddRows(one);
                recomputed += guarantee.Algorithm == CheckAlgorithm.Recompute ? 1 : 0;
            }
        }

        lock (_gate)
        {
            _decided.Add(decided);
            _recomputed += recomputed;
            _guarantee = _guarantee?.And(all!.Value) ?? all;
        }
    }

    private Guarantee? TryAccept(in ProductRun run) =>
        _claim.Planner.TryAcceptSmall(run, _request.Options) is { } ruling && ruling.VerdictOn(run.Entries) == Verdict.Verified
            ? ruling.Guarantee
            : null;

    private Guarantee Examine(int index)
    {
        _execution.ThrowIfCancelled();
        try
        {
            Ruling ruling = SingleCheck.Run(_request, _claim, index, _execution);
            Verdict verdict = ruling.VerdictOn(_claim.Entries);
            if (ruling.Findings is not null)
            {
                lock (_gate)
                {
                    _wrong.Add(new WrongProduct(index, verdict, ruling));
                    _missesOfWrong += ruling.Guarantee.MissProbability;
                }
            }

            return ruling.Guarantee;
        }
        catch (ArgumentException refusal) when (refusal.ParamName != "options")
        {
            string cause = Refusal.CauseOf(refusal);
            throw new ArgumentException($"In product {index} of the batch: {cause}", refusal.ParamName, refusal);
        }
    }
}
