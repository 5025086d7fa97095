using System.IO.Compression;
using System.IO.Hashing;

namespace Certify.Cli;

/// <summary>NumPy's zip archive of arrays. One that is stored without compression is used where it lies.</summary>
internal static class NpzFile
{
    private const string Suffix = ".npy";

    public static DenseTensor Read(Source source, string? member, List<string> notes)
    {
        try
        {
            using Stream stream = source.Bytes.OpenRead();
            using var archive = new ZipArchive(stream, ZipArchiveMode.Read);
            ZipArchiveEntry entry = Find(archive, source, member);
            Bytes bytes = InPlace(entry, stream, source.Bytes) ?? Unpacked(entry, source);
            return ChecksumOf(bytes, source.Workspace) == entry.Crc32
                ? NpyFile.Read(source with { Bytes = bytes }, notes) with { Member = NameOf(entry.FullName) }
                : throw source.Error(BadInputException.Quote(entry.FullName), "its checksum is wrong, so the archive is damaged");
        }
        catch (Exception failure) when (IsOfDamage(failure))
        {
            throw Damaged(source);
        }
    }

    /// <param name="member">The array's name.</param>
    /// <param name="writeArray">Writes it as a .npy file.</param>
    /// <param name="existing">An archive whose other members are kept.</param>
    /// <param name="target">Receives the archive.</param>
    public static void Write(string member, Action<Stream> writeArray, Source? existing, Stream target)
    {
        using var archive = new ZipArchive(target, ZipArchiveMode.Create, leaveOpen: true);
        string name = NameOf(member) + Suffix;
        if (existing is not null)
        {
            CopyOthers(existing, name, archive);
        }

        using Stream array = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
        writeArray(array);
    }

    private static string NameOf(string entry) =>
        entry.EndsWith(Suffix, StringComparison.Ordinal) ? entry[..^Suffix.Length] : entry;

    /// <summary>A damaged directory can point anywhere, and the reader of archives then throws all sorts.</summary>
    private static bool IsOfDamage(Exception failure) =>
        failure is InvalidDataException or EndOfStreamException or NotSupportedException or ArgumentOutOfRangeException;

    private static BadInputException Damaged(Source source) =>
        source.Error("the zip archive", "it is truncated or damaged, or uses a compression other than deflate");

    private static ZipArchiveEntry Find(ZipArchive archive, Source source, string? member)
    {
        ZipArchiveEntry[] arrays = [.. archive.Entries.Where(entry => entry.FullName.EndsWith(Suffix, StringComparison.Ordinal))];
        if (arrays.Length == 0 && archive.Entries.Count > 0)
        {
            throw source.Error("the zip archive", "it holds no .npy file. Save a spreadsheet as CSV, and a model as safetensors");
        }

        string name = source.Choose(member is null ? null : NameOf(member), [.. arrays.Select(entry => NameOf(entry.FullName))]);
        return Array.FindAll(arrays, entry => NameOf(entry.FullName) == name) is [var only]
            ? only
            : throw source.Error("the zip archive", $"it has several arrays named {BadInputException.Quote(name)}");
    }

    /// <returns>Null if the entry is compressed.</returns>
    private static Bytes? InPlace(ZipArchiveEntry entry, Stream stream, Bytes file)
    {
        if (entry.CompressedLength != entry.Length || entry.Length == 0)
        {
            return null;
        }

        // The archive does not tell where an entry starts, but reading a byte of a stored one leaves the stream just after that.
        using Stream content = entry.Open();
        content.ReadByte();
        long start = stream.Position - 1;
        if (content is DeflateStream || entry.Length > file.Length - start)
        {
            return null;
        }

        Bytes stored = file.Slice(start, entry.Length);
        return stored.Head.StartsWith(NpyHeader.Magic) ? stored : null;
    }

    private static Bytes Unpacked(ZipArchiveEntry entry, Source source)
    {
        // Deflate packs no more than about a thousand bytes into one.
        const int MostRatio = 1100;
        if (entry.Length > source.Workspace.MostUnpacked)
        {
            throw new BadInputException($"{source.Name}: it would unpack to {entry.Length >> 20} MiB, {source.Workspace.Limit}.");
        }

        if (entry.Length / MostRatio > source.Bytes.Length)
        {
            throw Damaged(source);
        }

        using Stream content = entry.Open();
        return source.Workspace.Read(content, entry.Length);
    }

    private static uint ChecksumOf(Bytes bytes, Workspace workspace)
    {
        var checksum = new Crc32();
        foreach (var (offset, count) in bytes.Pieces())
        {
            workspace.Cancellation.ThrowIfCancellationRequested();
            checksum.Append(bytes.Span(offset, count));
        }

        return checksum.GetCurrentHashAsUInt32();
    }

    private static void CopyOthers(Source existing, string replaced, ZipArchive target)
    {
        try
        {
            using var archive = new ZipArchive(existing.Bytes.OpenRead(), ZipArchiveMode.Read);
            foreach (ZipArchiveEntry entry in archive.Entries.Where(entry => entry.FullName != replaced))
            {
                bool isPacked = entry.CompressedLength < entry.Length;
                if (isPacked && entry.Length > existing.Workspace.MostUnpacked)
                {
                    throw existing.Error(
                        BadInputException.Quote(entry.FullName), $"it would unpack to {existing.Workspace.Limit}");
                }

                using Stream from = entry.Open();
                using Stream to = target.CreateEntry(entry.FullName, isPacked ? default : CompressionLevel.NoCompression).Open();
                from.CopyTo(to);
            }
        }
        catch (Exception failure) when (IsOfDamage(failure))
        {
            throw Damaged(existing);
        }
    }
}
