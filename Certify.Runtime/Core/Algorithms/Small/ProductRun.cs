namespace Certify.Core;

/// <summary>One small product, or several of a batch whose matrices each lie a fixed distance after those before.</summary>
/// <param name="first">The first of them.</param>
/// <param name="count">How many there are. Several must be without steps, and fit <see cref="MostLike"/>.</param>
/// <param name="strides">The distances, in entries.</param>
internal readonly struct ProductRun(in Product first, int count = 1, (int A, int B, int C) strides = default)
{
    /// <summary>A product with more entries in one matrix is worth starting on by itself.</summary>
    private const int MostEntries = 64;

    /// <summary>A field, so that reading it copies nothing.</summary>
    public readonly Product First = first;

    public int Count => count;

    public (int A, int B, int C) Strides => strides;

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
