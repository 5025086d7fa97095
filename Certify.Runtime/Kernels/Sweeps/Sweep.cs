using System.Runtime.CompilerServices;
using Certify.Kernels.Resources;
using Certify.Kernels.Simd;
using Certify.Matrices;
using Certify.Matrices.Elements;

namespace Certify.Kernels.Sweeps;

/// <summary>Reads a block of a matrix once, and feeds it to every projection: as it comes, or else a tile at a time.</summary>
internal static unsafe class Sweep<TSimd>
    where TSimd : struct, ISimd<TSimd>
{
    private const int TileRows = 8;
    private const int TileColumns = 256;
    private const int MinTileColumns = 64;

    /// <summary>Streaming converts an entry again for each pair of vectors, so with more than these a tile is faster.</summary>
    public const int MaxStreamedVectors = 16;

    /// <summary>Adds the block's sums to the projections.</summary>
    /// <returns>False if an entry does not fit <paramref name="limbs"/>; the sums are then meaningless.</returns>
    public static bool Run(in Matrix block, Limbs limbs, ReadOnlySpan<Projection> projections)
    {
        bool streams = limbs.Count == 1 && block.Element.CanStream && !block.Layout.IsColumnMajor;
        foreach (Projection projection in projections)
        {
            streams &= projection.Vectors <= MaxStreamedVectors && projection.Summand != Summand.WeightedMagnitude;
        }

        if (!streams)
        {
            return ByTiles(block, new Block(0, 0, block.Rows, block.Columns), limbs, projections);
        }

        int rows = block.Rows & -4, columns = block.Columns & -Sizes.Lanes;
        return block.Element.Stream(block.Slice(0, 0, rows, columns), limbs.Bits, projections)
            && (columns == block.Columns
                || ByTiles(block, new Block(0, columns, rows, block.Columns - columns), limbs, projections))
            && (rows == block.Rows || ByTiles(block, new Block(rows, 0, block.Rows - rows, block.Columns), limbs, projections));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool ByTiles(in Matrix block, Block part, Limbs limbs, ReadOnlySpan<Projection> projections)
    {
        int width = Math.Min(
            Sizes.Padded(part.Columns), Math.Max(MinTileColumns, (TileColumns / limbs.Count) & -MinTileColumns));
        int limbStride = TileRows * width, bottom = part.Row + part.Rows, right = part.Column + part.Columns;
        using var buffer = new Scratch(limbs.Count * limbStride);
        var entries = new Panel(buffer.Start, width);
        for (int row = part.Row; row < bottom; row += TileRows)
        {
            int rows = Math.Min(TileRows, bottom - row);
            for (int column = part.Column; column < right; column += width)
            {
                int columns = Math.Min(width, right - column);
                var tile = new Tile(entries, (rows + 3) & -4, Sizes.Padded(columns));
                if (tile.Rows != rows || tile.Columns != columns)
                {
                    buffer.Span.Clear();
                }

                if (!block.Element.Pack(block.Slice(row, column, rows, columns), limbs, entries, limbStride))
                {
                    return false;
                }

                for (int limb = 0; limb < limbs.Count; limb++)
                {
                    foreach (Projection projection in projections)
                    {
                        Project(tile with { Entries = entries.From(limb * TileRows, 0) }, row, column, limb, projection);
                    }
                }
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Project(Tile tile, int row, int column, int limb, Projection projection)
    {
        Panel sums = projection.SumPanel(limb).From(0, projection.IsPerRow ? row : column);
        Panel weights = projection.WeightPanel.From(0, projection.IsPerRow ? column : row);
        if (projection.Summand == Summand.WeightedMagnitude)
        {
            TileKernels<TSimd, WeightedSummand>.DropSigns(tile);
        }

        switch (projection.Summand, projection.IsPerRow)
        {
            case (Summand.Square, true):
                TileKernels<TSimd, SquareSummand>.AddRowSums(tile, weights, sums, projection.Vectors);
                break;
            case (Summand.Square, false):
                TileKernels<TSimd, SquareSummand>.AddColumnSums(tile, weights, sums, projection.Vectors);
                break;
            case (_, true):
                TileKernels<TSimd, WeightedSummand>.AddRowSums(tile, weights, sums, projection.Vectors);
                break;
            default:
                TileKernels<TSimd, WeightedSummand>.AddColumnSums(tile, weights, sums, projection.Vectors);
                break;
        }
    }
}
