using System.Runtime.InteropServices;
using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;

namespace Certify.Benchmarks.Peers;

/// <summary>ONNX Runtime's MatMul on the CPU.</summary>
internal static unsafe class Onnx
{
    private static readonly Dictionary<TensorElementType, InferenceSession> Sessions = [];

    static Onnx()
    {
        // On Unix, native code does not see what Environment sets.
        const string Switch = "ORT_DISABLE_TELEMETRY";
        Environment.SetEnvironmentVariable(Switch, "1");
        if (NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "setenv", out nint setenv))
        {
            nint name = Marshal.StringToCoTaskMemUTF8(Switch), value = Marshal.StringToCoTaskMemUTF8("1");
            ((delegate* unmanaged<nint, nint, int, int>)setenv)(name, value, 1);
            Marshal.FreeCoTaskMem(name);
            Marshal.FreeCoTaskMem(value);
        }
    }

    public static string Description => $"ONNX Runtime {OrtEnv.Instance().GetVersionString()}";

    /// <summary>AB for <see cref="float"/>, <see cref="double"/> or <see cref="Float16"/>.</summary>
    public static T[,] Multiply<T>(T[,] a, T[,] b)
        where T : unmanaged
    {
        using OrtValue left = ValueOf(a), right = ValueOf(b);
        using var options = new RunOptions();
        using IDisposableReadOnlyCollection<OrtValue> results =
            SessionFor(left.GetTensorTypeAndShape().ElementDataType).Run(options, ["A", "B"], [left, right], ["C"]);
        return MatrixView.RowMajor(results[0].GetTensorMutableDataAsSpan<T>(), a.GetLength(0), b.GetLength(1)).ToArray();
    }

    private static OrtValue ValueOf<T>(T[,] matrix)
        where T : unmanaged =>
        OrtValue.CreateTensorValueFromMemory(matrix.Cast<T>().ToArray(), [matrix.GetLength(0), matrix.GetLength(1)]);

    private static InferenceSession SessionFor(TensorElementType type)
    {
        if (!Sessions.TryGetValue(type, out InferenceSession? session))
        {
            // Its threads would otherwise spin while the check runs.
            using var options = new SessionOptions();
            options.AddSessionConfigEntry("session.intra_op.allow_spinning", "0");
            session = new InferenceSession(OnnxModel.Of("MatMul", (int)type, (int)type, (int)type), options);
            Sessions[type] = session;
        }

        return session;
    }
}
