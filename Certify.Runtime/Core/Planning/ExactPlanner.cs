using System.Runtime.CompilerServices;

namespace Certify.Core;

internal sealed class ExactPlanner(Ring ring) : Planner
{
    private static readonly ConditionalWeakTable<Ring, ExactPlanner> OfRings = [];

    public static ExactPlanner Integers { get; } = new(Ring.Integers);

    public Ring Ring { get; } = ring;

    public override ArithmeticKind Kind => Ring.Kind;

    public static ExactPlanner For(Ring ring) => OfRings.GetOrAdd(ring, static ring => new ExactPlanner(ring));

    public override Ruling RunForEachRow(in Product product, CertifyOptions options, IGoal goal, Execution execution)
    {
        // A repair fails if any one row is missed.
        var problem = new ExactProblem(product, Ring, execution);
        int unionBits = goal.FindsAll && options.SecurityBits > 0 ? Sizes.Log2Up(product.Rows) : 0;
        var code = ChecksumCode.ForRows(Ring, product.Columns, options.MaxErrors, options.SecurityBits + unionBits);
        bool recomputes = product.Entries == 0
            || VectorMemory.IsSwollen(problem)
            || VectorMemory.Obstacle(problem, product.Inner) is not null
            || !CostModel.AreRowChecksumsCheaper(problem, (double)code.Checks * code.Degree);
        Findings findings = goal.NewFindings(product, options);
        return recomputes ? Recompute.Run(problem, findings) : RowChecksums.Run(problem, code, goal.FindsAll, findings);
    }

    protected override Ruling? TryRecomputeSmall(in ProductRun run, CertifyOptions options) => SmallCheck.TryAccept(run, Ring);

    protected override string? Obstacle(in Product product, CertifyOptions options) =>
        options.Algorithm == CheckAlgorithm.Polynomial
        ? PolynomialCheck.Obstacle(new ExactProblem(product, Ring, default), options.MaxErrors)
        : null;

    protected override Ruling RunServed(
        in Product product, CertifyOptions options, bool findsAll, Execution execution, Findings findings)
    {
        var problem = new ExactProblem(product, Ring, execution);
        var demand = new Demand(options.MaxErrors, options.SecurityBits, findsAll);
        if (Ring.Kind == ArithmeticKind.Wrapping && TryUnwrapped(problem, options, demand, findings) is { } unwrapped)
        {
            return unwrapped;
        }

        return Choose(problem, options, demand) switch
        {
            CheckAlgorithm.Checksum => ChecksumCheck.Run(problem, demand, findings),
            CheckAlgorithm.Polynomial => PolynomialCheck.Run(problem, demand, findings),
            CheckAlgorithm.Freivalds => FreivaldsCheck.Run(problem, demand, findings),
            CheckAlgorithm.Sampled => SampledCheck.Run(problem, demand, findings),
            _ => Recompute.Run(problem, findings),
        };
    }

    private static Ruling? TryUnwrapped(ExactProblem problem, CertifyOptions options, Demand demand, Findings findings) =>
        UnwrappedCheck.For(problem) is { } check && Choose(check.Problem, options, demand) == CheckAlgorithm.Checksum
            ? check.TryRun(demand, findings)
            : null;

    /// <summary>
    /// Every algorithm but Recompute needs vectors that are as long as the matrices and as wide as their entries.
    /// </summary>
    private static CheckAlgorithm Choose(ExactProblem problem, CertifyOptions options, Demand demand)
    {
        if (options.Algorithm == CheckAlgorithm.Recompute || VectorMemory.IsSwollen(problem))
        {
            return CheckAlgorithm.Recompute;
        }

        int inner =
            options.Algorithm == CheckAlgorithm.Freivalds ? problem.Product.Inner : Syndromes.TermsAtOnce(problem.Product);
        string? obstacle = VectorMemory.Obstacle(problem, inner);
        if (options.Algorithm == CheckAlgorithm.Auto)
        {
            return obstacle is null ? CostModel.Cheapest(problem, demand) : CheckAlgorithm.Recompute;
        }

        Refuse(options, obstacle);
        return options.Algorithm;
    }
}
