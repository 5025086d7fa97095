using System.Text;
using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;

namespace OnnxSample;

/// <summary>
/// Writes an ONNX model of one node, for tensors of any shape. The numbers are those of the fields in onnx.proto.
/// </summary>
internal static class OnnxModel
{
    public const string Output = "output";

    private const string Weights = "weights";

    public static string Input(int index) => $"input{index}";

    /// <param name="operation">The operator, of set 13.</param>
    /// <param name="inputs">The element types of its inputs.</param>
    /// <param name="output">That of its output.</param>
    /// <param name="attributes">Its floating-point attributes.</param>
    public static byte[] Of(
        string operation, TensorElementType[] inputs, TensorElementType output, params (string Name, float Value)[] attributes) =>
        Of(operation, inputs, output, attributes, weights: null);

    /// <summary>A model whose second input is a constant matrix, which a runtime may pack beforehand.</summary>
    public static byte[] WithWeights(string operation, TensorElementType input, OrtValue weights, TensorElementType output) =>
        Of(operation, [input], output, [], weights);

    private static byte[] Of(
        string operation,
        TensorElementType[] inputs,
        TensorElementType output,
        (string Name, float Value)[] attributes,
        OrtValue? weights)
    {
        byte[] node =
        [
            .. inputs.SelectMany((_, index) => Text(1, Input(index))),
            .. weights is null ? [] : Text(1, Weights),
            .. Text(2, Output),
            .. Text(4, operation),
            .. attributes.SelectMany(attribute => Bytes(5, Attribute(attribute.Name, attribute.Value))),
        ];
        byte[] graph =
        [
            .. Bytes(1, node),
            .. Text(2, operation),
            .. weights is null ? [] : Bytes(5, Constant(weights)),
            .. inputs.SelectMany((type, index) => Bytes(11, Tensor(Input(index), type))),
            .. Bytes(12, Tensor(Output, output)),
        ];
        return [.. Number(1, 8), .. Bytes(7, graph), .. Bytes(8, Number(2, 13))];
    }

    private static byte[] Constant(OrtValue value) =>
    [
        .. value.GetTensorTypeAndShape().Shape.SelectMany(size => Number(1, (int)size)),
        .. Number(2, (int)value.GetTensorTypeAndShape().ElementDataType),
        .. Text(8, Weights),
        .. Bytes(9, value.GetTensorMutableRawData().ToArray()),
    ];

    private static byte[] Attribute(string name, float value) =>
        [.. Text(1, name), .. Varint((2 << 3) | 5), .. BitConverter.GetBytes(value), .. Number(20, 1)];

    private static byte[] Tensor(string name, TensorElementType type) =>
        [.. Text(1, name), .. Bytes(2, Bytes(1, Number(1, (int)type)))];

    private static byte[] Text(int field, string text) => Bytes(field, Encoding.UTF8.GetBytes(text));

    private static byte[] Bytes(int field, byte[] bytes) => [.. Varint((field << 3) | 2), .. Varint(bytes.Length), .. bytes];

    private static byte[] Number(int field, int value) => [.. Varint(field << 3), .. Varint(value)];

    private static byte[] Varint(int value) => value < 128 ? [(byte)value] : [(byte)(value | 128), .. Varint(value >> 7)];
}
