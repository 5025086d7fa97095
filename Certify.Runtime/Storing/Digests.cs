using Certify.Algorithms;

namespace Certify.Storing;

/// <summary>The seal of a certificate. There is no digest of C where the call had no C.</summary>
internal sealed record Digests(string A, string B, string? C = null)
{
    public static Digests Of(in Product product, string? knownB, CancellationToken cancellation) => new(
        MatrixDigest.Of(product.A, cancellation),
        knownB ?? MatrixDigest.Of(product.B, cancellation),
        product.C is { } c ? MatrixDigest.Of(c, cancellation) : null);
}
