namespace Certify
{
    using global::System;
    using global::System.ComponentModel;
    using global::System.Numerics.Tensors;
    using global::System.Runtime.CompilerServices;
    using global::System.Runtime.InteropServices;

    /// <summary>Shows the tensors of System.Numerics.Tensors to Certify.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    [global::System.CodeDom.Compiler.GeneratedCode("Certify", null)]
    internal static class TensorViews
    {
        /// <summary>Views a tensor in place. One of rank 3 or more is a batch.</summary>
        /// <param name="tensor">The tensor.</param>
        /// <param name="name">What an error calls it.</param>
        /// <exception cref="ArgumentException">Its rank is below 2, or it spans more than 2^31 − 1 entries.</exception>
        public static MatrixView<T> AsMatrixView<T>(
            this ReadOnlyTensorSpan<T> tensor, [CallerArgumentExpression("tensor")] string name = "tensor") => View(tensor, name);

        /// <inheritdoc cref="AsMatrixView{T}(ReadOnlyTensorSpan{T}, string)"/>
        public static MatrixView<T> AsMatrixView<T>(
            this TensorSpan<T> tensor, [CallerArgumentExpression("tensor")] string name = "tensor") => View(tensor, name);

        /// <inheritdoc cref="AsMatrixView{T}(ReadOnlyTensorSpan{T}, string)"/>
        public static MatrixView<T> AsMatrixView<T>(
            this Tensor<T> tensor, [CallerArgumentExpression("tensor")] string name = "tensor") => View(tensor, name);

        /// <summary>The same, so that it can be repaired.</summary>
        /// <inheritdoc cref="AsMatrixView{T}(ReadOnlyTensorSpan{T}, string)"/>
        public static WritableMatrixView<T> AsWritableMatrixView<T>(
            this TensorSpan<T> tensor, [CallerArgumentExpression("tensor")] string name = "tensor")
        {
            for (int axis = 0; axis < tensor.Rank && !tensor.IsEmpty; axis++)
            {
                if (tensor.Lengths[axis] > 1 && tensor.Strides[axis] == 0)
                {
                    throw new ArgumentException(
                        $"{name} is broadcast, so it cannot be repaired in place. Repair a dense copy.", name);
                }
            }

            return View(tensor, name);
        }

        /// <inheritdoc cref="AsWritableMatrixView{T}(TensorSpan{T}, string)"/>
        public static WritableMatrixView<T> AsWritableMatrixView<T>(
            this Tensor<T> tensor, [CallerArgumentExpression("tensor")] string name = "tensor") =>
            AsWritableMatrixView((tensor ?? throw new ArgumentNullException(name)).AsTensorSpan(), name);

        [EditorBrowsable(EditorBrowsableState.Never)]
        public static WritableMatrixView<T> View<T>(Tensor<T> tensor, string name) =>
            View((tensor ?? throw new ArgumentNullException(name)).AsReadOnlyTensorSpan(), name);

        [EditorBrowsable(EditorBrowsableState.Never)]
        public static WritableMatrixView<T> View<T>(TensorSpan<T> tensor, string name) =>
            View((ReadOnlyTensorSpan<T>)tensor, name);

        [EditorBrowsable(EditorBrowsableState.Never)]
        public static WritableMatrixView<T> View<T>(ReadOnlyTensorSpan<T> tensor, string name) => tensor.Rank >= 2
            ? Step(tensor, name)
            : throw Refusal(name, $"has rank {tensor.Rank}, and a matrix has rank 2. Reshape it to a row or a column");

        [EditorBrowsable(EditorBrowsableState.Never)]
        public static WritableMatrixView<T> Step<T>(Tensor<T> tensor, string name) => Step(tensor.AsReadOnlyTensorSpan(), name);

        [EditorBrowsable(EditorBrowsableState.Never)]
        public static WritableMatrixView<T> Step<T>(TensorSpan<T> tensor, string name) =>
            Step((ReadOnlyTensorSpan<T>)tensor, name);

        // A vector is a row.
        [EditorBrowsable(EditorBrowsableState.Never)]
        public static WritableMatrixView<T> Step<T>(ReadOnlyTensorSpan<T> tensor, string name)
        {
            int rank = Math.Max(tensor.Rank, 2);
            long[] shape = new long[rank];
            long[] strides = new long[rank];
            long missingLength = tensor.Rank == 0 ? 0 : 1;
            long extent = 1;
            for (int axis = 0; axis < rank; axis++)
            {
                int own = axis - (rank - tensor.Rank);
                shape[axis] = own >= 0 ? tensor.Lengths[own] : missingLength;
                strides[axis] = own >= 0 ? tensor.Strides[own] : 0;
                extent += (shape[axis] - 1) * strides[axis];
            }

            if (extent > int.MaxValue || (double)shape[rank - 2] * shape[rank - 1] > int.MaxValue)
            {
                throw Refusal(name, $"is {string.Join("×", shape)}, which is more than a view can hold. Slice it into panels");
            }

            Span<T> memory = Array.IndexOf(shape, 0L) >= 0
                ? default
                : MemoryMarshal.CreateSpan(ref Unsafe.AsRef(in tensor.GetPinnableReference()), (int)extent);
            return MatrixView.Strided(memory, shape, strides);
        }

        // A null name stands for the result of an annotated method.
        private static Exception Refusal(string name, string obstacle) => name is null
            ? new InvalidOperationException($"The result {obstacle}.")
            : new ArgumentException($"{name} {obstacle}.", name);
    }
}
