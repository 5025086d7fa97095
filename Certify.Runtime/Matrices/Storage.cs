using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Matrices;

/// <summary>
/// The memory behind a view, of any element type: one strided buffer, the rows of a jagged array, or the values of a compressed
/// matrix. In each the layout says which part is viewed, so slicing and transposing are the same for all.
/// </summary>
internal readonly ref struct Storage(
    ref byte origin, Array[]? jagged, Layout layout, FloatFormat format = default, SparseSpans sparse = default)
{
    public readonly ref byte Origin = ref origin;

    public Array[]? Jagged { get; } = jagged;

    public Layout Layout { get; } = layout;

    /// <summary>What the entries are read as, if not as their own type.</summary>
    public FloatFormat Format { get; } = format;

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
        return new(ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(values)), null, layout, default, sparse);
    }

    public static Storage Of<T>(ReadOnlySpan<T> span, int rows, int columns, int? stride, bool columnMajor) =>
        new(ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(span)),
            null,
            Layout.Over(span.Length, rows, columns, stride, columnMajor));

    public static Storage OfRectangular(Array array)
    {
        int columns = array.GetLength(1);
        return new(ref MemoryMarshal.GetArrayDataReference(array), null, new Layout(array.GetLength(0), columns, columns));
    }

    public static Storage OfJagged(Array[] rows, string name) => new(ref Unsafe.NullRef<byte>(), rows, Layout.Over(rows, name));

    public Storage With(Layout layout) => new(ref Origin, Jagged, layout, Format, Sparse);

    public Storage ReadAs(FloatFormat format) => new(ref Origin, Jagged, Layout, format, Sparse);

    public ref T Entry<T>(int row, int column) => ref With(Layout.Slice(row, column, 1, 1)).Line<T>(0)[0];

    /// <summary>Where a line starts, for comparing addresses.</summary>
    public ref byte StartOf(int index, int entrySize)
    {
        int line = Layout.FirstLine + index;
        ref byte start = ref Jagged is null ? ref Origin : ref MemoryMarshal.GetArrayDataReference(Jagged[line]);
        return ref Unsafe.Add(ref start, (((nint)line * Layout.Stride) + Layout.FirstPosition) * entrySize);
    }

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
