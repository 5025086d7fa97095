using System.Numerics;
using Certify.Algorithms;
using Certify.Matrices;

namespace Certify.Diagnosing;

/// <summary>Faults in which C is the right result of another formula.</summary>
internal static class FormulaCauses
{
    /// <summary>In floating point, a formula that leaves less than this of each error is taken to explain it.</summary>
    private const double Explained = 1e-2;

    /// <summary>The entries of C, spread over all of it, on which a formula is tested that no check can test.</summary>
    private const int Spots = 64;

    public static string? WrongOperands(Evidence evidence, Investigation investigation)
    {
        Product product = investigation.Product;
        Matrix a = product.A, b = product.B, aT = a.Transpose(), bT = b.Transpose();
        (Matrix Left, Matrix Right, string Cause)[] mistakes =
        [
            (bT, aT, "Transposed result: C is (AB)ᵀ. It was written by columns and read by rows, or the other way round."),
            (aT, b, "Transposed operand: C is AᵀB. Check the layout of A and the order of its indices."),
            (a, bT, "Transposed operand: C is ABᵀ. Check the layout of B and the order of its indices."),
            (b, a, "Swapped operands: C is BA. A column-major routine does that when it is given row-major matrices."),
            (aT, bT, "Transposed operands: C is AᵀBᵀ. Both were read by columns instead of rows, or the other way round."),
        ];
        return mistakes
            .Where(mistake => mistake.Left.Rows == product.Rows && mistake.Right.Columns == product.Columns)
            .Where(mistake => mistake.Left.Columns == mistake.Right.Rows)
            .FirstOrDefault(mistake => investigation.Confirms(product with { A = mistake.Left, B = mistake.Right }, evidence))
            .Cause;
    }

    public static string? ElementWise(Evidence evidence, Investigation investigation)
    {
        Product product = investigation.Product;
        if (product.Rows != product.Inner || product.Inner != product.Columns || product.Addends.Length > 0)
        {
            return null;
        }

        // The spots step by a prime, which reaches many rows and columns.
        return evidence.Sample.All(at => IsElementWise(at.Row, at.Column))
            && Enumerable.Range(0, Spots).Select(spot => Math.DivRem(spot * 1_000_003L % product.Entries, product.Columns))
                .All(at => IsElementWise((int)at.Quotient, (int)at.Remainder))
            && evidence.Sample.Any(at => at.Actual != 0)
            ? "Element-wise product: every entry tested is A[i, j]·B[i, j]. " +
                "In some libraries * means that; call their matrix product."
            : null;

        bool IsElementWise(int i, int j)
        {
            EntryValue value = Investigation.Times(product.A[i, j], product.B[i, j]);
            EntryValue rest = investigation.Minus(value, product.Claimed(i, j));
            return rest == 0 || (rest.IsFloatingPoint && ((Complex)rest).Magnitude <= Explained * ((Complex)value).Magnitude);
        }
    }

    public static string? Saturation(Evidence evidence, Investigation investigation)
    {
        Product product = investigation.Product;
        if (investigation.Arithmetic is not (ArithmeticKind.Exact or ArithmeticKind.Wrapping)
            || product.Inner > investigation.TermBudget)
        {
            return null;
        }

        return evidence.Few.All(at => investigation.Unexplained(at, Saturated(at)) == 0)
            ? "16-bit saturation: the wrong entries tested are what results when each pair of products is clamped to " +
                "16 bits, as pmaddubsw (MultiplyAddAdjacent) does. Widen before adding, or keep one operand to 7 bits."
            : null;

        BigInteger Saturated(Mismatch at)
        {
            BigInteger sum = product.Addends.Aggregate(BigInteger.Zero, (all, next) => all + (BigInteger)next[at.Row, at.Column]);
            for (int k = 0; k < product.Inner; k += 2)
            {
                BigInteger second = k + 1 < product.Inner ? (BigInteger)investigation.Term(at.Row, k + 1, at.Column) : 0;
                sum += BigInteger.Clamp(
                    (BigInteger)investigation.Term(at.Row, k, at.Column) + second, short.MinValue, short.MaxValue);
            }

            return sum;
        }
    }

    public static string? DroppedTail(Evidence evidence, Investigation investigation)
    {
        // Takes terms off the end of a few wrong entries, to find the length that explains them best.
        Product product = investigation.Product;
        double[] unexplained = new double[Math.Clamp(product.Inner - 1, 0, investigation.TermBudget)];
        foreach (Mismatch at in evidence.Few)
        {
            EntryValue rest = at.Expected;
            for (int dropped = 0; dropped < unexplained.Length; dropped++)
            {
                rest = investigation.Minus(rest, investigation.Term(at.Row, product.Inner - 1 - dropped, at.Column));
                unexplained[dropped] = Math.Max(unexplained[dropped], investigation.Unexplained(at, rest));
            }

            if (!unexplained.Any(share => share < Explained))
            {
                return null;
            }
        }

        int kept = product.Inner - 1 - Array.IndexOf(unexplained, unexplained.Where(share => share < Explained).Min());
        return investigation.Confirms(product.WithTerms(0, kept), evidence)
            ? $"Dropped tail: every entry sums only the first {kept} of its {product.Inner} terms. " +
                "Check how the inner loop handles its last, partial tile."
            : null;
    }
}
