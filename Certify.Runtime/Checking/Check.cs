using Certify.Algorithms;
using Certify.Certificates;
using Certify.Diagnosing;
using Certify.Kernels.Resources;
using Certify.Planning;
using Certify.Storing;
using Certify.Watching;

namespace Certify.Checking;

/// <summary>
/// The one way into the runtime: validates a call, pins its matrices, has it checked and writes the certificate.
/// </summary>
internal static class Check
{
    /// <summary>The share of the progress that the first pass fills. A repair may have most of its work ahead after it.</summary>
    private const double FirstShareOfCheck = 0.95;
    private const double FirstShareOfRepair = 0.5;

    public static unsafe Statement Run(in Request request, Operand a, Operand b, Operand c = default, Operand addend = default)
    {
        Shapes.Fit(ref a, ref b, ref c, ref addend);
        request.Goal.Validate(a, b, c);
        Planner planner = Planners.For(a.Element, b.Element, c.IsPresent ? c.Element : null, request.Options);
        var execution = new Execution(request.Options.MaxDegreeOfParallelism, null, request.Cancellation);
        fixed (byte* atA = a, atB = b, atC = c, atAddend = addend)
        fixed (int* startsOfA = a.Storage.Sparse.Starts, indicesOfA = a.Storage.Sparse.Indices)
        fixed (int* startsOfB = b.Storage.Sparse.Starts, indicesOfB = b.Storage.Sparse.Indices)
        fixed (int* startsOfC = c.Storage.Sparse.Starts, indicesOfC = c.Storage.Sparse.Indices)
        fixed (int* startsOfAddend = addend.Storage.Sparse.Starts, indicesOfAddend = addend.Storage.Sparse.Indices)
        {
            var product = new Product(
                a.PinnedAt(atA, startsOfA, indicesOfA, execution),
                b.PinnedAt(atB, startsOfB, indicesOfB, execution),
                c.IsPresent ? c.PinnedAt(atC, startsOfC, indicesOfC, execution) : null,
                addend.IsPresent ? addend.PinnedAt(atAddend, startsOfAddend, indicesOfAddend, execution) : null);
            return Telemetry.IsListening ? RunWatched(request, product, planner) : Run(request, product, planner);
        }
    }

    private static Statement RunWatched(in Request request, in Product product, Planner planner)
    {
        using var watch = new Telemetry(request.Goal.Name, request.Method);
        try
        {
            return watch.Record(Run(request, product, planner));
        }
        catch (Exception failure)
        {
            watch.Record(failure);
            throw;
        }
    }

    private static Statement Run(in Request request, in Product product, Planner planner)
    {
        CertifyOptions options = request.Options;
        request.Cancellation.ThrowIfCancellationRequested();
        Outcome outcome = Outcome.Verified;
        Digests? digests = options.Seal ? Seal(request, product) : null;
        if (planner.TryAcceptSmall(product, options) is { } guarantee)
        {
            options.Progress?.Report(1);
        }
        else
        {
            (guarantee, outcome) = Examine(request, product, planner);
        }

        // C has been written by now, so this is no longer the time to be cancelled.
        if (digests is not null && outcome.Verdict == Verdict.Corrected)
        {
            digests = digests with { C = MatrixDigest.Of(product.C!.Value, default) };
        }

        if (request.Goal.Objection(product, digests) is { } objection)
        {
            outcome = outcome with { Verdict = Verdict.Rejected, Diagnosis = $"{objection} {outcome.Diagnosis}".TrimEnd() };
        }

        return new Statement
        {
            Verdict = outcome.Verdict,
            Rows = product.Rows,
            Inner = product.Inner,
            Columns = product.Columns,
            Arithmetic = planner.Kind,
            IsAccumulated = product.Addend.HasValue,
            Options = options.ForRecord(),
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
        };
    }

    private static Digests Seal(in Request request, in Product product)
    {
        var execution = new Execution(1, null, request.Cancellation);
        return new Digests(
            MatrixDigest.Of(product.A, execution),
            request.Prepared?.Digest(execution) ?? MatrixDigest.Of(product.B, execution),
            product.C is { } c ? MatrixDigest.Of(c, execution) : null);
    }

    private static (Guarantee Guarantee, Outcome Outcome) Examine(in Request request, in Product product, Planner planner)
    {
        var (options, goal) = (request.Options, request.Goal);
        Findings findings = goal.NewFindings(product, options);
        ProgressMeter? progress = options.Progress is null
            ? null
            : new(options.Progress, findings.WantsAll ? FirstShareOfRepair : FirstShareOfCheck);
        var execution = new Execution(options.MaxDegreeOfParallelism, progress, request.Cancellation);
        Guarantee guarantee = request.Prepared?.Run(product, planner, execution, findings)
            ?? planner.Run(product, options, execution, findings);

        Outcome outcome = findings.Count == 0
            ? Outcome.Verified
            : goal.Conclude(findings, new Investigation(product, planner, options, execution.Silently));
        progress?.Finish();
        execution.ThrowIfCancelled();
        goal.Commit(product, findings, outcome);
        return (guarantee, outcome);
    }
}
