using System.Numerics;

namespace Certify.Core;

/// <summary>
/// Recomputes an or-and product, 64 entries to a word. No checksum can do it: an or cannot be undone, and no subcubic
/// deterministic verifier is known. Packing makes it cheap all the same.
/// </summary>
internal static class BooleanCheck
{
    private const int RowsPerPiece = 64;

    /// <summary>The sums of this many pieces wait in memory to be compared in order.</summary>
    private const int PiecesPerThread = 4;

    /// <summary>For those sums, and for a packed part of a B that is too narrow to fill its words.</summary>
    private const int MostWords = 1 << 20;

    /// <summary>From this width on, a packed row of B is at most half as large as it was.</summary>
    private const int NarrowestPacked = 16;

    private static readonly EntryValue True = 1;
    private static readonly EntryValue False = 0;

    public static Ruling Run(Product product, Execution execution, Findings findings)
    {
        // The rows of B are the vectors, so it should be stored by rows.
        bool isByColumns = product.IsSparse
            ? product.IsCompressedByColumns
            : product.A.Layout.IsColumnMajor && product.B.Layout.IsColumnMajor;
        product = isByColumns ? product.Transpose() : product;

        var examined = new Coverage(product.Rows);
        return Examine(product, firstRow: 0, ref examined, execution, findings) is { } stop
            ? Ruling.Reject(findings, Recompute.Guarantee(product), new UnexaminedRows(product, stop))
            : Ruling.Accept(Acceptance.Of(examined, product.Columns), Recompute.Guarantee(product), findings);
    }

    /// <summary>Reports the wrong entries from a row on.</summary>
    /// <returns>The row in which it was told to stop, if it was.</returns>
    public static int? Examine(in Product product, int firstRow, ref Coverage examined, Execution execution, Findings findings) =>
        product.IsSparse
            ? ExamineSparse(product, firstRow, ref examined, execution, findings)
            : ExamineDense(product, firstRow, ref examined, execution, findings);

    private static int? ExamineDense(
        in Product product, int firstRow, ref Coverage examined, Execution execution, Findings findings)
    {
        execution.BeginStage(((double)product.Inner * product.Columns) + (product.Rows * WorkPerRow(product)));
        using BitMatrix? whole =
            product.Columns >= NarrowestPacked || product.Inner <= MostWords ? Pack(product.B, execution) : null;
        int mostRows = RowsPerPiece * PiecesPerThread * execution.Threads;
        int height = Math.Clamp(MostWords / BitMatrix.WordsFor(product.Columns), 1, mostRows);
        foreach (var (done, rows) in new Stretches(product.Rows - firstRow, height))
        {
            int first = firstRow + done;
            Product round = product.Slice(new Block(first, 0, rows, product.Columns));
            using BitMatrix sums = Sums(round, whole, execution);
            using BitMatrix claimed = round.C is { } c ? Pack(c, execution.Silently) : new BitMatrix(rows, product.Columns);
            for (int row = 0; row < rows; row++)
            {
                execution.ThrowIfCancelled();
                if (!TryReport(product, first + row, sums[row], claimed[row], findings))
                {
                    return first + row;
                }

                examined.AddRows(first + row);
            }
        }

        return null;
    }

    private static int? ExamineSparse(
        in Product product, int firstRow, ref Coverage examined, Execution execution, Findings findings)
    {
        var rows = SparseRows.Of(product, ring: null, execution);
        for (int row = firstRow; row < product.Rows; row++)
        {
            foreach (Error error in rows.ErrorsInRow(row))
            {
                findings.Report(product, row, error.Column, error.Difference.Sign > 0 ? True : False);
                if (!findings.GoOn)
                {
                    return row;
                }
            }

            examined.AddRows(row);
        }

        return null;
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
    private static BitMatrix Sums(in Product product, BitMatrix? whole, Execution execution)
    {
        var sums = new BitMatrix(product.Rows, product.Columns);
        foreach (Matrix addend in product.Addends)
        {
            sums.Include(addend, execution);
        }

        var terms = new Coverage(product.Inner);
        foreach (var (first, count) in new Stretches(product.Inner, whole is null ? MostWords : int.MaxValue))
        {
            Product part = product.WithTerms(first, count);
            using BitMatrix? packed = whole is null ? Pack(part.B, execution) : null;
            execution.For(
                Sizes.DivideUp(part.Rows, RowsPerPiece),
                part.Rows * WorkPerRow(part),
                piece => AddRows(part.A, piece, (whole ?? packed)!, sums, execution));
            terms.AddRows(first, count);
        }

        terms.RequireComplete();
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

    private static bool TryReport(
        in Product product, int row, ReadOnlySpan<ulong> sums, ReadOnlySpan<ulong> claimed, Findings findings)
    {
        for (int word = sums.CommonPrefixLength(claimed); word < sums.Length; word++)
        {
            for (ulong differences = sums[word] ^ claimed[word]; differences != 0; differences &= differences - 1)
            {
                int bit = BitOperations.TrailingZeroCount(differences);
                findings.Report(product, row, (word * 64) + bit, in ((sums[word] >> bit) & 1) == 1 ? ref True : ref False);
                if (!findings.GoOn)
                {
                    return false;
                }
            }
        }

        return true;
    }
}
