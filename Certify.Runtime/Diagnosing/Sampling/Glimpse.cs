using Certify.Algorithms;
using Certify.Matrices;

namespace Certify.Diagnosing;

/// <summary>A few entries that a result held before an annotated method was called.</summary>
internal sealed class Glimpse
{
    private const int Count = 8;

    private readonly Array _entries;
    private readonly int _rows;
    private readonly int _columns;

    private Glimpse(Array entries, int rows, int columns) => (_entries, _rows, _columns) = (entries, rows, columns);

    /// <summary>Of a dense matrix, or of the first in a batch.</summary>
    public static Glimpse? Of<T>(scoped Storage result)
    {
        Layout layout = result.Layout;
        if (result.Sparse.IsPresent || !result.HasEntries || layout.Step != 1)
        {
            return null;
        }

        var entries = new T[Count];
        for (int index = 0; index < Count; index++)
        {
            var (row, column) = PlaceOf(index, layout.Rows, layout.Columns);
            entries[index] = layout.IsColumnMajor ? result.Line<T>(column)[row] : result.Line<T>(row)[column];
        }

        return new Glimpse(entries, layout.Rows, layout.Columns);
    }

    /// <summary>The old entries by their places; none if C has been replaced by a matrix of another shape.</summary>
    public Dictionary<(int Row, int Column), EntryValue> EntriesOf(in Matrix c)
    {
        Dictionary<(int Row, int Column), EntryValue> entries = [];
        Matrix old = Matrix.OfRows([_entries], Count, c.Element);
        for (int index = 0; index < Count && (c.Rows, c.Columns) == (_rows, _columns); index++)
        {
            entries[PlaceOf(index, _rows, _columns)] = old[0, index];
        }

        return entries;
    }

    /// <summary>The last entry is among them, since edges go wrong most often.</summary>
    private static (int Row, int Column) PlaceOf(int index, int rows, int columns) => index == 0
        ? (rows - 1, columns - 1)
        : (Scatter.Below(rows, index), Scatter.Below(columns, Count + index));
}
