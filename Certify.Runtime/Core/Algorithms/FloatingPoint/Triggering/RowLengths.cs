namespace Certify.Core;

/// <summary>How many numbers the trigger adds up for one row: k and n, or fewer where matrices are sparse.</summary>
/// <param name="Inner">The most entries in a row of A.</param>
/// <param name="Outer">The most in a row of B, of C or of all the addends.</param>
/// <param name="Entries">The most entries that a row of the product can have.</param>
internal readonly record struct RowLengths(int Inner, int Outer, int Entries)
{
    public static RowLengths Of(in Product product, Execution execution)
    {
        int inner = product.A.LongestRow(execution);
        int right = product.B.LongestRow(execution);
        long addend = 0;
        foreach (Matrix matrix in product.Addends)
        {
            addend += matrix.LongestRow(execution);
        }

        int outer = Math.Max(Math.Max(right, int.CreateSaturating(addend)), product.C?.LongestRow(execution) ?? 0);
        long entries = product.IsSparse ? Math.Min(((long)inner * right) + addend, product.Columns) : product.Columns;
        return new RowLengths(inner, outer, (int)Math.Max(entries, 1));
    }
}
