namespace Certify.Core;

/// <summary>One small product, or several of a batch whose matrices each lie a fixed distance after those before.</summary>
/// <param name="First">The first of them.</param>
/// <param name="Count">How many there are. Several must be without steps, and fit <see cref="MostLike"/>.</param>
/// <param name="Strides">The distances, in entries.</param>
internal readonly record struct ProductRun(Product First, int Count = 1, (int A, int B, int C) Strides = default)
{
    /// <summary>A product with more entries in one matrix is worth starting on by itself.</summary>
    private const int MostEntries = 64;

    /// <summary>Those of all its results.</summary>
    public long Entries => Count * First.Entries;

    /// <summary>How many products of this kind make a run.</summary>
    public static int MostLike(in Product product)
    {
        long largest = Math.Max(product.Entries, (long)Math.Max(product.Rows, product.Columns) * product.Inner);
        bool isTiny = product is { IsSparse: false, Parts: 1, Addends: [], Entries: > 0 } && largest <= MostEntries;
        return isTiny ? SmallProducts.MaxEntries / (int)largest : 1;
    }
}
