using System.Numerics;
using Certify.Algorithms;

namespace Certify.Diagnosing;

/// <summary>
/// Says what kind of fault a wrong product has. A cause is named only after a test; otherwise the extent is described.
/// </summary>
internal static class Diagnosis
{
    /// <summary>A common factor of errors this large is no accident.</summary>
    private const int TellingFactor = 1 << 16;

    /// <summary>The more specific come first, since a fault can pass the test of a vaguer one too.</summary>
    private static readonly Func<Evidence, Investigation, string?>[] Causes =
    [
        ValueCauses.Overflow,
        ValueCauses.MissingMask,
        FormulaCauses.WrongOperands,
        FormulaCauses.ElementWise,
        RoundingCauses.BeyondCap,
        PlaceCauses.Unwritten,
        ValueCauses.NotANumber,
        FormulaCauses.Saturation,
        FormulaCauses.DroppedTail,
        PlaceCauses.VectorLane,
        PrecisionCauses.LowPrecision,
        ValueCauses.NarrowAccumulator,
        ValueCauses.FlippedBit,
    ];

    public static string Of(Evidence evidence, Investigation investigation)
    {
        // The tests do arithmetic on wrong entries, which whoever made C can make as long as they like.
        if (evidence.Listed.Concat(evidence.Sample).Any(at => at.Actual.IsLong || at.Expected.IsLong))
        {
            return Extent(evidence, investigation);
        }

        return Causes.Where(_ => investigation.Product.C is not null)
            .Select(test => test(evidence, investigation))
            .FirstOrDefault(cause => cause is not null)
            ?? Extent(evidence, investigation) + CommonFactor(evidence, investigation);
    }

    /// <summary>"row 3", or "rows 3–7".</summary>
    public static string Range(string noun, int first, int last) => first == last ? $"{noun} {first}" : $"{noun}s {first}–{last}";

    private static string Extent(Evidence evidence, Investigation investigation)
    {
        ErrorSurvey survey = evidence.Survey;
        string kind = investigation.Product.C is null ? "nonzero" : "wrong";
        string entries = $"{survey.Count} {kind} {(survey.Count == 1 ? "entry" : "entries")}";
        string ending = evidence.IsComplete ? "" : evidence.IsCutShort ? "; the search stopped there" : "; there may be more";
        return $"Found {entries}, in {Lines("row", survey.Rows)} and {Lines("column", survey.Columns)}{ending}.";

        static string Lines(string noun, ErrorSurvey.Spread spread) =>
            (spread.Count == spread.Max - spread.Min + 1 ? "" : $"{spread.Count} of the ") + Range(noun, spread.Min, spread.Max);
    }

    private static string CommonFactor(Evidence evidence, Investigation investigation)
    {
        if (investigation.Arithmetic != ArithmeticKind.Exact || evidence.Sample.Count < 3)
        {
            return "";
        }

        BigInteger factor = ValueCauses.Errors(evidence).Aggregate(BigInteger.GreatestCommonDivisor);
        return factor >= TellingFactor && factor <= ulong.MaxValue ? $" Every error tested is a multiple of {factor}." : "";
    }
}
