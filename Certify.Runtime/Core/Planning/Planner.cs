namespace Certify.Core;

/// <summary>For one arithmetic, runs the algorithm that was forced, or else the cheapest that gives the guarantee.</summary>
internal abstract class Planner
{
    public abstract ArithmeticKind Kind { get; }

    /// <summary>Settles the common case of a small product that is right, before anything is planned or allocated.</summary>
    public Guarantee? TryAcceptSmall(in Product product, CertifyOptions options) =>
        options.Algorithm is CheckAlgorithm.Auto or CheckAlgorithm.Recompute ? TryRecomputeSmall(product, options) : null;

    /// <summary>The same for each product of a run.</summary>
    public Guarantee? TryAcceptSmall(in ProductRun run, CertifyOptions options) =>
        options.Algorithm is CheckAlgorithm.Auto or CheckAlgorithm.Recompute ? TryRecomputeSmall(run, options) : null;

    public Guarantee Run(in Product product, CertifyOptions options, Execution execution, Findings findings)
    {
        if (options is { Algorithm: CheckAlgorithm.Freivalds, SecurityBits: 0 })
        {
            Refuse(options, "it rests on randomness alone, and SecurityBits is 0");
        }

        Refuse(options, Obstacle(product, options));
        return product.Entries == 0
            ? new Guarantee(options.Algorithm == CheckAlgorithm.Auto ? CheckAlgorithm.Recompute : options.Algorithm, 0, 0)
            : RunServed(product, options, execution, findings);
    }

    /// <summary>
    /// Checks a product of a prepared operand without its secret, and keeps the promise of t errors in each row.
    /// </summary>
    public virtual Guarantee RunForEachRow(in Product product, CertifyOptions options, Execution execution, Findings findings) =>
        Run(product, options, execution, findings);

    /// <summary>Finds the first and the last wrong row and column of a rejected product, where its check did not.</summary>
    public virtual void Outline(in Product product, CertifyOptions options, Execution execution, Findings findings)
    {
    }

    /// <summary>Reads B once for a check that then needs only A and C; null if there is none that fits.</summary>
    /// <param name="b">The right operand.</param>
    /// <param name="first">The first product to check, if it is known.</param>
    /// <param name="options">Those of every check.</param>
    /// <param name="execution">The threads.</param>
    public virtual FixedOperandCheck? Prepare(in Matrix b, Product? first, CertifyOptions options, Execution execution) => null;

    /// <summary>Throws if there is an obstacle to the algorithm that was asked for.</summary>
    protected static void Refuse(CertifyOptions options, string? obstacle)
    {
        if (obstacle is not null)
        {
            throw new ArgumentException(
                $"The {options.Algorithm} algorithm cannot check this product: {obstacle}. Use Auto.", nameof(options));
        }
    }

    protected virtual Guarantee? TryRecomputeSmall(in Product product, CertifyOptions options) => null;

    protected virtual Guarantee? TryRecomputeSmall(in ProductRun run, CertifyOptions options) => null;

    /// <summary>Why the algorithm that was asked for cannot serve, to end a sentence with; null if it can.</summary>
    protected abstract string? Obstacle(in Product product, CertifyOptions options);

    protected abstract Guarantee RunServed(in Product product, CertifyOptions options, Execution execution, Findings findings);
}
