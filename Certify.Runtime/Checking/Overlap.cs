using System.Runtime.CompilerServices;
using Certify.Views;

namespace Certify.Checking;

/// <summary>Whether matrices share memory. It is exact, so two blocks that interleave in one buffer do not count.</summary>
internal static class Overlap
{
    public static bool Between(in Operand first, in Operand second)
    {
        Layout one = first.Storage.Layout, other = second.Storage.Layout;
        return one.Lines != 0 && one.LineLength != 0 && other.Lines != 0 && other.LineLength != 0
            && (second.Storage.Jagged is null ? HasLineIn(first, second)
                : first.Storage.Jagged is null ? HasLineIn(second, first)
                : one.FirstPosition < other.FirstPosition + other.LineLength
                    && other.FirstPosition < one.FirstPosition + one.LineLength
                    && ShareRow(RowsOf(first.Storage), RowsOf(second.Storage)));
    }

    /// <summary>Whether a jagged array has the same row in two places.</summary>
    public static bool Within(in Operand matrix) =>
        matrix.Storage.Jagged is not null && matrix.Storage.Layout.LineLength != 0 && ShareRow(RowsOf(matrix.Storage), null);

    private static ArraySegment<Array> RowsOf(Storage storage) => new(storage.Jagged!, storage.Layout.FirstLine, storage.Layout.Lines);

    private static bool ShareRow(ArraySegment<Array> rows, ArraySegment<Array>? others)
    {
        HashSet<Array> distinct = [.. rows];
        return others is { } second ? distinct.Overlaps(second) : distinct.Count < rows.Count;
    }

    private static bool HasLineIn(in Operand any, in Operand strided)
    {
        Layout layout = strided.Storage.Layout;
        long stride = (long)layout.Stride * strided.Element.Size, length = (long)layout.LineLength * strided.Element.Size;
        long anyLength = (long)any.Storage.Layout.LineLength * any.Element.Size, end = ((layout.Lines - 1) * stride) + length;
        for (int line = 0; line < any.Storage.Layout.Lines; line++)
        {
            // The only candidate is the first line of the strided matrix that ends after this line starts.
            long start = Unsafe.ByteOffset(ref strided.Storage.StartOf(0, strided.Element.Size), ref any.Storage.StartOf(line, any.Element.Size));
            if (start < end && (start < length ? 0 : (((start - length) / stride) + 1) * stride) < start + anyLength)
            {
                return true;
            }
        }

        return false;
    }
}
