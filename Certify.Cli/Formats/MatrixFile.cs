using System.IO.Compression;

namespace Certify.Cli;

/// <summary>Reads an array from a file of any format, which its first bytes tell.</summary>
/// <param name="workspace">Keeps the file mapped.</param>
/// <param name="table">What the user has said of delimited text.</param>
/// <param name="notes">Receives what was taken for granted about the file.</param>
internal sealed class MatrixFile(Workspace workspace, TableOptions table, List<string> notes)
{
    public const string Formats = ".npy, .npz, safetensors and Matrix Market";

    /// <summary>Without this, a gzip file that is cut short would read as a shorter one.</summary>
    static MatrixFile() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    /// <summary>A file that can be read, or else an error that says why it cannot.</summary>
    public static Source Open(FileName name, Workspace workspace)
    {
        try
        {
            Bytes bytes = Directory.Exists(name.Path)
                ? throw new BadInputException($"{name.Path}: it is a folder, not a file.")
                : workspace.Map(name.Path);
            return bytes.Length == 0
                ? throw new BadInputException($"{name.Path}: the file is empty.")
                : new Source(name.ToString(), bytes, workspace);
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new BadInputException($"{name.Path}: there is no such file.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"{name.Path}: it cannot be read. {failure.Message}");
        }
    }

    public Tensor Read(FileName name)
    {
        Source source = Open(name, workspace);
        source = source.Bytes.Head is [0x1F, 0x8B, ..] ? Unzipped(source) : source;
        ReadOnlySpan<byte> head = source.Bytes.Head;
        if (head is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..])
        {
            return NpzFile.Read(source, name.Member, notes);
        }

        if (SafeTensorsFile.Recognizes(head) || (name.Extension == ".safetensors" && !head.StartsWith(NpyHeader.Magic)))
        {
            return SafeTensorsFile.Read(source, name.Member);
        }

        if (OtherFormat(head) is { } other)
        {
            throw source.Error("byte 0", other);
        }

        if (name.Member is not null && name.Extension != ".npz")
        {
            throw new BadInputException($"{name}: only .npz and safetensors files hold arrays by name.");
        }

        if (head.StartsWith(NpyHeader.Magic) || name.Extension == ".npy")
        {
            return NpyFile.Read(source, notes);
        }

        if (name.Extension == ".npz")
        {
            throw source.Error("byte 0", "it does not start as a zip archive does, which .npz is");
        }

        return name.Extension == ".mtx" || MatrixMarketBanner.IsIn(source)
            ? new MatrixMarketReader(source).Read()
            : new TableReader(source, table, notes).Read();
    }

    private static string? OtherFormat(ReadOnlySpan<byte> head) => head switch
    {
        [(byte)'B', (byte)'Z', (byte)'h', _, 0x31 or 0x17, ..] => "it is compressed with bzip2. Unpack it, or use gzip",
        [0xFD, (byte)'7', (byte)'z', ..] => "it is compressed with xz. Unpack it, or use gzip",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "it is compressed with zstd. Unpack it, or use gzip",
        [0x1F, 0x8B, ..] => "it is compressed twice. Unpack it once",
        [0x80, >= 2 and <= 5, ..] => "it is a Python pickle, which can run code and is never loaded. Use numpy.save",
        [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => $"it is HDF5, which is not read. Save it as one of {Formats}",
        _ => head.StartsWith("MATLAB 5"u8) || head.StartsWith("MATLAB 7"u8) ? "it is a MAT-file. Save it with writematrix" : null,
    };

    /// <summary>It is unpacked twice, so that one that is too large takes no room.</summary>
    private Source Unzipped(Source packed)
    {
        try
        {
            using GZipStream counted = new(packed.Bytes.OpenRead(), CompressionMode.Decompress);
            using GZipStream kept = new(packed.Bytes.OpenRead(), CompressionMode.Decompress);
            long length = workspace.TryDrain(counted, Stream.Null)
                ?? throw new BadInputException($"{packed.Name}: it would unpack to {workspace.Limit}.");
            return packed with { Bytes = workspace.Read(kept, length) };
        }
        catch (InvalidDataException)
        {
            throw packed.Error("the gzip stream", "it is truncated or damaged");
        }
    }
}
