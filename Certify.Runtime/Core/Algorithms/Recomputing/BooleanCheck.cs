using System.Numerics;

namespace Certify.Core;

/// <summary>
/// Recomputes an or-and product, 64 entries to a word. No checksum can do it: an or cannot be undone, and no subcubic
/// deterministic verifier is known. Packing makes it cheap all the same.
/// </summary>
internal static class BooleanCheck
{
    private const int RowsPerPiece = 64;

    /// <summary>The differences of this many pieces wait in memory to be reported in order.</summary>
    private const int PiecesPerRound = 32;

    /// <summary>For those differences, and for a packed part of a B that is too narrow to fill its words.</summary>
    private const int MostWords = 1 << 20;

    /// <summary>From this width on, a packed row of B is at most half as large as it was.</summary>
    private const int NarrowestPacked = 16;

    public static Guarantee Run(Product product, Execution execution, Findings findings)
    {
        findings.LiftLimit();
        if (product.IsSparse)
        {
            RunSparse(product.IsCompressedByColumns ? product.Transpose() : product, execution, findings);
        }
        else
        {
            RunDense(product, execution, findings);
        }

        findings.EndSweep();
        return Recompute.Guarantee(product);
    }

    private static void RunDense(Product product, Execution execution, Findings findings)
    {
        // The rows of B are the vectors, so it should be stored by rows.
        if (product.A.Layout.IsColumnMajor && product.B.Layout.IsColumnMajor)
        {
            product = product.Transpose();
        }

        execution.BeginStage(((double)product.Inner * product.Columns) + (product.Rows * WorkPerRow(product)));
        using BitMatrix? whole =
            product.Columns >= NarrowestPacked || product.Inner <= MostWords ? Pack(product.B, execution) : null;
        int height = Math.Clamp(MostWords / BitMatrix.WordsFor(product.Columns), 1, RowsPerPiece * PiecesPerRound);
        for (int first = 0, rows; first < product.Rows && findings.WantsMore; first += rows)
        {
            rows = Math.Min(height, product.Rows - first);
            using BitMatrix differences =
                Differences(product.Slice(new Block(first, 0, rows, product.Columns)), whole, execution);
            for (int row = 0; row < rows; row++)
            {
                Report(product, first + row, differences[row], execution, findings);
            }
        }
    }

    private static void RunSparse(in Product product, Execution execution, Findings findings)
    {
        foreach (Error error in SparseRows.ErrorsIn(product, ring: null, Enumerable.Range(0, product.Rows), execution))
        {
            product.Report(findings, error.Row, error.Column, error.Difference.Sign > 0 ? 1 : 0);
            if (!findings.WantsMore)
            {
                return;
            }
        }
    }

    private static double WorkPerRow(in Product product) =>
        (double)product.Inner + product.Columns + ((double)product.Inner * product.Columns / 64);

    private static BitMatrix Pack(Matrix matrix, Execution execution)
    {
        var packed = new BitMatrix(matrix.Rows, matrix.Columns);
        execution.For(
            Sizes.DivideUp(matrix.Rows, RowsPerPiece),
            matrix.StoredEntries,
            piece => packed.Include(Piece(matrix, piece), execution, piece * RowsPerPiece));
        return packed;
    }

    /// <param name="product">Some rows of the claim.</param>
    /// <param name="whole">All of B packed, or null to pack it a part at a time.</param>
    /// <param name="execution">The threads.</param>
    private static BitMatrix Differences(in Product product, BitMatrix? whole, Execution execution)
    {
        var sums = new BitMatrix(product.Rows, product.Columns);
        foreach (Matrix addend in product.Addends)
        {
            sums.Include(addend, execution);
        }

        for (int first = 0, count; first < product.Inner; first += count)
        {
            count = Math.Min(whole is null ? MostWords : int.MaxValue, product.Inner - first);
            Product part = product.WithTerms(first, count);
            using BitMatrix? packed = whole is null ? Pack(part.B, execution) : null;
            execution.For(
                Sizes.DivideUp(part.Rows, RowsPerPiece),
                part.Rows * WorkPerRow(part),
                piece => AddRows(part.A, piece, (whole ?? packed)!, sums, execution));
        }

        if (product.C is { } c)
        {
            using BitMatrix claimed = Pack(c, execution.Silently);
            sums.Flip(claimed, c.Rows);
        }

        return sums;
    }

    private static Matrix Piece(in Matrix matrix, int piece) =>
        matrix.Slice(piece * RowsPerPiece, 0, Math.Min(RowsPerPiece, matrix.Rows - (piece * RowsPerPiece)), matrix.Columns);

    private static void AddRows(in Matrix whole, int piece, BitMatrix right, BitMatrix sums, Execution execution)
    {
        Matrix a = Piece(whole, piece);
        using var left = new BitMatrix(a.Rows, a.Columns);
        left.Include(a, execution);
        for (int row = 0; row < a.Rows; row++)
        {
            execution.ThrowIfCancelled();
            right.AddRows(left[row], sums[(piece * RowsPerPiece) + row]);
        }
    }

    private static void Report(
        in Product product, int row, ReadOnlySpan<ulong> differences, Execution execution, Findings findings)
    {
        for (int word = differences.IndexOfAnyExcept(0UL); (uint)word < (uint)differences.Length; word++)
        {
            for (ulong bits = differences[word]; bits != 0 && findings.WantsMore; bits &= bits - 1)
            {
                execution.ThrowIfCancelled();
                int column = (word * 64) + BitOperations.TrailingZeroCount(bits);
                if (!product.TryMark(findings, row, column))
                {
                    product.Report(findings, row, column, product.Claimed(row, column) == 0 ? 1 : 0);
                }
            }
        }
    }
}
