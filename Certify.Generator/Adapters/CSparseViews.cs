namespace Certify
{
    using global::CSparse.Storage;
    using global::System;
    using global::System.Runtime.CompilerServices;

    /// <summary>Shows the sparse matrices of CSparse.NET to Certify.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    [global::System.CodeDom.Compiler.GeneratedCode("Certify", null)]
    internal static class CSparseViews
    {
        /// <summary>Views a sparse matrix in place. The view is read-only.</summary>
        /// <param name="matrix">The matrix.</param>
        /// <param name="name">What an error calls it.</param>
        public static MatrixView<T> AsMatrixView<T>(
            this CompressedColumnStorage<T> matrix, [CallerArgumentExpression("matrix")] string name = "matrix")
            where T : struct, IEquatable<T>, IFormattable
        {
            ArgumentNullException.ThrowIfNull(matrix, name);

            // A matrix that was made without room for entries has no arrays at all.
            return MatrixView.CompressedColumns(
                matrix.RowCount,
                matrix.ColumnCount,
                matrix.ColumnPointers ?? new int[matrix.ColumnCount + 1],
                matrix.RowIndices,
                new ReadOnlySpan<T>(matrix.Values));
        }
    }
}
