using System.Runtime.CompilerServices;
using Certify.Views;

namespace Certify.CompilerServices;

/// <summary>
/// Settles the usual case of the overlap test without allocating, since small products pay for it on every call.
/// </summary>
internal static class Separation
{
    private const int MostRowPairs = 64 * 64;

    /// <summary>True only if the matrices share no memory. False says nothing.</summary>
    public static bool IsEvident<TX, TY>(scoped MatrixView<TX> x, scoped MatrixView<TY> y)
    {
        Storage first = x.Storage, second = y.Storage;
        if (first.Jagged is null && second.Jagged is null)
        {
            long distance = Unsafe.ByteOffset(ref first.Origin, ref second.Origin);
            return distance >= End(first.Layout) * Unsafe.SizeOf<TX>() || -distance >= End(second.Layout) * Unsafe.SizeOf<TY>();
        }

        return first.Jagged is { } rows && second.Jagged is { } others
            && (long)rows.Length * others.Length <= MostRowPairs && !ShareRow(rows, others);
    }

    /// <summary>The number of elements from the origin to the end of the last line.</summary>
    private static long End(Layout layout) =>
        ((long)(layout.FirstLine + layout.Lines - 1) * layout.Stride) + layout.FirstPosition + layout.LineLength;

    private static bool ShareRow(Array[] rows, Array[] others)
    {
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
}
