using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace QuantizedInference;

/// <summary>A dense layer as int8 inference engines write it: unsigned activations, signed weights and 32-bit sums.</summary>
/// <param name="weights">One row for each output. The length of a row is a multiple of 32.</param>
internal sealed class Int8Layer(sbyte[][] weights)
{
    public static string Kernel => Avx2.IsSupported ? "Avx2.MultiplyAddAdjacent" : "a portable MultiplyAddAdjacent";

    public int[][] Forward(byte[][] batch) => [.. batch.Select(input => weights.Select(row => Dot(input, row)).ToArray())];

    private static int Dot(byte[] input, sbyte[] row) => Avx2.IsSupported ? DotAvx2(input, row) : DotPortable(input, row);

    private static int DotAvx2(byte[] input, sbyte[] row)
    {
        Vector256<int> sums = Vector256<int>.Zero;
        for (int i = 0; i < input.Length; i += Vector256<byte>.Count)
        {
            // The flaw: two products can add up to 2·255·127 = 64,770, and this instruction clamps that to 16 bits.
            Vector256<short> pairs = Avx2.MultiplyAddAdjacent(Vector256.Create(input, i), Vector256.Create(row, i));
            sums += Avx2.MultiplyAddAdjacent(pairs, Vector256<short>.One);
        }

        return Vector256.Sum(sums);
    }

    private static int DotPortable(byte[] input, sbyte[] row)
    {
        int sum = 0;
        for (int i = 0; i < input.Length; i += 2)
        {
            sum += Math.Clamp((input[i] * row[i]) + (input[i + 1] * row[i + 1]), short.MinValue, short.MaxValue);
        }

        return sum;
    }
}
