using Certify.Core;

namespace Certify;

/// <summary>
/// A matrix of any element type, as <see cref="MatMul"/> takes it, and the factory of typed views. A <c>T[,]</c>, a
/// <c>T[][]</c>, a <see cref="MatrixView{T}"/> and a <see cref="WritableMatrixView{T}"/> convert to it implicitly.
/// </summary>
public readonly ref partial struct MatrixView
{
    // An array waits here unchecked, so that an error can name the parameter that it was passed to.
    private readonly Array? _array;
    private readonly Storage _storage;
    private readonly Type? _elementType;

    internal MatrixView(Storage storage, Type elementType)
    {
        _storage = storage;
        _elementType = elementType;
    }

    private MatrixView(Array? array) => _array = array;

    /// <summary>
    /// Views a <c>T[,]</c>, a <c>T[][]</c>, or a batch such as a <c>T[,,]</c>. Its receiver reports any other array.
    /// </summary>
    public static implicit operator MatrixView(Array array) => new(array);

    /// <summary>Views memory in which entry [i, j] is <c>span[i * stride + j]</c>.</summary>
    /// <typeparam name="T">The element type.</typeparam>
    /// <param name="span">The entries. It may be longer than the matrix needs.</param>
    /// <param name="rows">The height of the matrix.</param>
    /// <param name="columns">The width of the matrix.</param>
    /// <param name="stride">The distance between the starts of two rows; by default, <paramref name="columns"/>.</param>
    /// <exception cref="ArgumentException">A dimension is negative, the rows would overlap, or the span is too short.</exception>
    public static MatrixView<T> RowMajor<T>(ReadOnlySpan<T> span, int rows, int columns, int? stride = null) =>
        new(Storage.Of(span, rows, columns, stride, columnMajor: false));

    /// <inheritdoc cref="RowMajor{T}(ReadOnlySpan{T}, int, int, int?)"/>
    public static WritableMatrixView<T> RowMajor<T>(Span<T> span, int rows, int columns, int? stride = null) =>
        new(Storage.Of<T>(span, rows, columns, stride, columnMajor: false));

    /// <inheritdoc cref="RowMajor{T}(ReadOnlySpan{T}, int, int, int?)"/>
    public static WritableMatrixView<T> RowMajor<T>(T[] span, int rows, int columns, int? stride = null) =>
        RowMajor((span ?? throw new ArgumentNullException(nameof(span))).AsSpan(), rows, columns, stride);

    /// <summary>Views memory in which entry [i, j] is <c>span[j * stride + i]</c>.</summary>
    /// <typeparam name="T">The element type.</typeparam>
    /// <param name="span">The entries. It may be longer than the matrix needs.</param>
    /// <param name="rows">The height of the matrix.</param>
    /// <param name="columns">The width of the matrix.</param>
    /// <param name="stride">The distance between the starts of two columns; by default, <paramref name="rows"/>.</param>
    /// <exception cref="ArgumentException">
    /// A dimension is negative, the columns would overlap, or the span is too short.
    /// </exception>
    public static MatrixView<T> ColumnMajor<T>(ReadOnlySpan<T> span, int rows, int columns, int? stride = null) =>
        new(Storage.Of(span, rows, columns, stride, columnMajor: true));

    /// <inheritdoc cref="ColumnMajor{T}(ReadOnlySpan{T}, int, int, int?)"/>
    public static WritableMatrixView<T> ColumnMajor<T>(Span<T> span, int rows, int columns, int? stride = null) =>
        new(Storage.Of<T>(span, rows, columns, stride, columnMajor: true));

    /// <inheritdoc cref="ColumnMajor{T}(ReadOnlySpan{T}, int, int, int?)"/>
    public static WritableMatrixView<T> ColumnMajor<T>(T[] span, int rows, int columns, int? stride = null) =>
        ColumnMajor((span ?? throw new ArgumentNullException(nameof(span))).AsSpan(), rows, columns, stride);

    /// <summary>Views a rectangular array, to slice or transpose it.</summary>
    /// <exception cref="ArgumentNullException">The array is null.</exception>
    public static WritableMatrixView<T> Of<T>(T[,] array)
    {
        ArgumentNullException.ThrowIfNull(array);
        if (!typeof(T).IsValueType && array.GetType() != typeof(T[,]))
        {
            throw new ArrayTypeMismatchException();
        }

        return new(Storage.OfRectangular(array));
    }

    /// <summary>Views an array of equally long rows, to slice or transpose it.</summary>
    /// <exception cref="ArgumentException">The array or one of its rows is null, or the rows are ragged.</exception>
    public static WritableMatrixView<T> Of<T>(T[][] rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        return new(Storage.OfJagged(rows, nameof(rows)));
    }

    /// <summary>Views an array as the type that it is declared to have. The method that receives it reports a null.</summary>
    internal static MatrixView Declared<T>(T[,]? array) =>
        array is null ? new MatrixView(null) : new MatrixView(Storage.OfRectangular(array), typeof(T));

    /// <summary>The view as the argument of the parameter <paramref name="name"/>.</summary>
    internal Operand AsOperand(string name)
    {
        Storage storage = Resolve(name, out Type elementType);
        return new Operand(storage, elementType, name);
    }

    /// <summary>Validates the view on behalf of the parameter <paramref name="name"/>.</summary>
    internal Storage Resolve(string name, out Type elementType)
    {
        if (_elementType is not null)
        {
            elementType = _elementType;
            return _storage;
        }

        ArgumentNullException.ThrowIfNull(_array, name);
        elementType = _array.GetType().GetElementType()!;
        if (_array.Rank == 2)
        {
            return Storage.OfRectangular(_array);
        }

        if (_array.Rank > 2)
        {
            return Storage.OfBatch(_array);
        }

        if (elementType.IsSZArray && _array is Array[] rows)
        {
            elementType = elementType.GetElementType()!;
            return Storage.OfJagged(rows, name);
        }

        throw new ArgumentException(
            $"The argument {name} is a {_array.GetType().Name}, which is not a matrix. Pass a T[,] or a T[][], or give a flat " +
            "array its shape with MatrixView.RowMajor, ColumnMajor, Row or Column.",
            name);
    }
}
