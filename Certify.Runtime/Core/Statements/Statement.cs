namespace Certify.Core;

/// <summary>
/// What a certificate says, as plain data. Checking writes one and storing reads and writes one, so that neither needs the public
/// class that calls them both. The members mean what they do there.
/// </summary>
internal readonly record struct Statement
{
    /// <summary>The most wrong entries that a statement names.</summary>
    public const int MostMismatches = 16;

    public required Verdict Verdict { get; init; }

    public required int Batches { get; init; }

    public required int Rows { get; init; }

    public required int Inner { get; init; }

    public required int Columns { get; init; }

    public required ArithmeticKind Arithmetic { get; init; }

    public required CertifyOptions Options { get; init; }

    public required CheckAlgorithm Algorithm { get; init; }

    public required long ProvenErrors { get; init; }

    public required double MissProbability { get; init; }

    public required double Resolution { get; init; }

    public required Accuracy Accuracy { get; init; }

    public required IReadOnlyList<Mismatch> Mismatches { get; init; }

    public required long RepairedEntries { get; init; }

    public required string? Diagnosis { get; init; }

    public required string? ErrorMap { get; init; }

    public required Digests? Digests { get; init; }

    /// <summary>What the claim does to AB.</summary>
    public required IReadOnlyList<StepRecord> Steps { get; init; }

    /// <summary>Whether the claim was C += AB.</summary>
    public bool IsAccumulated => Steps is [var step] && step.IsSameStep(StepRecord.Accumulation);

    public bool IsFromFile { get; init; }
}
