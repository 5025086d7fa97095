using System.IO.MemoryMappedFiles;

namespace Certify.Cli;

/// <summary>The files that one command has mapped, and its copies of them. None of that is on the heap.</summary>
/// <param name="mostUnpacked">The bytes that one compressed file may unpack to.</param>
/// <param name="cancellation">Stops the command.</param>
internal sealed unsafe class Workspace(long mostUnpacked, CancellationToken cancellation) : IDisposable
{
    /// <summary>A larger copy is kept in a temporary file, which need not fit in memory.</summary>
    private const long MostInMemory = 64 << 20;

    private readonly Stack<Action> _releases = [];

    public long MostUnpacked { get; } = mostUnpacked;

    public CancellationToken Cancellation { get; } = cancellation;

    /// <summary>The end of a sentence that refuses something for its size.</summary>
    public string Limit =>
        $"more than the limit of {MostUnpacked >> 20} MiB. Raise that with --max-unpacked if you trust the file";

    /// <summary>Maps a file for reading. A pipe is copied first.</summary>
    public Bytes Map(string path)
    {
        var file = Own(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0));
        return Map(file.CanSeek ? file : Spooled(file, path), MemoryMappedFileAccess.Read);
    }

    /// <summary>Zeros that can be written.</summary>
    public Bytes Allocate(long length)
    {
        if (length <= MostInMemory)
        {
            var memory = Own(MemoryMappedFile.CreateNew(null, Math.Max(length, 1)));
            return View(memory, length, MemoryMappedFileAccess.ReadWrite);
        }

        FileStream file = NewTemporaryFile(length);
        file.SetLength(length);
        return Map(file, MemoryMappedFileAccess.ReadWrite);
    }

    public Bytes Copy(Bytes source)
    {
        Bytes copy = Allocate(source.Length);
        foreach (var (offset, count) in source.Pieces())
        {
            Cancellation.ThrowIfCancellationRequested();
            source.Span(offset, count).CopyTo(copy.Span(offset, count));
        }

        return copy;
    }

    /// <summary>The next bytes of a stream.</summary>
    /// <exception cref="EndOfStreamException">It has fewer.</exception>
    public Bytes Read(Stream source, long length)
    {
        Bytes copy = Allocate(length);
        foreach (var (offset, count) in copy.Pieces())
        {
            Cancellation.ThrowIfCancellationRequested();
            source.ReadExactly(copy.Span(offset, count));
        }

        return copy;
    }

    /// <summary>Copies a stream to its end, unless it is longer than the limit.</summary>
    /// <returns>Its length; null if it is too long.</returns>
    public long? TryDrain(Stream source, Stream target)
    {
        byte[] buffer = new byte[1 << 16];
        long length = 0;
        for (int count = source.Read(buffer); count > 0; count = source.Read(buffer))
        {
            Cancellation.ThrowIfCancellationRequested();
            length += count;
            if (length > MostUnpacked)
            {
                return null;
            }

            target.Write(buffer, 0, count);
        }

        return length;
    }

    public void Dispose()
    {
        while (_releases.TryPop(out Action? release))
        {
            release();
        }
    }

    private FileStream Spooled(Stream pipe, string path)
    {
        FileStream file = NewTemporaryFile(0);
        return TryDrain(pipe, file) is null ? throw new BadInputException($"{path}: the pipe holds {Limit}.") : file;
    }

    /// <remarks>
    /// Its room is reserved at once, since a full disk would otherwise end the process at a write to mapped memory.
    /// </remarks>
    private FileStream NewTemporaryFile(long length)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Options = FileOptions.DeleteOnClose,
            PreallocationSize = length,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return Own(new FileStream(Path.Combine(Path.GetTempPath(), $"certify-{Guid.NewGuid():N}"), options));
    }

    private Bytes Map(FileStream file, MemoryMappedFileAccess access) => file.Length == 0
        ? default
        : View(Own(MemoryMappedFile.CreateFromFile(file, null, 0, access, HandleInheritability.None, true)), file.Length, access);

    private Bytes View(MemoryMappedFile memory, long length, MemoryMappedFileAccess access)
    {
        MemoryMappedViewAccessor view = Own(memory.CreateViewAccessor(0, 0, access));
        byte* start = null;
        view.SafeMemoryMappedViewHandle.AcquirePointer(ref start);
        _releases.Push(view.SafeMemoryMappedViewHandle.ReleasePointer);
        return new Bytes(start + view.PointerOffset, length);
    }

    private T Own<T>(T resource)
        where T : IDisposable
    {
        _releases.Push(resource.Dispose);
        return resource;
    }
}
