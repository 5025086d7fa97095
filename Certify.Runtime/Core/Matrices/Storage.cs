using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>
/// The memory behind a view, of any element type: one strided buffer, the rows of a jagged array, or the values of a compressed
/// matrix. In each the layout says which part is viewed, so slicing and transposing are the same for all.
/// </summary>
internal readonly ref struct Storage(ref byte origin, Array[]? jagged, Layout layout, SparseSpans sparse = default)
{
    public readonly ref byte Origin = ref origin;

    public Array[]? Jagged { get; } = jagged;

    public Layout Layout { get; init; } = layout;

    /// <summary>What the entries are read as, if not as their own type.</summary>
    public FloatFormat Format { get; init; }

    public bool IsConjugated { get; init; }

    /// <summary>Where more matrices of the same layout lie in a strided buffer.</summary>
    public BatchLayout Batch { get => field ?? BatchLayout.Single; init; }

    public bool HasEntries => Layout.Lines > 0 && Layout.LineLength > 0 && Batch.Count > 0;

    /// <summary>The dimensions, for a person.</summary>
    public string Shape => string.Join('×', [.. Batch.Shape, Layout.Rows, Layout.Columns]);

    public SparseSpans Sparse { get; } = sparse;

    /// <summary>The values of a compressed matrix, as one line.</summary>
    public Storage Values => new(ref Origin, null, new Layout(1, Sparse.Indices.Length, Sparse.Indices.Length));

    public static Storage OfCompressed<T>(
        int rows, int columns, ReadOnlySpan<int> starts, ReadOnlySpan<int> indices, ReadOnlySpan<T> values, bool columnMajor)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        ArgumentOutOfRangeException.ThrowIfNegative(columns);
        Layout layout = columnMajor ? new(columns, rows, 0, IsColumnMajor: true) : new(rows, columns, 0);
        var sparse = SparseSpans.Validated(layout, starts, indices, values.Length);
        return new(ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(values)), null, layout, sparse);
    }

    public static Storage Of<T>(ReadOnlySpan<T> span, int rows, int columns, int? stride, bool columnMajor) =>
        new(ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(span)),
            null,
            Layout.Over(span.Length, rows, columns, stride, columnMajor));

    public static Storage OfStrided<T>(
        ReadOnlySpan<T> span, scoped ReadOnlySpan<long> shape, scoped ReadOnlySpan<long> strides, long offset) =>
        OfStrided(ref MemoryMarshal.GetReference(span), span.Length, shape, strides, offset);

    public static Storage OfStrided<T>(
        ref T start, long length, scoped ReadOnlySpan<long> shape, scoped ReadOnlySpan<long> strides, long offset)
    {
        var (layout, batch) = StridedShape.Over(length, shape, strides, offset);
        ref T first = ref Unsafe.Add(ref start, (nint)offset);
        return new(ref Unsafe.As<T, byte>(ref first), null, layout) { Batch = batch };
    }

    public static Storage OfRectangular(Array array)
    {
        int columns = array.GetLength(1);
        return new(ref MemoryMarshal.GetArrayDataReference(array), null, new Layout(array.GetLength(0), columns, columns));
    }

    /// <summary>For an array of three or more dimensions.</summary>
    public static Storage OfBatch(Array array)
    {
        int[] sizes = [.. Enumerable.Range(0, array.Rank).Select(array.GetLength)];
        return new(ref MemoryMarshal.GetArrayDataReference(array), null, new Layout(sizes[^2], sizes[^1], sizes[^1]))
        {
            Batch = BatchLayout.Contiguous(sizes[..^2], (long)sizes[^2] * sizes[^1]),
        };
    }

    public static Storage OfJagged(Array[] rows, string name) => new(ref Unsafe.NullRef<byte>(), rows, Layout.Over(rows, name));

    public Storage With(Layout layout) => this with { Layout = layout };

    public Storage ReadAs(FloatFormat format) => this with { Format = format };

    public ref T Entry<T>(int row, int column)
    {
        Storage entry = With(Layout.Slice(row, column, 1, 1));
        return ref Jagged is null ? ref Unsafe.As<byte, T>(ref entry.StartOf(0, Unsafe.SizeOf<T>())) : ref entry.Line<T>(0)[0];
    }

    /// <summary>Copies a line, whatever its step.</summary>
    public void CopyLine<T>(int index, Span<T> target)
    {
        if (Layout.Step == 1)
        {
            Line<T>(index).CopyTo(target);
            return;
        }

        ref T start = ref Unsafe.As<byte, T>(ref StartOf(index, Unsafe.SizeOf<T>()));
        for (int position = 0; position < Layout.LineLength; position++)
        {
            target[position] = Unsafe.Add(ref start, (nint)position * Layout.Step);
        }
    }

    /// <summary>Where a line starts.</summary>
    public ref byte StartOf(int index, int entrySize)
    {
        int line = Layout.FirstLine + index;
        ref byte start = ref Jagged is null ? ref Origin : ref MemoryMarshal.GetArrayDataReference(Jagged[line]);
        return ref Unsafe.Add(ref start, (((nint)line * Layout.Stride) + ((nint)Layout.FirstPosition * Layout.Step)) * entrySize);
    }

    /// <summary>A line whose step is 1.</summary>
    /// <remarks>A jagged row is bounds-checked at every use, because its owner can replace it at any time.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Line<T>(int index)
    {
        int line = Layout.FirstLine + index;
        if (Jagged is not null)
        {
            return Unsafe.As<T[]>(Jagged[line]).AsSpan(Layout.FirstPosition, Layout.LineLength);
        }

        nint offset = ((nint)line * Layout.Stride) + Layout.FirstPosition;
        return MemoryMarshal.CreateSpan(ref Unsafe.Add(ref Unsafe.As<byte, T>(ref Origin), offset), Layout.LineLength);
    }
}
