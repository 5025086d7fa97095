using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// The floating-point sums of matrices that need not be read entry by entry: scaled ones, and repeated vectors.
/// </summary>
internal static class ThinRealTerms
{
    /// <summary>
    /// Factors within 2^±this keep the sums of stored doubles within the margins that the norms and the trigger leave at the
    /// ends of the range. Narrower types leave more.
    /// </summary>
    private const int MostBitsForDoubles = 24;
    private const int MostBitsForOthers = 200;

    /// <summary>Wider integers may not be doubles.</summary>
    private const int MostStoredBits = 32;

    /// <summary>Row i of diag(r)·X·diag(s) times w is r_i times row i of X times s ∘ w.</summary>
    /// <returns>False if the matrix must be read entry by entry. Expanding a zero point would lose accuracy.</returns>
    public static bool TryAddScaled(in Matrix matrix, AdjustedElement element, ReadOnlySpan<RowSum> sums, Execution execution)
    {
        var (stored, adjustment, row, column) = element.Unwrap(matrix);
        var (rows, columns) = (adjustment.Rows.Factors, adjustment.Columns.Factors);
        bool isDoubles = !stored.Element.IsInteger || stored.Element.Width <= MostStoredBits;
        int bits = stored.Element.Format == NumberFormat.Double ? MostBitsForDoubles : MostBitsForOthers;
        if (!isDoubles || element.IsReadEntryByEntry || adjustment.HasZeroPoints
            || !IsModerate(rows, bits) || !IsModerate(columns, bits))
        {
            return false;
        }

        var ofStored = new RowSum[sums.Length];
        for (int i = 0; i < sums.Length; i++)
        {
            RealVectors target = sums[i].Sums;
            ofStored[i] = sums[i] with
            {
                Sums = rows is null ? target : new RealVectors(target.Count, target.Length, target.Parts),
                Weights = columns is null ? sums[i].Weights : ScaledWeights(sums[i], columns.Real.AsSpan(column, stored.Columns)),
            };
        }

        RealProducts.Add(stored, execution, ofStored);
        for (int i = 0; i < sums.Length; i++)
        {
            if (rows is not null)
            {
                using RealVectors unscaled = ofStored[i].Sums;
                AddProducts(sums[i].Sums, unscaled, rows.Real.AsSpan(row, stored.Rows), sums[i].Summand);
            }

            if (columns is not null)
            {
                ofStored[i].Weights.Dispose();
            }
        }

        return true;
    }

    /// <summary>All rows are the same, and so are their sums.</summary>
    public static void AddEqualRows(in Matrix matrix, ReadOnlySpan<RowSum> sums, Execution execution)
    {
        RowSum[] ofFirst = Array.ConvertAll(sums.ToArray(), sum => sum with { Sums = new(sum.Sums.Count, 1, sum.Sums.Parts) });
        RealProducts.Add(matrix.Slice(0, 0, 1, matrix.Columns), execution, ofFirst);
        for (int i = 0; i < sums.Length; i++)
        {
            using RealVectors first = ofFirst[i].Sums;
            for (int slot = 0; slot < first.Count * first.Parts; slot++)
            {
                var (vector, part) = Math.DivRem(slot, first.Parts);
                AddToEach(sums[i].Sums[vector, part], first[vector, part][0]);
            }
        }
    }

    private static bool IsModerate(Coefficients? factors, int bits) =>
        factors is null || (factors.Imaginary is null && Math.Max(factors.Largest, 1 / factors.Least) <= Math.ScaleB(1, bits));

    private static RealVectors ScaledWeights(RowSum sum, ReadOnlySpan<double> factors)
    {
        RealVectors weights = sum.Weights;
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
            multipliers[i] = summand switch
            {
                Summand.Weighted => factors[i],
                Summand.Square => factors[i] * factors[i],
                _ => Math.Abs(factors[i]),
            };
        }

        for (int slot = 0; slot < source.Count * source.Parts; slot++)
        {
            var (vector, part) = Math.DivRem(slot, source.Parts);
            Span<double> sums = target[vector, part];
            ReadOnlySpan<double> entries = source[vector, part];
            for (int i = 0; i < sums.Length; i++)
            {
                // A factor of 0 hides a NaN in its row.
                sums[i] += multipliers[i] == 0 ? 0 : entries[i] * multipliers[i];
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
