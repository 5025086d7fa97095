namespace Certify.Core;

/// <summary>
/// How an integer is cut into doubles: x = Σ limb[a]·2^(a·Bits) with every |limb[a]| ≤ 2^Bits. It holds each x with
/// −2^Capacity ≤ x &lt; 2^Capacity. For a floating-point number the limbs are its real and imaginary parts.
/// </summary>
internal readonly record struct Limbs(int Count, int Bits)
{
    /// <summary>Every integer up to 2^53 in magnitude is a double, so sums and products that stay there are exact.</summary>
    public const int ExactBits = 53;

    /// <summary>A limb, biased to be non-negative, must fit the 52-bit fraction of a double.</summary>
    public const int MaxBits = 51;

    public int Capacity => Count * Bits;

    /// <summary>The fewest limbs of <paramref name="limbBits"/> that hold integers of <paramref name="magnitudeBits"/>.</summary>
    public static Limbs For(int magnitudeBits, int limbBits) =>
        new(Math.Max(1, Sizes.DivideUp(magnitudeBits, limbBits)), limbBits);
}
