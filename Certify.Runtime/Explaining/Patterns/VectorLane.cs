using Certify.Core;

namespace Certify.Explaining;

/// <summary>Wrong entries that all lie in one lane of a vector.</summary>
internal static class VectorLane
{
    private const int MinLanes = 4;
    private const int MaxLanes = 64;

    /// <summary>Scattered errors fall into one lane by chance with probability at most 2^−this.</summary>
    private const int EvidenceBits = 12;

    public static string? Find(Evidence evidence) =>
        (Find("column", evidence.Survey.Columns) ?? Find("row", evidence.Survey.Rows)) is { } lane
            ? CauseText.Join(lane, Extent.Sentence(evidence))
            : null;

    private static string? Find(string noun, Spread spread)
    {
        int lanes = Math.Min(spread.Period, MaxLanes);
        return lanes >= MinLanes && (spread.Count - 1L) * int.Log2(lanes) >= EvidenceBits
            ? $"One vector lane: every wrong entry found is in a {noun} that is {spread.Min % lanes} modulo {lanes}. " +
                "Suspect a mask or a shuffle; if it happens on one machine only, suspect its processor."
            : null;
    }
}
