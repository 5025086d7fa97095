namespace Certify.Core;

/// <summary>Vectors that a matrix is multiplied by. They have been carried, and no longer change.</summary>
internal sealed class Weights
{
    /// <param name="vectors">The vectors.</param>
    /// <param name="isLastingSecret">Whether they must stay out of <c>BigInteger</c>, which works in the shared pool.</param>
    public Weights(IntegerVectors vectors, bool isLastingSecret = false)
    {
        Vectors = vectors;
        IsLastingSecret = isLastingSecret;
        Bits = vectors.MagnitudeBits();
        AreBits = Bits <= 1 && !vectors.HasNegatives();
    }

    public IntegerVectors Vectors { get; }

    public bool IsLastingSecret { get; }

    public int Count => Vectors.Count;

    /// <inheritdoc cref="IntegerVectors.MagnitudeBits"/>
    public int Bits { get; }

    /// <summary>Whether every entry is 0 or 1.</summary>
    public bool AreBits { get; }
}

/// <summary>One side of a product with a few vectors.</summary>
/// <param name="Weights">What the matrix is multiplied by.</param>
/// <param name="Sums">What the results are added to.</param>
/// <param name="IsModuloWord">Whether the results are wanted only modulo 2^32.</param>
internal sealed record ThinProduct(Weights Weights, IntegerVectors Sums, bool IsModuloWord = false);
