using System.Runtime.InteropServices;

namespace Certify.Cli;

/// <summary>A file that is written beside its place and then moved there, so that a failure leaves what was there.</summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string _name;
    private readonly string _target;

    public OutputFile(string name)
    {
        _name = name;
        _target = RealPath(name);
        if (Directory.Exists(_target))
        {
            throw new BadInputException($"{name}: it is a folder, not a file.");
        }

        string? folder = Path.GetDirectoryName(_target);
        if (!Directory.Exists(folder))
        {
            throw new BadInputException($"{name}: its folder does not exist.");
        }

        TemporaryPath = Path.Combine(folder, $".certify-{Guid.NewGuid():N}-{Path.GetExtension(_target)}");
    }

    public string TemporaryPath { get; }

    /// <summary>Whether a path leads to the file that this would replace, also through links.</summary>
    public bool Replaces(string path) => string.Equals(
        RealPath(path), _target, OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    public void Write(Action<Stream> write) => Guarded(() =>
    {
        using var stream = new FileStream(TemporaryPath, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
        if (!OperatingSystem.IsWindows() && File.Exists(_target))
        {
            File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(_target));
        }

        write(stream);
        stream.Flush(flushToDisk: true);
    });

    /// <summary>Puts what was written in its place. It does nothing if nothing was.</summary>
    public void Commit() => Guarded(() =>
    {
        if (File.Exists(TemporaryPath))
        {
            File.Move(TemporaryPath, _target, overwrite: true);
        }
    });

    public void Dispose()
    {
        if (File.Exists(TemporaryPath))
        {
            File.Delete(TemporaryPath);
        }
    }

    private static string RealPath(string path)
    {
        path = path.Length == 0 ? throw new BadInputException("A file's name is empty.") : Path.GetFullPath(path);
        if (Path.GetDirectoryName(path) is not { } folder)
        {
            return path;
        }

        var entry = new FileInfo(Path.Combine(RealPath(folder), Path.GetFileName(path)));
        return entry.LinkTarget is null ? entry.FullName : RealPath(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    // The exception's own message names the temporary file, which the user knows nothing of.
    private static string CauseOf(Exception failure) => failure switch
    {
        UnauthorizedAccessException => "Access to it or to its folder is denied.",
        DirectoryNotFoundException => "Its folder does not exist.",
        PathTooLongException => "Its path is too long.",
        _ when SystemErrorOf(failure) is { } error => $"{Marshal.GetPInvokeErrorMessage(error).TrimEnd('.')}.",
        _ => failure.Message,
    };

    // On Unix, HResult is the errno itself. On Windows it is 0x8007 followed by the error's code.
    private static int? SystemErrorOf(Exception failure)
    {
        if (OperatingSystem.IsWindows())
        {
            return failure.HResult >>> 16 == 0x8007 ? failure.HResult & 0xFFFF : null;
        }

        return failure.HResult > 0 ? failure.HResult : null;
    }

    private void Guarded(Action action)
    {
        try
        {
            action();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{_name}: it cannot be written. {CauseOf(failure)}");
        }
    }
}
