using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>
/// Recomputes a small product without allocating. It only ever accepts: "no" means that C is wrong or that the product is not
/// small, and the general algorithms then take over.
/// </summary>
internal static class SmallRecompute
{
    /// <summary>k products of two factors up to 2^this stay within 2^52. With addends up to 2^51, every sum is exact.</summary>
    public static int OperandBits(int inner) => (Limbs.ExactBits - 1 - Sizes.Log2Up(inner)) / 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Accepts(in Product product, Ring ring)
    {
        if (!product.IsSmall)
        {
            return false;
        }

        int bits = OperandBits(product.Inner);
        int size = SmallProduct.Size(product.Rows, product.Columns);
        Span<double> buffer = stackalloc double[2 * size];
        Span<double> sums = buffer[..size];
        Span<double> claimed = buffer[size..];
        if (!TryLoadTerms(product, sums, [], claimed) || !SmallProduct.TryAdd(product.A, product.B, bits, sums, [], []))
        {
            return false;
        }

        int equal = MemoryMarshal.AsBytes(sums).CommonPrefixLength(MemoryMarshal.AsBytes(claimed)) / sizeof(double);
        for (int i = equal; i < size; i++)
        {
            if (!ring.IsZero((long)sums[i] - (long)claimed[i]))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Guarantee? TryAccept(in Product product, CertifyOptions options)
    {
        if (!product.IsSmall)
        {
            return null;
        }

        var envelope = new Envelope(product, options);
        if (envelope.Parts > 1)
        {
            return null;
        }

        int size = SmallProduct.Size(product.Rows, product.Columns);
        Span<double> buffer = stackalloc double[3 * size];
        Span<double> sums = buffer[..size];
        Span<double> claimed = buffer.Slice(size, size);
        Span<double> magnitudes = buffer[(2 * size)..];
        TryLoadTerms(product, sums, magnitudes, claimed);

        // The largest entry of a line stands in for its norm. It is no larger, so the resolution can only come out coarser.
        Span<double> largest = stackalloc double[product.Rows + product.Columns];
        SmallProduct.TryAdd(product.A, product.B, 0, sums, magnitudes, largest);
        NormRange rows = NormRange.Of(largest[..product.Rows]);
        NormRange columns = NormRange.Of(largest[product.Rows..]);
        if (product.Addends.Length > 0 && (rows.HasZero || columns.HasZero))
        {
            return null;
        }

        // The padding holds zeros, which are right.
        var comparison = new PlainComparison();
        for (int at = 0; at < size; at += Vector<double>.Count)
        {
            if (!comparison.TryAdd(envelope, new(sums[at..]), new(claimed[at..]), new(magnitudes[at..])))
            {
                return null;
            }
        }

        return comparison.ToGuarantee(envelope, rows, columns, product.Entries);
    }

    /// <summary>Loads C, the sum of the addends and, unless that span is empty, the sum of their magnitudes.</summary>
    private static bool TryLoadTerms(in Product product, Span<double> sums, Span<double> magnitudes, Span<double> claimed)
    {
        Span<double> terms = stackalloc double[product.Addends.Length == 0 ? 0 : sums.Length];
        foreach (Matrix addend in product.Addends)
        {
            if (!SmallProduct.TryLoad(addend, Limbs.MaxBits - Sizes.Log2Up(product.Addends.Length), terms))
            {
                return false;
            }

            for (int i = 0; i < terms.Length; i++)
            {
                sums[i] += terms[i];
            }

            for (int i = 0; i < magnitudes.Length; i++)
            {
                magnitudes[i] += Math.Abs(terms[i]);
            }
        }

        return product.C is not { } c || SmallProduct.TryLoad(c, Limbs.MaxBits, claimed);
    }
}
