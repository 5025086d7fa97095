namespace Certify;

/// <summary>How much rounding a floating-point product may have.</summary>
public enum RoundingModel
{
    /// <summary>What the unluckiest order of summation could lose, but never more than a quarter of an entry's size.</summary>
    WorstCase = 0,

    /// <summary>
    /// What real kernels lose, which is about √k/2 times less. It notices lower precision than was stated, and a few missing
    /// terms. It assumes that sums are rounded to nearest.
    /// </summary>
    Typical = 1,
}
