namespace Certify.Core;

/// <summary>The errors that a <see cref="Trigger"/> is sure to notice with the probability that it states.</summary>
internal readonly struct TriggerLimits
{
    private readonly double _ownOfClaimed;
    private readonly double _ownOfTerms;
    private readonly double _odds;

    public TriggerLimits(in Envelope envelope, RowLengths lengths, in TriggerPlan plan)
    {
        // The absolute values in a projection add up to at most √n times a row's norms, and √k times more for the terms of AB.
        double parts = envelope.Parts;
        double innerTerms = (parts * lengths.Inner) + 1;
        double roundings = 2 * parts * ((parts * lengths.Outer) + innerTerms + 3);
        _ownOfClaimed = roundings * NumberFormat.Double.UnitRoundoff * Math.Sqrt(lengths.Outer);
        _ownOfTerms = _ownOfClaimed * (Math.Sqrt(innerTerms) + 1);

        // A weight takes 2^32 values.
        _odds = (1.0 / (1 << plan.BitsPerVector)) - (1.0 / (1L << 32));
    }

    /// <summary>The least E/s_j at which one vector leaves a row's projection within ±T with probability 2^−b.</summary>
    /// <remarks>
    /// It solves (T + own)/E + 2^−32 = 2^−b for E. Neither T nor the check's own rounding depends on the weights.
    /// </remarks>
    public double Of(double terms, double claimed, double threshold)
    {
        double own = (_ownOfTerms * terms) + (_ownOfClaimed * claimed);
        return Envelope.Slack * (threshold + own) / _odds;
    }
}
