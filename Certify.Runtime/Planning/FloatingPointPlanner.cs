using Certify.Algorithms;
using Certify.Algorithms.FloatingPoint;
using Certify.Algorithms.OneSided;
using Certify.Kernels.Resources;
using Certify.Matrices;

namespace Certify.Planning;

internal sealed class FloatingPointPlanner : Planner
{
    public static FloatingPointPlanner Instance { get; } = new();

    public override ArithmeticKind Kind => ArithmeticKind.FloatingPoint;

    public override FixedOperandCheck Prepare(in Matrix b, Product? first, CertifyOptions options, Execution execution) =>
        new FixedFloatingPointCheck(b, first, options, execution);

    protected override Guarantee? TryRecomputeSmall(in Product product, CertifyOptions options) =>
        SmallRecompute.TryAccept(product, options);

    protected override string? Obstacle(in Product product, CertifyOptions options) =>
        options.Algorithm is CheckAlgorithm.Polynomial or CheckAlgorithm.Sampled
            ? "it needs exact arithmetic, and the entries are floating point"
            : null;

    protected override Guarantee RunServed(in Product product, CertifyOptions options, Execution execution, Findings findings)
    {
        var envelope = new Envelope(product, options);
        CheckAlgorithm algorithm = options.Algorithm == CheckAlgorithm.Auto
            ? CostModel.Cheapest(product, envelope, execution)
            : options.Algorithm;
        if (algorithm == CheckAlgorithm.Recompute)
        {
            return FloatingPointCheck.Recompute(product, options, execution, findings);
        }

        // In floating point, Checksum and Freivalds are two names for the same random projections.
        Guarantee guarantee = FloatingPointCheck.Checksum(product, envelope, execution, findings);
        return guarantee.Algorithm == CheckAlgorithm.Checksum ? guarantee with { Algorithm = algorithm } : guarantee;
    }
}
