namespace Certify.Core;

/// <summary>Checks the product of an earlier certificate again. Nothing in that can make it accept more.</summary>
internal sealed class RecheckGoal(Statement original) : Goal("recheck")
{
    public Statement Original => original;

    public static CertifyOptions OptionsFor(
        Statement original, CertifyOptions? options, ElementType a, ElementType b, ElementType c)
    {
        CertifyOptions stored = original.Options;
        CertifyOptions usual = CertifyOptions.Default;
        string? leniency = options is null && original.IsFromFile
            ? Leniency(stored) ?? CoarserFormat(stored, original.Steps.Count > 0, a, b, c)
            : null;
        if (leniency is not null)
        {
            throw new ArgumentException(
                $"The file asks for {leniency}, which accepts more products than the usual check. " +
                "If that is what you expect, pass options that say so.",
                nameof(options));
        }

        options ??= stored with
        {
            Algorithm = CheckAlgorithm.Auto,
            MaxErrors = Math.Max(stored.MaxErrors, usual.MaxErrors),
            SecurityBits = Math.Max(stored.SecurityBits, usual.SecurityBits),
        };
        return options with { Seal = options.Seal || original.Digests is not null };
    }

    public override bool ObjectsTo(in Statement statement) =>
        !HasSameShape(statement) || !HasSameSteps(statement) || ChangedMatrices(statement).Length > 0;

    public bool HasSameShape(in Statement given) => (original.Batches, original.Rows, original.Inner, original.Columns)
        == (given.Batches, given.Rows, given.Inner, given.Columns);

    public bool HasSameSteps(in Statement given) => original.Steps.Count == given.Steps.Count
        && original.Steps.Zip(given.Steps).All(step => step.First.IsSameStep(step.Second));

    /// <summary>The names of the matrices that were sealed with another digest.</summary>
    public string[] ChangedMatrices(in Statement given)
    {
        (string Name, string? Sealed, string? Given)[] matrices =
        [
            ("A", original.Digests?.A, given.Digests?.A),
            ("B", original.Digests?.B, given.Digests?.B),
            ("C", original.Digests?.C, given.Digests?.C),
            .. original.Steps.Zip(given.Steps, (earlier, step) => ($"the view in {step}", earlier.Digest, step.Digest)),
        ];
        return [.. matrices.Where(matrix => matrix.Sealed is not null && matrix.Sealed != matrix.Given).Select(at => at.Name)];
    }

    private static string? Leniency(CertifyOptions options) => options switch
    {
        { Modulus: { } modulus } => $"Modulus = {modulus}",
        { Wrapping: true } => "Wrapping",
        { Tolerance: not 1 } => FormattableString.Invariant($"Tolerance = {options.Tolerance}"),
        { StatesUncertainty: true } => "an uncertainty of the entries",
        _ => null,
    };

    /// <summary>
    /// Whether a format accepts more depends on the element types: float sums are lenient for double, and strict for Half.
    /// </summary>
    private static string? CoarserFormat(CertifyOptions options, bool hasSteps, ElementType a, ElementType b, ElementType c)
    {
        if (c.Format is null)
        {
            return null;
        }

        var stated = new KernelFormats(a.Format, b.Format, c.Format, options);
        var usual = new KernelFormats(a.Format, b.Format, c.Format, CertifyOptions.Default);
        if (stated.Operands is not null || (hasSteps && options.OperandFormat != FloatFormat.Default))
        {
            return $"OperandFormat = {options.OperandFormat}";
        }

        return stated.Sums.Holds(usual.Sums) && stated.HasExactSums == usual.HasExactSums
            ? null
            : $"SumFormat = {options.SumFormat}";
    }
}
