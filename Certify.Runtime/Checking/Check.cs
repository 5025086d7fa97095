using Certify.Core;
using Certify.Explaining;
using Certify.Watching;

namespace Certify.Checking;

/// <summary>
/// The one way into the runtime: validates a call, pins its matrices, has it checked and writes the certificate.
/// </summary>
internal static class Check
{
    public static Statement Run(in Request request, MatrixView a, MatrixView b) =>
        Run(request, a.AsOperand(nameof(a)), b.AsOperand(nameof(b)), default, default);

    public static Statement Run(in Request request, MatrixView a, MatrixView b, MatrixView c, in Chain chain = default) =>
        Run(request, a.AsOperand(nameof(a)), b.AsOperand(nameof(b)), c.AsOperand(nameof(c)), chain);

    public static Statement Run(in Request request, Operand a, Operand b, Operand c, in Chain chain = default) =>
        Run(request, ref a, ref b, ref c, chain);

    private static unsafe Statement Run(in Request request, ref Operand a, ref Operand b, ref Operand c, in Chain chain)
    {
        Shapes.Fit(ref a, ref b, ref c);
        BatchLayout batch = Shapes.BatchOf(a, b, c, chain);
        request.Goal.Validate(a, b, c);
        if (request is { Options.Modulus: 2, Prepared: null } && a.IsBoolean && b.IsBoolean && (!c.IsPresent || c.IsBoolean))
        {
            a.ReadAsBits();
            b.ReadAsBits();
            c.ReadAsBits();
        }

        Planner planner = chain.IsExpression
            ? Planners.ForExpression(a.Element, b.Element, c.Element, request.Options)
            : Planners.For(a.Element, b.Element, c.IsPresent ? c.Element : null, request.Options);
        Execution execution = request.Execution;
        fixed (byte* atA = a, atB = b, atC = c)
        fixed (int* startsOfA = a.Storage.Sparse.Starts, indicesOfA = a.Storage.Sparse.Indices)
        fixed (int* startsOfB = b.Storage.Sparse.Starts, indicesOfB = b.Storage.Sparse.Indices)
        fixed (int* startsOfC = c.Storage.Sparse.Starts, indicesOfC = c.Storage.Sparse.Indices)
        {
            var claim = new Claim(
                a.PinnedAt(atA, startsOfA, indicesOfA, execution),
                b.PinnedAt(atB, startsOfB, indicesOfB, execution),
                c.IsPresent ? c.PinnedAt(atC, startsOfC, indicesOfC, execution) : null,
                [.. chain.Steps],
                planner)
            {
                Batch = batch,
            };
            return PinAndRun(request, claim, c, chain, firstStep: 0, firstView: 0);
        }
    }

    /// <summary>Each view needs a <c>fixed</c> statement around the whole check, so this calls itself for the rest.</summary>
    private static unsafe Statement PinAndRun(
        in Request request, in Claim claim, in Operand c, in Chain chain, int firstStep, int firstView)
    {
        int index = firstStep;
        for (; index < claim.Steps.Length && !claim.Steps[index].HasView; index++)
        {
            StepRules.Validate(claim.Steps[index], default, claim);
        }

        if (index == claim.Steps.Length)
        {
            return Telemetry.IsListening ? RunWatched(request, claim) : Run(request, claim);
        }

        Step step = claim.Steps[index];
        Operand view = chain[firstView];
        view.TryShape(claim.Rows, claim.Columns);
        if (request.Options.Modulus == 2)
        {
            view.ReadAsBits();
        }

        StepRules.Validate(step, view, claim);
        if (step.Value != 0)
        {
            request.Goal.ValidateInput(view, c);
        }

        fixed (byte* origin = view)
        fixed (int* starts = view.Storage.Sparse.Starts, indices = view.Storage.Sparse.Indices)
        {
            claim.Steps[index] = step with { View = view.PinnedAt(origin, starts, indices, request.Execution) };
            return PinAndRun(request, claim, c, chain, index + 1, firstView + 1);
        }
    }

    private static Statement RunWatched(in Request request, in Claim claim)
    {
        using var watch = new Telemetry(request.Goal.Name, request.Method);
        try
        {
            return watch.Record(Run(request, claim));
        }
        catch (Exception failure)
        {
            watch.Record(failure);
            throw;
        }
    }

    private static Statement Run(in Request request, in Claim claim)
    {
        CertifyOptions options = request.Options;
        request.Cancellation.ThrowIfCancellationRequested();
        Digests? digests = options.Seal ? Seal(request, claim) : null;
        StepRecord[] steps = claim.Steps.Length == 0 ? [] : Records(request, claim);
        var (guarantee, outcome) = claim.Batch.Count == 1 ? SingleCheck.Run(request, claim) : BatchCheck.Run(request, claim);

        // C has been written by now, so this is no longer the time to be cancelled.
        if (digests is not null && outcome.Verdict == Verdict.Corrected)
        {
            digests = digests with { C = MatrixDigest.Of(claim.C!.Value, default) };
        }

        return request.Goal.Review(new Statement
        {
            Verdict = outcome.Verdict,
            Batches = claim.Batch.Count,
            Rows = claim.Rows,
            Inner = claim.Inner,
            Columns = claim.Columns,
            Arithmetic = claim.Planner.Kind,
            Steps = steps,
            Options = request.RecordedOptions,
            Algorithm = guarantee.Algorithm,
            ProvenErrors = guarantee.ProvenErrors,
            MissProbability = guarantee.MissProbability,
            Resolution = guarantee.Resolution,
            Accuracy = guarantee.Accuracy,
            Mismatches = outcome.Mismatches,
            RepairedEntries = outcome.RepairedEntries,
            Diagnosis = outcome.Diagnosis,
            ErrorMap = outcome.ErrorMap,
            Digests = digests,
        });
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
