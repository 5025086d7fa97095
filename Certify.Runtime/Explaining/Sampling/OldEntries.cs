using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Certify.Core;

namespace Certify.Explaining;

/// <summary>A few entries that a result held before an annotated method was called. By default it has none.</summary>
internal struct OldEntries
{
    private const int Count = 8;

    /// <summary>The entries as they lay in memory, so that a right product pays for no allocation.</summary>
    private Bytes _bits;

    /// <summary>The entries, if they hold references.</summary>
    private Array? _managed;

    private int _rows;
    private int _columns;

    public readonly bool IsTaken => _rows > 0;

    /// <summary>Of a dense matrix, or of the first in a batch. Only the first call counts.</summary>
    public void Take<T>(scoped in Storage result)
    {
        Layout layout = result.Layout;
        bool fits = Count * Unsafe.SizeOf<T>() <= Unsafe.SizeOf<Bytes>();
        if (IsTaken || result.Sparse.IsPresent || !result.HasEntries || layout.Step != 1 || !fits)
        {
            return;
        }

        _managed = RuntimeHelpers.IsReferenceOrContainsReferences<T>() ? new T[Count] : null;
        Span<T> entries = (T[]?)_managed ?? MemoryMarshal.CreateSpan(ref Unsafe.As<Bytes, T>(ref _bits), Count);
        (_rows, _columns) = (layout.Rows, layout.Columns);
        for (int index = 0; index < Count; index++)
        {
            var (row, column) = PlaceOf(index, _rows, _columns);
            entries[index] = layout.IsColumnMajor ? result.Line<T>(column)[row] : result.Line<T>(row)[column];
        }
    }

    /// <summary>The old entries by their places; none if C has been replaced by a matrix of another shape.</summary>
    public readonly unsafe Dictionary<(int Row, int Column), EntryValue> EntriesOf(in Matrix c)
    {
        Dictionary<(int Row, int Column), EntryValue> entries = [];
        Bytes bits = _bits;
        Matrix old = _managed is null
            ? new(&bits, null, new Layout(1, Count, Count), c.Element)
            : Matrix.OfRows([_managed], Count, c.Element);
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

    /// <summary>Room for entries of up to sixteen bytes.</summary>
    [InlineArray(2 * Count)]
    private struct Bytes
    {
        private long _first;
    }
}
