using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;
using OnnxSample;

namespace Certify.Benchmarks.Peers;

/// <summary>ONNX Runtime's MatMul on the CPU.</summary>
internal static class Onnx
{
    private static readonly Dictionary<Type, InferenceSession> Sessions = [];

    private static InferenceSession? s_layer;

    public static string Description => $"ONNX Runtime {Node.Version}";

    /// <summary>AB for <see cref="float"/>, <see cref="double"/> or <see cref="Float16"/>.</summary>
    public static T[,] Multiply<T>(T[,] a, T[,] b)
        where T : unmanaged
    {
        using OrtValue left = ValueOf(a), right = ValueOf(b);
        if (!Sessions.TryGetValue(typeof(T), out InferenceSession? session))
        {
            session = Node.Open("MatMul", [left, right], left.GetTensorTypeAndShape().ElementDataType);
            Sessions[typeof(T)] = session;
        }

        using OrtValue result = Node.Run(session, [left, right]);
        return MatrixView.RowMajor(result.GetTensorMutableDataAsSpan<T>(), a.GetLength(0), b.GetLength(1)).ToArray();
    }

    /// <summary>The product as inference runs it: on all cores, with B packed beforehand, into a result that is kept.</summary>
    public static Action Layer<TA, TB, TC>(TA[,] a, TB[,] b, TC[,] c)
        where TA : unmanaged
        where TB : unmanaged
        where TC : unmanaged
    {
        using OrtValue weights = ValueOf(b);
        OrtValue[] inputs = [ValueOf(a)];
        OrtValue[] outputs = [ValueOf(c)];
        string operation = typeof(TC) == typeof(int) ? "MatMulInteger" : "MatMul";

        // Only one is kept, so that its threads do not spin while the next is timed.
        s_layer?.Dispose();
        s_layer = new InferenceSession(OnnxModel.WithWeights(operation, TypeOf(inputs[0]), weights, TypeOf(outputs[0])));
        var options = new RunOptions();
        string[] inputNames = [OnnxModel.Input(0)];
        string[] outputNames = [OnnxModel.Output];
        return () => s_layer.Run(options, inputNames, inputs, outputNames, outputs);
    }

    private static TensorElementType TypeOf(OrtValue value) => value.GetTensorTypeAndShape().ElementDataType;

    private static OrtValue ValueOf<T>(T[,] matrix)
        where T : unmanaged
    {
        ref T first = ref Unsafe.As<byte, T>(ref MemoryMarshal.GetArrayDataReference(matrix));
        T[] entries = MemoryMarshal.CreateSpan(ref first, matrix.Length).ToArray();
        return Node.Tensor(entries, matrix.GetLength(0), matrix.GetLength(1));
    }
}
