namespace Certify.Core;

/// <summary>
/// The verdict on a claim. C stays as it was given until <see cref="Conclude"/>, so that its faults can be looked at first.
/// </summary>
internal readonly struct Decision
{
    private readonly Guarantee _guarantee;
    private readonly Digests? _digests;
    private readonly StepRecord[] _steps;

    public Decision(in Request request, in Claim claim, IProgressMeter? progress)
    {
        request.Cancellation.ThrowIfCancellationRequested();
        _digests = request.Options.Seal ? Seal(request, claim) : null;
        _steps = claim.Steps.Length == 0 ? [] : Records(request, claim);

        var execution = new Execution(request.Options.MaxDegreeOfParallelism, progress, request.Cancellation);
        if (claim.Batch.Count != 1)
        {
            (Verdict, _guarantee, Wrong) = BatchCheck.Run(request, claim, execution);
            return;
        }

        Ruling ruling = SingleCheck.Run(request, claim, index: 0, execution);
        Verdict = ruling.VerdictOn(claim.Entries);
        _guarantee = ruling.Guarantee;
        if (ruling.Findings is not null)
        {
            Wrong = new WrongProducts();
            Wrong.Add(new WrongProduct(Index: 0, Verdict, ruling));
        }
    }

    public Verdict Verdict { get; }

    /// <summary>Null if no entry was found wrong.</summary>
    public WrongProducts? Wrong { get; }

    /// <summary>Writes the repairs, and states what was established. Nothing after the first write can fail.</summary>
    public Statement Conclude(in Request request, in Claim claim)
    {
        Digests? digests = _digests;
        IReadOnlyList<Mismatch> mismatches = Verdict == Verdict.Verified ? [] : Wrong!.Leading[0].Findings.Listed;
        long repaired = 0;
        if (Wrong is not null)
        {
            request.Cancellation.ThrowIfCancellationRequested();
        }

        if (Verdict == Verdict.Corrected)
        {
            repaired = Wrong!.Repair(claim.C!.Value);
            digests = digests is null ? null : digests with { C = MatrixDigest.Of(claim.C.Value, default) };
        }

        var statement = new Statement
        {
            Verdict = Verdict,
            Batches = claim.Batch.Count,
            Rows = claim.Rows,
            Inner = claim.Inner,
            Columns = claim.Columns,
            Arithmetic = claim.Planner.Kind,
            Steps = _steps,
            Options = request.RecordedOptions,
            Algorithm = _guarantee.Algorithm,
            ProvenErrors = _guarantee.ProvenErrors,
            MissProbability = _guarantee.MissProbability,
            Resolution = _guarantee.Resolution,
            Accuracy = _guarantee.Accuracy,
            Mismatches = mismatches,
            RepairedEntries = repaired,
            Diagnosis = null,
            ErrorMap = null,
            Digests = digests,
        };
        return request.Goal.ObjectsTo(statement) ? statement with { Verdict = Verdict.Rejected } : statement;
    }

    private static Digests Seal(in Request request, in Claim claim) => new(
        MatrixDigest.Of(claim.A, request.Execution),
        request.Prepared?.Digest(request.Execution) ?? MatrixDigest.Of(claim.B, request.Execution),
        claim.C is { } c ? MatrixDigest.Of(c, request.Execution) : null);

    private static StepRecord[] Records(in Request request, in Claim claim)
    {
        var records = new StepRecord[claim.Steps.Length];
        for (int i = 0; i < records.Length; i++)
        {
            // An addend with a factor of 0 is no part of the claim, and may be C itself.
            Step step = claim.Steps[i];
            bool isSealed = request.Options.Seal && step.HasView && step.Value != 0;
            string? digest = isSealed ? MatrixDigest.Of(step.View, request.Execution) : null;
            records[i] = step.ToRecord(claim.Rows, claim.Columns) with { Digest = digest };
        }

        return records;
    }
}
