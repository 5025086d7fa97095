using System.Runtime.CompilerServices;
using Certify.Kernels.Resources;
using Certify.Matrices;
using Certify.Matrices.Elements;

namespace Certify.Kernels.Real;

/// <summary>
/// The floating-point sums of matrices that need not be read entry by entry: scaled ones, and repeated vectors.
/// </summary>
internal static class ThinRealTerms
{
    /// <summary>
    /// Factors within 2^±this keep the sums of the stored entries within the margins that the norms and the trigger leave at the
    /// ends of the range of doubles.
    /// </summary>
    private const int MostFactorBits = 24;

    /// <summary>Wider integers may not be doubles.</summary>
    private const int MostStoredBits = 32;

    /// <summary>Row i of diag(r)·X·diag(s) times w is r_i times row i of X times s ∘ w.</summary>
    /// <returns>False if the matrix must be read entry by entry. Expanding a zero point would lose accuracy.</returns>
    public static bool TryAddScaled(in Matrix matrix, AdjustedElement element, RowSum[] sums, Execution execution)
    {
        var (stored, adjustment, row, column) = element.Unwrap(matrix);
        var (rows, columns) = (adjustment.Rows.Factors, adjustment.Columns.Factors);
        bool isDoubles = !stored.Element.IsInteger || stored.Element.Width <= MostStoredBits;
        if (!isDoubles || adjustment.HasZeroPoints || !IsModerate(rows) || !IsModerate(columns))
        {
            return false;
        }

        RowSum[] ofStored = Array.ConvertAll(sums, sum => sum with
        {
            Sums = rows is null ? sum.Sums : new RealVectors(sum.Sums.Count, sum.Sums.Length, sum.Sums.Parts),
            Weights = columns is null ? sum.Weights : ScaledWeights(sum, columns.Real.AsSpan(column, stored.Columns)),
        });
        RealProducts.Add(stored, execution, ofStored);
        foreach (var (sum, partial) in sums.Zip(ofStored))
        {
            if (rows is not null)
            {
                using RealVectors unscaled = partial.Sums;
                AddProducts(sum.Sums, unscaled, rows.Real.AsSpan(row, stored.Rows), sum.Summand);
            }

            if (columns is not null)
            {
                partial.Weights!.Dispose();
            }
        }

        return true;
    }

    /// <summary>All rows are the same, and so are their sums.</summary>
    public static void AddEqualRows(in Matrix matrix, RowSum[] sums, Execution execution)
    {
        RowSum[] ofFirst = Array.ConvertAll(sums, sum => sum with { Sums = new RealVectors(sum.Sums.Count, 1, sum.Sums.Parts) });
        RealProducts.Add(matrix.Slice(0, 0, 1, matrix.Columns), execution, ofFirst);
        foreach (var (sum, partial) in sums.Zip(ofFirst))
        {
            using RealVectors first = partial.Sums;
            for (int slot = 0; slot < first.Count * first.Parts; slot++)
            {
                var (vector, part) = Math.DivRem(slot, first.Parts);
                AddToEach(sum.Sums[vector, part], first[vector, part][0]);
            }
        }
    }

    /// <summary>A factor of 0 must hide a NaN, which a product with it would not.</summary>
    private static bool IsModerate(Coefficients? factors) => factors is null
        || (factors is { Imaginary: null, Largest: <= 1 << MostFactorBits, Least: >= 1.0 / (1 << MostFactorBits) }
            && !factors.Real.Contains(0));

    private static RealVectors ScaledWeights(RowSum sum, ReadOnlySpan<double> factors)
    {
        using RealVectors? constant = sum.Weights is null ? new RealVectors(1, factors.Length) : null;
        constant?[0].Fill(sum.Factor);
        RealVectors weights = sum.Weights ?? constant!;
        var scaled = new RealVectors(weights.Count, weights.Length, weights.Parts);
        AddProducts(scaled, weights, factors, sum.Summand == Summand.Square ? Summand.Weighted : sum.Summand);
        return scaled;
    }

    /// <summary>Adds each entry times its factor, or times the magnitude or the square of that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddProducts(RealVectors target, RealVectors source, ReadOnlySpan<double> factors, Summand summand)
    {
        using var applied = new Scratch(factors.Length);
        Span<double> multipliers = applied.Span;
        for (int i = 0; i < factors.Length; i++)
        {
            multipliers[i] = summand == Summand.Weighted ? factors[i]
                : summand == Summand.Square ? factors[i] * factors[i]
                : Math.Abs(factors[i]);
        }

        for (int slot = 0; slot < source.Count * source.Parts; slot++)
        {
            var (vector, part) = Math.DivRem(slot, source.Parts);
            Span<double> sums = target[vector, part];
            ReadOnlySpan<double> entries = source[vector, part];
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] += entries[i] * multipliers[i];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddToEach(Span<double> sums, double term)
    {
        foreach (ref double sum in sums)
        {
            sum += term;
        }
    }
}
