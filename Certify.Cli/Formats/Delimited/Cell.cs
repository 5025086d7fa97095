using System.Text.RegularExpressions;

namespace Certify.Cli;

/// <summary>Reads the number in a cell, whichever mark it has for decimals and for thousands.</summary>
internal static partial class Cell
{
    /// <summary>Swiss apostrophes, and spaces that do not break. None of them is ever a decimal mark.</summary>
    private static readonly char[] Spacers = ['\u00A0', '\u202F', '\u2009', '\'', '’'];

    /// <summary>Whether it is a number under either decimal mark.</summary>
    public static bool IsNumber(string cell) => TryParse(cell, '.', out _);

    /// <summary>Whether it is one number with a decimal point, and another with a decimal comma, as 1,234 is.</summary>
    public static bool IsAmbiguous(string cell) => cell.Length is >= 5 and <= 8 && OneGroup().IsMatch(cell);

    /// <summary>The decimal mark that a number shows; null if it has no mark, or could have either.</summary>
    public static char? DecimalMarkOf(string cell)
    {
        int last = cell.AsSpan().LastIndexOfAny('.', ',');
        if (last < 0 || IsAmbiguous(cell))
        {
            return null;
        }

        // A mark that comes twice in a real number is one of thousands.
        bool isRepeated = cell.IndexOf(cell[last], StringComparison.Ordinal) < last && cell[^1] is not ('i' or 'j' or ')');
        return isRepeated ? Other(cell[last]) : cell[last];
    }

    /// <param name="cell">Its text, trimmed.</param>
    /// <param name="usualMark">The file's decimal mark, for a cell that could have either.</param>
    /// <param name="number">The number.</param>
    public static bool TryParse(string cell, char usualMark, out Number number)
    {
        char mark = DecimalMarkOf(cell) ?? usualMark;
        if (cell.Contains(Other(mark), StringComparison.Ordinal) || cell.AsSpan().ContainsAny(Spacers))
        {
            int point = cell.IndexOf(mark, StringComparison.Ordinal) is >= 0 and var found ? found : cell.Length;
            cell = Grouped().IsMatch(cell.AsSpan(0, point))
                ? string.Concat(cell[..point].Split([Other(mark), .. Spacers])) + cell[point..]
                : cell;
        }

        number = default;
        return !cell.Contains(Other(mark), StringComparison.Ordinal) && Number.TryParse(cell.Replace(mark, '.'), out number);
    }

    /// <summary>Whether it is what a spreadsheet or a statistics program writes for a value that it lacks.</summary>
    [GeneratedRegex(@"^(#(DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!|##+)|N/?A|null|none|missing|\?|-+)$", RegexOptions.IgnoreCase)]
    public static partial Regex Missing();

    private static char Other(char mark) => mark == '.' ? ',' : '.';

    [GeneratedRegex("^[-+−]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex OneGroup();

    [GeneratedRegex("^[-+−]?[1-9][0-9]{0,2}([.,\u00A0\u202F\u2009'’][0-9]{3})+$")]
    private static partial Regex Grouped();
}
