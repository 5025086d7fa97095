using System.Globalization;
using System.Numerics;
using Certify.Core;

namespace Certify.Testing;

/// <summary>Writes a small matrix out in aligned columns.</summary>
internal static class MatrixText
{
    private const int LongestSide = 10;

    public static bool AreSmall(KernelCase shape) => Math.Max(shape.Rows, Math.Max(shape.Inner, shape.Columns)) <= LongestSide;

    /// <summary>There are no lines for a matrix that is missing or has no entries.</summary>
    public static string[] Lines<T>(string name, Entries<T>? entries, EntryType<T> type)
    {
        if (entries is null or { Values.Length: 0 })
        {
            return [];
        }

        string[][] cells =
        [
            .. Enumerable.Range(0, entries.Rows).Select(row =>
                Enumerable.Range(0, entries.Columns).Select(column => Text(entries.View[row, column], type)).ToArray()),
        ];
        int width = cells.SelectMany(row => row).Max(cell => cell.Length);
        string label = $"{name} = ";
        IEnumerable<string> rows = cells.Select(row => string.Join(' ', row.Select(cell => cell.PadLeft(width))));
        return [.. rows.Select((row, index) => $"{(index == 0 ? label : "").PadRight(label.Length)}[{row}]")];
    }

    /// <summary>A number of a narrower format has fewer digits as a float than as a double.</summary>
    private static string Text<T>(T entry, EntryType<T> type)
    {
        EntryValue value = type.Read(entry);
        return type.Element is { Parts: 1, Format: { } format } && format != NumberFormat.Double
            ? ((float)((Complex)value).Real).ToString(CultureInfo.InvariantCulture)
            : value.Abridged();
    }
}
