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
        bool hasZero = false;
        foreach (double norm in norms)
        {
            hasZero |= norm == 0;
            least = norm > 0 && norm < least ? norm : least;
            largest = norm > largest ? norm : largest;
        }

        if (largest == 0)
        {
            return new NormRange(1, 1, 1, hasZero);
        }

        double squares = 0;
        foreach (double norm in norms)
        {
            double share = norm < largest ? norm / largest : 1;
            squares += share * share;
        }

        return new NormRange(least, largest * Math.Sqrt(squares / norms.Length), largest, hasZero);
    }
}
