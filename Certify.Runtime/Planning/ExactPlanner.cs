using Certify.Algorithms;
using Certify.Algorithms.Checksum;
using Certify.Algorithms.OneSided;
using Certify.Algorithms.Polynomial;
using Certify.Arithmetic;
using Certify.Kernels.Resources;
using Certify.Matrices;

namespace Certify.Planning;

internal sealed class ExactPlanner(Ring ring) : Planner
{
    public static ExactPlanner Integers { get; } = new(Ring.Integers);

    public Ring Ring { get; } = ring;

    public override ArithmeticKind Kind => Ring.Kind;

    public override FixedOperandCheck Prepare(in Matrix b, Product? first, CertifyOptions options, Execution execution) =>
        new FixedExactCheck(b, Ring, options, execution);

    protected override Guarantee? TryRecomputeSmall(in Product product, CertifyOptions options) =>
        SmallRecompute.Accepts(product, Ring) ? Recompute.Guarantee(product) : null;

    protected override string? Obstacle(in Product product, CertifyOptions options) =>
        options.Algorithm == CheckAlgorithm.Polynomial ? PolynomialCheck.Obstacle(product, Ring, options.MaxErrors) : null;

    protected override Guarantee RunServed(in Product product, CertifyOptions options, Execution execution, Findings findings)
    {
        var problem = new ExactProblem(product, Ring, execution);
        return (options.Algorithm == CheckAlgorithm.Auto
            ? CostModel.Cheapest(problem, options, findings.WantsAll)
            : options.Algorithm) switch
        {
            CheckAlgorithm.Checksum => ChecksumCheck.Run(problem, options.MaxErrors, options.SecurityBits, findings),
            CheckAlgorithm.Polynomial => PolynomialCheck.Run(problem, options.MaxErrors, options.SecurityBits, findings),
            CheckAlgorithm.Freivalds => FreivaldsCheck.Run(problem, options.SecurityBits, findings),
            CheckAlgorithm.Sampled => SampledCheck.Run(problem, options.MaxErrors, options.SecurityBits, findings),
            _ => Recompute.Run(problem, findings),
        };
    }
}
