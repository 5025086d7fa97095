using System.Numerics;

namespace Certify.Cli;

/// <summary>Writes a matrix as delimited text, with its header and its labels if it came with them.</summary>
internal static class TableWriter
{
    public static void Write(DenseTensor matrix, char separator, TextWriter target)
    {
        if (matrix.Header is { } header)
        {
            target.WriteLine(string.Join(separator, header.Select(name => Quoted(name, separator))));
        }

        foreach (var (row, places) in matrix.Places().Chunk((int)matrix.Shape[1]).Index())
        {
            IEnumerable<string> cells = places.Select(place => Text(matrix.Values[place], matrix.Values.Kind));
            if (matrix.RowLabels is { } labels)
            {
                cells = cells.Prepend(Quoted(labels[row], separator));
            }

            target.WriteLine(string.Join(separator, cells));
        }
    }

    private static string Quoted(string name, char separator) =>
        name.AsSpan().ContainsAny(separator, '"', ' ') || (name.Length == 0 && separator == TableRows.WhiteSpace)
            ? $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : name;

    private static string Text(EntryValue value, NumberKind kind)
    {
        if (kind <= NumberKind.Integer)
        {
            return value.ToString();
        }

        var number = (Complex)value;
        return kind == NumberKind.Real
            ? Number.Format(number.Real)
            : $"{Number.Format(number.Real)}{(number.Imaginary < 0 ? '-' : '+')}{Number.Format(Math.Abs(number.Imaginary))}j";
    }
}
