using Certify.Core;
using Certify.Explaining;

namespace Certify.CompilerServices;

// The views, made so that an error names the user's method and argument. A null name stands for what the method produced.
public partial struct ProductCheck
{
    private const string DimensionAdvice = "If these are not its dimensions, set Rows, Inner and Columns on the attribute";

    /// <summary>Refuses a null matrix.</summary>
    public readonly T NotNull<T>(T? matrix, string? name) => matrix ?? throw Null(name);

    /// <summary>Views a rectangular array.</summary>
    public readonly WritableMatrixView<T> View<T>(T[,]? array, string? name) => MatrixView.Of(NotNull(array, name));

    /// <summary>Views a batch.</summary>
    public readonly WritableMatrixView<T> View<T>(T[,,]? array, string? name) => MatrixView.Of(NotNull(array, name));

    /// <summary>Views a jagged array.</summary>
    public readonly WritableMatrixView<T> View<T>(T[][]? rows, string? name)
    {
        try
        {
            return new(Storage.OfJagged(NotNull(rows, name), name ?? "the result"));
        }
        catch (ArgumentException error) when (name is null)
        {
            throw new InvalidOperationException($"The result of {method} is not a matrix. {error.Message}", error);
        }
    }

    /// <summary>Views memory that holds a matrix row by row.</summary>
    public readonly MatrixView<T> View<T>(ReadOnlySpan<T> span, string? name, int rows, int columns, int? stride = null) =>
        MatrixView.RowMajor(span[..Extent(span.Length, name, rows, columns, stride)], rows, columns, StrideOf(rows, stride));

    /// <inheritdoc cref="View{T}(ReadOnlySpan{T}, string?, int, int, int?)"/>
    public readonly WritableMatrixView<T> View<T>(Span<T> span, string? name, int rows, int columns, int? stride = null) =>
        new(View((ReadOnlySpan<T>)span, name, rows, columns, stride).Storage);

    /// <inheritdoc cref="View{T}(ReadOnlySpan{T}, string?, int, int, int?)"/>
    public readonly WritableMatrixView<T> View<T>(T[]? array, string? name, int rows, int columns, int? stride = null) =>
        View(NotNull(array, name).AsSpan(), name, rows, columns, stride);

    /// <inheritdoc cref="View{T}(ReadOnlySpan{T}, string?, int, int, int?)"/>
    public readonly unsafe WritableMatrixView<T> View<T>(T* start, string? name, int rows, int columns, int? stride = null)
        where T : unmanaged
    {
        int extent = Extent(int.MaxValue, name, rows, columns, stride);
        return start is null && extent > 0 ? throw Null(name) : View(new Span<T>(start, extent), name, rows, columns, stride);
    }

    /// <summary>Views one matrix or a batch of them, stored row by row from an offset on.</summary>
    /// <param name="span">The entries. An operand that has room for just one matrix is shared by the whole batch.</param>
    /// <param name="name">The argument's name.</param>
    /// <param name="rows">The height of a matrix.</param>
    /// <param name="columns">Its width.</param>
    /// <param name="stride">The distance between its rows, if that is given.</param>
    /// <param name="offset">Where the first matrix starts.</param>
    /// <param name="batches">How many there are.</param>
    /// <param name="batchStride">The distance between them, if that is given.</param>
    public readonly MatrixView<T> Window<T>(
        ReadOnlySpan<T> span, string? name, int rows, int columns, int? stride, long offset, int batches, long? batchStride)
    {
        if (offset < 0 || offset > span.Length || batches < 0)
        {
            throw Invalid(name, $"has {span.Length} entries, and cannot hold {batches} matrices from the offset {offset} on");
        }

        int available = span.Length - (int)offset;
        int extent = Extent(batches == 0 ? int.MaxValue : available, name, rows, columns, stride);
        bool isShared = batchStride is null && extent == available && (name == left || name == right) && name != result;
        long step = batchStride ?? (isShared ? 0 : (long)rows * (stride ?? columns));
        try
        {
            return MatrixView.Strided(span, [batches, rows, columns], [step, StrideOf(rows, stride) ?? columns, 1], offset);
        }
        catch (ArgumentException)
        {
            throw Invalid(name, $"has room for {available} entries, and cannot hold {batches} matrices that start {step} apart");
        }
    }

