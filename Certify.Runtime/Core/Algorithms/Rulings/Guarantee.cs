namespace Certify.Core;

/// <summary>What an algorithm established, in the terms of a <see cref="Statement"/>.</summary>
internal readonly record struct Guarantee(
    CheckAlgorithm Algorithm, long ProvenErrors, double MissProbability, double Resolution = 0, Accuracy Accuracy = default)
{
    /// <summary>What holds for each of two products. Recompute is named only if it checked both.</summary>
    public Guarantee And(in Guarantee other) => new(
        Algorithm == CheckAlgorithm.Recompute ? other.Algorithm : Algorithm,
        Math.Min(ProvenErrors, other.ProvenErrors),
        Math.Max(MissProbability, other.MissProbability),
        Math.Max(Resolution, other.Resolution),
        Accuracy.And(other.Accuracy));

    /// <summary>2^−bits, rounded up unless it is exact. It is never 0, which would claim certainty.</summary>
    public static double Odds(double bits) =>
        Math.Clamp(Math.Pow(2, -bits) * (double.IsInteger(bits) ? 1 : 1 + 1e-12), 1e-300, 1);
}
