using System.Numerics;

namespace Certify.Core;

/// <summary>Bounds on the magnitudes of an exact product's entries, which decide how much memory its sums take.</summary>
/// <param name="Left">The bits of A's.</param>
/// <param name="Right">The bits of B's.</param>
/// <param name="Terms">The bits of C's, and of the sums of the addends'.</param>
internal readonly record struct EntryBits(int Left, int Right, int Terms)
{
    /// <summary>Every residue fits, under a modulus or wrapping.</summary>
    private const int ResidueBits = 128;

    /// <summary>A sum with weights is at most about this much longer than its entries.</summary>
    private const int SumBits = 64;

    public int Widest => Math.Max(Math.Max(Left, Right), Terms);

    /// <summary>The bytes of one weighted sum of an operand's entries.</summary>
    public double OperandSumBytes => IntegerVectors.BytesFor((double)Math.Max(Left, Right) + SumBits);

    /// <summary>The bytes of one weighted sum of the product's entries.</summary>
    public double ProductSumBytes => IntegerVectors.BytesFor(Math.Max((double)Left + Right, Terms) + SumBits);

    /// <summary>
    /// Measures a product, after replacing the long entries that can be replaced without changing which entries are wrong.
    /// </summary>
    /// <param name="ring">Its arithmetic.</param>
    /// <param name="rightBits">Those of B, if it has been measured before.</param>
    public static (Product Shortened, EntryBits Bits) Of(Product product, Ring ring, int? rightBits, Execution execution)
    {
        product = ring.Modulus.IsZero ? product : product.Map(matrix => Reduced(matrix, ring));
        int left = Of(product.A, ring, execution);
        int right = rightBits ?? Of(product.B, ring, execution);
        int addend = product.Addends.Select(terms => Of(terms, ring, execution)).DefaultIfEmpty().Max()
            + Sizes.Log2Up(product.Addends.Length);
        int result = product.C is { } c ? Of(c, ring, execution) : 0;

        // Every true entry is below 2^bound in magnitude. So an entry of C that is longer is wrong, and stays wrong as 2^bound.
        // Duplicates might cancel, so a sparse C is left as it is.
        long bound = Math.Max((long)left + right + Sizes.Log2Up(product.Inner), addend) + 2;
        if (ring.Modulus.IsZero && result > bound + SumBits
            && product.C is { IsSparse: false, Element: BigIntegerElement } untrusted)
        {
            BigInteger limit = BigInteger.One << (int)bound;
            product = product with { C = untrusted.ReadAs(new BigIntegerElement(bound, _ => limit)) };
            result = (int)bound + 1;
        }

        return (product, new EntryBits(left, right, Math.Max(addend, result)));
    }

    public static int Of(in Matrix matrix, Ring ring, Execution execution) =>
        matrix.Element.Width ?? (ring.Modulus.IsZero ? matrix.MagnitudeBits(execution) : ResidueBits);

    /// <summary>The same matrix with long entries read as their residues.</summary>
    public static Matrix Reduced(in Matrix matrix, Ring ring) => matrix.Element is BigIntegerElement && !ring.Modulus.IsZero
        ? matrix.ReadAs(new BigIntegerElement(ResidueBits, ring.Canonical))
        : matrix;

    public EntryBits Transpose() => new(Right, Left, Terms);
}
