using System.Numerics;
using System.Runtime.CompilerServices;
using Certify.Kernels;

namespace Certify.Algorithms.FloatingPoint;

/// <summary>
/// Recomputes rows of a floating-point product, and reports only the entries that no honest computation can give.
/// </summary>
internal sealed class Judge(Product product, Envelope envelope, double[] rowNorms, double[] columnNorms, Execution execution)
{
    /// <summary>Rows that share one read of B. Each takes two vectors, one for AB and one for |A||B|.</summary>
    public const int RowsPerPanel = 32;

    /// <summary>Examines every entry, along the longer side of C.</summary>
    public void ExamineAll(Findings findings)
    {
        if (product.Rows > product.Columns)
        {
            new Judge(product.Transpose(), envelope, columnNorms, rowNorms, execution).ExamineAll(findings);
            return;
        }

        Expect(product.Rows);
        foreach (int[] panel in Enumerable.Range(0, product.Rows).Chunk(RowsPerPanel).TakeWhile(_ => findings.WantsMore))
        {
            Examine(panel, findings);
        }
    }

    /// <summary>Tells the progress meter how many rows are to come.</summary>
    public void Expect(int rows) =>
        execution.BeginStage(BlockGrid.WorkFor((double)product.Inner * product.Columns, 2 * rows, RowsPerPanel * 2));

    public void Examine(ReadOnlySpan<int> rows, Findings findings)
    {
        execution.ThrowIfCancelled();
        using RealVectors left = RealVectors.FromRows(product.A, rows, product.Inner), leftMagnitudes = left.Magnitudes();
        using RealVectors sums = new(rows.Length, product.Columns, envelope.Parts);
        using RealVectors magnitudes = new(rows.Length, product.Columns);
        RealProducts.Add(
            product.B.Transpose(),
            execution,
            new RowSum(sums, left),
            new RowSum(magnitudes, leftMagnitudes, Summand.WeightedMagnitude));
        if (product.Addend is { } addend)
        {
            Include(addend, rows, sums, magnitudes);
        }

        using var claimed = RealVectors.FromRows(product.C, rows, product.Columns);
        for (int i = 0; i < rows.Length; i++)
        {
            Compare(rows[i], i, sums, magnitudes[i], claimed, findings);
        }
    }

    private static void Include(in Matrix addend, ReadOnlySpan<int> rows, RealVectors sums, RealVectors magnitudes)
    {
        using var addends = RealVectors.FromRows(addend, rows, sums.Length);
        for (int slot = 0; slot < rows.Length * addends.Parts; slot++)
        {
            var (i, part) = Math.DivRem(slot, addends.Parts);
            Span<double> terms = addends[i, part], sum = sums[i, part], magnitude = magnitudes[i];
            for (int j = 0; j < terms.Length; j++)
            {
                sum[j] += terms[j];
                magnitude[j] += Math.Abs(terms[j]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compare(
        int row, int vector, RealVectors sums, ReadOnlySpan<double> magnitudes, RealVectors claimed, Findings findings)
    {
        ReadOnlySpan<double> realSums = sums[vector], realClaims = claimed[vector];
        for (int j = 0; j < magnitudes.Length; j++)
        {
            double difference = Math.Abs(realSums[j] - realClaims[j])
                + (envelope.Parts == 1 ? 0 : Math.Abs(sums.At(vector, j).Imaginary - claimed.At(vector, j).Imaginary));
            if (envelope.Accepts(difference, magnitudes[j]))
            {
                continue;
            }

            if (!findings.WantsMore)
            {
                return;
            }

            Decide(row, j, sums.At(vector, j), claimed.At(vector, j), difference, magnitudes[j], findings);
        }
    }

    private void Decide(int row, int column, Complex sum, Complex claimed, double difference, double magnitude, Findings findings)
    {
        if (Complex.IsFinite(sum)
            && (!Complex.IsFinite(claimed) || envelope.Rejects(difference, magnitude, rowNorms[row] + columnNorms[column])))
        {
            product.Report(findings, row, column, sum);
            return;
        }

        execution.ThrowIfCancelled();
        var precise = new PreciseEntry(product, envelope, row, column);
        if (!precise.Admits(claimed))
        {
            product.Report(findings, row, column, precise.Value);
        }
    }
}
