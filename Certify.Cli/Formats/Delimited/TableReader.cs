namespace Certify.Cli;

/// <summary>
/// Reads a matrix from delimited text. What it leaves out it says, and what could be read in two ways it refuses.
/// </summary>
internal sealed class TableReader
{
    /// <summary>What spreadsheets call a row that sums up the others.</summary>
    private static readonly string[] Totals = ["total", "totals", "subtotal", "grand total", "sum", "mean", "average"];

    private readonly Source _source;
    private readonly TableOptions _options;
    private readonly List<string> _notes;
    private readonly TableRows _table;
    private readonly TableLayout _layout;

    public TableReader(Source source, TableOptions options, List<string> notes)
    {
        (_source, _options, _notes) = (source, options, notes);
        _table = new TableRows(source, options);
        _layout = TableLayout.Of(source, _table, options);
    }

    private int FirstColumn => _layout.HasLabels ? 1 : 0;

    public DenseTensor Read()
    {
        RefuseColumnWithoutValues();
        var numbers = new NumberList();
        List<string> labels = [];

        // Finding the mark takes another read, and few files have a cell that depends on it.
        char? decimalMark = _options.DecimalMark;
        foreach (Row row in Rows())
        {
            labels.Add(_layout.HasLabels ? Label(row, labels) : "");
            for (int column = FirstColumn; column < _layout.Width; column++)
            {
                decimalMark ??= Cell.IsAmbiguous(row.Cells[column]) ? InferDecimalMark(row, column) : null;
                numbers.Add(NumberAt(row, column, decimalMark ?? '.'), row.Line);
            }
        }

        numbers.Finish(_source.Name);
        NoteWhatWasLeftOut();
        var values = ParsedValues.Of(numbers.Kind, numbers.Count, index => numbers[index]);
        return DenseTensor.Contiguous(_source.Name, [labels.Count, _layout.Width - FirstColumn], values) with
        {
            Digits = numbers.Digits,
            Header = _layout.Header,
            RowLabels = _layout.HasLabels ? [.. labels] : null,
        };
    }

    private BadInputException Error(Row row, int column, string cause) =>
        _source.Error($"line {row.Line}, column {column + 1}", cause);

    private IEnumerable<Row> Rows()
    {
        foreach (Row row in _table.Read().Where(row => row.Line >= _layout.FirstLine))
        {
            if (row.Cells.Length != _layout.Width)
            {
                throw _source.Error(
                    $"line {row.Line}",
                    $"it has {row.Cells.Length} cells, starting with {BadInputException.Quote(row.Cells[0])}, and line " +
                    $"{_layout.FirstLine} has {_layout.Width}");
            }

            yield return row;
        }
    }

    /// <summary>Without a header, such a column cannot be told from a separator at the end of each row.</summary>
    private void RefuseColumnWithoutValues()
    {
        if (_layout.Above is not [.., var header] || _layout.Width == 1 || _table.Separator == TableRows.WhiteSpace)
        {
            return;
        }

        bool isSentence = Array.Exists(header.Cells, cell => cell.Contains(' ', StringComparison.Ordinal));
        if (header.Cells.Length > _layout.Width && !isSentence)
        {
            string name = BadInputException.Quote(header.Cells[_layout.Width]);
            throw Error(header, _layout.Width, $"the column {name} has no values");
        }
    }

    private string Label(Row row, List<string> earlier)
    {
        string label = row.Cells[0];
        if (_options.HasLabels is not null || earlier is not [var first, ..])
        {
            return label;
        }

        // Labels that are words at the top of a table must stay so, or they are numbers that went wrong.
        if (!Cell.IsNumber(first) && Cell.IsNumber(label))
        {
            throw Error(row, 0, $"it has a number, and the rows above have labels such as {BadInputException.Quote(first)}");
        }

        if (Totals.Contains(label.TrimEnd(':'), StringComparer.OrdinalIgnoreCase))
        {
            throw Error(row, 0, $"{BadInputException.Quote(label)} may be no row of the matrix. Delete it, or pass --labels yes");
        }

        return label;
    }

    private Number NumberAt(Row row, int column, char decimalMark)
    {
        string cell = row.Cells[column];
        if (!Cell.TryParse(cell, decimalMark, out Number number))
        {
            throw Error(row, column, cell.Length == 0 ? "the cell is empty" : $"{BadInputException.Quote(cell)} is not a number");
        }

        // 1,05 or 5,000 has been cut in two at its comma.
        bool mayBeCut = _table is { Separator: ',', IsSeparatorGiven: false } && column > FirstColumn
            && cell is ['0', >= '0' and <= '9', ..];
        return mayBeCut
            ? throw Error(
                row,
                column,
                $"{BadInputException.Quote(cell)} starts with a zero, so the comma before it may be inside a number. Pass " +
                "--separator comma if it is not, or else --decimal comma")
            : number;
    }

    /// <summary>For a cell such as 1,234: the mark that the other cells show, or that goes with the separator.</summary>
    private char InferDecimalMark(Row at, int column)
    {
        HashSet<char> shown = [];
        bool allHaveMarks = true;
        foreach (string cell in Rows().SelectMany(row => row.Cells.Skip(FirstColumn)))
        {
            allHaveMarks &= cell.AsSpan().ContainsAny('.', ',');
            shown.UnionWith(Cell.DecimalMarkOf(cell) is { } mark ? [mark] : []);
        }

        // Programs write decimal points, and spreadsheets with decimal commas write semicolons. Thousands would not be in every
        // cell.
        char own = at.Cells[column][^4];
        bool isUsual = own == '.' ? _table.Separator != ';' || allHaveMarks : _table.Separator == ';' && allHaveMarks;
        return shown.Count switch
        {
            1 => shown.Single(),
            0 when isUsual => own,
            _ => throw Error(
                at,
                column,
                $"{BadInputException.Quote(at.Cells[column])} is ambiguous, since its mark may be for decimals or for " +
                "thousands. Pass --decimal point or --decimal comma"),
        };
    }

    private void NoteWhatWasLeftOut()
    {
        string? above = _layout.Above switch
        {
            [] => null,
            [var only] => $"line {only.Line} as a {(_layout.Header is null ? "title" : "header")}",
            [var first, .., var last] => $"lines {first.Line} to {last.Line} as a title and a header",
        };
        string? beside = _layout.HasLabels ? "the first column as labels" : null;
        if (string.Join(", and ", new[] { above, beside }.OfType<string>()) is { Length: > 0 } taken)
        {
            _notes.Add($"{_source.Name}: took {taken}.");
        }
    }
}
