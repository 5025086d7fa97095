using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// The sum of some terms in twice the precision of a double (Ogita, Rump and Oishi, 2005), which errs by at most γ_k²·M, and the
/// sizes of those terms.
/// </summary>
internal struct TermSums
{
    public Vector<double> High;
    public Vector<double> Low;
    public Vector<double> Magnitude;
    public Vector<double> Squares;

    /// <summary>x + y − total, exactly, where total is x + y rounded (Knuth).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> ErrorOfSum(Vector<double> x, Vector<double> y, Vector<double> total)
    {
        Vector<double> part = total - x;
        return x - (total - part) + (y - part);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(StripTerms terms)
    {
        var (high, low, magnitude, squares) = (High, Low, Magnitude, Squares);
        for (int l = 0; l < terms.Left.Length; l++)
        {
            Vector<double> x = new(terms.Left[l]);
            Vector<double> y = terms.Right[l];
            Vector<double> term = x * y;
            Vector<double> total = high + term;
            low += ErrorOfSum(high, term, total) + Vector.FusedMultiplyAdd(x, y, -term);
            high = total;
            magnitude += Vector.Abs(term);
            squares += term * term;
        }

        (High, Low, Magnitude, Squares) = (high, low, magnitude, squares);
    }
}
