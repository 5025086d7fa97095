using Certify.Algorithms;
using Certify.Arithmetic;
using Certify.Kernels;
using Certify.Planning;

namespace Certify.Checking;

/// <summary>The one way into the runtime: validates a call, pins its matrices, has it checked and writes the certificate.</summary>
internal static class Check
{
    /// <summary>Is C = AB + addend?</summary>
    public static Certificate Verify(
        MatrixView a, MatrixView b, MatrixView addend, MatrixView c, CertifyOptions? options, CancellationToken cancellation) =>
        Run(Goal.Verify, new(a, nameof(a)), new(b, nameof(b)), new(c, nameof(c)), new(addend, nameof(addend)), options, cancellation);

    /// <summary>Makes C = AB + addend.</summary>
    public static Certificate Correct(
        MatrixView a, MatrixView b, MatrixView addend, WritableMatrixView c, CertifyOptions? options, CancellationToken cancellation) =>
        Run(RepairGoal.Instance, new(a, nameof(a)), new(b, nameof(b)), new(c, nameof(c)), new(addend, nameof(addend)), options, cancellation);

    public static unsafe Certificate Run(
        Goal goal, Operand a, Operand b, Operand c, Operand addend, CertifyOptions? options, CancellationToken cancellation)
    {
        Shapes.Fit(ref a, ref b, ref c, ref addend);
        goal.Validate(a, b, c);
        fixed (byte* atA = a, atB = b, atC = c, atAddend = addend)
        {
            var product = new Product(
                a.PinnedAt(atA), b.PinnedAt(atB), c.IsPresent ? c.PinnedAt(atC) : null, addend.IsPresent ? addend.PinnedAt(atAddend) : null);
            return Run(goal, product, options ?? CertifyOptions.Default, cancellation);
        }
    }

    private static Certificate Run(Goal goal, in Product product, CertifyOptions options, CancellationToken cancellation)
    {
        Ring? ring = Arithmetics.Of(product, options);
        cancellation.ThrowIfCancellationRequested();
        Outcome outcome = Outcome.Verified;
        if (Planner.TryAcceptSmall(product, ring, options) is not { } guarantee)
        {
            Findings findings = goal.NewFindings(product);
            guarantee = Planner.Run(product, ring, options, new Execution(options.MaxDegreeOfParallelism, cancellation), findings);
            cancellation.ThrowIfCancellationRequested();
            outcome = findings.Count == 0 ? outcome : goal.Conclude(product, findings);
        }

        return new Certificate
        {
            Verdict = outcome.Verdict,
            Rows = product.Rows,
            Inner = product.Inner,
            Columns = product.Columns,
            Arithmetic = ring?.Kind ?? ArithmeticKind.FloatingPoint,
            Modulus = options.Modulus,
            Algorithm = guarantee.Algorithm,
            ProvenErrors = guarantee.ProvenErrors,
            MissProbability = guarantee.MissProbability,
            Resolution = guarantee.Resolution,
            Mismatches = outcome.Mismatches,
            RepairedEntries = outcome.RepairedEntries,
            Diagnosis = outcome.Diagnosis,
        };
    }
}
