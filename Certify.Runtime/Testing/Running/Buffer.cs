using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Testing;

/// <summary>One array that a kernel is given, and what it held before the call.</summary>
/// <remarks>It is pinned, since a kernel may add up in an order that depends on the alignment of its arrays.</remarks>
internal sealed class Buffer<T> : IDisposable
{
    /// <summary>A tail has room for a tile of so many lines, up to a limit, and for the widest unrolled loop.</summary>
    private const int TailLines = 128;
    private const int LongestTail = 1 << 16;
    private const int ShortestTail = 1024;

    private readonly Entries<T> _entries;
    private readonly T[] _before;
    private GCHandle _pin;

    /// <param name="entries">The matrix.</param>
    /// <param name="stride">At least the length of its lines.</param>
    /// <param name="hasTail">Whether the array goes on after it.</param>
    /// <param name="isFlat">False for an array of two dimensions, which has neither padding nor tail.</param>
    /// <param name="filler">What lies around the matrix.</param>
    public Buffer(Entries<T> entries, int stride, bool hasTail, bool isFlat, T filler)
    {
        _entries = entries;
        Stride = stride;
        int tail = hasTail ? ShortestTail + (int)Math.Min((long)TailLines * stride, LongestTail) : 0;
        _before = new T[checked((entries.Lines * stride) + tail)];
        _before.AsSpan().Fill(filler);
        CopyLines(entries.Values, entries.LineLength, _before, stride);
        Array = isFlat ? new T[_before.Length] : new T[entries.Lines, entries.LineLength];
        _pin = RuntimeHelpers.IsReferenceOrContainsReferences<T>() ? default : GCHandle.Alloc(Array, GCHandleType.Pinned);
        Reset();
    }

    public Array Array { get; }

    public int Stride { get; }

    /// <summary>Whether the last entry of the array has changed, as it does when a kernel goes by the array's length.</summary>
    public bool HasChangedToItsEnd => _before.Length > 0 && FirstChange(_before.Length - 1, 1) is not null;

    private Span<T> Span => SpanOf(Array);

    public void Reset() => _before.CopyTo(Span);

    /// <summary>Takes the entries of a rectangular array of the same shape.</summary>
    public void Take(T[,] result) => SpanOf(result).CopyTo(Span);

    public Entries<T> Read()
    {
        var values = new T[_entries.Values.Length];
        CopyLines(Span, Stride, values, _entries.LineLength);
        return _entries.With(values);
    }

    /// <summary>The first place at which the array has changed, if any.</summary>
    public string? FirstChangedPlace(string name) => FirstChange(0, _before.Length) is { } index ? PlaceOf(index, name) : null;

    /// <summary>The first changed index that is not the matrix's, if any.</summary>
    public int? FirstChangeOutside()
    {
        int padding = Stride - _entries.LineLength;
        for (int line = 0; padding > 0 && line < _entries.Lines; line++)
        {
            if (FirstChange((line * Stride) + _entries.LineLength, padding) is { } index)
            {
                return index;
            }
        }

        int end = _entries.Lines * Stride;
        return FirstChange(end, _before.Length - end);
    }

    /// <summary>Where an index lies, for a person.</summary>
    public string PlaceOf(int index, string name)
    {
        int end = _entries.Lines * Stride;
        if (index >= end)
        {
            return $"index {index}, past the end of {name}, whose length is {end}";
        }

        var (line, position) = Math.DivRem(index, Stride);
        if (position >= _entries.LineLength)
        {
            return $"index {index}, in the padding after {(_entries.IsColumnMajor ? "column" : "row")} {line} of {name}";
        }

        return _entries.IsColumnMajor ? $"{name}[{position}, {line}]" : $"{name}[{line}, {position}]";
    }

    public void Dispose()
    {
        if (_pin.IsAllocated)
        {
            _pin.Free();
        }
    }

    private static Span<T> SpanOf(Array array) =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref MemoryMarshal.GetArrayDataReference(array)), array.Length);

    private int? FirstChange(int start, int length)
    {
        int same = EntryType<T>.FirstDifference(_before.AsSpan(start, length), Span.Slice(start, length));
        return same < length ? start + same : null;
    }

    private void CopyLines(ReadOnlySpan<T> source, int sourceStride, Span<T> target, int targetStride)
    {
        bool isOnePiece = sourceStride == targetStride;
        var (lines, length) = isOnePiece ? (1, _entries.Values.Length) : (_entries.Lines, _entries.LineLength);
        for (int line = 0; line < lines; line++)
        {
            source.Slice(line * sourceStride, length).CopyTo(target[(line * targetStride)..]);
        }
    }
}
