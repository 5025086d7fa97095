using System.Numerics;
using Certify.Kernels.Exact;
using Certify.Kernels.Sweeps;

namespace Certify.Algorithms.Checksum;

/// <summary>The checksums of the errors: D·V for the rows and Uᵀ·D for the columns, computed without D.</summary>
internal sealed class Syndromes : IDisposable
{
    private readonly ThinProduct _rows;
    private readonly ThinProduct _columns;

    private Syndromes(ExactProblem problem, ChecksumCode code, ThinProduct rows, ThinProduct columns) =>
        (Problem, Code, _rows, _columns) = (problem, code, rows, columns);

    public ExactProblem Problem { get; }

    public ChecksumCode Code { get; }

    public bool AreZero => FailingRows().Count == 0 && Transpose().FailingRows().Count == 0;

    /// <summary>A(BV) − CV and (UᵀA)B − UᵀC, in two reads of A and one each of B and C.</summary>
    public static Syndromes Of(ExactProblem problem, ChecksumCode code)
    {
        var (product, execution) = (problem.Product, problem.Execution);
        var rows = new ThinProduct(new Weights(code.NewWeights(product.Columns)), new IntegerVectors(code.Vectors, product.Rows));
        var columns = new ThinProduct(
            new Weights(code.NewWeights(product.Rows)), new IntegerVectors(code.Vectors, product.Columns));
        using IntegerVectors ua = new(code.Vectors, product.Inner), bv = new(code.Vectors, product.Inner);

        execution.BeginStage(
            BlockGrid.WorkFor(product.StoredEntries, 2 * code.Vectors)
                + BlockGrid.WorkFor((double)product.Rows * product.Inner, 1));
        IntegerProducts.Add(product.A, null, new ThinProduct(columns.Weights, ua), 1, execution);
        problem.Ring.Reduce(ua);
        IntegerProducts.Add(
            product.B, new ThinProduct(rows.Weights, bv), new ThinProduct(new Weights(ua), columns.Sums), 1, execution);
        problem.Ring.Reduce(bv);
        IntegerProducts.Add(product.A, new ThinProduct(new Weights(bv), rows.Sums), null, 1, execution);
        foreach (var (matrix, sign) in product.Terms())
        {
            IntegerProducts.Add(matrix, rows, columns, sign, execution);
        }

        return new Syndromes(problem, code, rows, columns);
    }

    /// <summary>The same checksums, seen from the transposed problem. They stay owned by this object.</summary>
    public Syndromes Transpose() => new(Problem.Transpose(), Code, _columns, _rows);

    /// <summary>Rows that certainly hold an error that has not been removed.</summary>
    public List<int> FailingRows()
    {
        Problem.Ring.Reduce(_rows.Sums);
        return _rows.Sums.Support(..);
    }

    /// <summary>
    /// The checksums of a row if some more of its errors were removed. It changes nothing, so threads can call it.
    /// </summary>
    public BigInteger[] OfRow(int row, List<Error> without)
    {
        var checksums = new BigInteger[Code.Vectors];
        for (int vector = 0; vector < checksums.Length; vector++)
        {
            BigInteger sum = _rows.Sums[vector, row];
            foreach (Error error in without)
            {
                sum -= error.Difference * _rows.Weights.Vectors[vector, error.Column];
            }

            checksums[vector] = Problem.Ring.Canonical(sum);
        }

        return checksums;
    }

    /// <summary>Updates the checksums to those of a C in which the error is repaired.</summary>
    public void Remove(Error error)
    {
        BigInteger change = -error.Difference;
        for (int vector = 0; vector < Code.Vectors; vector++)
        {
            _rows.Sums.Add(vector, error.Row, change * _rows.Weights.Vectors[vector, error.Column]);
            _columns.Sums.Add(vector, error.Column, change * _columns.Weights.Vectors[vector, error.Row]);
        }
    }

    public void Dispose()
    {
        foreach (ThinProduct side in (ReadOnlySpan<ThinProduct>)[_rows, _columns])
        {
            side.Weights.Vectors.Dispose();
            side.Sums.Dispose();
        }
    }
}
