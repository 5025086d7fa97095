using System.Numerics;

namespace Certify.Core;

/// <summary>An infinite addend, such as an attention mask, must show in C as the same infinity.</summary>
internal static class Masks
{
    /// <summary>The infinity that the addends put at an entry; null if they are finite there.</summary>
    public static double? At(in Product product, int row, int column)
    {
        double mask = 0;
        foreach (var addend in product.Addends)
        {
            double term = ((Complex)addend[row, column]).Real;
            mask += double.IsFinite(term) ? 0 : term;
        }

        if (double.IsNaN(mask))
        {
            throw NotANumber(product, row, column, mask);
        }

        return mask == 0 ? null : mask;
    }

    /// <summary>Whether a true entry is an infinity that no addend has put there.</summary>
    public static bool HasOverflowed(in Product product, int row, int column, EntryValue expected) =>
        expected.IsFloatingPoint && !Complex.IsFinite((Complex)expected) && At(product, row, column) is null;

    /// <summary>Whether an infinity in a packed matrix is one: the narrow formats pack NaN as infinity.</summary>
    public static bool AreReadFaithfully(in Product product) =>
        product.C is { Element.Format.Bits: >= 32 } && product.Addends is [{ Element.Format.Bits: >= 32 }];

    public static ArgumentException NotANumber(in Product product, int row, int column, EntryValue value)
    {
        var (i, j) = product.InCallersTerms(row, column);
        return new ArgumentException(
            $"What is added to the product at [{i}, {j}] is {value}, so no result is right. An addend must be finite, or a " +
            "real infinity. To ignore one, give it a factor of 0.");
    }
}
