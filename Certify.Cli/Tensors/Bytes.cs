namespace Certify.Cli;

/// <summary>Memory outside the heap, of any length. A <see cref="Workspace"/> owns it.</summary>
internal readonly unsafe struct Bytes(byte* start, long length)
{
    /// <summary>The most that is taken as one span. Every entry's size divides it.</summary>
    private const int PieceLength = 1 << 24;

    public byte* Start { get; } = start;

    public long Length { get; } = length;

    /// <summary>The first few bytes, which tell a format.</summary>
    public ReadOnlySpan<byte> Head => Span(0, (int)Math.Min(Length, 1024));

    public Bytes Slice(long offset, long count) => offset >= 0 && count >= 0 && count <= Length - offset
        ? new Bytes(Start + offset, count)
        : throw new ArgumentOutOfRangeException(nameof(count));

    public Span<byte> Span(long offset, int count) => new(Slice(offset, count).Start, count);

    /// <summary>The offset and the length of each of the spans that make it up.</summary>
    public IEnumerable<(long Offset, int Count)> Pieces() => PiecesOf(Length);

    public Stream OpenRead() => Length == 0 ? new MemoryStream() : new UnmanagedMemoryStream(Start, Length);

    public void CopyTo(Stream target)
    {
        foreach (var (offset, count) in Pieces())
        {
            target.Write(Span(offset, count));
        }
    }

    private static IEnumerable<(long Offset, int Count)> PiecesOf(long length)
    {
        for (long offset = 0; offset < length; offset += PieceLength)
        {
            yield return (offset, (int)Math.Min(PieceLength, length - offset));
        }
    }
}
