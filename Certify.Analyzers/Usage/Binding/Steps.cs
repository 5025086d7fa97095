namespace Certify.Analyzers.Usage.Binding;

/// <summary>A number, a vector or a matrix that an attribute argument names.</summary>
/// <param name="Role">The argument, which is also the name of a <c>StepRole</c>.</param>
/// <param name="Source">Where it is.</param>
/// <param name="Element">The type of its numbers.</param>
/// <param name="Container">How to read it; null for one number.</param>
internal sealed record Step(string Role, Value Source, Element Element, Container? Container = null);

/// <summary>C = Alpha·LeftScale·RightScale·(A − LeftZeroPoint)(B − RightZeroPoint) + Beta·C + Bias.</summary>
internal sealed record Steps(
    Step? LeftZeroPoint, Step? RightZeroPoint, Step? LeftScale, Step? RightScale, Step? Alpha, Step? Beta, Step? Bias)
{
    public IEnumerable<Step> All =>
        new[] { LeftZeroPoint, RightZeroPoint, LeftScale, RightScale, Alpha, Beta, Bias }.OfType<Step>();

    public bool AddToOutput(Annotation annotation) => annotation.Flag("Accumulates") || Beta is not null;

    public static Steps Bind(Scope scope) => new(
        scope.NamedStep(nameof(LeftZeroPoint)),
        scope.NamedStep(nameof(RightZeroPoint)),
        scope.NamedStep(nameof(LeftScale)),
        scope.NamedStep(nameof(RightScale)),
        scope.NamedStep(nameof(Alpha)),
        scope.NamedStep(nameof(Beta)),
        scope.NamedStep(nameof(Bias)));
}
