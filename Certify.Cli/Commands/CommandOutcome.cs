namespace Certify.Cli;

/// <summary>What a command has to show.</summary>
/// <param name="Certificate">Its result.</param>
/// <param name="Notes">What it took for granted, and what it wrote.</param>
internal sealed record CommandOutcome(Certificate Certificate, IEnumerable<string?> Notes);
