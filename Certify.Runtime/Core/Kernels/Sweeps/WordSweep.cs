using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// A sweep modulo 2^32, which needs no limbs and has twice the lanes: each double of a tile holds the words of two columns.
/// </summary>
/// <remarks>
/// Whatever a projection has for each column lies in the same way, two to a double. What it has for each row takes a whole
/// double: a weight is in both of its words, and a sum is that of both.
/// </remarks>
internal static unsafe class WordSweep<TSimd>
    where TSimd : struct, ISimd<TSimd>
{
    private const int TileRows = 16;
    private const int TilePairs = 192;

    /// <summary>Adds the sums of a block of integers, which is stored by rows, to projections of words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static void Run(in Matrix block, ReadOnlySpan<Projection> projections)
    {
        var element = (IWordElement)block.Element;
        int stride = Sizes.Staggered(TilePairs);
        double* memory = stackalloc double[(TileRows * stride) + Sizes.Lanes];
        var entries = new Panel(Scratch.Aligned(memory), stride);
        for (int row = 0; row < block.Rows; row += TileRows)
        {
            int rows = Math.Min(TileRows, block.Rows - row);
            for (int column = 0; column < block.Columns; column += 2 * TilePairs)
            {
                int columns = Math.Min(2 * TilePairs, block.Columns - column);
                var tile = new Tile(entries, (rows + 3) & -4, Sizes.Padded(Sizes.DivideUp(columns, 2)));
                if (tile.Rows != rows || 2 * tile.Columns != columns)
                {
                    new Span<double>(entries.Start, TileRows * stride).Clear();
                }

                element.PackWords(block.Slice(row, column, rows, columns), entries);
                foreach (ref readonly Projection projection in projections)
                {
                    if (projection.Summand == Summand.MaskedWord)
                    {
                        TileKernels<TSimd, MaskedWordSummand>.Add(tile, projection.From(row, column / 2));
                    }
                    else
                    {
                        TileKernels<TSimd, WordSummand>.Add(tile, projection.From(row, column / 2));
                    }
                }
            }
        }
    }
}
