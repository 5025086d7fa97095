using System.Text;

namespace Certify.Cli;

/// <summary>One line of a text file, counted from 1.</summary>
internal readonly record struct Line(long Number, string Text);

/// <summary>Reads text in the encodings and with the line ends that people's programs write.</summary>
internal static class TextLines
{
    /// <summary>In characters. It bounds the memory that a file without line ends can take.</summary>
    private const int LongestLine = 8 << 20;

    /// <summary>
    /// The lines that hold more than white space. A byte that is no character becomes U+FFFD, which no number has.
    /// </summary>
    public static IEnumerable<Line> Of(Source source)
    {
        using var reader = new StreamReader(source.Bytes.OpenRead(), EncodingOf(source.Bytes.Head), true, bufferSize: 1 << 16);
        var text = new StringBuilder();
        char[] buffer = new char[1 << 16];
        long number = 1;
        char previous = default;
        for (int count = reader.Read(buffer); count > 0; count = reader.Read(buffer))
        {
            source.Workspace.Cancellation.ThrowIfCancellationRequested();
            for (int start = 0, end; start < count; start = end + 1)
            {
                end = buffer.AsSpan(start, count - start).IndexOfAny('\r', '\n') is >= 0 and var found ? start + found : count;
                Append(text, buffer.AsSpan(start..end), source, number);
                bool endsPair = end < count && buffer[end] == '\n' && (end == 0 ? previous : buffer[end - 1]) == '\r';
                if (end < count && !endsPair && Take(text, number++) is { } line)
                {
                    yield return line;
                }
            }

            previous = buffer[count - 1];
        }

        if (Take(text, number) is { } last)
        {
            yield return last;
        }
    }

    /// <summary>Text starts with ASCII, so its zero bytes tell UTF-16 even without a byte-order mark.</summary>
    private static Encoding EncodingOf(ReadOnlySpan<byte> head) => head switch
    {
        [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => Encoding.UTF8,
    };

    private static void Append(StringBuilder text, ReadOnlySpan<char> more, Source source, long number)
    {
        if (more.Contains("\0\0", StringComparison.Ordinal))
        {
            throw source.Error($"line {number}", $"it is not text, nor one of {MatrixFile.Formats}");
        }

        if (text.Append(more).Length > LongestLine)
        {
            throw source.Error($"line {number}", $"the line is longer than {LongestLine} characters");
        }
    }

    private static Line? Take(StringBuilder text, long number)
    {
        if (text.Length == 0)
        {
            return null;
        }

        // Files that were joined can have a byte-order mark on any line, and old ones end with Ctrl+Z.
        string line = text.ToString().Trim('\uFEFF', '\u001A');
        text.Clear();
        return string.IsNullOrWhiteSpace(line) ? null : new Line(number, line);
    }
}
