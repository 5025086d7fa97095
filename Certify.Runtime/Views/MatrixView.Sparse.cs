using Certify.Core;

namespace Certify;

// The compressed views.
public readonly ref partial struct MatrixView
{
    /// <summary>
    /// Views a sparse matrix in compressed sparse row form. Row i has the entries from <c>rowStarts[i]</c> up to
    /// <c>rowStarts[i + 1]</c>, in any order, and entries with the same column add up.
    /// </summary>
    /// <typeparam name="T">The element type.</typeparam>
    /// <param name="rows">The height of the matrix.</param>
    /// <param name="columns">The width of the matrix.</param>
    /// <param name="rowStarts">Where each row starts, from 0, and then where the last one ends.</param>
    /// <param name="columnIndices">The zero-based column of each entry. It may be longer than the matrix needs.</param>
    /// <param name="values">The value of each entry. It may be longer too.</param>
    /// <returns>
    /// A read-only view. A sparse product cannot be repaired in place: see <see cref="MatMul.MultiplySparse"/>.
    /// </returns>
    /// <exception cref="ArgumentException">
    /// A dimension is negative, the starts do not fit, or an index is out of range.
    /// </exception>
    public static MatrixView<T> CompressedRows<T>(
        int rows, int columns, ReadOnlySpan<int> rowStarts, ReadOnlySpan<int> columnIndices, ReadOnlySpan<T> values) =>
        new(Storage.OfCompressed(rows, columns, rowStarts, columnIndices, values, columnMajor: false));

    /// <inheritdoc cref="CompressedRows{T}(int, int, ReadOnlySpan{int}, ReadOnlySpan{int}, ReadOnlySpan{T})"/>
    public static MatrixView<T> CompressedRows<T>(
        int rows, int columns, ReadOnlySpan<int> rowStarts, ReadOnlySpan<int> columnIndices, T[] values) =>
        CompressedRows(rows, columns, rowStarts, columnIndices, SpanOf(values));

    /// <summary>
    /// Views a sparse matrix in compressed sparse column form. Column j has the entries from <c>columnStarts[j]</c> up to
    /// <c>columnStarts[j + 1]</c>, in any order, and entries with the same row add up.
    /// </summary>
    /// <typeparam name="T">The element type.</typeparam>
    /// <param name="rows">The height of the matrix.</param>
    /// <param name="columns">The width of the matrix.</param>
    /// <param name="columnStarts">Where each column starts, from 0, and then where the last one ends.</param>
    /// <param name="rowIndices">The zero-based row of each entry. It may be longer than the matrix needs.</param>
    /// <param name="values">The value of each entry. It may be longer too.</param>
    /// <returns>
    /// A read-only view. A sparse product cannot be repaired in place: see <see cref="MatMul.MultiplySparse"/>.
    /// </returns>
    /// <exception cref="ArgumentException">
    /// A dimension is negative, the starts do not fit, or an index is out of range.
    /// </exception>
    public static MatrixView<T> CompressedColumns<T>(
        int rows, int columns, ReadOnlySpan<int> columnStarts, ReadOnlySpan<int> rowIndices, ReadOnlySpan<T> values) =>
        new(Storage.OfCompressed(rows, columns, columnStarts, rowIndices, values, columnMajor: true));

    /// <inheritdoc cref="CompressedColumns{T}(int, int, ReadOnlySpan{int}, ReadOnlySpan{int}, ReadOnlySpan{T})"/>
    public static MatrixView<T> CompressedColumns<T>(
        int rows, int columns, ReadOnlySpan<int> columnStarts, ReadOnlySpan<int> rowIndices, T[] values) =>
        CompressedColumns(rows, columns, columnStarts, rowIndices, SpanOf(values));

    private static ReadOnlySpan<T> SpanOf<T>(T[] values) => values ?? throw new ArgumentNullException(nameof(values));
}
