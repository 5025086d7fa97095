using Certify.Kernels.Elements;

namespace Certify.Algorithms.FloatingPoint;

/// <summary>
/// The errors that an honest floating-point product can have, in any order of summation, with or without fused multiply-add or
/// flush-to-zero. The size of a complex number is |re| + |im| throughout, and M is the entry of |A||B| + |addend|.
/// </summary>
internal readonly struct Envelope
{
    /// <summary>Covers the rounding of M and of the bounds themselves, which is below 2^32·2^−53.</summary>
    public const double Slack = 1 + 1e-6;

    /// <summary>Converting two factors to a coarser type, and rounding their product to it.</summary>
    private const int MixedRoundings = 3;

    public Envelope(in Product product, double tolerance)
    {
        // Products may be formed in the coarsest of the three types. Sums may be formed in C's type, or in that of the finer
        // operand; but whoever asks for a result wider than Half sums in at least float.
        FloatFormat a = product.A.Element.Format!, b = product.B.Element.Format!;
        FloatFormat c = product.C?.Element.Format ?? Finer(a, b);
        FloatFormat products = Coarser(Coarser(a, b), c), sums = Coarser(c, Finer(Finer(a, b), FloatFormat.Single));
        bool isMixed = a.UnitRoundoff != c.UnitRoundoff || b.UnitRoundoff != c.UnitRoundoff;

        Parts = Math.Max(Math.Max(a.Parts, b.Parts), c.Parts);
        Terms = ((double)Parts * product.Inner) + (product.Addend.HasValue ? 1 : 0);
        Typical = tolerance * sums.UnitRoundoff;
        Relative = tolerance * Gamma((Terms * sums.UnitRoundoff) + (isMixed ? MixedRoundings * products.UnitRoundoff : 0));
        Own = Gamma(Terms * FloatFormat.Double.UnitRoundoff);
        SmallestNormal = products.SmallestNormal;
        Underflow = Parts * Terms * (products.SmallestNormal + sums.SmallestNormal) * (1 + Relative);
    }

    public int Parts { get; }

    /// <summary>The real terms in one real sum.</summary>
    public double Terms { get; }

    /// <summary>The relative error of one rounding of a sum, times the tolerance.</summary>
    public double Typical { get; }

    /// <summary>Rounding changes an entry by at most this times M.</summary>
    public double Relative { get; }

    /// <summary>The same bound for the check's own sums, which are doubles.</summary>
    public double Own { get; }

    /// <summary>An operand below this may be read as zero, which loses its whole term.</summary>
    public double SmallestNormal { get; }

    /// <summary>Each product and each partial sum may lose up to the smallest normal number.</summary>
    public double Underflow { get; }

    /// <summary>
    /// The largest error, relative to ‖a_i‖‖b_j‖, of an entry that was recomputed and accepted. M ≤ Parts·‖a_i‖‖b_j‖.
    /// </summary>
    public double Resolution => Parts * (Relative + Own) * Slack;

    /// <summary>Whether a difference from the sum in doubles is one that rounding explains.</summary>
    public bool Accepts(double difference, double magnitude) =>
        difference <= (Relative * magnitude) + Underflow && double.IsFinite(difference + magnitude);

    /// <summary>
    /// Whether it is beyond that even if the check's own sum erred, and every subnormal operand was read as zero.
    /// </summary>
    /// <param name="difference">From the sum in doubles.</param>
    /// <param name="magnitude">M.</param>
    /// <param name="norms">‖a_i‖ + ‖b_j‖.</param>
    public bool Rejects(double difference, double magnitude, double norms)
    {
        double flushed = SmallestNormal * ((Parts * Math.Sqrt(Terms) * norms) + Parts);
        return difference > Slack * (((Relative + Own) * magnitude) + (2 * Underflow) + flushed);
    }

    /// <summary>
    /// γ_k = ku/(1 − ku), given ku: a bound on (1 + u)^k − 1. From ku = ½ on, e^ku − 1 takes over, because γ has a pole.
    /// </summary>
    private static double Gamma(double ku) => ku < 0.5 ? ku / (1 - ku) : Math.Max(1, Math.Exp(Math.Min(ku, 60)) - 1);

    private static FloatFormat Finer(FloatFormat left, FloatFormat right) =>
        left.UnitRoundoff <= right.UnitRoundoff ? left : right;

    private static FloatFormat Coarser(FloatFormat left, FloatFormat right) =>
        left.UnitRoundoff >= right.UnitRoundoff ? left : right;
}
