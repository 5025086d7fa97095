using System.Runtime.InteropServices;
using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;

namespace OnnxSample;

/// <summary>Runs one operator on ONNX Runtime's CPU provider.</summary>
internal static class Node
{
    static unsafe Node()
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

    public static string Version => OrtEnv.Instance().GetVersionString();

    public static OrtValue Tensor<T>(T[] entries, params long[] shape)
        where T : unmanaged => OrtValue.CreateTensorValueFromMemory(entries, shape);

    public static OrtValue Tensor<T>(Func<T> next, params long[] shape)
        where T : unmanaged =>
        Tensor<T>([.. Enumerable.Range(0, (int)shape.Aggregate(1L, (all, size) => all * size)).Select(_ => next())], shape);

    /// <summary>A session for inputs of the types of these.</summary>
    public static InferenceSession Open(
        string operation, OrtValue[] inputs, TensorElementType output, params (string Name, float Value)[] attributes)
    {
        // Its threads would otherwise spin while the check runs.
        using var options = new SessionOptions();
        options.AddSessionConfigEntry("session.intra_op.allow_spinning", "0");
        TensorElementType[] types = [.. inputs.Select(input => input.GetTensorTypeAndShape().ElementDataType)];
        return new InferenceSession(OnnxModel.Of(operation, types, output, attributes), options);
    }

    public static OrtValue Run(InferenceSession session, OrtValue[] inputs)
    {
        using var options = new RunOptions();
        return session.Run(options, [.. inputs.Select((_, index) => OnnxModel.Input(index))], inputs, [OnnxModel.Output])[0];
    }

    public static OrtValue Run(
        string operation, OrtValue[] inputs, TensorElementType output, params (string Name, float Value)[] attributes)
    {
        using InferenceSession session = Open(operation, inputs, output, attributes);
        return Run(session, inputs);
    }
}
