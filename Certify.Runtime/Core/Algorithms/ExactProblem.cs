using System.Numerics;

namespace Certify.Core;

/// <summary>An entry of D that is not zero: what must be added to C there.</summary>
internal readonly record struct Error(int Row, int Column, BigInteger Difference);

/// <summary>A claim in an exact arithmetic, and the one way in which its entries are computed again.</summary>
internal sealed class ExactProblem
{
    private DenseRows? _denseRows;
    private ExactProblem? _transposed;

    /// <param name="product">The claim.</param>
    /// <param name="ring">Its arithmetic.</param>
    /// <param name="execution">The threads.</param>
    /// <param name="rightBits">Those of B's entries, if it has been measured before.</param>
    public ExactProblem(in Product product, Ring ring, Execution execution, int? rightBits = null)
    {
        (Product, Bits) = EntryBits.Of(product, ring, rightBits, execution);
        (Ring, Execution) = (ring, execution);
    }

    private ExactProblem(ExactProblem transposed)
    {
        (Product, Bits) = (transposed.Product.Transpose(), transposed.Bits.Transpose());
        (Ring, Execution, _transposed) = (transposed.Ring, transposed.Execution, transposed);
    }

    /// <summary>The claim, with some long entries packed as shorter ones: see <see cref="EntryBits"/>.</summary>
    public Product Product { get; }

    public EntryBits Bits { get; }

    public Ring Ring { get; }

    public Execution Execution { get; }

    /// <summary>Threads may each make one, and any of those serves.</summary>
    private DenseRows DenseRows => _denseRows ??= new DenseRows(Product, Bits, Ring, Execution);

    /// <summary>Thrown where an algorithm meets what its proof rules out.</summary>
    public static InvalidOperationException Inconsistent() => new("A matrix was changed while it was being checked.");

    public ExactProblem Transpose() => _transposed ??= new ExactProblem(this);

    /// <summary>The errors in some rows, found lazily.</summary>
    public IEnumerable<Error> ErrorsIn(IEnumerable<int> rows) =>
        Product.IsSparse ? SparseRows.ErrorsIn(Product, Ring, rows, Execution) : DenseRows.ErrorsIn(rows);

    /// <summary>One entry of D, by its own dot product.</summary>
    public BigInteger DifferenceAt(int row, int column) => Product.IsSparse
        ? SparseRows.ErrorsIn(Product.Slice(new Block(row, column, 1, 1)), Ring, [0], Execution).SingleOrDefault().Difference
        : DenseRows.DifferenceAt(row, column);

    public void Report(IEnumerable<Error> errors, Findings findings)
    {
        foreach (var (row, column, difference) in errors)
        {
            Execution.ThrowIfCancelled();
            BigInteger claimed = Product.C is { } c ? IntegerProducts.AsPacked(c, row, column) : 0;
            Product.Report(findings, row, column, Ring.Canonical(claimed + difference));
            if (!findings.WantsMore)
            {
                return;
            }
        }
    }

    /// <summary>Reports the errors in some rows, most of them by their places alone if those are enough.</summary>
    public void ReportRows(IEnumerable<int> rows, Findings findings)
    {
        IEnumerable<Error> errors = Product.IsSparse
            ? ErrorsIn(rows)
            : DenseRows.ErrorsIn(rows, (row, column) => Product.TryMark(findings, row, column));
        Report(errors, findings);
    }

    /// <summary>Tells the progress meter how many rows are about to be recomputed.</summary>
    public void ExpectRows(int rows) =>
        Execution.BeginStage(BlockGrid.WorkFor(Product.B.StoredEntries, rows, DenseRows.RowsPerPanel));

    /// <summary>
    /// Reports the errors in rows that are known to have some: in all for a repair, and otherwise in the first.
    /// </summary>
    public void ReportFailingRows(List<int> rows, Findings findings)
    {
        int count = findings.WantsAll ? rows.Count : 1;
        ExpectRows(count);
        ReportRows(rows.Take(count), findings);
        if (findings.Count == 0)
        {
            throw Inconsistent();
        }
    }
}
