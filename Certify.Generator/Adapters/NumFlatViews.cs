namespace Certify
{
    using global::NumFlat;
    using global::System.Numerics;
    using global::System.Runtime.CompilerServices;

    /// <summary>Shows the matrices of NumFlat to Certify.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    [global::System.CodeDom.Compiler.GeneratedCode("Certify", null)]
    internal static class NumFlatViews
    {
        /// <summary>Views the matrix in place.</summary>
        /// <param name="matrix">The matrix, which may be a submatrix.</param>
        /// <param name="name">What an error calls it.</param>
        public static WritableMatrixView<T> AsMatrixView<T>(
            this Mat<T> matrix, [CallerArgumentExpression("matrix")] string name = "matrix")
            where T : unmanaged, INumberBase<T> =>
            MatrixView.ColumnMajor(matrix.Memory.Span, matrix.RowCount, matrix.ColCount, matrix.Stride);
    }
}
