namespace Certify
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.ComponentModel;
    using global::System.Numerics.Tensors;
    using global::System.Runtime.CompilerServices;
    using global::System.Runtime.InteropServices;

    /// <summary>Shows the tensors of System.Numerics.Tensors to Certify.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    [global::System.CodeDom.Compiler.GeneratedCode("Certify", null)]
    internal static class TensorViews
    {
        /// <summary>
        /// Views a tensor in place if its rows or its columns are contiguous, and any other as a copy. The view is read-only for
        /// that reason.
        /// </summary>
        /// <param name="tensor">A tensor of rank 2.</param>
        /// <param name="name">What an error calls it.</param>
        /// <exception cref="ArgumentException">The rank is not 2, or there are more than 2^31 − 1 entries.</exception>
        public static MatrixView<T> AsMatrixView<T>(
            this ReadOnlyTensorSpan<T> tensor, [CallerArgumentExpression("tensor")] string name = "tensor") =>
            View(tensor, CopyIfNeeded(tensor), name);

        /// <inheritdoc cref="AsMatrixView{T}(ReadOnlyTensorSpan{T}, string)"/>
        public static MatrixView<T> AsMatrixView<T>(
            this TensorSpan<T> tensor, [CallerArgumentExpression("tensor")] string name = "tensor") =>
            AsMatrixView((ReadOnlyTensorSpan<T>)tensor, name);

        /// <inheritdoc cref="AsMatrixView{T}(ReadOnlyTensorSpan{T}, string)"/>
        public static MatrixView<T> AsMatrixView<T>(
            this Tensor<T> tensor, [CallerArgumentExpression("tensor")] string name = "tensor") =>
            AsMatrixView(SpanOf(tensor ?? throw new ArgumentNullException(name)), name);

        /// <summary>Views a tensor in place, so that it can be repaired.</summary>
        /// <param name="tensor">A tensor of rank 2.</param>
        /// <param name="name">What an error calls it.</param>
        /// <exception cref="ArgumentException">The rank is not 2, or neither the rows nor the columns are contiguous.</exception>
        public static WritableMatrixView<T> AsWritableMatrixView<T>(
            this TensorSpan<T> tensor, [CallerArgumentExpression("tensor")] string name = "tensor") =>
            View<T>(tensor, null, name);

        /// <inheritdoc cref="AsWritableMatrixView{T}(TensorSpan{T}, string)"/>
        public static WritableMatrixView<T> AsWritableMatrixView<T>(
            this Tensor<T> tensor, [CallerArgumentExpression("tensor")] string name = "tensor") =>
            View(SpanOf(tensor ?? throw new ArgumentNullException(name)), null, name);

        // A null tensor passes here, since the annotated method has the first word on it.
        [EditorBrowsable(EditorBrowsableState.Never)]
        public static ReadOnlyTensorSpan<T> SpanOf<T>(Tensor<T> tensor) =>
            tensor is null ? default : tensor.AsReadOnlyTensorSpan();

        [EditorBrowsable(EditorBrowsableState.Never)]
        public static bool NeedsCopy<T>(ReadOnlyTensorSpan<T> tensor) =>
            Obstacle(tensor) is null && Extent(tensor, across: 0) is null && Extent(tensor, across: 1) is null;

        [EditorBrowsable(EditorBrowsableState.Never)]
        public static T[,] CopyIfNeeded<T>(ReadOnlyTensorSpan<T> tensor)
        {
            if (!NeedsCopy(tensor))
            {
                return null;
            }

            var copy = new T[tensor.Lengths[0], tensor.Lengths[1]];
            for (int row = 0; row < copy.GetLength(0); row++)
            {
                for (int column = 0; column < copy.GetLength(1); column++)
                {
                    copy[row, column] = Entry(tensor, row, column);
                }
            }

            return copy;
        }

        [EditorBrowsable(EditorBrowsableState.Never)]
        public static WritableMatrixView<T> View<T>(ReadOnlyTensorSpan<T> tensor, T[,] copy, string name)
        {
            if (copy is not null)
            {
                return MatrixView.Of(copy);
            }

            if (Obstacle(tensor) is { } obstacle)
            {
                throw name is null
                    ? new InvalidOperationException($"The result {obstacle}.")
                    : new ArgumentException($"{name} {obstacle}.", name);
            }

            int rows = (int)tensor.Lengths[0], columns = (int)tensor.Lengths[1];
            return Extent(tensor, across: 0) is var (byRows, rowStride)
                    ? MatrixView.RowMajor(MemoryOf(tensor, byRows), rows, columns, rowStride)
                : Extent(tensor, across: 1) is var (byColumns, columnStride)
                    ? MatrixView.ColumnMajor(MemoryOf(tensor, byColumns), rows, columns, columnStride)
                : throw new ArgumentException(
                    $"{name} has the strides [{tensor.Strides[0]}, {tensor.Strides[1]}], so it cannot be repaired in place. " +
                    "Repair a dense copy instead.",
                    name);
        }

        // The entries of a broadcast tensor share memory, so what was written is read again.
        [EditorBrowsable(EditorBrowsableState.Never)]
        public static void WriteBack<T>(ReadOnlyTensorSpan<T> tensor, T[,] repaired, string method)
        {
            for (int pass = 0; pass < 2; pass++)
            {
                for (int row = 0; row < repaired.GetLength(0); row++)
                {
                    for (int column = 0; column < repaired.GetLength(1); column++)
                    {
                        ref T entry = ref Entry(tensor, row, column);
                        if (!EqualityComparer<T>.Default.Equals(entry, repaired[row, column]))
                        {
                            entry = pass == 0 ? repaired[row, column] : throw new InvalidOperationException(
                                $"The result of {method} is wrong, and a broadcast tensor cannot hold the repair of " +
                                $"[{row}, {column}].");
                        }
                    }
                }
            }
        }

        private static string Obstacle<T>(ReadOnlyTensorSpan<T> tensor) =>
            tensor.Rank != 2 ? $"has rank {tensor.Rank}, and a matrix has rank 2. Reshape it, or take one matrix of a batch"
            : tensor.Lengths[0] > int.MaxValue || tensor.Lengths[1] > int.MaxValue || tensor.FlattenedLength > int.MaxValue
                ? $"is {tensor.Lengths[0]}×{tensor.Lengths[1]}, which is more than a view can hold. Slice it into panels"
            : null;

        // The memory of a view whose contiguous lines are counted by the given dimension, or null if there are no such lines.
        // A dimension of length 1 has the stride 0, which says nothing about the layout.
        private static (int Length, int Stride)? Extent<T>(ReadOnlyTensorSpan<T> tensor, int across)
        {
            long lines = tensor.Lengths[across], length = tensor.Lengths[1 - across];
            if (lines == 0 || length == 0)
            {
                return (0, (int)length);
            }

            long stride = lines == 1 ? length : tensor.Strides[across], extent = ((lines - 1) * stride) + length;
            bool isContiguous = length == 1 || tensor.Strides[1 - across] == 1;
            return isContiguous && stride >= length && extent <= int.MaxValue ? ((int)extent, (int)stride) : null;
        }

        private static Span<T> MemoryOf<T>(ReadOnlyTensorSpan<T> tensor, int length) =>
            length == 0 ? default : MemoryMarshal.CreateSpan(ref Entry(tensor, 0, 0), length);

        private static ref T Entry<T>(ReadOnlyTensorSpan<T> tensor, int row, int column) => ref Unsafe.Add(
            ref Unsafe.AsRef(in tensor.GetPinnableReference()), (row * tensor.Strides[0]) + (column * tensor.Strides[1]));
    }
}
