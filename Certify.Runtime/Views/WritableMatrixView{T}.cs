using Certify.Core;

namespace Certify;

/// <summary>A matrix over memory that you own, which <see cref="MatMul.Correct"/> may repair. Nothing is copied.</summary>
/// <remarks>Create one with the static methods of <see cref="MatrixView"/>, from an array or a <see cref="Span{T}"/>.</remarks>
/// <typeparam name="T">The element type.</typeparam>
public readonly ref struct WritableMatrixView<T>
{
    private readonly MatrixView<T> _view;

    internal WritableMatrixView(Storage storage) => _view = new MatrixView<T>(storage);

    /// <inheritdoc cref="MatrixView{T}.Rows"/>
    public int Rows => _view.Rows;

    /// <inheritdoc cref="MatrixView{T}.Columns"/>
    public int Columns => _view.Columns;

    /// <inheritdoc cref="MatrixView{T}.this"/>
    public ref T this[int row, int column] => ref _view.OneMatrix.Entry<T>(row, column);

    /// <summary>Views a rectangular array.</summary>
    public static implicit operator WritableMatrixView<T>(T[,] array) => MatrixView.Of(array);

    /// <summary>Views an array of equally long rows.</summary>
    public static implicit operator WritableMatrixView<T>(T[][] rows) => MatrixView.Of(rows);

    /// <summary>The same matrix, read-only.</summary>
    public static implicit operator MatrixView<T>(WritableMatrixView<T> view) => view._view;

    /// <summary>Lets the view be passed to <see cref="MatMul"/>.</summary>
    public static implicit operator MatrixView(WritableMatrixView<T> view) => view._view;

    /// <summary>Lets the view be repaired by <see cref="MatMul.Correct"/>.</summary>
    public static implicit operator WritableMatrixView(WritableMatrixView<T> view) => new(view._view);

    /// <inheritdoc cref="MatrixView{T}.Transpose"/>
    public WritableMatrixView<T> Transpose() => new(_view.Transpose().Storage);

    /// <inheritdoc cref="MatrixView{T}.Slice"/>
    public WritableMatrixView<T> Slice(int row, int column, int rows, int columns) =>
        new(_view.Slice(row, column, rows, columns).Storage);

    /// <inheritdoc cref="MatrixView{T}.As"/>
    public WritableMatrixView<T> As(FloatFormat format) => new(_view.As(format).Storage);

    /// <inheritdoc cref="MatrixView{T}.Conjugate"/>
    /// <returns>A read-only view.</returns>
    public MatrixView<T> Conjugate() => _view.Conjugate();

    /// <inheritdoc cref="MatrixView{T}.ToArray"/>
    public T[,] ToArray() => _view.ToArray();
}
