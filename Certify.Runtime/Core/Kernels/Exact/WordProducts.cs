using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>The products of a block with a few vectors, where they are wanted only modulo 2^32.</summary>
internal static class WordProducts
{
    public static bool Serve(in Matrix matrix, ThinProduct? right, ThinProduct? left) =>
        matrix is { IsSparse: false, Layout.IsColumnMajor: false, Element: IWordElement }
        && right is null or { IsModuloWord: true }
        && left is null or { IsModuloWord: true };

    public static void AddBlock(in Matrix entries, Block block, ThinProduct? right, ThinProduct? left, int sign)
    {
        using ProjectionBuffer? perRow = Prepare(right, block, isPerRow: true);
        using ProjectionBuffer? perColumn = Prepare(left, block, isPerRow: false);
        Processor.Active.SweepWords(entries, ProjectionBuffer.Present(perRow, perColumn));
        Collect(right, perRow, block, sign);
        Collect(left, perColumn, block, sign);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ProjectionBuffer? Prepare(ThinProduct? product, Block block, bool isPerRow)
    {
        if (product is null)
        {
            return null;
        }

        // Negated, a weight of 1 is a word of all bits.
        Weights weights = product.Weights;
        var (summand, factor) = weights.AreBits ? (Summand.MaskedWord, -1) : (Summand.Word, 1);
        var (start, count, copies) = isPerRow ? (block.Column, block.Columns, 1) : (block.Row, block.Rows, 2);
        Block pairs = block with { Columns = Sizes.DivideUp(block.Columns, 2) };
        var projection = new ProjectionBuffer(pairs, isPerRow, weights.Count, limbs: 1, summand);
        for (int vector = 0; vector < weights.Count; vector++)
        {
            ReadOnlySpan<long> source = weights.Vectors.LowestPlane(vector, start, count);
            Span<uint> words = MemoryMarshal.Cast<double, uint>(projection.Weights(vector));
            for (int i = 0; i < copies * count; i++)
            {
                words[i] = (uint)(factor * source[i >> (copies - 1)]);
            }
        }

        return projection;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Collect(ThinProduct? product, ProjectionBuffer? projection, Block block, int sign)
    {
        if (product is null || projection is null)
        {
            return;
        }

        bool isPerRow = ((Projection)projection).IsPerRow;
        var (start, count) = isPerRow ? (block.Row, block.Rows) : (block.Column, block.Columns);
        for (int vector = 0; vector < product.Weights.Count; vector++)
        {
            Span<uint> words = MemoryMarshal.Cast<double, uint>(projection.Sums(0, vector));
            for (int row = 0; isPerRow && row < count; row++)
            {
                words[row] = words[2 * row] + words[(2 * row) + 1];
            }

            lock (product)
            {
                product.Sums.Add(vector, start, words[..count], sign);
            }
        }
    }
}
