using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// Where a row of A or a column of B is zero, C must hold the addends alone. That takes no sum, so however many lines are padding
/// or pruned, their entries are compared one by one.
/// </summary>
internal static class BareAddends
{
    private const int RowsPerPiece = 16;
    private const int ColumnsAtOnce = 256;

    public static bool CanCompare(in Product product) =>
        product.C is not { IsSparse: true } && !Array.Exists(product.Addends, addend => addend.IsSparse);

    /// <summary>Gives an infinite score to each of some rows that is not plainly right.</summary>
    /// <param name="norms">Only the columns for which this is 0 are compared.</param>
    /// <param name="scores">Their first vector has one for each row.</param>
    public static void Score(
        Product product, Envelope envelope, int[] rows, double[] norms, RealVectors scores, Execution execution)
    {
        int firstZero = Array.IndexOf(norms, 0.0);
        int width = Array.LastIndexOf(norms, 0.0) + 1 - firstZero;
        var compared = new Coverage(rows.Length, width);
        double work = BlockGrid.WorkFor((double)rows.Length * width * (1 + product.Addends.Length), 1);
        execution.Silently.For(Sizes.DivideUp(rows.Length, RowsPerPiece), work, piece =>
        {
            int firstRow = piece * RowsPerPiece;
            int[] some = rows[firstRow..Math.Min(firstRow + RowsPerPiece, rows.Length)];
            foreach (var (offset, count) in new Stretches(width, ColumnsAtOnce))
            {
                ReadOnlySpan<double> ofBlock = norms.AsSpan(firstZero + offset, count);
                if (ofBlock.Contains(0))
                {
                    Product block = product.Slice(new Block(0, firstZero + offset, product.Rows, count));
                    Score(block, envelope, some, ofBlock, scores[0]);
                }

                compared.AddFromAnyThread(new Block(firstRow, offset, some.Length, count));
            }
        });
        compared.RequireComplete();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Score(in Product block, in Envelope envelope, int[] rows, ReadOnlySpan<double> norms, Span<double> scores)
    {
        using var sums = new RealVectors(rows.Length, block.Columns, envelope.Parts);
        using var magnitudes = new RealVectors(rows.Length, block.Columns);
        foreach (Matrix addend in block.Addends)
        {
            using var terms = RealVectors.FromRows(addend, rows, block.Columns);
            using RealVectors sizes = terms.Magnitudes();
            sums.Add(terms, factor: 1);
            magnitudes.Add(sizes, factor: 1);
        }

        using RealVectors values = sums.Magnitudes();
        using var claimed = RealVectors.FromRows(block.C, rows, block.Columns);
        sums.Add(claimed, factor: -1);
        using RealVectors differences = sums.Magnitudes();
        using var padded = new RealVectors(1, block.Columns);
        norms.CopyTo(padded[0]);
        ReadOnlySpan<Vector<double>> ofColumns = RealVectors.WithPadding(padded[0]);
        for (int i = 0; i < rows.Length; i++)
        {
            ReadOnlySpan<Vector<double>> difference = RealVectors.WithPadding(differences[i]);
            ReadOnlySpan<Vector<double>> value = RealVectors.WithPadding(values[i]);
            ReadOnlySpan<Vector<double>> magnitude = RealVectors.WithPadding(magnitudes[i]);
            bool isRight = true;
            for (int j = 0; j < ofColumns.Length; j++)
            {
                Vector<double> isZero = Vector.IsZero(ofColumns[j]);
                isRight &= envelope.PlainlyAccepts(difference[j] & isZero, value[j] & isZero, magnitude[j] & isZero);
            }

            scores[rows[i]] = isRight ? scores[rows[i]] : double.PositiveInfinity;
        }
    }
}
