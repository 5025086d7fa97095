using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>Reads a block of a matrix once, and feeds it to every projection: as it comes, or else a tile at a time.</summary>
internal static unsafe class Sweep<TSimd>
    where TSimd : struct, ISimd<TSimd>
{
    private const int TileRows = 16;
    private const int TileColumns = 192;
    private const int MinTileColumns = 32;

    /// <summary>A tile of up to this many doubles lies on the stack.</summary>
    private const int StackedTile = 4096;

    /// <summary>Adds the block's sums to the projections.</summary>
    /// <returns>False if an entry does not fit <paramref name="limbs"/>; the sums are then meaningless.</returns>
    public static bool Run(in Matrix block, Limbs limbs, ReadOnlySpan<Projection> projections)
    {
        bool streams = limbs.Count == 1 && !block.Layout.IsColumnMajor && block.Columns >= Sizes.Lanes;
        bool isPerRow = true;
        foreach (ref readonly Projection projection in projections)
        {
            streams &= Pass.CanGather(projection);
            isPerRow &= projection.IsPerRow;
        }

        if (!streams || block.Element.Streamed is not { } streamed)
        {
            return ByTiles(block, new Block(0, 0, block.Rows, block.Columns), limbs, projections);
        }

        int rows = isPerRow ? block.Rows : block.Rows & -4;
        int columns = block.Columns & -Sizes.Lanes;
        return streamed.Stream(block.Slice(0, 0, rows, columns), limbs.Bits, projections)
            && ByTiles(block, new Block(0, columns, rows, block.Columns - columns), limbs, projections)
            && ByTiles(block, new Block(rows, 0, block.Rows - rows, block.Columns), limbs, projections);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private static bool ByTiles(in Matrix block, Block part, Limbs limbs, ReadOnlySpan<Projection> projections)
    {
        if (part.Entries == 0)
        {
            return true;
        }

        int width = Math.Min(Sizes.Padded(part.Columns), Math.Max(MinTileColumns, (TileColumns / limbs.Count) & -MinTileColumns));
        int stride = Sizes.Staggered(width);
        int limbStride = TileRows * stride;
        int size = checked(limbs.Count * limbStride);
        using Scratch? rented = size > StackedTile ? new Scratch(size) : null;
        double* stacked = stackalloc double[rented is null ? size + Sizes.Lanes : 1];
        var entries = new Panel(rented is { } memory ? memory.Start : Scratch.Aligned(stacked), stride);
        int bottom = part.Row + part.Rows;
        int right = part.Column + part.Columns;
        for (int row = part.Row; row < bottom; row += TileRows)
        {
            int rows = Math.Min(TileRows, bottom - row);
            for (int column = part.Column; column < right; column += width)
            {
                int columns = Math.Min(width, right - column);
                var tile = new Tile(entries, (rows + 3) & -4, Sizes.Padded(columns));
                if (tile.Rows != rows || tile.Columns != columns)
                {
                    new Span<double>(entries.Start, size).Clear();
                }

                if (!block.Element.Pack(block.Slice(row, column, rows, columns), limbs, entries, limbStride))
                {
                    return false;
                }

                for (int limb = 0; limb < limbs.Count; limb++)
                {
                    foreach (ref readonly Projection projection in projections)
                    {
                        Project(tile with { Entries = entries.From(limb * TileRows, 0) }, limb, projection.From(row, column));
                    }
                }
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Project(in Tile tile, int limb, in Projection projection)
    {
        if (projection.Summand == Summand.WeightedMagnitude)
        {
            TileKernels<TSimd, WeightedSummand>.DropSigns(tile);
        }

        if (projection.Summand == Summand.Square)
        {
            TileKernels<TSimd, SquareSummand>.Add(tile, projection, limb);
        }
        else
        {
            TileKernels<TSimd, WeightedSummand>.Add(tile, projection, limb);
        }
    }
}
