namespace Certify.Core;

internal sealed class FloatingPointPlanner : Planner
{
    public static FloatingPointPlanner Instance { get; } = new();

    public override ArithmeticKind Kind => ArithmeticKind.FloatingPoint;

    protected override Ruling? TryRecomputeSmall(in ProductRun run, CertifyOptions options) => SmallCheck.TryAccept(run, options);

    protected override string? Obstacle(in Product product, CertifyOptions options) =>
        options.Algorithm is CheckAlgorithm.Polynomial or CheckAlgorithm.Sampled
            ? "it needs exact arithmetic, and the entries are floating point"
            : null;

    protected override Ruling RunServed(
        in Product product, CertifyOptions options, bool findsAll, Execution execution, Findings findings)
    {
        Ruling ruling = Choose(product, options, execution) == CheckAlgorithm.Recompute
            ? FloatingPointCheck.Recompute(product, options, findsAll, execution, findings)
            : FloatingPointCheck.Checksum(product, options, findsAll, execution, findings);

        if (!Duplicates.AreIn(product))
        {
            return ruling;
        }

        double resolution = ruling.Guarantee.Resolution * Duplicates.ResolutionFactor(product, execution.Silently);
        return ruling with { Guarantee = ruling.Guarantee with { Resolution = resolution } };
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
