namespace Certify.Cli;

/// <summary>NumPy's format for one array. Little-endian entries are used where they lie.</summary>
internal static class NpyFile
{
    public static DenseTensor Read(Source source, List<string> notes)
    {
        var (header, start) = NpyHeader.Read(source);
        string code = header.Type.TrimStart('<', '>', '|', '=').Replace("?", "b1", StringComparison.Ordinal);
        var (type, size, partSize) = code switch
        {
            "f12" or "f16" => (BinaryType.Float64, LongDoubles.SizeOf(code), LongDoubles.SizeOf(code)),
            "c24" or "c32" => (BinaryType.Complex128, LongDoubles.SizeOf(code), LongDoubles.SizeOf(code) / 2),
            _ => Array.Find(BinaryType.All, type => type.NumPyCode == code) is { } known
                ? (known, known.Size, known.PartSize)
                : throw source.Error("the header", Unsupported(header.Type, code)),
        };
        Bytes data = source.DataAt(start, header.Shape, size);
        if (source.Bytes.Length - start - data.Length is > 0 and var rest)
        {
            notes.Add($"{source.Name}: the {rest} bytes after the array were not read.");
        }

        data = header.Type.StartsWith('>') && partSize > 1 ? Swapped(data, partSize, source.Workspace) : data;
        bool isRounded = size != type.Size;
        var values = new BinaryValues(isRounded ? LongDoubles.ToDoubles(data, partSize, source.Workspace) : data, type);
        if (isRounded)
        {
            notes.Add($"{source.Name}: its long doubles were rounded to doubles.");
        }

        var tensor = DenseTensor.Contiguous(source.Name, header.Shape, values, header.IsFortranOrder);
        return tensor with { Digits = isRounded ? Digits.OfDoubles : null };
    }

    /// <remarks>The types that NumPy lacks are written as float32, which holds them.</remarks>
    public static void Write(DenseTensor tensor, BinaryValues values, Stream target, Workspace workspace)
    {
        if (values.Type.NumPyCode is null)
        {
            values = values.Converted(BinaryType.Float32, value => (float)(double)value, workspace);
        }

        char byteOrder = values.Type.Size == 1 ? '|' : '<';
        bool isFortranOrder = !tensor.IsInOrder(isFortranOrder: false);
        new NpyHeader($"{byteOrder}{values.Type.NumPyCode}", isFortranOrder, tensor.Shape).Write(target);
        values.Bytes.CopyTo(target);
    }

    private static string Unsupported(string type, string code) => code.StartsWith('O')
        ? "it holds pickled Python objects, which are never loaded since that can run code. Save it with a numeric dtype"
        : $"the dtype {BadInputException.Quote(type)} is not a type of number";

    private static Bytes Swapped(Bytes data, int size, Workspace workspace)
    {
        Bytes copy = workspace.Copy(data);
        for (long offset = 0; offset < copy.Length; offset += size)
        {
            copy.Span(offset, size).Reverse();
        }

        return copy;
    }
}
