namespace Certify.Core;

/// <summary>
/// Weights V together with B·V, which is all that it takes to compute A(BV) − CV for any A and C. Once built it is only read,
/// so threads can share it.
/// </summary>
internal sealed class RowCheck : IDisposable
{
    private readonly Ring _ring;

    /// <summary>Reads B once, and takes over the weights.</summary>
    public RowCheck(in Matrix b, Weights weights, Ring ring, Execution execution)
    {
        (_ring, Weights) = (ring, weights);
        var projected = new IntegerVectors(weights.Count, b.Rows);
        IntegerProducts.Add(b, ring.Product(Weights, projected), null, 1, execution);
        ring.Reduce(projected);
        Projected = new Weights(projected, weights.IsLastingSecret);
    }

    /// <summary>V.</summary>
    public Weights Weights { get; }

    /// <summary>B·V.</summary>
    public Weights Projected { get; }

    /// <summary>Checks the rows by weights that are used once and in batches.</summary>
    /// <param name="vectors">How many vectors there are.</param>
    /// <param name="nextWeights">Gives so many more of them.</param>
    public static CheckedRows RunOnce(ExactProblem problem, int vectors, Func<int, IntegerVectors> nextWeights)
    {
        int batch = VectorMemory.BatchSize(problem, problem.Product.Inner);
        problem.Execution.BeginStage(BlockGrid.WorkFor(problem.Product.StoredEntries, vectors, batch));
        HashSet<int> failing = [];
        Acceptance passed = default;
        var used = new Coverage(vectors);
        foreach (var (first, count) in new Stretches(vectors, batch))
        {
            using var check = new RowCheck(problem.Product.B, new Weights(nextWeights(count)), problem.Ring, problem.Execution);
            CheckedRows rows = check.Run(problem);
            failing.UnionWith(rows.Failing);
            passed = rows.Passed;
            used.AddRows(first, count);
        }

        used.RequireComplete();
        return new CheckedRows(passed, [.. failing.Order()]);
    }

    public CheckedRows Run(ExactProblem problem)
    {
        // The sums of a tall product are bounded by taking a panel of rows at a time. A sparse one would be read for each.
        Product product = problem.Product;
        double affordable = MemoryLimits.ForBatch(product.Bytes) / (Weights.Count * problem.Bits.ProductSumBytes);
        int height = product.IsSparse ? product.Rows : (int)Math.Clamp(affordable, 1, int.MaxValue);
        List<int> failing = [];
        var examined = new Coverage(product.Rows);
        foreach (var (first, rows) in new Stretches(product.Rows, height))
        {
            foreach (int row in FailingRows(product.Slice(new Block(first, 0, rows, product.Columns)), problem.Execution))
            {
                failing.Add(first + row);
            }

            examined.AddRows(first, rows);
        }

        return new CheckedRows(Acceptance.Of(examined, product.Columns), failing);
    }

    public void Dispose()
    {
        Weights.Vectors.Dispose();
        Projected.Vectors.Dispose();
    }

    private List<int> FailingRows(in Product product, Execution execution)
    {
        using var sums = new IntegerVectors(Weights.Count, product.Rows);
        IntegerProducts.Add(product.A, _ring.Product(Projected, sums), null, 1, execution);
        foreach (var (matrix, sign) in product.Terms())
        {
            IntegerProducts.Add(matrix, _ring.Product(Weights, sums), null, sign, execution);
        }

        _ring.Reduce(sums);
        return sums.Support(..);
    }
}
