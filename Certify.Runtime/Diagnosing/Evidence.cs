using Certify.Algorithms;

namespace Certify.Diagnosing;

/// <summary>What a failed check knows about the wrong entries.</summary>
/// <param name="Listed">Those that the certificate names.</param>
/// <param name="Survey">All that were found.</param>
/// <param name="IsComplete">Whether those are all there are.</param>
/// <param name="IsCutShort">Whether the search stopped because it had enough.</param>
internal sealed record Evidence(IReadOnlyList<Mismatch> Listed, ErrorSurvey Survey, bool IsComplete, bool IsCutShort)
{
    public IReadOnlyList<Mismatch> Sample => Survey.Sample;

    /// <summary>The first, the middle and the last of the sample, for tests that cost a dot product an entry.</summary>
    public IEnumerable<Mismatch> Few => new[] { 0, Sample.Count / 2, Sample.Count - 1 }.Distinct().Select(index => Sample[index]);
}
