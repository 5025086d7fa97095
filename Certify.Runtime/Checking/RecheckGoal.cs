using Certify.Algorithms;
using Certify.Algorithms.FloatingPoint;
using Certify.Certificates;
using Certify.Matrices.Elements;

namespace Certify.Checking;

/// <summary>Checks the product of an earlier certificate again. Nothing in that can make it accept more.</summary>
internal sealed class RecheckGoal(Statement original) : Goal("recheck")
{
    public static CertifyOptions OptionsFor(
        Statement original, CertifyOptions? options, ElementType a, ElementType b, ElementType c)
    {
        if (original.IsAccumulated)
        {
            throw new InvalidOperationException(
                "The certificate is about C += AB. What C held before is not in it, so it cannot be rechecked.");
        }

        CertifyOptions stored = original.Options, usual = CertifyOptions.Default;
        if (options is null && original.IsFromFile && (Leniency(stored) ?? CoarserFormat(stored, a, b, c)) is { } leniency)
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

    /// <summary>How the matrices differ from those of the original.</summary>
    public override string? Objection(in Product product, Digests? digests)
    {
        if ((original.Rows, original.Inner, original.Columns) != (product.Rows, product.Inner, product.Columns))
        {
            return $"Other matrices: the certificate is about a product of {original.Rows}×{original.Inner} and " +
                $"{original.Inner}×{original.Columns}.";
        }

        (string Name, string? Sealed, string? Given)[] matrices =
        [
            ("A", original.Digests?.A, digests?.A),
            ("B", original.Digests?.B, digests?.B),
            ("C", original.Digests?.C, digests?.C),
        ];
        string changed = string.Join(
            " and ",
            matrices.Where(matrix => matrix.Sealed is not null && matrix.Sealed != matrix.Given).Select(matrix => matrix.Name));
        return changed.Length == 0
            ? null
            : $"Other matrices: the digest of {changed} is not the one that the certificate was sealed with.";
    }

    private static string? Leniency(CertifyOptions options) =>
        options.Modulus is { } modulus ? $"Modulus = {modulus}"
        : options.Wrapping ? "Wrapping"
        : options.Tolerance != 1 ? FormattableString.Invariant($"Tolerance = {options.Tolerance}")
        : null;

    /// <summary>
    /// Whether a format accepts more depends on the element types: float sums are lenient for double, and strict for Half.
    /// </summary>
    private static string? CoarserFormat(CertifyOptions options, ElementType a, ElementType b, ElementType c)
    {
        if (a.Format is null || b.Format is null || c.Format is null)
        {
            return null;
        }

        var stated = new KernelFormats(a.Format, b.Format, c.Format, options);
        var usual = new KernelFormats(a.Format, b.Format, c.Format, CertifyOptions.Default);
        if (stated.Operands is not null)
        {
            return $"OperandFormat = {options.OperandFormat}";
        }

        return stated.Sums.Holds(usual.Sums) ? null : $"SumFormat = {options.SumFormat}";
    }
}
