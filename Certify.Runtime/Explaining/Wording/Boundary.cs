using Certify.Core;

namespace Certify.Explaining;

/// <summary>Points out errors that begin or end at a power of two.</summary>
internal static class Boundary
{
    /// <summary>Smaller powers are the edges of ordinary tiles.</summary>
    private const int LeastPower = 8;

    /// <summary>No tile is this large, and no offset is narrower.</summary>
    private const int LeastOffsetPower = 15;

    private const string Meaning = "That suggests an index overflow or a launch limit.";

    /// <summary>The widths at which an offset in entries or in bytes overflows 32 bits.</summary>
    private static readonly int[] OffsetPowers = [28, 29, 30, 31, 32];

    public static string? Of(Evidence evidence, in Product product)
    {
        ErrorSurvey survey = evidence.Survey;
        if (survey.Found < 2)
        {
            return null;
        }

        return Of("row", survey.Rows) ?? Of("column", survey.Columns) ?? OfOffset(survey, product);
    }

    /// <summary>For a run of rows, columns or products that are all wrong.</summary>
    /// <param name="noun">What is counted.</param>
    /// <param name="first">The first that is wrong.</param>
    /// <param name="last">The last.</param>
    /// <param name="length">How many there are, right and wrong.</param>
    public static string? Of(string noun, int first, int last, int length)
    {
        // A limit of 2^p − 1 is as common, since that is what p bits can count.
        if (last == length - 1 && (PowerOf(first) ?? PowerOf(first + 1L, " − 1", LeastOffsetPower)) is { } start)
        {
            return $"The errors begin at {noun} {first}, which is {start}. {Meaning}";
        }

        return first == 0 && last < length - 1 && PowerOf(last + 1L) is { } end
            ? $"The errors end before {noun} {last + 1}, which is {end}. {Meaning}"
            : null;
    }

    private static string? Of(string noun, Spread spread) =>
        IsRun(spread) ? Of(noun, spread.Min, spread.Max, spread.Length) : null;

    /// <summary>Some lines of a run are right by chance.</summary>
    private static bool IsRun(Spread spread) => spread.HasKnownEnds && (2L * spread.Count > spread.Span || spread.IsRough);

    private static string? OfOffset(ErrorSurvey survey, in Product product)
    {
        if (!IsRun(survey.Rows) || survey.Rows.Max < product.Rows - 1)
        {
            return null;
        }

        Mismatch first = survey.First[0];
        long offset = ((long)first.Row * product.Columns) + first.Column;
        if (first.Row == survey.Rows.Min && PowerOf(offset, "", LeastOffsetPower) is { } power)
        {
            return $"The errors begin {power} entries into C. {Meaning}";
        }

        long inner = product.A.IsSparse ? 0 : product.Inner;
        int crossed = Array.Find(OffsetPowers, bits => Math.Abs((survey.Rows.Min * inner) - (1L << bits)) < inner);
        return crossed == 0 ? null : $"The errors begin 2^{crossed} entries into A. {Meaning}";
    }

    private static string? PowerOf(long value, string suffix = "", int least = LeastPower) =>
        long.IsPow2(value) && long.Log2(value) >= least ? $"2^{long.Log2(value)}{suffix}" : null;
}
