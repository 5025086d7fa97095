using Certify.Core;

namespace Certify.Explaining;

/// <summary>One entry of C on which guesses are tried.</summary>
/// <param name="Row">Its row.</param>
/// <param name="Column">Its column.</param>
/// <param name="Expected">The true entry.</param>
/// <param name="Actual">What C holds.</param>
/// <param name="Addend">The part of the true entry that is not AB.</param>
/// <param name="Terms">Those of AB; null if there are too many to look at.</param>
internal sealed record Spot(int Row, int Column, EntryValue Expected, EntryValue Actual, EntryValue Addend, Terms? Terms)
{
    /// <summary>The actual entry less the true one.</summary>
    public required EntryValue Error { get; init; }

    /// <summary>What typical rounding of the true entry stays below; 0 in exact arithmetic.</summary>
    public required double Noise { get; init; }

    /// <summary>The true entry before any reduction.</summary>
    public EntryValue Sum => Terms is null ? Expected : Terms.Total + Addend;

    /// <summary>The base-2 logarithm of the gap between the values that a kernel could well have written here.</summary>
    public double Grain => Expected.IsFloatingPoint ? Math.Min(Actual.Grain, (Terms?.Grain) ?? Expected.Grain) : 0;
}
