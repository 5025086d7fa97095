namespace Certify.Core;

/// <summary>A summary of the norms of A's rows, or of B's columns. If all are zero, it has 1 for each.</summary>
/// <param name="Least">The least that is not zero.</param>
/// <param name="Typical">Their root mean square.</param>
/// <param name="Largest">The largest.</param>
/// <param name="HasZero">Whether one of them is zero.</param>
internal readonly record struct NormRange(double Least, double Typical, double Largest, bool HasZero)
{
    public static NormRange Of(ReadOnlySpan<double> norms)
    {
        double least = double.MaxValue;
        double largest = 0;
        double squares = 0;
        bool hasZero = false;
        foreach (double norm in norms)
        {
            hasZero |= norm == 0;
            least = norm > 0 && norm < least ? norm : least;
            largest = norm > largest ? norm : largest;
            squares += norm * norm;
        }

        if (largest == 0)
        {
            return new NormRange(1, 1, 1, hasZero);
        }

        double typical = largest is > 1e-140 and < 1e140 ? Math.Sqrt(squares / norms.Length) : ScaledTypical(norms, largest);
        return new NormRange(least, typical, largest, hasZero);
    }

    /// <summary>For norms whose squares would leave the range of doubles.</summary>
    private static double ScaledTypical(ReadOnlySpan<double> norms, double largest)
    {
        double squares = 0;
        foreach (double norm in norms)
        {
            double share = norm < largest ? norm / largest : 1;
            squares += share * share;
        }

        return largest * Math.Sqrt(squares / norms.Length);
    }
}
