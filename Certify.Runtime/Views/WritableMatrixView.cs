namespace Certify;

/// <summary>
/// A writable matrix of any element type, as <see cref="MatMul.Correct"/> takes it. A <c>T[,]</c>, a <c>T[][]</c> and a
/// <see cref="WritableMatrixView{T}"/> convert to it implicitly.
/// </summary>
public readonly ref struct WritableMatrixView
{
    internal WritableMatrixView(MatrixView view) => View = view;

    internal MatrixView View { get; }

    /// <summary>Views a <c>T[,]</c> or a <c>T[][]</c>. The method that receives the view reports any other array.</summary>
    public static implicit operator WritableMatrixView(Array array) => new(array);

    /// <summary>The same matrix, read-only.</summary>
    public static implicit operator MatrixView(WritableMatrixView view) => view.View;
}
