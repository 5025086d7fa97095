namespace Certify
{
    using global::Microsoft.ML.OnnxRuntime;
    using global::Microsoft.ML.OnnxRuntime.Tensors;
    using global::System;
    using global::System.Runtime.CompilerServices;
    using global::System.Runtime.InteropServices;

    /// <summary>Shows the tensors of ONNX Runtime to Certify.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    [global::System.CodeDom.Compiler.GeneratedCode("Certify", null)]
    internal static class OrtValueViews
    {
        /// <summary>
        /// Views a tensor in place, with the element type that it has at run time. One of rank 3 or more is a batch, one of rank
        /// 1 a row, and one of rank 0 a single number. Keep the value alive until the check is done.
        /// </summary>
        /// <param name="value">A dense tensor in the processor's memory.</param>
        /// <param name="name">What an error calls it.</param>
        /// <exception cref="ArgumentException">It is no such tensor, or its element type is not supported.</exception>
        public static MatrixView AsMatrixView(this OrtValue value, [CallerArgumentExpression("value")] string name = "value") =>
            AsWritableMatrixView(value, name);

        /// <summary>The same, so that it can be repaired.</summary>
        /// <inheritdoc cref="AsMatrixView"/>
        public static WritableMatrixView AsWritableMatrixView(
            this OrtValue value, [CallerArgumentExpression("value")] string name = "value")
        {
            if (!(value ?? throw new ArgumentNullException(name)).IsTensor)
            {
                throw new ArgumentException($"{name} is of the kind {value.OnnxType}, and must be a dense tensor.", name);
            }

            using (OrtMemoryInfo memory = value.GetTensorMemoryInfo())
            {
                if (memory.GetMemoryType() == OrtMemType.Default && memory.Name != "Cpu" && !memory.Name.Contains("Pinned"))
                {
                    throw new ArgumentException(
                        $"{name} lies on the device {memory.Name}. Copy it to the processor first.", name);
                }
            }

            OrtTensorTypeAndShapeInfo info = value.GetTensorTypeAndShape();
            long[] shape = info.Shape.Length switch
            {
                0 => new long[] { 1, 1 },
                1 => new long[] { 1, info.Shape[0] },
                _ => info.Shape,
            };
            switch (info.ElementDataType)
            {
                case TensorElementType.Float: return View<float>(value, shape);
                case TensorElementType.Double: return View<double>(value, shape);
                case TensorElementType.Float16: return View<ushort>(value, shape).As(FloatFormat.Half);
                case TensorElementType.BFloat16: return View<ushort>(value, shape).As(FloatFormat.BFloat16);
                case TensorElementType.Int8: return View<sbyte>(value, shape);
                case TensorElementType.UInt8: return View<byte>(value, shape);
                case TensorElementType.Int16: return View<short>(value, shape);
                case TensorElementType.UInt16: return View<ushort>(value, shape);
                case TensorElementType.Int32: return View<int>(value, shape);
                case TensorElementType.UInt32: return View<uint>(value, shape);
                case TensorElementType.Int64: return View<long>(value, shape);
                case TensorElementType.UInt64: return View<ulong>(value, shape);
                case TensorElementType.Bool: return View<bool>(value, shape);
                default:
                    throw new ArgumentException(
                        $"The entries of {name} are of type {info.ElementDataType}, which cannot be certified.", name);
            }
        }

        private static WritableMatrixView<T> View<T>(OrtValue value, long[] shape)
            where T : struct => MatrixView.Strided(MemoryMarshal.Cast<byte, T>(value.GetTensorMutableRawData()), shape);
    }
}
