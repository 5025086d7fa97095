namespace Certify.Core;

/// <summary>Everything about a call but its matrices.</summary>
internal readonly struct Request(Goal goal, CertifyOptions? options, CancellationToken cancellation)
{
    public Goal Goal { get; } = goal;

    public CertifyOptions Options { get; init; } = options ?? CertifyOptions.Default;

    /// <summary>The options that its certificate states. Giving them saves making them for each call.</summary>
    public CertifyOptions RecordedOptions { get => field ?? Options.ForRecord(); init; }

    public CancellationToken Cancellation { get; } = cancellation;

    /// <summary>The owner of B, if that was prepared.</summary>
    public PreparedMatrix? Prepared { get; init; }

    /// <summary>For work that the progress meter does not follow.</summary>
    public Execution Execution => new(Options.MaxDegreeOfParallelism, null, Cancellation);
}
