using System.Numerics;
using Certify.Arithmetic;
using Certify.Kernels.Exact;
using Certify.Kernels.Resources;
using Certify.Kernels.Sweeps;
using Certify.Matrices;

namespace Certify.Algorithms;

/// <summary>An entry of D that is not zero: what must be added to C there.</summary>
internal readonly record struct Error(int Row, int Column, BigInteger Difference);

/// <summary>A claim in an exact arithmetic, and the one way in which its entries are computed again.</summary>
internal sealed class ExactProblem(Product product, Ring ring, Execution execution)
{
    /// <summary>Rows that share one read of B.</summary>
    public const int RowsPerPanel = 64;

    public Product Product { get; } = product;

    public Ring Ring { get; } = ring;

    public Execution Execution { get; } = execution;

    /// <summary>Thrown where an algorithm meets what its proof rules out.</summary>
    public static InvalidOperationException Inconsistent() => new("A matrix was changed while it was being checked.");

    public ExactProblem Transpose() => new(Product.Transpose(), Ring, Execution);

    /// <summary>The errors in some rows, found lazily, a panel of rows at a time.</summary>
    public IEnumerable<Error> ErrorsIn(IEnumerable<int> rows)
    {
        foreach (int[] panel in rows.Chunk(RowsPerPanel))
        {
            using IntegerVectors differences = Differences(Product, panel);
            for (int i = 0; i < panel.Length; i++)
            {
                foreach (int column in differences.Support(i..(i + 1)))
                {
                    yield return new Error(panel[i], column, differences[i, column]);
                }
            }
        }
    }

    /// <summary>One entry of D, by its own dot product.</summary>
    public BigInteger DifferenceAt(int row, int column)
    {
        using IntegerVectors difference = Differences(Product.Slice(new Block(row, column, 1, 1)), [0]);
        return difference[0, 0];
    }

    public void Report(IEnumerable<Error> errors, Findings findings)
    {
        foreach (var (row, column, difference) in errors)
        {
            Product.Report(findings, row, column, Ring.Canonical((BigInteger)Product.Claimed(row, column) + difference));
            if (!findings.WantsMore)
            {
                return;
            }
        }
    }

    /// <summary>Tells the progress meter how many rows are about to be recomputed.</summary>
    public void ExpectRows(int rows) =>
        Execution.BeginStage(BlockGrid.WorkFor((double)Product.Inner * Product.Columns, rows, RowsPerPanel));

    /// <summary>
    /// Reports the errors in rows that are known to have some: in all, or in enough to show where the fault lies.
    /// </summary>
    public void ReportFailingRows(List<int> rows, Findings findings)
    {
        int count = findings.WantsAll ? rows.Count : Math.Min(rows.Count, Findings.Listed);
        ExpectRows(count);
        Report(
            ErrorsIn(Enumerable.Range(0, count).Select(i => rows[(int)((long)i * (rows.Count - 1) / Math.Max(1, count - 1))])),
            findings);
        if (findings.Count == 0)
        {
            throw Inconsistent();
        }
    }

    private IntegerVectors Differences(in Product product, int[] rows)
    {
        Execution.ThrowIfCancelled();
        using var left = new IntegerVectors(rows.Length, product.Inner);
        var differences = new IntegerVectors(rows.Length, product.Columns);
        IntegerProducts.AddRows(product.A, rows, left, 1);
        left.Carry();
        IntegerProducts.Add(product.B, null, new ThinProduct(new Weights(left), differences), 1, Execution);
        foreach (var (matrix, sign) in product.Terms())
        {
            IntegerProducts.AddRows(matrix, rows, differences, sign);
        }

        Ring.Reduce(differences);
        return differences;
    }
}
