using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Certify.Core;

/// <summary>
/// A Boolean matrix at one bit an entry, in pooled memory. Rows that are longer than a word are padded with zeros to whole
/// strips.
/// </summary>
internal sealed class BitMatrix : IDisposable
{
    /// <summary>Vectors that gather an or in registers.</summary>
    private const int StripVectors = 4;

    private readonly ulong[] _words;
    private readonly int _stride;

    public BitMatrix(int rows, int columns)
    {
        _stride = WordsFor(columns);
        _words = ArrayPool<ulong>.Shared.Rent(checked(rows * _stride));
        _words.AsSpan(0, rows * _stride).Clear();
    }

    public Span<ulong> this[int row] => _words.AsSpan(row * _stride, _stride);

    /// <summary>The words of one row.</summary>
    public static int WordsFor(int columns)
    {
        int strip = StripVectors * Vector<ulong>.Count;
        return columns <= 64 ? 1 : Sizes.DivideUp(columns, 64 * strip) * strip;
    }

    /// <summary>Sets the bits of a matrix of <see cref="bool"/>, from a row on. Any byte but 0 is true.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Include(in Matrix source, Execution execution, int firstRow = 0)
    {
        for (int line = 0; line < source.Layout.Lines; line++)
        {
            execution.ThrowIfCancelled();
            ReadOnlySpan<byte> entries = source.Storage.Line<byte>(line);
            if (!source.Layout.IsColumnMajor)
            {
                IncludeRow(entries, this[firstRow + line]);
                continue;
            }

            for (int row = 0; row < entries.Length; row++)
            {
                _words[((firstRow + row) * _stride) + (line >> 6)] |= (entries[row] != 0 ? 1UL : 0UL) << line;
            }
        }
    }

    /// <summary>
    /// Ors into <paramref name="sum"/> the rows of this matrix whose bit is set in <paramref name="selection"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRows(ReadOnlySpan<ulong> selection, Span<ulong> sum)
    {
        if (_stride == 1)
        {
            sum[0] |= OrOfWords(selection);
            return;
        }

        Span<Vector<ulong>> sums = MemoryMarshal.Cast<ulong, Vector<ulong>>(sum);
        ReadOnlySpan<Vector<ulong>> rows = MemoryMarshal.Cast<ulong, Vector<ulong>>(_words);
        for (int strip = 0; strip < sums.Length; strip += StripVectors)
        {
            Vector<ulong> s0 = sums[strip], s1 = sums[strip + 1], s2 = sums[strip + 2], s3 = sums[strip + 3];

            // Once a strip is all ones no row can change it, which ends dense products early.
            for (int word = 0; word < selection.Length && (s0 & s1 & s2 & s3) != Vector<ulong>.AllBitsSet; word++)
            {
                for (ulong bits = selection[word]; bits != 0; bits &= bits - 1)
                {
                    ReadOnlySpan<Vector<ulong>> row = rows.Slice(
                        (((word * 64) + BitOperations.TrailingZeroCount(bits)) * sums.Length) + strip, StripVectors);
                    (s0, s1, s2, s3) = (s0 | row[0], s1 | row[1], s2 | row[2], s3 | row[3]);
                }
            }

            (sums[strip], sums[strip + 1], sums[strip + 2], sums[strip + 3]) = (s0, s1, s2, s3);
        }
    }

    public void Dispose() => ArrayPool<ulong>.Shared.Return(_words);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong OrOfWords(ReadOnlySpan<ulong> selection)
    {
        ulong sum = 0;
        for (int word = 0; word < selection.Length; word++)
        {
            for (ulong bits = selection[word]; bits != 0; bits &= bits - 1)
            {
                sum |= _words[(word * 64) + BitOperations.TrailingZeroCount(bits)];
            }
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void IncludeRow(ReadOnlySpan<byte> entries, Span<ulong> words)
    {
        int j = 0;
        for (; Vector128.IsHardwareAccelerated && j + 64 <= entries.Length; j += 64)
        {
            words[j >> 6] |= ~Vector512.Equals(Vector512.Create(entries.Slice(j, 64)), Vector512<byte>.Zero)
                .ExtractMostSignificantBits();
        }

        for (; j < entries.Length; j++)
        {
            words[j >> 6] |= (entries[j] != 0 ? 1UL : 0UL) << j;
        }
    }
}
