using System.Runtime.CompilerServices;
using Certify.Core;

namespace Certify;

// Vectors, and the views of any strides.
public readonly ref partial struct MatrixView
{
    /// <summary>Views a vector as a 1×n matrix. As a step of a <see cref="ProductExpression"/>, it serves every row.</summary>
    public static MatrixView<T> Row<T>(ReadOnlySpan<T> span) => RowMajor(span, 1, span.Length);

    /// <inheritdoc cref="Row{T}(ReadOnlySpan{T})"/>
    public static WritableMatrixView<T> Row<T>(Span<T> span) => RowMajor(span, 1, span.Length);

    /// <inheritdoc cref="Row{T}(ReadOnlySpan{T})"/>
    public static WritableMatrixView<T> Row<T>(T[] span) => RowMajor(span, 1, span?.Length ?? 0);

    /// <summary>
    /// Views a vector as an m×1 matrix. As a step of a <see cref="ProductExpression"/>, it serves every column.
    /// </summary>
    public static MatrixView<T> Column<T>(ReadOnlySpan<T> span) => Row(span).Transpose();

    /// <inheritdoc cref="Column{T}(ReadOnlySpan{T})"/>
    public static WritableMatrixView<T> Column<T>(Span<T> span) => Row(span).Transpose();

    /// <inheritdoc cref="Column{T}(ReadOnlySpan{T})"/>
    public static WritableMatrixView<T> Column<T>(T[] span) => Row(span).Transpose();

    /// <summary>
    /// Views memory in NumPy's layout: the entry with some indices is <c>span[offset + Σ index·stride]</c>. The last two
    /// dimensions are a matrix. Any before them are a batch, and broadcast.
    /// </summary>
    /// <typeparam name="T">The element type.</typeparam>
    /// <param name="span">The entries. It may be longer than the view needs.</param>
    /// <param name="shape">Two or more dimensions.</param>
    /// <param name="strides">
    /// One for each dimension, counted in entries; zero and negative ones too. By default the entries are contiguous, row by row.
    /// </param>
    /// <param name="offset">Where the entry lies whose indices are all 0.</param>
    /// <exception cref="ArgumentException">The shape is not one, or an entry would lie outside the span.</exception>
    public static MatrixView<T> Strided<T>(
        ReadOnlySpan<T> span, scoped ReadOnlySpan<long> shape, scoped ReadOnlySpan<long> strides = default, long offset = 0) =>
        new(Storage.OfStrided(span, shape, strides, offset));

    /// <inheritdoc cref="Strided{T}(ReadOnlySpan{T}, ReadOnlySpan{long}, ReadOnlySpan{long}, long)"/>
    public static WritableMatrixView<T> Strided<T>(
        Span<T> span, scoped ReadOnlySpan<long> shape, scoped ReadOnlySpan<long> strides = default, long offset = 0) =>
        new(Storage.OfStrided<T>(span, shape, strides, offset));

    /// <inheritdoc cref="Strided{T}(ReadOnlySpan{T}, ReadOnlySpan{long}, ReadOnlySpan{long}, long)"/>
    public static WritableMatrixView<T> Strided<T>(
        T[] span, scoped ReadOnlySpan<long> shape, scoped ReadOnlySpan<long> strides = default, long offset = 0) =>
        Strided((span ?? throw new ArgumentNullException(nameof(span))).AsSpan(), shape, strides, offset);

    /// <summary>The same for native or mapped memory, which may hold more entries than a span.</summary>
    /// <typeparam name="T">The element type.</typeparam>
    /// <param name="start">The entries. They must stay where they are for as long as the view is used.</param>
    /// <param name="length">How many there are.</param>
    /// <param name="shape">Two or more dimensions.</param>
    /// <param name="strides">One for each dimension, counted in entries. The last two must be below 2^31 in magnitude.</param>
    /// <param name="offset">Where the entry lies whose indices are all 0.</param>
    /// <exception cref="ArgumentException">The shape is not one, or an entry would lie outside the memory.</exception>
    public static unsafe WritableMatrixView<T> Strided<T>(
        T* start, long length, scoped ReadOnlySpan<long> shape, scoped ReadOnlySpan<long> strides = default, long offset = 0)
        where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        return start is null && length > 0
            ? throw new ArgumentNullException(nameof(start))
            : new(Storage.OfStrided(ref Unsafe.AsRef<T>(start), length, shape, strides, offset));
    }

    /// <summary>Views an array as a batch of matrices, to slice or transpose each of them.</summary>
    /// <exception cref="ArgumentNullException">The array is null.</exception>
    public static WritableMatrixView<T> Of<T>(T[,,] batch)
    {
        ArgumentNullException.ThrowIfNull(batch);
        return typeof(T).IsValueType || batch.GetType() == typeof(T[,,])
            ? new(Storage.OfBatch(batch))
            : throw new ArrayTypeMismatchException();
    }

    /// <inheritdoc cref="MatrixView{T}.Transpose"/>
    public MatrixView Transpose()
    {
        Storage storage = Resolve("view", out Type elementType);
        return new MatrixView(storage.With(storage.Layout.Transpose()), elementType);
    }
}
