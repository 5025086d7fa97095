using Certify.Core;

namespace Certify.Explaining;

/// <summary>
/// Reads the terms of single entries of a product. It keeps the rows of A and the columns of B that it has read.
/// </summary>
internal sealed class TermReader(Product product, Execution execution)
{
    /// <summary>Longer lines are not read, nor more entries in all than the second limit. That bounds the memory.</summary>
    private const int LongestLine = 1 << 20;

    private const int MostEntries = 1 << 24;

    /// <summary>The same for sparse lines, whose entries are read one by one.</summary>
    private const int LongestSparseLine = 1 << 16;

    /// <summary>Longer integers would take long to multiply.</summary>
    private const int MostBits = 1 << 12;

    private readonly Dictionary<int, Coefficients?> _rows = [];
    private readonly Dictionary<int, Coefficients?> _columns = [];

    /// <summary>A row of a dense matrix; null if it is too long or not finite.</summary>
    public static Coefficients? RowOf(in Matrix matrix, int row)
    {
        if (matrix.IsSparse || matrix.Columns > LongestLine)
        {
            return null;
        }

        return Usable(Coefficients.Of(matrix.Slice(row, 0, 1, matrix.Columns)));
    }

    /// <summary>The sum of all that is added to an entry of AB.</summary>
    public EntryValue AddendAt(int row, int column)
    {
        EntryValue sum = product.A.Element.Zero;
        foreach (Matrix addend in product.Addends)
        {
            sum += addend[row, column];
        }

        return sum;
    }

    /// <returns>Null if there are too many, or they are too long.</returns>
    public Terms? TermsAt(int row, int column)
    {
        execution.ThrowIfCancelled();
        if (product.A.IsSparse || product.B.IsSparse)
        {
            return SparseTermsAt(row, column);
        }

        return Cached(_rows, product.A, row) is { } left && Cached(_columns, product.B.Transpose(), column) is { } right
            ? new Terms(left, right)
            : null;
    }

    private static Coefficients? Usable(Coefficients line) =>
        (line.IsInteger ? line.Bits <= MostBits : double.IsFinite(line.Largest)) ? line : null;

    private Coefficients? Cached(Dictionary<int, Coefficients?> lines, in Matrix matrix, int row)
    {
        if (!lines.TryGetValue(row, out Coefficients? line))
        {
            line = (_rows.Count + _columns.Count + 1L) * matrix.Columns <= MostEntries ? RowOf(matrix, row) : null;
            lines[row] = line;
        }

        return line;
    }

    private static bool IsCompressedByRows(in Matrix matrix) => matrix.IsSparse && !matrix.Layout.IsColumnMajor;

    /// <summary>Walks along a line that is stored as such if there is one, and looks up the other factors.</summary>
    private Terms? SparseTermsAt(int row, int column)
    {
        Matrix columnsOfB = product.B.Transpose();
        bool walksLeft = IsCompressedByRows(product.A) || (product.A.IsSparse && !IsCompressedByRows(columnsOfB));
        var (walked, line, other, otherLine) =
            walksLeft ? (product.A, row, columnsOfB, column) : (columnsOfB, column, product.A, row);
        StoredRow stored = walked.ByRows(execution).Row(line);
        if (stored.Count > LongestSparseLine || (IsCompressedByRows(other) && other.Row(otherLine).Count > LongestSparseLine))
        {
            return null;
        }

        List<(int Column, EntryValue Value, int Position)> entries = stored.Merged();
        int[] positions = [.. entries.Select(entry => entry.Column)];
        Coefficients? first = Usable(Coefficients.Of([.. entries.Select(entry => entry.Value)], walked.Element));
        Coefficients? second = Usable(Coefficients.Of(LookUp(other, otherLine, positions), other.Element));
        if (first is null || second is null)
        {
            return null;
        }

        return walksLeft ? new Terms(first, second, positions) : new Terms(second, first, positions);
    }

    private static EntryValue[] LookUp(Matrix matrix, int row, int[] columns)
    {
        if (!IsCompressedByRows(matrix))
        {
            return Array.ConvertAll(columns, column => matrix[row, column]);
        }

        Dictionary<int, EntryValue> stored = matrix.Row(row).Merged().ToDictionary(entry => entry.Column, entry => entry.Value);
        return Array.ConvertAll(columns, column => stored.GetValueOrDefault(column));
    }
}
