using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Certify.Core;

namespace Certify.CompilerServices;

/// <summary>A copy of a view that a call may overwrite. A sparse one stays sparse, and a batch keeps its strides.</summary>
internal sealed class Snapshot
{
    private readonly Array _entries;
    private readonly Type _elementType;
    private readonly Layout _layout;
    private readonly BatchLayout _batch;
    private readonly FloatFormat _format;
    private readonly bool _isConjugated;
    private readonly (int[] Starts, int[] Indices, int LineLength)? _sparse;

    /// <summary>The bytes before the first entry of the first matrix.</summary>
    private readonly nint _offset;

    private Snapshot(Array entries, Type elementType, scoped Storage original, Layout layout, nint offset = 0)
    {
        _entries = entries;
        _elementType = elementType;
        _layout = layout;
        _offset = offset;
        _batch = original.Batch;
        _format = original.Format;
        _isConjugated = original.IsConjugated;
        SparseSpans sparse = original.Sparse;
        _sparse = sparse.IsPresent ? (sparse.Starts.ToArray(), sparse.Indices.ToArray(), sparse.LineLength) : null;
    }

    public Storage Storage => new(
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_entries), _offset),
        null,
        _layout,
        _sparse is var (starts, indices, length) ? new SparseSpans(starts, indices, length) : default)
    {
        Batch = _batch,
        Format = _format,
        IsConjugated = _isConjugated,
    };

    public MatrixView View => new(Storage, _elementType);

    public static Snapshot Of<T>(scoped MatrixView<T> view)
    {
        Storage storage = view.Storage;
        if (storage.Sparse.IsPresent)
        {
            return new(storage.Values.Line<T>(0).ToArray(), typeof(T), storage, storage.Layout);
        }

        var rows = new Layout(view.Rows, view.Columns, view.Columns);
        if (!storage.HasEntries)
        {
            return new(Array.Empty<T>(), typeof(T), storage, rows);
        }

        if (storage.Batch.Count == 1)
        {
            return new(new MatrixView<T>(storage with { IsConjugated = false }).ToArray(), typeof(T), storage, rows);
        }

        var footprint = new Footprint(storage, Unsafe.SizeOf<T>());
        if (footprint.Length > Array.MaxLength)
        {
            throw new ArgumentException($"The batch spans {footprint.Length} entries, which is too many to copy.", nameof(view));
        }

        T[] buffer = MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref footprint.Start), (int)footprint.Length).ToArray();
        Layout unsliced = storage.Layout with { FirstLine = 0, FirstPosition = 0 };
        return new(buffer, typeof(T), storage, unsliced, -(nint)footprint.Lowest * Unsafe.SizeOf<T>());
    }
}
