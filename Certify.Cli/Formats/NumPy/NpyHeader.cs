using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Certify.Cli;

/// <summary>The start of a .npy file: a Python dictionary, which is matched as text and never evaluated.</summary>
/// <param name="Type">The type of the entries, with its byte order.</param>
/// <param name="IsFortranOrder">Whether the first index changes fastest.</param>
/// <param name="Shape">The dimensions.</param>
internal sealed partial record NpyHeader(string Type, bool IsFortranOrder, long[] Shape)
{
    private const int LongestText = 1 << 20;
    private const int MostDimensions = 64;
    private const int Alignment = 64;

    public static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    /// <returns>The header, and where the data starts.</returns>
    public static (NpyHeader Header, int End) Read(Source source)
    {
        ReadOnlySpan<byte> head = source.Bytes.Head;
        if (!head.StartsWith(Magic[..Math.Min(head.Length, Magic.Length)]))
        {
            throw source.Error("byte 0", "it does not start as a .npy file does");
        }

        if (head is [_, _, _, _, _, _, 0 or > 3, ..])
        {
            throw source.Error("byte 6", $"it has version {head[6]} of the .npy format, and 1 to 3 are known");
        }

        int start = head is [_, _, _, _, _, _, 1, ..] ? 10 : 12;
        long length = start switch
        {
            _ when head.Length < start => 0,
            10 => BinaryPrimitives.ReadUInt16LittleEndian(head[8..]),
            _ => BinaryPrimitives.ReadUInt32LittleEndian(head[8..]),
        };
        if (start + length > source.Bytes.Length || length > LongestText)
        {
            throw source.Error(
                "byte 8",
                $"the header needs {start + length} bytes, and the file has {source.Bytes.Length}. It is truncated, or that " +
                "length is wrong");
        }

        return (Parse(Encoding.UTF8.GetString(source.Bytes.Span(start, (int)length)), source), start + (int)length);
    }

    public void Write(Stream target)
    {
        const int Prefix = 10;
        string shape = Shape.Length == 1 ? $"{Shape[0]}," : string.Join(", ", Shape);
        string text = $"{{'descr': '{Type}', 'fortran_order': {IsFortranOrder}, 'shape': ({shape}), }}";
        int length = ((Prefix + text.Length + Alignment) / Alignment * Alignment) - Prefix;
        target.Write([.. Magic, 1, 0, (byte)length, (byte)(length >> 8)]);
        target.Write(Encoding.ASCII.GetBytes($"{text.PadRight(length - 1)}\n"));
    }

    private static NpyHeader Parse(string text, Source source)
    {
        if (Structured().IsMatch(text))
        {
            throw source.Error("the header", "its entries are records with fields, not numbers");
        }

        string type = Only(TypeKey(), "descr, with the name of a type");
        string order = Only(OrderKey(), "fortran_order, with True or False");
        string[] sizes = Only(ShapeKey(), "shape, with whole numbers from 0 on").TrimEnd().TrimEnd(',').Split(',');
        sizes = sizes is [""] ? [] : sizes;
        return sizes.Length > MostDimensions
            ? throw source.Error("the header", $"the shape has more than {MostDimensions} dimensions")
            : new NpyHeader(type, order == "True", Array.ConvertAll(sizes, Size));

        string Only(Regex key, string wanted) => key.Matches(text) is [var match]
            ? match.Groups[1].Value
            : throw source.Error("the header", $"it needs exactly one {wanted}");

        // Python 2 wrote an L after a long.
        long Size(string digits) =>
            long.TryParse(digits.Trim().TrimEnd('L'), NumberStyles.None, CultureInfo.InvariantCulture, out long size)
                ? size
                : throw source.Error(
                    "the header", $"{BadInputException.Quote(digits.Trim())} in the shape is not a possible size");
    }

    [GeneratedRegex("""['"]descr['"]\s*:\s*\[""")]
    private static partial Regex Structured();

    [GeneratedRegex("""['"]descr['"]\s*:\s*['"]([^'"]*)['"]""")]
    private static partial Regex TypeKey();

    [GeneratedRegex("""['"]fortran_order['"]\s*:\s*(True|False)\b""")]
    private static partial Regex OrderKey();

    [GeneratedRegex("""['"]shape['"]\s*:\s*\(([^()]*)\)""")]
    private static partial Regex ShapeKey();
}
