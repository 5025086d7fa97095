namespace Certify.Cli;

/// <summary>The safetensors format. Its tensors are used where they lie.</summary>
internal static class SafeTensorsFile
{
    /// <summary>It has no magic number, but starts with a modest length and then a JSON object.</summary>
    public static bool Recognizes(ReadOnlySpan<byte> head) => head is [_, _, _, _, 0, 0, 0, 0, (byte)'{', ..];

    public static DenseTensor Read(Source source, string? member)
    {
        SafeTensorsHeader header = SafeTensorsHeader.Read(source);
        string name = source.Choose(member, header.Tensors.Keys);
        TensorEntry entry = header.Tensors[name];
        string place = $"tensor {BadInputException.Quote(name)}";
        BinaryType type = Array.Find(BinaryType.All, type => type.SafeTensorsCode == entry.Type)
            ?? throw source.Error(place, $"the dtype {BadInputException.Quote(entry.Type)} is not supported");
        Bytes data = source.DataAt(header.End + entry.Begin, entry.Shape, type.Size);
        return data.Length == entry.Length
            ? DenseTensor.Contiguous(source.Name, entry.Shape, new BinaryValues(data, type)) with { Member = name }
            : throw source.Error(place, $"its shape needs {data.Length} bytes, and its data_offsets give {entry.Length}");
    }

    /// <param name="member">The tensor's name.</param>
    /// <param name="tensor">Its shape.</param>
    /// <param name="values">Its entries, of a type that the format has.</param>
    /// <param name="existing">A file whose other tensors and metadata are kept.</param>
    /// <param name="target">Receives the file.</param>
    public static void Write(string member, DenseTensor tensor, BinaryValues values, Source? existing, Stream target)
    {
        SafeTensorsHeader old = existing is null ? new([], null, 0) : SafeTensorsHeader.Read(existing);
        var written = new TensorEntry(values.Type.SafeTensorsCode!, tensor.Shape, 0, values.Bytes.Length);

        // Each tensor keeps its place in the order, and so as far as possible its alignment.
        OrderedDictionary<string, TensorEntry> sources = new(old.Tensors.OrderBy(pair => pair.Value.Begin));
        sources[member] = written;
        SafeTensorsHeader header = old with { Tensors = [] };
        long end = 0;
        foreach (var (name, entry) in sources)
        {
            header.Tensors[name] = entry with { Begin = end, End = end + entry.Length };
            end = header.Tensors[name].End;
        }

        header.Write(target);
        foreach (var (name, entry) in sources)
        {
            if (name == member)
            {
                tensor.WriteRowByRow(values, target);
            }
            else
            {
                existing!.Bytes.Slice(old.End + entry.Begin, entry.Length).CopyTo(target);
            }
        }
    }
}
