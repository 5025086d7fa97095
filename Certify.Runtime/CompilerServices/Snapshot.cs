using Certify.Matrices;

namespace Certify.CompilerServices;

/// <summary>A copy of a matrix that a call may overwrite. A sparse one stays sparse.</summary>
internal sealed class Snapshot
{
    private readonly Array _entries;
    private readonly FloatFormat _format;
    private readonly (Layout Layout, int[] Starts, int[] Indices, int LineLength)? _sparse;

    private Snapshot(Array entries, scoped Storage original)
    {
        _entries = entries;
        _format = original.Format;
        SparseSpans sparse = original.Sparse;
        _sparse =
            sparse.IsPresent ? (original.Layout, sparse.Starts.ToArray(), sparse.Indices.ToArray(), sparse.LineLength) : null;
    }

    public static Snapshot Of<T>(scoped MatrixView<T> view) =>
        new(view.Storage.Sparse.IsPresent ? view.Storage.Values.Line<T>(0).ToArray() : view.ToArray(), view.Storage);

    public MatrixView<T> View<T>()
    {
        if (_sparse is not var (layout, starts, indices, lineLength))
        {
            return MatrixView.Of((T[,])_entries).As(_format);
        }

        Storage whole =
            Storage.OfCompressed<T>(starts.Length - 1, lineLength, starts, indices, (T[])_entries, columnMajor: false);
        return new MatrixView<T>(whole.With(layout).ReadAs(_format));
    }
}
