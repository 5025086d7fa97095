namespace Certify;

/// <summary>The result of <see cref="MatMul.MultiplySparse"/>.</summary>
public sealed class SparseProduct
{
    internal SparseProduct(IReadOnlyList<SparseEntry> entries, bool promiseHeld, Certificate certificate) =>
        (Entries, PromiseHeld, Certificate) = (entries, promiseHeld, certificate);

    /// <summary>All nonzero entries, by row and then column.</summary>
    public IReadOnlyList<SparseEntry> Entries { get; }

    /// <summary>
    /// Whether there are at most <see cref="CertifyOptions.MaxErrors"/> of them. They are all listed either way.
    /// </summary>
    public bool PromiseHeld { get; }

    /// <summary>What was established about the matrix that has these entries and zeros elsewhere.</summary>
    public Certificate Certificate { get; }

    /// <summary>Splits the result into its entries and its certificate.</summary>
    public void Deconstruct(out IReadOnlyList<SparseEntry> entries, out Certificate certificate) =>
        (entries, certificate) = (Entries, Certificate);
}
