namespace Certify.Benchmarks.Campaign;

/// <summary>How many trials of each kind there were for each subject, and how many ended as they should.</summary>
internal sealed class Tally
{
    private readonly OrderedDictionary<(string Row, string Column), (int Trials, int Caught, int Repaired)> _cells = [];

    public int Trials => _cells.Values.Sum(cell => cell.Trials);

    public int Failures => _cells.Values.Sum(cell => cell.Trials - Math.Min(cell.Caught, cell.Repaired));

    public void Add(string row, string column, bool caught, bool repaired = true)
    {
        var cell = _cells.GetValueOrDefault((row, column));
        _cells[(row, column)] = (cell.Trials + 1, cell.Caught + (caught ? 1 : 0), cell.Repaired + (repaired ? 1 : 0));
    }

    /// <summary>A cell shows the trials, and behind them any that were missed or left unrepaired.</summary>
    public string ToMarkdown()
    {
        string[] columns = [.. _cells.Keys.Select(key => key.Column).Distinct()];
        return Markdown.Table(
            ["", .. columns],
            _cells.Keys.Select(key => key.Row)
                .Distinct()
                .Select(row => (string[])[row, .. columns.Select(column => Cell(row, column))]));
    }

    private string Cell(string row, string column) => !_cells.TryGetValue((row, column), out var cell) ? "–"
        : cell.Caught == cell.Trials && cell.Repaired == cell.Trials ? $"{cell.Trials}"
        : $"{cell.Trials} (**{cell.Trials - cell.Caught} missed, {cell.Trials - cell.Repaired} unrepaired**)";
}
