namespace Certify.Cli;

/// <summary>A path, and perhaps the name of one array in its file.</summary>
internal sealed record FileName(string Path, string? Member)
{
    private static readonly string[] Archives = [".npz", ".safetensors"];

    /// <summary>In lower case, and without that of gzip.</summary>
    public string Extension => System.IO.Path.GetExtension(IsGzipped ? Path[..^3] : Path).ToLowerInvariant();

    public bool IsGzipped => Path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);

    /// <summary>A file whose own name has a colon comes first.</summary>
    public static FileName Parse(string text)
    {
        if (text.Length == 0)
        {
            throw new BadInputException("A file's name is empty.");
        }

        for (int colon = File.Exists(text) ? -1 : text.IndexOf(':'); colon >= 0; colon = text.IndexOf(':', colon + 1))
        {
            string path = text[..colon];
            bool isArchive = Array.Exists(Archives, archive => path.EndsWith(archive, StringComparison.OrdinalIgnoreCase));
            if (isArchive || File.Exists(path))
            {
                return new FileName(path, text[(colon + 1)..]);
            }
        }

        return new FileName(text, null);
    }

    public override string ToString() => Member is null ? Path : $"{Path}:{Member}";
}
