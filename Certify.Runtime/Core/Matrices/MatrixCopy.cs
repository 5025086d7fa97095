using System.Diagnostics.CodeAnalysis;

namespace Certify.Core;

/// <summary>A copy of a view, stored the same way round, that needs no pinning while this object lives.</summary>
internal sealed class MatrixCopy
{
    [SuppressMessage("Style", "IDE0052", Justification = "The matrices only point into it.")]
    private readonly Array? _entries;

    public MatrixCopy(in MatrixBatch source, Execution execution)
    {
        Matrix first = source.First;
        Layout layout = first.Layout;
        BatchLayout distinct = source.Layout.Distinct;
        if (first.Index is { } index)
        {
            // The whole structure is copied, so that a slice keeps its place in it.
            Array values = first.Element.InMemory.NewArray(index.Count, isPinned: true);
            first.Element.InMemory.CopyLines(first.Whole.Stored, values, 0, execution);
            Matrices = source with { First = Matrix.Over(values, layout, first.Element, index.Copy(values, execution)) };
        }
        else if (first.Layout.Lines == 0 && first.Storage.Jagged is not null)
        {
            // It has no entries, and no width either.
            Matrices = source;
        }
        else if (first.StoredEntries * distinct.Count <= Array.MaxLength && !(layout.IsRepeated && distinct.Count == 1))
        {
            int entries = (int)first.StoredEntries;
            _entries = first.Element.InMemory.NewArray(entries * distinct.Count, isPinned: true);
            for (int i = 0; i < distinct.Count; i++)
            {
                first.Element.InMemory.CopyLines(first.ShiftedBy(distinct.OffsetOf(i)), _entries, i * entries, execution);
            }

            var dense = new Layout(layout.Lines, layout.LineLength, layout.LineLength, layout.IsColumnMajor);
            BatchLayout starts = BatchLayout.Contiguous(distinct.Shape, entries).RepeatedTo(source.Layout.Shape);
            Matrices = new MatrixBatch(Matrix.Over(_entries, dense, first.Element), starts);
        }
        else
        {
            Matrices = distinct.Count == 1
                ? source with { First = ByLines(first, execution) }
                : throw new ArgumentException($"A batch can be copied only if it has at most {Array.MaxLength} entries.");
        }
    }

    public MatrixBatch Matrices { get; }

    /// <summary>A copy with contiguous lines, which the collector owns.</summary>
    public static Matrix Compacted(in Matrix source, Execution execution)
    {
        // Each line is an array, so they should be few.
        Layout layout = source.Layout;
        bool isAlongLines = layout.IsRepeated || layout.LineLength >= layout.Lines || layout.Step == 1;
        double bytes = layout.IsRepeated ? source.Bytes / layout.Lines : source.Bytes;
        return MemoryLimits.Obstacle(bytes) is { } obstacle
            ? throw new ArgumentException($"A {layout} view without a stride of 1 must be copied, but {obstacle}.")
            : ByLines(isAlongLines ? source : source.WithLayout(layout.Across()), execution);
    }

    /// <summary>A matrix of so many rows that all are one given row, or else the same for a column.</summary>
    public static Matrix Repeated(in Matrix vector, int rows, int columns, Execution execution)
    {
        if (vector.Columns != columns)
        {
            return vector.Rows == rows
                ? Repeated(vector.Transpose(), columns, rows, execution).Transpose()
                : Repeated(Repeated(vector, 1, columns, execution), rows, columns, execution);
        }

        Array line = vector.Element.InMemory.NewArray(columns, isPinned: false);
        vector.Element.InMemory.CopyLines(vector, line, 0, execution);
        return Matrix.OfRepeatedRow(line, rows, vector.Element);
    }

    private static Matrix ByLines(in Matrix source, Execution execution)
    {
        Layout layout = source.Layout;
        Matrix byRows = layout.IsColumnMajor ? source.Transpose() : source;
        Matrix copy;
        if (layout is { IsRepeated: true, Lines: > 0 })
        {
            copy = Repeated(byRows.Slice(0, 0, 1, layout.LineLength), layout.Lines, layout.LineLength, execution);
        }
        else
        {
            var lines = new Array[layout.Lines];
            for (int line = 0; line < lines.Length; line++)
            {
                lines[line] = source.Element.InMemory.NewArray(layout.LineLength, isPinned: false);
                source.Element.InMemory.CopyLines(byRows.Slice(line, 0, 1, layout.LineLength), lines[line], 0, execution);
            }

            copy = Matrix.OfRows(lines, layout.LineLength, source.Element);
        }

        return layout.IsColumnMajor ? copy.Transpose() : copy;
    }
}
