using System.Runtime.CompilerServices;
using Certify.Explaining;

namespace Certify.Core;

internal sealed class ExactPlanner(Ring ring) : Planner
{
    /// <summary>The sweep of a sparse matrix cuts every entry into as many limbs as the longest.</summary>
    private const int MostSparseBits = 256;

    private static readonly ConditionalWeakTable<Ring, ExactPlanner> OfRings = [];

    public static ExactPlanner Integers { get; } = new(Ring.Integers);

    public Ring Ring { get; } = ring;

    public override ArithmeticKind Kind => Ring.Kind;

    public static ExactPlanner For(Ring ring) => OfRings.GetOrAdd(ring, static ring => new ExactPlanner(ring));

    public override FixedOperandCheck? Prepare(in Matrix b, Product? first, CertifyOptions options, Execution execution) =>
        FixedExactCheck.TryPrepare(b, Ring, options, execution);

    public override Guarantee RunForEachRow(in Product product, CertifyOptions options, Execution execution, Findings findings)
    {
        // A repair fails if any one row is missed.
        var problem = new ExactProblem(product, Ring, execution);
        int unionBits = findings.WantsAll && options.SecurityBits > 0 ? Sizes.Log2Up(product.Rows) : 0;
        var code = ChecksumCode.ForRows(Ring, product.Columns, options.MaxErrors, options.SecurityBits + unionBits);
        bool recomputes = product.Entries == 0 || HasTooLongEntries(problem) || VectorObstacle(problem, product.Inner) is not null
            || !CostModel.AreRowChecksumsCheaper(problem, (double)code.Checks * code.Degree);
        return recomputes ? Recompute.Run(problem, findings) : FixedExactCheck.RunOnce(problem, code, findings);
    }

    public override void Outline(in Product product, CertifyOptions options, Execution execution, Findings findings)
    {
        var problem = new ExactProblem(product, Ring, execution);
        if (!HasTooLongEntries(problem) && VectorObstacle(problem, Syndromes.TermsAtOnce(product)) is null)
        {
            ExactOutline.Draw(problem, findings);
        }
    }

    protected override Guarantee? TryRecomputeSmall(in Product product, CertifyOptions options) =>
        SmallRecompute.Accepts(product, Ring) ? Recompute.Guarantee(product) : null;

    protected override Guarantee? TryRecomputeSmall(in ProductRun run, CertifyOptions options) =>
        RunRecompute.Accepts(run, Ring) ? Recompute.Guarantee(run.First) : null;

    protected override string? Obstacle(in Product product, CertifyOptions options) =>
        options.Algorithm == CheckAlgorithm.Polynomial
        ? PolynomialCheck.Obstacle(new ExactProblem(product, Ring, default), options.MaxErrors)
        : null;

    protected override Guarantee RunServed(in Product product, CertifyOptions options, Execution execution, Findings findings)
    {
        var problem = new ExactProblem(product, Ring, execution);
        if (Ring.Kind == ArithmeticKind.Wrapping && TryUnwrapped(problem, options, findings) is { } unwrapped)
        {
            return unwrapped;
        }

        return Choose(problem, options, findings.WantsAll) switch
        {
            CheckAlgorithm.Checksum => ChecksumCheck.Run(problem, options.MaxErrors, options.SecurityBits, findings),
            CheckAlgorithm.Polynomial => PolynomialCheck.Run(problem, options.MaxErrors, options.SecurityBits, findings),
            CheckAlgorithm.Freivalds => FreivaldsCheck.Run(problem, options.SecurityBits, findings),
            CheckAlgorithm.Sampled => SampledCheck.Run(problem, options.MaxErrors, options.SecurityBits, findings),
            _ => Recompute.Run(problem, findings),
        };
    }

    private static Guarantee? TryUnwrapped(ExactProblem problem, CertifyOptions options, Findings findings) =>
        UnwrappedCheck.For(problem) is { } check && Choose(check.Problem, options, findings.WantsAll) == CheckAlgorithm.Checksum
            ? check.TryRun(options.MaxErrors, options.SecurityBits, findings)
            : null;

    /// <summary>
    /// Every algorithm but Recompute needs vectors that are as long as the matrices and as wide as their entries.
    /// </summary>
    private static CheckAlgorithm Choose(ExactProblem problem, CertifyOptions options, bool correcting)
    {
        if (options.Algorithm == CheckAlgorithm.Recompute || HasTooLongEntries(problem))
        {
            return CheckAlgorithm.Recompute;
        }

        int inner =
            options.Algorithm == CheckAlgorithm.Freivalds ? problem.Product.Inner : Syndromes.TermsAtOnce(problem.Product);
        string? obstacle = VectorObstacle(problem, inner);
        if (options.Algorithm == CheckAlgorithm.Auto)
        {
            return obstacle is null ? CostModel.Cheapest(problem, options, correcting) : CheckAlgorithm.Recompute;
        }

        Refuse(options, obstacle);
        return options.Algorithm;
    }

    private static bool HasTooLongEntries(ExactProblem problem) =>
        problem.Product.IsSparse ? problem.Bits.Widest > MostSparseBits : VectorMemory.IsSwollen(problem);

    private static string? VectorObstacle(ExactProblem problem, int inner) =>
        MemoryLimits.Obstacle(VectorMemory.PerVector(problem, inner));
}
