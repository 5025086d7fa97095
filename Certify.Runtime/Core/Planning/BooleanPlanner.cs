namespace Certify.Core;

internal sealed class BooleanPlanner : Planner
{
    public static BooleanPlanner Instance { get; } = new();

    public override ArithmeticKind Kind => ArithmeticKind.Boolean;

    protected override string? Obstacle(in Product product, CertifyOptions options) =>
        options.Algorithm is CheckAlgorithm.Auto or CheckAlgorithm.Recompute
            ? null
            : "it needs subtraction, which Boolean matrices lack";

    protected override Ruling RunServed(
        in Product product, CertifyOptions options, bool findsAll, Execution execution, Findings findings) =>
        BooleanCheck.Run(product, execution, findings);
}
