namespace Certify.Testing;

/// <summary>A kernel did not pass its test. The message is the report, and the inner exception is the kernel's own.</summary>
public sealed class KernelTestException : Exception
{
    internal KernelTestException(KernelReport report)
        : base(report.ToString(), report.Failure?.Exception) => Report = report;

    /// <summary>The report.</summary>
    public KernelReport Report { get; }
}
