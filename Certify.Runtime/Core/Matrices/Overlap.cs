using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>Whether matrices share memory. It is exact, so two blocks that interleave in one buffer do not count.</summary>
internal static class Overlap
{
    /// <summary>Up to this many pairs of rows are compared one by one, so that a small product allocates nothing.</summary>
    private const int FewPairs = 64 * 64;

    /// <summary>Each matrix comes with the bytes of one entry.</summary>
    public static bool Between(in Storage first, int firstSize, in Storage second, int secondSize)
    {
        // Two sparse matrices often share their structure, and differ only in their values.
        if (first.Sparse.IsPresent && second.Sparse.IsPresent)
        {
            return Between(first.Values, firstSize, second.Values, secondSize);
        }

        if (first.Sparse.IsPresent)
        {
            return Between(second, secondSize, first.Values, firstSize)
                || Between(second, secondSize, LineOf(first.Sparse.Starts), sizeof(int))
                || Between(second, secondSize, LineOf(first.Sparse.Indices), sizeof(int));
        }

        if (second.Sparse.IsPresent)
        {
            return Between(second, secondSize, first, firstSize);
        }

        if (!first.HasEntries || !second.HasEntries)
        {
            return false;
        }

        if (IsIrregular(first) || IsIrregular(second))
        {
            return IsIrregular(first)
                ? new Footprint(first, firstSize).Meets(second, secondSize)
                : new Footprint(second, secondSize).Meets(first, firstSize);
        }

        if (second.Jagged is null)
        {
            return HasLineIn(first, firstSize, second, secondSize);
        }

        if (first.Jagged is null)
        {
            return HasLineIn(second, secondSize, first, firstSize);
        }

        var (one, other) = (first.Layout, second.Layout);
        bool sharePositions = one.FirstPosition < other.FirstPosition + other.LineLength
            && other.FirstPosition < one.FirstPosition + one.LineLength;
        return sharePositions && ShareRow(RowsOf(first), RowsOf(second));
    }

    /// <summary>Whether two entries are the same memory.</summary>
    public static bool Within(in Storage matrix)
    {
        if (IsIrregular(matrix))
        {
            return matrix.HasEntries && new Footprint(matrix, entrySize: 1).CoversAnEntryTwice();
        }

        if (matrix.Jagged is null || matrix.Layout.LineLength == 0)
        {
            return false;
        }

        ReadOnlySpan<Array> rows = RowsOf(matrix);
        if ((long)rows.Length * rows.Length > FewPairs)
        {
            return SetOf(rows).Count < rows.Length;
        }

        for (int i = 1; i < rows.Length; i++)
        {
            if (ShareRow(rows[..i], rows.Slice(i, 1)))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsIrregular(in Storage view) =>
        view.Jagged is null && !view.Sparse.IsPresent && (view.Batch.Count != 1 || !view.Layout.IsOrdered);

    private static Storage LineOf(ReadOnlySpan<int> span) => Storage.Of(span, 1, span.Length, null, columnMajor: false);

    private static ReadOnlySpan<Array> RowsOf(in Storage storage) =>
        new(storage.Jagged, storage.Layout.FirstLine, storage.Layout.Lines);

    private static HashSet<Array> SetOf(ReadOnlySpan<Array> rows) => [.. rows];

    private static bool ShareRow(ReadOnlySpan<Array> rows, ReadOnlySpan<Array> others)
    {
        if ((long)rows.Length * others.Length > FewPairs)
        {
            return SetOf(rows).Overlaps(others.ToArray());
        }

        foreach (Array row in rows)
        {
            foreach (Array other in others)
            {
                if (row == other)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static bool HasLineIn(in Storage any, int anySize, in Storage strided, int size)
    {
        long stride = (long)strided.Layout.Stride * size;
        long length = (long)strided.Layout.LineLength * size;
        long anyLength = (long)any.Layout.LineLength * anySize;
        long end = ((strided.Layout.Lines - 1) * stride) + length;
        ref byte origin = ref strided.StartOf(0, size);
        if (any.Jagged is null
            && (Unsafe.ByteOffset(ref origin, ref any.StartOf(0, anySize)) >= end
                || Unsafe.ByteOffset(ref origin, ref any.StartOf(any.Layout.Lines - 1, anySize)) <= -anyLength))
        {
            return false;
        }

        for (int line = 0; line < any.Layout.Lines; line++)
        {
            // The only candidate is the first line of the strided matrix that ends after this line starts.
            long start = Unsafe.ByteOffset(ref origin, ref any.StartOf(line, anySize));
            long candidate = start < length ? 0 : (((start - length) / stride) + 1) * stride;
            if (start < end && candidate < start + anyLength)
            {
                return true;
            }
        }

        return false;
    }
}
