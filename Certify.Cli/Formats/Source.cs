namespace Certify.Cli;

/// <summary>The bytes of one file, or of one member of it, and how to complain of them.</summary>
/// <param name="Name">As the user named it.</param>
/// <param name="Bytes">What it holds, unpacked.</param>
/// <param name="Workspace">Owns those, and any copies.</param>
internal sealed record Source(string Name, Bytes Bytes, Workspace Workspace)
{
    /// <summary>An array without entries takes no bytes, so nothing else bounds its other dimensions.</summary>
    private const long MostLinesOfEmpty = 1 << 24;

    public BadInputException Error(string place, string cause) => new(Name, place, cause);

    /// <summary>The bytes that entries of a shape take, which must all be there.</summary>
    public Bytes DataAt(long offset, long[] shape, int entrySize)
    {
        double size = shape.Aggregate((double)entrySize, (bytes, length) => bytes * length);
        string shapeText = $"({string.Join(", ", shape)})";
        if (size > Bytes.Length - offset)
        {
            throw Error(
                $"byte {offset}",
                $"the header's shape {shapeText} needs {size:0} bytes of data, and there are {Bytes.Length - offset}. " +
                "The file is truncated, or its header is wrong");
        }

        double lines = shape.Aggregate(1.0, (product, length) => product * Math.Max(length, 1));
        return Array.Exists(shape, length => length > int.MaxValue) || (size == 0 && lines > MostLinesOfEmpty)
            ? throw Error("the header", $"the shape {shapeText} has a dimension that is too large")
            : Bytes.Slice(offset, (long)size);
    }

    /// <summary>The member that was asked for, or the only one.</summary>
    public string Choose(string? member, IReadOnlyCollection<string> names)
    {
        const int Listed = 8;
        if (member is null ? names.Count == 1 : names.Contains(member))
        {
            return member ?? names.First();
        }

        string list = string.Join(", ", names.Take(Listed).Select(name => BadInputException.Quote(name)));
        string more = names.Count > Listed ? $" and {names.Count - Listed} more" : "";
        throw new BadInputException((names.Count, member) switch
        {
            (0, _) => $"{Name}: it holds no array.",
            (_, null) => $"{Name}: it holds {names.Count} arrays. Name one, as in {Name}:NAME, of {list}{more}.",
            _ => $"{Name}: there is no array of that name. The file has {list}{more}.",
        });
    }
}
