using System.Numerics;

namespace Certify.Core;

/// <summary>
/// A check takes an entry of an operand that is stored twice as two entries, as a kernel does. The resolution is relative to the
/// norms of the sums, which are smaller where duplicates cancel.
/// </summary>
internal static class Duplicates
{
    public static bool AreIn(in Product product) => product.A.Multiplicity > 1 || product.B.Multiplicity > 1;

    /// <summary>What to multiply a resolution by that is relative to the stored entries.</summary>
    public static double ResolutionFactor(in Product product, Execution execution) =>
        FactorOfRows(product.A, execution) * FactorOfRows(product.B.Transpose(), execution);

    private static double FactorOfRows(Matrix matrix, Execution execution)
    {
        if (matrix.Multiplicity == 1)
        {
            return 1;
        }

        double[] stored = LineNorms.OfRows(matrix, "a", isTransposed: false, execution).Values;
        matrix = matrix.ByRows(execution);
        double shrinkage = 1;
        for (int row = 0; row < matrix.Rows; row++)
        {
            execution.ThrowIfCancelled();
            double merged =
                matrix.Row(row).Merged().Aggregate(0.0, (norm, entry) => double.Hypot(norm, Complex.Abs((Complex)entry.Value)));
            shrinkage = stored[row] > shrinkage * merged ? stored[row] / merged : shrinkage;
        }

        // The magnitudes of d duplicates add up to at most √d times their norm, and M is made of those.
        return Envelope.Slack * Math.Sqrt(matrix.Multiplicity) * shrinkage;
    }
}
