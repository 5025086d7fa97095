namespace Certify.Explaining;

/// <summary>What a failed check knows about the wrong entries.</summary>
/// <param name="Listed">Those that the certificate names.</param>
/// <param name="Survey">All that were found.</param>
/// <param name="IsComplete">Whether those are all there are.</param>
internal sealed record Evidence(IReadOnlyList<Mismatch> Listed, ErrorSurvey Survey, bool IsComplete)
{
    public IEnumerable<Mismatch> Known => Listed.Concat(Survey.Sample);
}
