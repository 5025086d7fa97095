using Certify.Explaining;

namespace Certify.Core;

internal sealed class FloatingPointPlanner : Planner
{
    /// <summary>At the default options.</summary>
    private const int UsualPreparedVectors = 16;

    public static FloatingPointPlanner Instance { get; } = new();

    public override ArithmeticKind Kind => ArithmeticKind.FloatingPoint;

    public override FixedOperandCheck? Prepare(in Matrix b, Product? first, CertifyOptions options, Execution execution)
    {
        bool fits = Sketch.BytesFor(b, 0, UsualPreparedVectors) <= MemoryLimits.Most;
        return fits ? new FixedFloatingPointCheck(b, first, options, execution) : null;
    }

    public override void Outline(in Product product, CertifyOptions options, Execution execution, Findings findings) =>
        FloatingPointOutline.Complete(product, options, execution, findings);

    protected override Guarantee? TryRecomputeSmall(in Product product, CertifyOptions options) =>
        SmallRecompute.TryAccept(product, options);

    protected override Guarantee? TryRecomputeSmall(in ProductRun run, CertifyOptions options) =>
        RunRecompute.TryAccept(run, options);

    protected override string? Obstacle(in Product product, CertifyOptions options) =>
        options.Algorithm is CheckAlgorithm.Polynomial or CheckAlgorithm.Sampled
            ? "it needs exact arithmetic, and the entries are floating point"
            : null;

    protected override Guarantee RunServed(in Product product, CertifyOptions options, Execution execution, Findings findings)
    {
        Guarantee guarantee = Choose(product, options, execution) == CheckAlgorithm.Recompute
            ? FloatingPointCheck.Recompute(product, options, execution, findings)
            : FloatingPointCheck.Checksum(product, options, execution, findings);

        return Duplicates.AreIn(product)
            ? guarantee with { Resolution = guarantee.Resolution * Duplicates.ResolutionFactor(product, execution.Silently) }
            : guarantee;
    }

    private static CheckAlgorithm Choose(in Product product, CertifyOptions options, Execution execution)
    {
        if (options.Algorithm == CheckAlgorithm.Recompute)
        {
            return CheckAlgorithm.Recompute;
        }

        var envelope = new Envelope(product, options, execution);
        int vectors = new TriggerPlan(envelope, product.Columns).VectorsFor(options.SecurityBits);
        string? obstacle = MemoryLimits.Obstacle(Sketch.BytesFor(product.B, product.Rows, vectors));
        if (options.Algorithm == CheckAlgorithm.Auto)
        {
            return obstacle is null ? CostModel.Cheapest(product, envelope, vectors, execution) : CheckAlgorithm.Recompute;
        }

        Refuse(options, obstacle);
        return options.Algorithm;
    }
}
