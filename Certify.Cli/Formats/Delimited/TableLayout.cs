using System.Globalization;

namespace Certify.Cli;

/// <summary>Where the numbers of a table are: below its title and its header, and beside its labels.</summary>
/// <param name="FirstLine">That of the first row of numbers.</param>
/// <param name="Width">The cells of each such row, its label included.</param>
/// <param name="HasLabels">Whether the first cell of each row names it.</param>
/// <param name="Above">The rows before the first, of which the last may be a header.</param>
internal sealed record TableLayout(long FirstLine, int Width, bool HasLabels, Row[] Above)
{
    /// <summary>A table is looked at this far down. The reader holds the rest to what that shows.</summary>
    private const int RowsToSample = 200;

    /// <summary>What programs call a column that numbers the rows.</summary>
    private static readonly string[] IndexNames = ["", "#", "id", "index", "no", "no.", "nr", "row", "unnamed: 0"];

    /// <summary>The row above the numbers, if it has a name for each of their columns.</summary>
    public string[]? Header => Above switch
    {
        [.., var last] when last.Cells.Length == Width => last.Cells,
        [.., var last] when last.Cells.Length == Width - 1 && HasLabels => ["", .. last.Cells],
        _ => null,
    };

    public static TableLayout Of(Source source, TableRows table, TableOptions options)
    {
        Row[] sample = [.. table.Read().Take(RowsToSample)];
        int width = UsualWidth(sample);
        int first = options.HasHeader == false ? 0 : sample.TakeWhile(row => IsText(row, width)).Count();
        if (width == 0 || first == sample.Length)
        {
            throw source.Error($"line {sample.FirstOrDefault()?.Line ?? 1}", NoNumbers(sample));
        }

        Row[] rest = sample[(first + 1)..];
        bool hasTextHeader = first > 0 && sample[first - 1].Cells.Length >= width - 1;
        bool mayBeHeader = options.HasHeader != false && rest.Length > 0 && !hasTextHeader;
        if (mayBeHeader && (options.HasHeader == true || NumbersTheColumns(sample[first], rest)))
        {
            first++;
        }

        Row[] rows = sample[first..];
        Row? header = first > 0 ? sample[first - 1] : null;
        bool hasLabels = options.HasLabels ?? AreLabelled(rows, header);
        return new TableLayout(rows[0].Line, rows[0].Cells.Length, hasLabels, sample[..first]);
    }

    /// <summary>The cells that most rows with a number have; 0 if there is no such row.</summary>
    private static int UsualWidth(Row[] sample)
    {
        IEnumerable<KeyValuePair<int, int>> rowsByWidth = sample.Where(HasNumber).CountBy(row => row.Cells.Length);
        return rowsByWidth.DefaultIfEmpty().MaxBy(width => (width.Value, width.Key)).Key;
    }

    private static bool HasNumber(Row row) => Array.Exists(row.Cells, Cell.IsNumber);

    private static string NoNumbers(Row[] sample) => sample is [{ Cells: [var cell, ..] }, ..]
        ? $"{BadInputException.Quote(cell)} is not a number, and no row of numbers follows"
        : "the file holds no numbers";

    /// <summary>A row of numbers with one bad cell must not pass for a title, or it would be lost without an error.</summary>
    private static bool IsText(Row row, int width)
    {
        if (!HasNumber(row))
        {
            return !Array.TrueForAll(row.Cells, Cell.Missing().IsMatch);
        }

        // Such as "Exported, 2024".
        return row.Cells.Length != width && row.Cells[0].Length > 0 && !Cell.IsNumber(row.Cells[0]);
    }

    /// <summary>
    /// Whether a row is the header 0, 1, 2, … of a data frame. It could be a row of the matrix too, so more must speak for it: an
    /// empty or named corner above labels, or that every number below has decimals.
    /// </summary>
    private static bool NumbersTheColumns(Row row, Row[] below)
    {
        bool hasCorner = IsIndexName(row.Cells[0]) && row.Cells.Length > 1;
        IEnumerable<string> firstCells = below.Select(other => other.Cells[0]);
        if (hasCorner)
        {
            bool areLabels = Counts(firstCells) || firstCells.All(cell => cell.Length > 0 && !Cell.IsNumber(cell));
            return areLabels && Counts(row.Cells.Skip(1));
        }

        bool haveDecimals = below.All(other => Array.TrueForAll(other.Cells, cell => cell.AsSpan().ContainsAny(".,eE")));
        return haveDecimals && row.Cells is ["0", _, ..] && Counts(row.Cells);
    }

    private static bool AreLabelled(Row[] rows, Row? header)
    {
        int width = rows[0].Cells.Length;
        IEnumerable<string> firstCells = rows.Select(row => row.Cells[0]);
        if (width == 1 || firstCells.All(cell => !Cell.IsNumber(cell)))
        {
            return width > 1 && !firstCells.All(Cell.Missing().IsMatch);
        }

        // pandas leaves the corner empty, and R leaves it out.
        bool namesIndex = header?.Cells.Length == width && IsIndexName(header.Cells[0]);
        bool lacksCorner = header is { StartsWithQuote: true } && header.Cells.Length == width - 1 && rows[0].StartsWithQuote;
        return (namesIndex && header!.Cells[0].Length == 0) || ((namesIndex || lacksCorner) && Counts(firstCells));
    }

    private static bool IsIndexName(string cell) => IndexNames.Contains(cell, StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether cells count up from 0 or from 1.</summary>
    private static bool Counts(IEnumerable<string> cells)
    {
        int start = cells.First() == "0" ? 0 : 1;
        return cells.Index().All(cell => cell.Item == (start + cell.Index).ToString(CultureInfo.InvariantCulture));
    }
}
