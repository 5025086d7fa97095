using System.Numerics;

namespace Certify.Core;

/// <summary>The exact products of matrices that need not be read entry by entry: adjusted ones, and repeated vectors.</summary>
internal static class ThinTerms
{
    /// <summary>diag(r)·(X − y·1ᵀ − 1·zᵀ)·diag(s) times x is r ∘ (Xw − y·Σw − 1·(z·w)), where w = s ∘ x.</summary>
    public static void AddAdjusted(
        in Matrix matrix, AdjustedElement element, ThinProduct? right, ThinProduct? left, int sign, Execution execution)
    {
        var (stored, adjustment, row, column) = element.Unwrap(matrix);
        using var rows = new Axis(adjustment.Rows, row, matrix.Rows);
        using var columns = new Axis(adjustment.Columns, column, matrix.Columns);
        using Side? perRow = right is null ? null : new Side(right, rows, columns, execution);
        using Side? perColumn = left is null ? null : new Side(left, columns, rows, execution);
        IntegerProducts.Add(stored, perRow?.OfStored, perColumn?.OfStored, sign, execution);
        perRow?.Finish(sign);
        perColumn?.Finish(sign);
    }

    /// <summary>A matrix whose rows all are q is 1·qᵀ.</summary>
    public static void AddRepeated(in Matrix matrix, ThinProduct? right, ThinProduct? left, int sign, Execution execution)
    {
        using var row = new IntegerVectors(1, matrix.Columns);
        IntegerProducts.AddRows(matrix, [0], row, 1);
        row.Carry();
        var q = new Weights(row);
        if (right is not null)
        {
            VectorProducts.AddRankOne(null, q, right, sign, execution);
        }

        if (left is not null)
        {
            VectorProducts.AddRankOne(q, null, left, sign, execution);
        }
    }

    /// <summary>The coefficients of some rows, or of some columns, as vectors.</summary>
    private sealed class Axis(LineAdjustment lines, int first, int count) : IDisposable
    {
        public Weights? ZeroPoints { get; } = ToWeights(lines.ZeroPoints, first, count);

        public Weights? Factors { get; } = ToWeights(lines.Factors, first, count);

        public void Dispose()
        {
            ZeroPoints?.Vectors.Dispose();
            Factors?.Vectors.Dispose();
        }

        private static Weights? ToWeights(Coefficients? coefficients, int first, int count)
        {
            if (coefficients is null)
            {
                return null;
            }

            var vector = new IntegerVectors(1, count);
            if (coefficients.FitsDoubles)
            {
                using var padded = new Scratch(Sizes.Padded(count));
                coefficients.Real.AsSpan(first, count).CopyTo(padded.Span);
                vector.Add(0, 0, padded.Span, shift: 0, sign: 1);
            }
            else
            {
                for (int i = 0; i < count; i++)
                {
                    vector.Add(0, i, (BigInteger)coefficients[first + i]);
                }
            }

            vector.Carry();
            return new Weights(vector);
        }
    }

    /// <summary>
    /// One product of the adjusted matrix, as a product of the stored one and what remains to be done after it.
    /// </summary>
    /// <param name="product">What is wanted.</param>
    /// <param name="outer">The coefficients along the sums.</param>
    /// <param name="inner">Those along the weights.</param>
    private sealed class Side(ThinProduct product, Axis outer, Axis inner, Execution execution) : IDisposable
    {
        public ThinProduct OfStored { get; } = new(
            inner.Factors is null ? product.Weights : VectorProducts.Times(product.Weights, inner.Factors, execution),
            outer.Factors is null ? product.Sums : new IntegerVectors(product.Sums.Count, product.Sums.Length),
            product.IsModuloWord);

        public void Finish(int sign)
        {
            if (outer.ZeroPoints is not null || inner.ZeroPoints is not null)
            {
                VectorProducts.AddRankOne(outer.ZeroPoints, inner.ZeroPoints, OfStored, -sign, execution);
            }

            if (outer.Factors is not null)
            {
                OfStored.Sums.Carry();
                VectorProducts.Add(new Weights(OfStored.Sums), outer.Factors, product.Sums, 1, execution);
            }
        }

        public void Dispose()
        {
            if (inner.Factors is not null)
            {
                OfStored.Weights.Vectors.Dispose();
            }

            if (outer.Factors is not null)
            {
                OfStored.Sums.Dispose();
            }
        }
    }
}
