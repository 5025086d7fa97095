namespace Certify;

/// <summary>How a product is checked. Costs are for n×n matrices and t errors.</summary>
public enum CheckAlgorithm
{
    /// <summary>The cheapest algorithm that gives the guarantee asked for. A certificate names the one that ran.</summary>
    Auto = 0,

    /// <summary>
    /// Compares √t weighted sums of every row and column, in O(√t·n²). In floating point, random row sums pick the rows
    /// to recompute.
    /// </summary>
    Checksum = 1,

    /// <summary>
    /// Künnemann's algorithm: evaluates a polynomial whose coefficients are the errors at t points, in Õ((n + t)·n).
    /// It serves the integers, and a prime modulus above the number of entries of C.
    /// </summary>
    Polynomial = 2,

    /// <summary>Computes every entry again, in O(n³).</summary>
    Recompute = 3,

    /// <summary>
    /// Compares A(Bv) with Cv for random vectors v, in O(n²). It proves nothing for t, and needs security bits.
    /// </summary>
    Freivalds = 4,

    /// <summary>
    /// A deterministic test at t = n, then Θ(n) random entries for each security bit, or all of them if that is fewer.
    /// It serves the exact arithmetics.
    /// </summary>
    Sampled = 5,
}
