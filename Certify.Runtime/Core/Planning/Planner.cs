namespace Certify.Core;

/// <summary>For one arithmetic, runs the algorithm that was forced, or else the cheapest that gives the guarantee.</summary>
internal abstract class Planner
{
    public abstract ArithmeticKind Kind { get; }

    /// <summary>Settles the common case of small products that are right, before anything is planned or allocated.</summary>
    public Ruling? TryAcceptSmall(in ProductRun run, CertifyOptions options) =>
        options.Algorithm is CheckAlgorithm.Auto or CheckAlgorithm.Recompute && (run.Count > 1 || run.First.IsSmall)
            ? TryRecomputeSmall(run, options)
            : null;

    public Ruling Run(in Product product, CertifyOptions options, IGoal goal, Execution execution)
    {
        if (options is { Algorithm: CheckAlgorithm.Freivalds, SecurityBits: 0 })
        {
            Refuse(options, "it rests on randomness alone, and SecurityBits is 0");
        }

        Refuse(options, Obstacle(product, options));
        if (product.Entries > 0)
        {
            return RunServed(product, options, goal.FindsAll, execution, goal.NewFindings(product, options));
        }

        CheckAlgorithm algorithm = options.Algorithm == CheckAlgorithm.Auto ? CheckAlgorithm.Recompute : options.Algorithm;
        var guarantee = new Guarantee(algorithm, ProvenErrors: 0, MissProbability: 0);
        return Ruling.Accept(Acceptance.OfNothing, guarantee, findings: null);
    }

    /// <summary>
    /// Checks a product of a prepared operand without its secret, and keeps the promise of t errors in each row.
    /// </summary>
    public virtual Ruling RunForEachRow(in Product product, CertifyOptions options, IGoal goal, Execution execution) =>
        Run(product, options, goal, execution);

    /// <summary>Throws if there is an obstacle to the algorithm that was asked for.</summary>
    protected static void Refuse(CertifyOptions options, string? obstacle)
    {
        if (obstacle is not null)
        {
            throw new ArgumentException(
                $"The {options.Algorithm} algorithm cannot check this product: {obstacle}. Use Auto.", nameof(options));
        }
    }

    protected virtual Ruling? TryRecomputeSmall(in ProductRun run, CertifyOptions options) => null;

    /// <summary>Why the algorithm that was asked for cannot serve, to end a sentence with; null if it can.</summary>
    protected abstract string? Obstacle(in Product product, CertifyOptions options);

    protected abstract Ruling RunServed(
        in Product product, CertifyOptions options, bool findsAll, Execution execution, Findings findings);
}
