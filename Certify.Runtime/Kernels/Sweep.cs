using System.Runtime.CompilerServices;

namespace Certify.Kernels;

/// <summary>Reads a block of a matrix once, a tile at a time, and feeds each tile to every projection.</summary>
internal static unsafe class Sweep<TSimd>
    where TSimd : struct, ISimd<TSimd>
{
    private const int TileRows = 8;
    private const int TileColumns = 256;
    private const int MinTileColumns = 64;

    /// <summary>Adds the block's sums to the projections.</summary>
    /// <returns>False if an entry does not fit <paramref name="limbs"/>; the sums are then meaningless.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Run(in Matrix block, Limbs limbs, ReadOnlySpan<Projection> projections)
    {
        int width = Math.Min(Rounding.Padded(block.Columns), Math.Max(MinTileColumns, (TileColumns / limbs.Count) & -MinTileColumns));
        int limbStride = TileRows * width;
        using var buffer = new Scratch(limbs.Count * limbStride, cleared: false);
        var entries = new Panel(buffer.Start, width);
        for (int row = 0; row < block.Rows; row += TileRows)
        {
            int rows = Math.Min(TileRows, block.Rows - row);
            for (int column = 0; column < block.Columns; column += width)
            {
                int columns = Math.Min(width, block.Columns - column);
                var tile = new Tile(entries, (rows + 3) & -4, Rounding.Padded(columns));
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
            TileKernels<TSimd>.DropSigns(tile);
        }

        switch (projection.Summand, projection.IsPerRow)
        {
            case (Summand.Square, true):
                TileKernels<TSimd>.AddRowSquares(tile, projection.Scale, sums.Start);
                break;
            case (Summand.Square, false):
                TileKernels<TSimd>.AddColumnSquares(tile, projection.Scale, sums.Start);
                break;
            case (_, true):
                TileKernels<TSimd>.AddRowSums(tile, weights, sums, projection.Vectors);
                break;
            default:
                TileKernels<TSimd>.AddColumnSums(tile, weights, sums, projection.Vectors);
                break;
        }
    }
}
