using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Benchmarks.Peers;

/// <summary>The baselines that need no library.</summary>
internal static class Plain
{
    /// <summary>The floor: every byte of the arrays is read once, by all cores.</summary>
    public static long Read(params Array[] arrays)
    {
        int threads = Environment.ProcessorCount;
        long total = 0;
        Parallel.For(0, threads, thread => Interlocked.Add(ref total, arrays.Sum(array => ReadShare(array, thread, threads))));
        return total;
    }

    /// <summary>Freivalds' algorithm as a textbook has it, with one vector of 20-bit entries, on one core.</summary>
    public static bool Freivalds(int[,] a, int[,] b, int[,] c)
    {
        long[] vector = [.. Enumerable.Range(0, b.GetLength(1)).Select(_ => Random.Shared.NextInt64(1 << 20))];
        return Times(a, Times(b, vector)).AsSpan().SequenceEqual(Times(c, vector));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long ReadShare(Array array, int thread, int threads)
    {
        ref Vector<long> start = ref Unsafe.As<byte, Vector<long>>(ref MemoryMarshal.GetArrayDataReference(array));
        nint vectors = Buffer.ByteLength(array) / Vector<byte>.Count;
        nint quarter = vectors / threads / 4;
        Vector<long> sum = default;

        // Four streams at once keep more requests in flight than one.
        for (nint i = vectors * thread / threads, end = i + quarter; i < end; i++)
        {
            sum ^= Unsafe.Add(ref start, i) ^ Unsafe.Add(ref start, i + quarter)
                ^ Unsafe.Add(ref start, i + (2 * quarter)) ^ Unsafe.Add(ref start, i + (3 * quarter));
        }

        return sum[0] & 1;
    }

    private static long[] Times(int[,] matrix, long[] vector)
    {
        long[] product = new long[matrix.GetLength(0)];
        for (int i = 0; i < product.Length; i++)
        {
            long sum = 0;
            for (int j = 0; j < vector.Length; j++)
            {
                sum += matrix[i, j] * vector[j];
            }

            product[i] = sum;
        }

        return product;
    }
}
