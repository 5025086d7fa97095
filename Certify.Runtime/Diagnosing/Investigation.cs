using System.Numerics;
using Certify.Algorithms;
using Certify.Kernels.Resources;
using Certify.Matrices;
using Certify.Planning;

namespace Certify.Diagnosing;

/// <summary>The means to test a guess at the cause of a wrong product, in that product's own arithmetic.</summary>
internal sealed class Investigation(Product product, Planner planner, CertifyOptions options, Execution execution)
{
    /// <summary>Reading an entry as an <see cref="EntryValue"/> takes as long as a check takes for about this many.</summary>
    private const int ScalarCost = 200;

    private readonly CertifyOptions _options = options with
    {
        Algorithm = CheckAlgorithm.Auto,
        MaxErrors = Math.Min(options.MaxErrors, 8),
    };

    public Product Product { get; } = product;

    public Execution Execution => execution;

    public ArithmeticKind Arithmetic => planner.Kind;

    /// <summary>How many terms of a sum may be looked at one by one.</summary>
    public int TermBudget => 4096 + (Product.IsSparse ? 0 : (int)Math.Min(Product.StoredEntries / ScalarCost, 1 << 20));

    /// <summary>Those of the check that failed, for the cheapest algorithm.</summary>
    public CertifyOptions Options => _options;

    /// <summary>
    /// Whether another claim about the same C holds. A few wrong entries are tried first, so a bad guess costs little.
    /// </summary>
    public bool Confirms(Product claim, Evidence evidence, CertifyOptions? options = null) =>
        evidence.Few.All(mismatch => Holds(claim.Slice(new Block(mismatch.Row, mismatch.Column, 1, 1)), options ?? _options))
            && Holds(claim, options ?? _options);

    public EntryValue Term(int row, int k, int column)
    {
        execution.ThrowIfCancelled();
        return Times(Product.A[row, k], Product.B[k, column]);
    }

    public static EntryValue Times(EntryValue left, EntryValue right) =>
        left.IsFloatingPoint ? (Complex)left * (Complex)right : (BigInteger)left * (BigInteger)right;

    public EntryValue Minus(EntryValue left, EntryValue right) => Arithmetic == ArithmeticKind.FloatingPoint
        ? (Complex)left - (Complex)right
        : (planner as ExactPlanner)?.Ring.Canonical((BigInteger)left - (BigInteger)right)
            ?? ((BigInteger)left - (BigInteger)right);

    /// <summary>
    /// How much of a wrong entry's error is left if it should have been some value: 0 if none, and 1 or more if all.
    /// </summary>
    public double Unexplained(Mismatch mismatch, EntryValue value)
    {
        EntryValue rest = Minus(value, mismatch.Actual);
        return rest == 0 ? 0
            : Arithmetic != ArithmeticKind.FloatingPoint ? 1
            : ((Complex)rest).Magnitude / ((Complex)Minus(mismatch.Expected, mismatch.Actual)).Magnitude;
    }

    private bool Holds(in Product claim, CertifyOptions chosen)
    {
        if (planner.TryAcceptSmall(claim, chosen) is not null)
        {
            return true;
        }

        var findings = Findings.Any(claim);
        planner.Run(claim, chosen, execution, findings);
        return findings.Count == 0;
    }
}
