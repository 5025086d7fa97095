using System.Numerics;
using Certify.Kernels.Exact;
using Certify.Kernels.Resources;
using Certify.Matrices;

namespace Certify.Algorithms;

/// <summary>
/// Recomputes an or-and product, 64 entries to a word. No checksum can do it: an or cannot be undone, and no subcubic
/// deterministic verifier is known. Packing makes it cheap all the same.
/// </summary>
internal static class BooleanCheck
{
    private const int RowsPerPiece = 64;

    /// <summary>The differences of this many pieces wait in memory to be reported in order.</summary>
    private const int PiecesPerRound = 32;

    public static Guarantee Run(Product product, Execution execution, Findings findings)
    {
        // B is packed whole and its rows are the vectors, so it should be stored by rows.
        if (product.A.Layout.IsColumnMajor && product.B.Layout.IsColumnMajor)
        {
            product = product.Transpose();
        }

        using var right = new BitMatrix(product.Inner, product.Columns);
        double workPerRow = product.Inner + product.Columns + ((double)product.Inner * product.Columns / 64);
        execution.BeginStage(((double)product.Inner * product.Columns) + (product.Rows * workPerRow));
        execution.For(Sizes.DivideUp(product.Inner, RowsPerPiece), (double)product.Inner * product.Columns, piece =>
            right.Include(Piece(product.B, piece), piece * RowsPerPiece));

        for (int first = 0, rows; first < product.Rows && findings.WantsMore; first += rows)
        {
            rows = Math.Min(RowsPerPiece * PiecesPerRound, product.Rows - first);
            Product round = product.Slice(new Block(first, 0, rows, product.Columns));
            using var differences = new BitMatrix(rows, product.Columns);
            execution.For(
                Sizes.DivideUp(rows, RowsPerPiece), rows * workPerRow, piece => Compare(round, piece, right, differences));
            for (int row = 0; row < rows; row++)
            {
                Report(product, first + row, differences[row], findings);
            }
        }

        return Recompute.Guarantee(product);
    }

    private static Matrix Piece(in Matrix matrix, int piece) =>
        matrix.Slice(piece * RowsPerPiece, 0, Math.Min(RowsPerPiece, matrix.Rows - (piece * RowsPerPiece)), matrix.Columns);

    private static void Compare(in Product product, int piece, BitMatrix right, BitMatrix differences)
    {
        Matrix a = Piece(product.A, piece);
        using BitMatrix left = new(a.Rows, a.Columns), claimed = new(a.Rows, product.Columns);
        left.Include(a);
        if (product.C is { } c)
        {
            claimed.Include(Piece(c, piece));
        }

        if (product.Addend is { } addend)
        {
            differences.Include(Piece(addend, piece), piece * RowsPerPiece);
        }

        for (int row = 0; row < a.Rows; row++)
        {
            Span<ulong> sum = differences[(piece * RowsPerPiece) + row], claim = claimed[row];
            right.AddRows(left[row], sum);
            for (int word = 0; word < sum.Length; word++)
            {
                sum[word] ^= claim[word];
            }
        }
    }

    private static void Report(in Product product, int row, ReadOnlySpan<ulong> differences, Findings findings)
    {
        for (int word = differences.IndexOfAnyExcept(0UL); (uint)word < (uint)differences.Length; word++)
        {
            for (ulong bits = differences[word]; bits != 0 && findings.WantsMore; bits &= bits - 1)
            {
                int column = (word * 64) + BitOperations.TrailingZeroCount(bits);
                product.Report(findings, row, column, product.Claimed(row, column) == 0 ? 1 : 0);
            }
        }
    }
}
