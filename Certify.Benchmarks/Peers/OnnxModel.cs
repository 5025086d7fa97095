using System.Text;

namespace Certify.Benchmarks.Peers;

/// <summary>Writes an ONNX model of one node. The numbers are those of the fields in onnx.proto.</summary>
internal static class OnnxModel
{
    /// <summary>C = operation(A, B), for tensors of any shape and the given element types.</summary>
    public static byte[] Of(string operation, int leftType, int rightType, int resultType)
    {
        byte[] node = [.. Text(1, "A"), .. Text(1, "B"), .. Text(2, "C"), .. Text(4, operation)];
        byte[] graph =
        [
            .. Bytes(1, node),
            .. Text(2, operation),
            .. Bytes(11, Tensor("A", leftType)),
            .. Bytes(11, Tensor("B", rightType)),
            .. Bytes(12, Tensor("C", resultType)),
        ];
        return [.. Number(1, 8), .. Bytes(7, graph), .. Bytes(8, Number(2, 13))];
    }

    private static byte[] Tensor(string name, int type) => [.. Text(1, name), .. Bytes(2, Bytes(1, Number(1, type)))];

    private static byte[] Text(int field, string text) => Bytes(field, Encoding.UTF8.GetBytes(text));

    private static byte[] Bytes(int field, byte[] bytes) => [.. Varint((field << 3) | 2), .. Varint(bytes.Length), .. bytes];

    private static byte[] Number(int field, int value) => [.. Varint(field << 3), .. Varint(value)];

    private static byte[] Varint(int value) => value < 128 ? [(byte)value] : [(byte)(value | 128), .. Varint(value >> 7)];
}
