namespace Certify
{
    using global::CommunityToolkit.HighPerformance;
    using global::System;
    using global::System.Runtime.CompilerServices;
    using global::System.Runtime.InteropServices;

    /// <summary>Shows the two-dimensional spans and memories of CommunityToolkit.HighPerformance to Certify.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    [global::System.CodeDom.Compiler.GeneratedCode("Certify", null)]
    internal static class Span2DViews
    {
        /// <summary>Views the matrix in place.</summary>
        /// <param name="matrix">The matrix, which may be a slice.</param>
        /// <param name="name">What an error calls it.</param>
        /// <exception cref="ArgumentException">It spans more than 2^31 − 1 elements.</exception>
        public static WritableMatrixView<T> AsMatrixView<T>(
            this Span2D<T> matrix, [CallerArgumentExpression("matrix")] string name = "matrix") => View<T>(matrix, name);

        /// <inheritdoc cref="AsMatrixView{T}(Span2D{T}, string)"/>
        public static MatrixView<T> AsMatrixView<T>(
            this ReadOnlySpan2D<T> matrix, [CallerArgumentExpression("matrix")] string name = "matrix") => View(matrix, name);

        /// <inheritdoc cref="AsMatrixView{T}(Span2D{T}, string)"/>
        public static WritableMatrixView<T> AsMatrixView<T>(
            this Memory2D<T> matrix, [CallerArgumentExpression("matrix")] string name = "matrix") =>
            matrix.IsEmpty ? Empty<T>(matrix.Height, matrix.Width) : View<T>(matrix.Span, name);

        /// <inheritdoc cref="AsMatrixView{T}(Span2D{T}, string)"/>
        public static MatrixView<T> AsMatrixView<T>(
            this ReadOnlyMemory2D<T> matrix, [CallerArgumentExpression("matrix")] string name = "matrix") =>
            matrix.IsEmpty ? Empty<T>(matrix.Height, matrix.Width) : View(matrix.Span, name);

        private static WritableMatrixView<T> Empty<T>(int rows, int columns) => MatrixView.RowMajor(Span<T>.Empty, rows, columns);

        private static WritableMatrixView<T> View<T>(ReadOnlySpan2D<T> matrix, string name)
        {
            if (matrix.IsEmpty)
            {
                return Empty<T>(matrix.Height, matrix.Width);
            }

            // The pitch is not public, but the distance from one row to the next tells it.
            ref T origin = ref matrix.DangerousGetReference();
            long stride = matrix.Height == 1
                ? matrix.Width
                : (long)Unsafe.ByteOffset(ref origin, ref matrix.DangerousGetReferenceAt(1, 0)) / Unsafe.SizeOf<T>();
            long extent = ((matrix.Height - 1) * stride) + matrix.Width;
            if (extent > int.MaxValue)
            {
                string problem = $"{name ?? "The result"} spans {extent} elements, which no view can. Slice it into panels.";
                throw name is null ? new InvalidOperationException(problem) : new ArgumentException(problem, name);
            }

            Span<T> memory = MemoryMarshal.CreateSpan(ref origin, (int)extent);
            return MatrixView.RowMajor(memory, matrix.Height, matrix.Width, (int)stride);
        }
    }
}
