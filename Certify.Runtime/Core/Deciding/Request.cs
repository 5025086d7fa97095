using Certify.Explaining;

namespace Certify.Core;

/// <summary>Everything about a call but its matrices.</summary>
internal readonly struct Request(Goal goal, CertifyOptions? options, CancellationToken cancellation)
{
    public Goal Goal { get; } = goal;

    public CertifyOptions Options { get; init; } = options ?? CertifyOptions.Default;

    /// <summary>The options that its certificate states. Giving them saves making them for each call.</summary>
    public CertifyOptions RecordedOptions { get => field ?? Options.ForRecord(); init; }

    public CancellationToken Cancellation { get; } = cancellation;

    /// <summary>The annotated method whose result is checked.</summary>
    public string? Method { get; init; }

    /// <summary>How a diagnosis is to speak of stating a cause.</summary>
    public Advice Advice { get => field ?? new Advice(Method); init; }

    /// <summary>What its result held before the call.</summary>
    public OldEntries OldResult { get; init; }

    /// <summary>The owner of B, if that was prepared.</summary>
    public FixedOperand? Prepared { get; init; }

    /// <summary>For work that the progress meter does not follow.</summary>
    public Execution Execution => new(Options.MaxDegreeOfParallelism, null, Cancellation);
}
