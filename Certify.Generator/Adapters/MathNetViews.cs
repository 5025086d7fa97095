namespace Certify
{
    using global::MathNet.Numerics.LinearAlgebra;
    using global::MathNet.Numerics.LinearAlgebra.Storage;
    using global::System;
    using global::System.ComponentModel;
    using global::System.Runtime.CompilerServices;

    /// <summary>Shows the matrices of Math.NET Numerics to Certify.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    [global::System.CodeDom.Compiler.GeneratedCode("Certify", null)]
    internal static class MathNetViews
    {
        /// <summary>Views a dense, sparse or diagonal matrix in place, and any other as a copy. The view is read-only.</summary>
        /// <param name="matrix">The matrix.</param>
        /// <param name="name">What an error calls it.</param>
        public static MatrixView<T> AsMatrixView<T>(
            this Matrix<T> matrix, [CallerArgumentExpression("matrix")] string name = "matrix")
            where T : struct, IEquatable<T>, IFormattable => View(matrix, CopyIfNeeded(matrix), name);

        /// <summary>Views a dense matrix in place, so that it can be repaired.</summary>
        /// <param name="matrix">The matrix.</param>
        /// <param name="name">What an error calls it.</param>
        /// <exception cref="ArgumentException">The storage is not dense.</exception>
        public static WritableMatrixView<T> AsWritableMatrixView<T>(
            this Matrix<T> matrix, [CallerArgumentExpression("matrix")] string name = "matrix")
            where T : struct, IEquatable<T>, IFormattable
        {
            ArgumentNullException.ThrowIfNull(matrix, name);
            return matrix.Storage is DenseColumnMajorMatrixStorage<T> dense
                ? MatrixView.ColumnMajor(dense.Data, dense.RowCount, dense.ColumnCount)
                : throw new ArgumentException(
                    $"{name} is a {matrix.GetType().Name}, and only dense storage can be repaired in place. Repair its " +
                    "ToArray() instead; or, for integers, have MatMul.MultiplySparse list the entries of the right product.",
                    name);
        }

        // Writing to sparse storage replaces its arrays, so what they overlap beforehand says nothing.
        [EditorBrowsable(EditorBrowsableState.Never)]
        public static bool NeedsCopy<T>(Matrix<T> matrix)
            where T : struct, IEquatable<T>, IFormattable => matrix is { Storage: not DenseColumnMajorMatrixStorage<T> };

        [EditorBrowsable(EditorBrowsableState.Never)]
        public static T[,] CopyIfNeeded<T>(Matrix<T> matrix)
            where T : struct, IEquatable<T>, IFormattable =>
            NeedsCopy(matrix) && matrix.Storage is not (SparseCompressedRowMatrixStorage<T> or DiagonalMatrixStorage<T>)
                ? matrix.ToArray()
                : null;

        [EditorBrowsable(EditorBrowsableState.Never)]
        public static MatrixView<T> View<T>(Matrix<T> matrix, T[,] copy, string name)
            where T : struct, IEquatable<T>, IFormattable
        {
            ArgumentNullException.ThrowIfNull(matrix, name);
            if (copy is not null)
            {
                return MatrixView.Of(copy);
            }

            return matrix.Storage switch
            {
                SparseCompressedRowMatrixStorage<T> sparse => MatrixView.CompressedRows(
                    sparse.RowCount, sparse.ColumnCount, sparse.RowPointers, sparse.ColumnIndices, sparse.Values),
                DiagonalMatrixStorage<T> diagonal => ViewOf(diagonal),
                _ => AsWritableMatrixView(matrix, name),
            };
        }

        // Entries that were right are not written, since a write can fill in a sparse matrix.
        [EditorBrowsable(EditorBrowsableState.Never)]
        public static void WriteBack<T>(Matrix<T> matrix, T[,] repaired, string method)
            where T : struct, IEquatable<T>, IFormattable
        {
            foreach (var (row, column) in Differences(matrix, repaired))
            {
                if (matrix.Storage.IsMutableAt(row, column))
                {
                    matrix.At(row, column, repaired[row, column]);
                }
            }

            foreach (var (row, column) in Differences(matrix, repaired))
            {
                throw new InvalidOperationException(
                    $"The result of {method} is wrong, and a {matrix.GetType().Name} cannot hold the repair of " +
                    $"[{row}, {column}].");
            }
        }

        private static MatrixView<T> ViewOf<T>(DiagonalMatrixStorage<T> diagonal)
            where T : struct, IEquatable<T>, IFormattable
        {
            // Row i starts at entry i, and that entry is in column i.
            int[] starts = new int[diagonal.RowCount + 1];
            for (int row = 0; row < starts.Length; row++)
            {
                starts[row] = Math.Min(row, diagonal.Data.Length);
            }

            return MatrixView.CompressedRows(diagonal.RowCount, diagonal.ColumnCount, starts, starts, diagonal.Data);
        }

        private static global::System.Collections.Generic.IEnumerable<(int Row, int Column)> Differences<T>(
            Matrix<T> matrix, T[,] entries)
            where T : struct, IEquatable<T>, IFormattable
        {
            for (int row = 0; row < entries.GetLength(0); row++)
            {
                for (int column = 0; column < entries.GetLength(1); column++)
                {
                    if (!matrix.At(row, column).Equals(entries[row, column]))
                    {
                        yield return (row, column);
                    }
                }
            }
        }
    }
}
