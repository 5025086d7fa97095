using Microsoft.ML.OnnxRuntime;
using OnnxSample;

namespace Certify.Benchmarks.Peers;

/// <summary>ONNX Runtime's MatMul on the CPU.</summary>
internal static class Onnx
{
    private static readonly Dictionary<Type, InferenceSession> Sessions = [];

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

    private static OrtValue ValueOf<T>(T[,] matrix)
        where T : unmanaged => Node.Tensor(matrix.Cast<T>().ToArray(), matrix.GetLength(0), matrix.GetLength(1));
}