    /// <inheritdoc cref="Window{T}(ReadOnlySpan{T}, string?, int, int, int?, long, int, long?)"/>
    public readonly WritableMatrixView<T> Window<T>(
        Span<T> span, string? name, int rows, int columns, int? stride, long offset, int batches, long? batchStride) =>
        new(Window((ReadOnlySpan<T>)span, name, rows, columns, stride, offset, batches, batchStride).Storage);

    /// <inheritdoc cref="Window{T}(ReadOnlySpan{T}, string?, int, int, int?, long, int, long?)"/>
    public readonly WritableMatrixView<T> Window<T>(
        T[]? span, string? name, int rows, int columns, int? stride, long offset, int batches, long? batchStride) =>
        Window(NotNull(span, name).AsSpan(), name, rows, columns, stride, offset, batches, batchStride);

    /// <inheritdoc cref="Window{T}(ReadOnlySpan{T}, string?, int, int, int?, long, int, long?)"/>
    public readonly unsafe WritableMatrixView<T> Window<T>(
        T* span, string? name, int rows, int columns, int? stride, long offset, int batches, long? batchStride)
        where T : unmanaged
    {
        bool isNull = span is null && rows > 0 && columns > 0 && batches > 0;
        Span<T> unbounded = isNull ? throw Null(name) : new(span + offset, int.MaxValue);
        return Window(unbounded, name, rows, columns, stride, offset: 0, batches, batchStride);
    }

    /// <summary>The part of a matrix that the method's dimensions cover. A null dimension covers all of it.</summary>
    public readonly MatrixView<T> Corner<T>(MatrixView<T> view, string? name, int? rows, int? columns)
    {
        var (height, width) = (rows ?? view.Rows, columns ?? view.Columns);
        if (height < 0 || width < 0 || height > RowsOf(view) || width > ColumnsOf(view))
        {
            throw Invalid(name, $"is {view.Rows}×{view.Columns}, too small for a {height}×{width} matrix. {DimensionAdvice}");
        }

        return (height == 0 || width == 0) && view.Storage.Batch.Count == 1
            ? MatrixView.RowMajor(ReadOnlySpan<T>.Empty, height, width).As(view.Storage.Format)
            : view.Slice(0, 0, height, width);
    }

    /// <inheritdoc cref="Corner{T}(MatrixView{T}, string?, int?, int?)"/>
    public readonly WritableMatrixView<T> Corner<T>(WritableMatrixView<T> view, string? name, int? rows, int? columns) =>
        new(Corner((MatrixView<T>)view, name, rows, columns).Storage);

    // With a single row the stride is never used, and callers pass anything.
    private static int? StrideOf(int rows, int? stride) => rows > 1 ? stride : null;

    private readonly int Extent(int available, string? name, int rows, int columns, int? stride)
    {
        int step = StrideOf(rows, stride) ?? columns;
        long extent = rows == 0 || columns == 0 ? 0 : ((long)(rows - 1) * step) + columns;
        return rows >= 0 && columns >= 0 && step >= columns && extent <= available
            ? (int)extent
            : throw DoesNotHold(available, name, rows, columns, step);
    }

    private readonly Exception DoesNotHold(int available, string? name, int rows, int columns, int step) => Invalid(
        name,
        $"has room for {available} entries, and cannot hold {rows} lines of {columns} that start {step} apart. " +
        $"{DimensionAdvice}");

    private readonly Exception Null(string? name) =>
        name is null ? Invalid(null, "is null") : new ArgumentNullException(name, $"The argument {name} of {method} is null.");

    private readonly Exception Invalid(string? name, string problem) => name is null
        ? new InvalidOperationException($"The result of {method} {problem}.")
        : new ArgumentException($"The argument {name} of {method} {problem}.", name);
}
