using Certify.Core;

namespace Certify.Explaining;

/// <summary>One wrong product, and the means to check other claims about the same C.</summary>
internal sealed class FailedClaim
{
    /// <summary>A guess with a fitted number, or with one more step, rounds a little more than the claim did.</summary>
    private const int GuessTolerance = 2;

    private readonly Claim _claim;

    /// <param name="claim">All that the call claimed.</param>
    /// <param name="index">Which product of the batch is wrong.</param>
    /// <param name="options">Those of the check that failed.</param>
    /// <param name="execution">The threads.</param>
    public FailedClaim(in Claim claim, int index, CertifyOptions options, Execution execution)
    {
        _claim = claim;
        Index = index;
        Execution = execution;
        Options = options with { Algorithm = CheckAlgorithm.Auto, MaxErrors = Math.Min(options.MaxErrors, 8) };
        Stored = claim.StoredAt(index, execution);
        Product = Restate(Stored, claim.Steps);
        Envelope? envelope = claim.Planner.Kind == ArithmeticKind.FloatingPoint ? new(Product, options, execution) : null;
        Numbers = new Numbers(claim.Planner.Kind, (claim.Planner as ExactPlanner)?.Ring, envelope);
        Spots = new Spots(Product, Numbers, execution);
    }

    public int Index { get; }

    public Execution Execution { get; }

    /// <summary>Those of the check that failed, for the cheapest algorithm.</summary>
    public CertifyOptions Options { get; }

    /// <summary>A, B and C as the caller passed them.</summary>
    public Product Stored { get; }

    public Step[] Steps => _claim.Steps;

    /// <summary>The claim that failed.</summary>
    public Product Product { get; }

    public Numbers Numbers { get; }

    public Spots Spots { get; }

    public Advice Advice { get; init; } = new(null);

    /// <summary>What C held before the call, if that is known.</summary>
    public OldEntries OldResult { get; init; }

    /// <summary>The claim that other matrices or steps would make.</summary>
    public Product Restate(in Product stored, Step[] steps) =>
        (_claim with { Steps = steps }).Apply(stored, Index, Execution, out _);

    public Product Restate(Step[] steps) => Restate(Stored, steps);

    /// <summary>What the steps multiply the row of A and the column of B by.</summary>
    public (EntryValue Left, EntryValue Right) FactorsAt(Spot spot) =>
        (FactorOf(Product.A, spot.Row), FactorOf(Product.B.Transpose(), spot.Column));

    /// <summary>Whether another claim passes a check. By default that has the same arithmetic.</summary>
    public bool Holds(in Product claim, CertifyOptions? options = null, Planner? planner = null)
    {
        planner ??= _claim.Planner;
        options ??= Numbers.IsFloatingPoint
            ? Options with { Rounding = RoundingModel.WorstCase, Tolerance = GuessTolerance * Options.Tolerance }
            : Options;
        try
        {
            Ruling ruling = planner.TryAcceptSmall(new ProductRun(claim), options)
                ?? planner.Run(claim, options, Goal.Verify, Execution);
            return ruling.VerdictOn(claim.Entries) == Verdict.Verified;
        }
        catch (ArgumentException)
        {
            // The guess reads what is no operand, such as NaN in the padding between rows.
            return false;
        }
    }

    private static EntryValue FactorOf(in Matrix matrix, int row) =>
        (matrix.Element as AdjustedElement)?.Unwrap(matrix).Adjustment.Rows.Factors?[row] ?? 1;
}
