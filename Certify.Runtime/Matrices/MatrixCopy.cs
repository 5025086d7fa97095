using System.Diagnostics.CodeAnalysis;
using Certify.Kernels.Resources;

namespace Certify.Matrices;

/// <summary>A copy of a matrix, stored the same way round, that needs no pinning while this object lives.</summary>
internal sealed class MatrixCopy
{
    [SuppressMessage("Style", "IDE0052", Justification = "The matrix only points into it.")]
    private readonly Array? _entries;

    public MatrixCopy(in Matrix source, Execution execution)
    {
        Layout layout = source.Layout;
        if (source.Index is { } index)
        {
            // The whole structure is copied, so that a slice keeps its place in it.
            Array values = source.Element.Concatenate(source.Whole.Stored, execution);
            Matrix = Matrix.Over(values, layout, source.Element, index.Copy(values, execution));
        }
        else if (source.Storage.Jagged is { Length: 0 })
        {
            // It has no entries, and no width either.
            Matrix = source;
        }
        else if (source.StoredEntries <= Array.MaxLength)
        {
            _entries = source.Element.Concatenate(source, execution);
            Matrix = Matrix.Over(
                _entries, new(layout.Lines, layout.LineLength, layout.LineLength, layout.IsColumnMajor), source.Element);
        }
        else
        {
            Matrix byLines = layout.IsColumnMajor ? source.Transpose() : source;
            var lines = new Array[layout.Lines];
            for (int line = 0; line < lines.Length; line++)
            {
                lines[line] = source.Element.Concatenate(byLines.Slice(line, 0, 1, layout.LineLength), execution);
            }

            Matrix copy = Matrix.OfRows(lines, layout.LineLength, source.Element);
            Matrix = layout.IsColumnMajor ? copy.Transpose() : copy;
        }
    }

    public Matrix Matrix { get; }
}
