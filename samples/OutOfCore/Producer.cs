using System.Numerics;

namespace OutOfCore;

/// <summary>Stands in for whatever wrote the files: it makes up A and B, and multiplies them.</summary>
internal static class Producer
{
    public const int Inner = 16;

    // 16·45² = 32,400, so every entry of the product fits a short.
    private const int Largest = 45;

    private static readonly Random s_random = new(1);

    public static void Fill(Span<short> entries)
    {
        foreach (ref short entry in entries)
        {
            entry = (short)s_random.Next(-Largest, Largest + 1);
        }
    }

    /// <summary>Adds AB to C.</summary>
    public static void Multiply(ReadOnlySpan<short> a, ReadOnlySpan<short> b, Span<short> c)
    {
        int columns = b.Length / Inner;
        for (int i = 0; i < a.Length; i++)
        {
            AddMultiple(a[i], b.Slice(i % Inner * columns, columns), c.Slice(i / Inner * columns, columns));
        }
    }

    private static void AddMultiple(short factor, ReadOnlySpan<short> row, Span<short> sum)
    {
        int j = 0;
        for (; j <= row.Length - Vector<short>.Count; j += Vector<short>.Count)
        {
            (new Vector<short>(sum[j..]) + (factor * new Vector<short>(row[j..]))).CopyTo(sum[j..]);
        }

        for (; j < row.Length; j++)
        {
            sum[j] += (short)(factor * row[j]);
        }
    }
}
