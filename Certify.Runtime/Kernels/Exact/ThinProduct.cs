namespace Certify.Kernels.Exact;

/// <summary>Vectors that a matrix is multiplied by. They have been carried, and no longer change.</summary>
/// <param name="vectors">The vectors.</param>
/// <param name="isLastingSecret">Whether they must stay out of <c>BigInteger</c>, which works in the shared pool.</param>
internal sealed class Weights(IntegerVectors vectors, bool isLastingSecret = false)
{
    public bool IsLastingSecret { get; } = isLastingSecret;

    public IntegerVectors Vectors { get; } = vectors;

    public int Count => Vectors.Count;

    /// <inheritdoc cref="IntegerVectors.MagnitudeBits"/>
    public int Bits { get; } = vectors.MagnitudeBits();
}

/// <summary>One side of a product with a few vectors: the weights, and the vectors that the results are added to.</summary>
internal sealed record ThinProduct(Weights Weights, IntegerVectors Sums);
