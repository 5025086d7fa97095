namespace Certify.Kernels.Exact;

/// <summary>Vectors that a matrix is multiplied by. They have been carried, and no longer change.</summary>
internal sealed class Weights(IntegerVectors vectors)
{
    public IntegerVectors Vectors { get; } = vectors;

    public int Count => Vectors.Count;

    /// <inheritdoc cref="IntegerVectors.MagnitudeBits"/>
    public int Bits { get; } = vectors.MagnitudeBits();
}

/// <summary>One side of a product with a few vectors: the weights, and the vectors that the results are added to.</summary>
internal sealed record ThinProduct(Weights Weights, IntegerVectors Sums);
