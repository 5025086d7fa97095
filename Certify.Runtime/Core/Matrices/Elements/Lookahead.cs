using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Certify.Core;

/// <summary>Asks the cache for four rows, a little at a time. It never reads, so a wrong address does no harm.</summary>
/// <param name="start">The first row.</param>
/// <param name="stride">The bytes from one row to the next.</param>
/// <param name="step">The bytes of each row that one <see cref="Advance"/> covers.</param>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal unsafe struct Lookahead(byte* start, nint stride, nint step)
{
    /// <summary>
    /// No processor foresees a walk down the lines, so each step asks for the line this far on: a tile's height.
    /// </summary>
    private const int LinesAhead = 16;

    private byte* _next = start;

    /// <summary>
    /// The entries from a place in a line to the same place in a later one. Jagged lines usually follow each other too.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint ToLaterLine<T>(in Storage storage) => LinesAhead * (storage.Jagged is null || storage.Layout.Lines < 2
        ? storage.Layout.Stride
        : Unsafe.ByteOffset(ref storage.StartOf(0, 1), ref storage.StartOf(1, 1)) / Unsafe.SizeOf<T>());

    /// <summary>Asks for the one line that holds an entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Fetch<T>(ref T entry)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1(Unsafe.AsPointer(ref entry));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance()
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1(_next);
            Sse.Prefetch1(_next + stride);
            Sse.Prefetch1(_next + (2 * stride));
            Sse.Prefetch1(_next + (3 * stride));
            _next += step;
        }
    }
}
