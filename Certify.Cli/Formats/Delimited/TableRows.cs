using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace Certify.Cli;

/// <summary>The cells of one line, trimmed, and without the empty ones at its end.</summary>
/// <param name="Line">Its number.</param>
/// <param name="Cells">There is at least one.</param>
/// <param name="StartsWithQuote">Whether the first cell was in quotes.</param>
internal sealed record Row(long Line, string[] Cells, bool StartsWithQuote);

/// <summary>Cuts a table of text into cells, and leaves out its comments and its empty rows.</summary>
internal sealed partial class TableRows
{
    public const char WhiteSpace = ' ';

    /// <summary>The separator is taken from the lines up to this one that hold numbers.</summary>
    private const int LinesToSample = 50;

    private readonly Source _source;

    public TableRows(Source source, TableOptions options)
    {
        _source = source;
        Line[] sample = [.. Lines().Take(LinesToSample)];
        char? declared = TextLines.Of(source).FirstOrDefault().Text?.Trim('"') is ['s', 'e', 'p', '=', var mark] ? mark : null;
        IsSeparatorGiven = (options.Separator ?? declared) is not null;
        Separator = options.Separator ?? declared ?? Infer(sample, options.DecimalMark);
        if (Separator is not (',' or ';' or '\t' or '|' or WhiteSpace))
        {
            throw source.Error("line 1", "the separator that it declares is not a comma, a semicolon, a tab, a bar or a space");
        }
    }

    public char Separator { get; }

    public bool IsSeparatorGiven { get; }

    public IEnumerable<Row> Read() =>
        from line in Lines()
        let cells = Split(line, Separator)
        where cells.Length > 0
        select new Row(line.Number, cells, line.Text.AsSpan().TrimStart() is ['"', ..]);

    /// <summary>
    /// A comment, a code fence, or Excel's line for the separator. A spreadsheet's error value starts with # too.
    /// </summary>
    private static bool IsComment(string line)
    {
        ReadOnlySpan<char> start = line.AsSpan().TrimStart().TrimStart('"');
        if (start is ['#', ..])
        {
            string firstCell = line.Trim().Split(',', ';', '\t', ' ', '|')[0].Trim('"');
            return !Cell.Missing().IsMatch(firstCell) || HashesAlone().IsMatch(line);
        }

        return start.StartsWith("%") || start.StartsWith("//") || start.StartsWith("```") || start.StartsWith("sep=");
    }

    private static Line WithoutTrailingComment(Line line) =>
        line.Text.Contains('#', StringComparison.Ordinal) ? line with { Text = TrailingComment().Replace(line.Text, "") } : line;

    [GeneratedRegex(@"^\s*#+(\s*$|\s+\D)")]
    private static partial Regex HashesAlone();

    [GeneratedRegex(@"(?<=[0-9.])\s+#(\s.*|[a-z].*)?$")]
    private static partial Regex TrailingComment();

    private IEnumerable<Line> Lines() =>
        TextLines.Of(_source).Where(line => !IsComment(line.Text)).Select(WithoutTrailingComment);

    /// <summary>The separator under which the most lines are numbers, and of those the one that gives the most cells.</summary>
    /// <remarks>
    /// A comma comes last, since it may be a decimal mark too; but not after white space that separates nothing.
    /// </remarks>
    private char Infer(Line[] sample, char? decimalMark)
    {
        char[] candidates = decimalMark == ',' ? [';', '\t', '|', WhiteSpace] : [';', '\t', '|', WhiteSpace, ','];
        Line[] last = [.. sample.Where(line => line.Text.AsSpan().ContainsAnyInRange('0', '9')).TakeLast(5)];
        return candidates.MaxBy(separator =>
        {
            string[][] rows = Array.ConvertAll(last, line => Split(line, separator, isLenient: true));
            int tables = rows.Count(cells => cells.Length > 1 && cells.Skip(1).All(Cell.IsNumber));
            int partial = rows.Count(cells => cells.Length > 1 && Array.Exists(cells, Cell.IsNumber));
            int unlabelled = rows.Count(cells => cells.Length > 1 && Array.TrueForAll(cells, Cell.IsNumber));
            return (tables, partial, unlabelled, separator == ',' && partial == 0);
        });
    }

    private string[] Split(Line line, char separator, bool isLenient = false)
    {
        string text = separator == WhiteSpace ? line.Text.Replace('\t', WhiteSpace) : line.Text;
        bool hasOpenQuote = int.IsOddInteger(text.AsSpan().Count('"'));
        if (hasOpenQuote && !isLenient && text.AsSpan().Trim() is ['"', .., >= '0' and <= '9'])
        {
            throw _source.Error($"line {line.Number}", "a quote is not closed");
        }

        using SepReader reader = Sep.New(separator)
            .Reader(options => options with { HasHeader = false, DisableQuotesParsing = hasOpenQuote })
            .FromText(text);
        reader.MoveNext();
        List<string> cells = new(reader.Current.ColCount);
        for (int column = 0; column < reader.Current.ColCount; column++)
        {
            ReadOnlySpan<char> cell = reader.Current[column].Span.Trim();
            if (separator != WhiteSpace || !cell.IsEmpty)
            {
                cells.Add(cell is ['"', .. var quoted, '"'] ? quoted.Trim().ToString().Replace("\"\"", "\"") : cell.ToString());
            }
        }

        return [.. cells[..(cells.FindLastIndex(cell => cell.Length > 0) + 1)]];
    }
}
