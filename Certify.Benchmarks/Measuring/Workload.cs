namespace Certify.Benchmarks.Measuring;

/// <summary>Something to time. Its data is made just before, and dropped just after.</summary>
/// <param name="Name">Identifies it.</param>
/// <param name="Prepare">Makes the data and returns the operation; null if it needs a library that is not installed.</param>
internal sealed record Workload(string Name, Func<Action>? Prepare)
{
    public bool CountsBytes { get; init; }

    /// <summary>A check that rejects would be timed with its diagnosis.</summary>
    public static void RequireVerified(Certificate certificate)
    {
        if (certificate.Verdict != Verdict.Verified)
        {
            throw new CertificationException(certificate);
        }
    }

    public override string ToString() => Name;
}
