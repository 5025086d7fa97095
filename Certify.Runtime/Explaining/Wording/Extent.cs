using Certify.Core;

namespace Certify.Explaining;

/// <summary>Says where the wrong entries lie.</summary>
internal static class Extent
{
    /// <summary>"row 3", or "rows 3–7".</summary>
    public static string Range(string noun, int first, int last) => first == last ? $"{noun} {first}" : $"{noun}s {first}–{last}";

    /// <summary>A block, without the side that spans all of C.</summary>
    public static string Of(Block block, in Product product)
    {
        string rows = Range("row", block.Row, block.Row + block.Rows - 1);
        string columns = Range("column", block.Column, block.Column + block.Columns - 1);
        return (block.Rows == product.Rows, block.Columns == product.Columns) switch
        {
            (true, true) => "all of its entries",
            (true, false) => columns,
            (false, true) => rows,
            _ => $"the block of {rows} and {columns}",
        };
    }

    /// <param name="evidence">What was found.</param>
    /// <param name="kind">What the entries are called.</param>
    public static string Sentence(Evidence evidence, string kind = "wrong")
    {
        ErrorSurvey survey = evidence.Survey;
        bool isCounted = evidence.IsComplete || survey.IsClosed;
        long count = isCounted ? survey.Found : Math.Max(survey.Found, Math.Max(Certain(survey.Rows), Certain(survey.Columns)));
        string entries = $"{(isCounted ? "" : "at least ")}{count} {kind} {(count == 1 ? "entry" : "entries")}";
        bool hasKnownEnds = survey.Rows.HasKnownEnds && survey.Columns.HasKnownEnds;
        string ending = (evidence.IsComplete, isCounted, hasKnownEnds) switch
        {
            (false, true, _) => "; there may be more",
            (false, false, false) => "; there may be more elsewhere",
            _ => "",
        };
        return $"Found {entries}, in {Lines("row", survey.Rows)} and {Lines("column", survey.Columns)}{ending}.";
    }

    private static int Certain(Spread spread) => spread.IsRough ? 0 : spread.Count;

    /// <summary>A count that rests on scores is left out.</summary>
    private static string Lines(string noun, Spread spread) =>
        (spread.Count == spread.Span || spread.IsRough ? "" : $"{spread.Count} of the ") + Range(noun, spread.Min, spread.Max);
}
