using System.Numerics;

namespace Certify.Core;

/// <summary>The checksums of the errors: D·V for the rows and Uᵀ·D for the columns, computed without D.</summary>
internal sealed class Syndromes : IDisposable
{
    /// <summary>A dense product is taken this many terms at a time, so that UᵀA and BV stay small whatever k is.</summary>
    private const int TermsPerPanel = 1 << 17;

    /// <summary>What keeping a failing line takes, and each of its checksums beside their digits.</summary>
    private const int BytesPerLine = 64;
    private const int BytesPerChecksum = 16;

    private readonly LineChecksums _rows;
    private readonly LineChecksums _columns;

    private Syndromes(ExactProblem problem, ChecksumCode code, LineChecksums rows, LineChecksums columns) =>
        (Problem, Code, _rows, _columns) = (problem, code, rows, columns);

    public ExactProblem Problem { get; }

    public ChecksumCode Code { get; }

    /// <summary>Whether errors can be removed. If not, only the failing lines are known.</summary>
    public bool HasValues => _rows.HasValues && _columns.HasValues;

    public static int TermsAtOnce(in Product product) =>
        product.IsSparse ? product.Inner : Math.Min(product.Inner, TermsPerPanel);

    /// <summary>A(BV) − CV and (UᵀA)B − UᵀC, in two reads of A and one each of B and C for each batch of vectors.</summary>
    /// <param name="code">The weights to draw.</param>
    /// <param name="keepsValues">Whether to keep the values of the checksums, as far as memory allows.</param>
    /// <param name="meters">They get bounds on the entries, if any are wanted.</param>
    public static Syndromes Of(ExactProblem problem, ChecksumCode code, bool keepsValues = true, EntryMeters? meters = null)
    {
        var (product, execution) = (problem.Product, problem.Execution);
        int capacity = keepsValues ? Capacity(problem, code) : 0;
        var syndromes = new Syndromes(
            problem,
            code,
            new LineChecksums(new CodeWeights(code, product.Columns, execution), product.Rows, code.Vectors, capacity),
            new LineChecksums(new CodeWeights(code, product.Rows, execution), product.Columns, code.Vectors, capacity));
        int batch = VectorMemory.BatchSize(problem, TermsAtOnce(product));
        execution.BeginStage(
            BlockGrid.WorkFor(product.StoredEntries, 2 * code.Vectors, 2 * batch)
            + (BlockGrid.WorkFor(product.A.StoredEntries, 1) * Sizes.DivideUp(code.Vectors, batch)));
        foreach (var (first, count) in new Stretches(code.Vectors, batch))
        {
            syndromes.Compute(first, count, meters);
        }

        syndromes._rows.RequireComplete();
        syndromes._columns.RequireComplete();
        return syndromes;
    }

    /// <summary>The same checksums, seen from the transposed problem. They stay owned by this object.</summary>
    public Syndromes Transpose() => new(Problem.Transpose(), Code, _columns, _rows);

    /// <summary>Of C with the removed errors repaired; null unless all checksums of both sides are zero.</summary>
    public Acceptance? TryAccept() =>
        _columns.TryAccept(Problem.Product.Rows) is null ? null : _rows.TryAccept(Problem.Product.Columns);

    /// <summary>Rows that certainly hold an error that has not been removed.</summary>
    public List<int> FailingRows() => _rows.Failing();

    /// <summary>
    /// The checksums of a row if some more of its errors were removed. It changes nothing, so threads can call it.
    /// </summary>
    public BigInteger[] OfRow(int row, List<Error> without) => without.Aggregate(
        _rows.Of(row), (checksums, error) => _rows.Without(checksums, error.Column, error.Difference, Problem.Ring));

    /// <summary>Updates the checksums to those of a C in which the error is repaired.</summary>
    public void Remove(Error error)
    {
        Problem.Execution.ThrowIfCancelled();
        _rows.Remove(error.Row, error.Column, error.Difference, Problem.Ring);
        _columns.Remove(error.Column, error.Row, error.Difference, Problem.Ring);
    }

    public void Dispose()
    {
        _rows.Dispose();
        _columns.Dispose();
    }

    /// <summary>The failing lines that one side may keep: always enough for t errors in word-sized integers.</summary>
    private static int Capacity(ExactProblem problem, ChecksumCode code)
    {
        Product product = problem.Product;
        double digits = problem.Ring.Modulus.IsZero ? problem.Bits.ProductSumBytes / 2 : 0;
        double perLine = BytesPerLine + (code.Vectors * (BytesPerChecksum + digits));
        double documented = Math.Min(64.0 * code.Checks * Math.Max(product.Rows, product.Columns), MemoryLimits.Available / 8);
        return (int)Math.Min(((MemoryLimits.For(product.Bytes) / 4) + documented) / perLine, int.MaxValue);
    }

    private void Compute(int firstVector, int count, EntryMeters? meters)
    {
        var (product, execution) = (Problem.Product, Problem.Execution);
        using IntegerVectors v = _rows.Weights.Next(count);
        using IntegerVectors u = _columns.Weights.Next(count);
        using var rowSums = new IntegerVectors(count, product.Rows);
        using var columnSums = new IntegerVectors(count, product.Columns);
        ThinProduct rows = Problem.Ring.Product(new Weights(v), rowSums);
        ThinProduct columns = Problem.Ring.Product(new Weights(u), columnSums);
        var added = new Coverage(product.Inner);
        foreach (var (first, terms) in new Stretches(product.Inner, TermsAtOnce(product)))
        {
            AddProduct(product.WithTerms(first, terms), rows, columns, meters);
            added.AddRows(first, terms);
        }

        added.RequireComplete();
        foreach (var (matrix, sign) in product.Terms())
        {
            IntegerProducts.Add(matrix, rows, columns, sign, execution, sign > 0 ? meters?.Addends : null);
        }

        Problem.Ring.Reduce(rowSums);
        _rows.Record(rowSums, firstVector, execution);
        Problem.Ring.Reduce(columnSums);
        _columns.Record(columnSums, firstVector, execution);
    }

    private void AddProduct(in Product product, ThinProduct rows, ThinProduct columns, EntryMeters? meters)
    {
        var (ring, execution) = (Problem.Ring, Problem.Execution);
        using var ua = new IntegerVectors(rows.Sums.Count, product.Inner);
        using var bv = new IntegerVectors(rows.Sums.Count, product.Inner);
        IntegerProducts.Add(product.A, null, columns with { Sums = ua }, 1, execution, meters?.Left);
        ring.Reduce(ua);
        ThinProduct uab = columns with { Weights = new Weights(ua) };
        IntegerProducts.Add(product.B, rows with { Sums = bv }, uab, 1, execution, meters?.Right);
        ring.Reduce(bv);
        IntegerProducts.Add(product.A, rows with { Weights = new Weights(bv) }, null, 1, execution);
    }
}
