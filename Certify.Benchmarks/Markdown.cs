namespace Certify.Benchmarks;

internal static class Markdown
{
    public static string Table(string[] header, IEnumerable<string[]> rows) =>
        string.Join('\n', [Row(header), Row(Array.ConvertAll(header, _ => "---")), .. rows.Select(Row)]);

    private static string Row(string[] cells) => $"| {string.Join(" | ", cells)} |";
}
