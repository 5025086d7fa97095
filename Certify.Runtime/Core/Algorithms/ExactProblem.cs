using System.Numerics;

namespace Certify.Core;

/// <summary>An entry of D that is not zero: what must be added to C there.</summary>
internal readonly record struct Error(int Row, int Column, BigInteger Difference);

/// <summary>A claim in an exact arithmetic, and the one way in which its entries are computed again.</summary>
internal sealed class ExactProblem
{
    private DenseRows? _denseRows;
    private SparseRows? _sparseRows;
    private ExactProblem? _transposed;

    /// <param name="ring">Its arithmetic.</param>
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

    /// <summary>For a dense product. Threads may each make one, and any of those serves.</summary>
    public DenseRows DenseRows => _denseRows ??= new DenseRows(Product, Bits, Ring, Execution);

    /// <summary>For one thread at a time.</summary>
    private SparseRows SparseRows => _sparseRows ??= SparseRows.Of(Product, Ring, Execution);

    /// <summary>Thrown where an algorithm meets what its proof rules out.</summary>
    public static InvalidOperationException Inconsistent() => new("A matrix was changed while it was being checked.");

    public ExactProblem Transpose() => _transposed ??= new ExactProblem(this);

    /// <summary>The errors in some rows, found lazily. It throws at the end unless it has been through all of those.</summary>
    public IEnumerable<Error> ErrorsIn(IReadOnlyList<int> rows) =>
        Product.IsSparse ? SparseRows.ErrorsIn(rows) : DenseRows.ErrorsIn(rows);

    /// <summary>One entry of D, by its own dot product.</summary>
    public BigInteger DifferenceAt(int row, int column) => Product.IsSparse
        ? SparseRows.Of(Product.Slice(new Block(row, column, 1, 1)), Ring, Execution).ErrorsIn([0]).SingleOrDefault().Difference
        : DenseRows.DifferenceAt(row, column);

    /// <summary>The true entry at an error.</summary>
    public BigInteger ExpectedAt(Error error)
    {
        BigInteger claimed = Product.C is { } c ? IntegerProducts.AsPacked(c, error.Row, error.Column) : 0;
        return Ring.Canonical(claimed + error.Difference);
    }

    /// <returns>False if it was told to stop.</returns>
    public bool TryReport(IEnumerable<Error> errors, Findings findings)
    {
        foreach (Error error in errors)
        {
            Execution.ThrowIfCancelled();
            findings.Report(Product, error.Row, error.Column, ExpectedAt(error));
            if (!findings.GoOn)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Reports errors that an algorithm has shown to be all there are.</summary>
    public Ruling AcceptAllBut(IEnumerable<Error> errors, Acceptance ofTheRest, in Guarantee guarantee, Findings findings) =>
        TryReport(errors, findings) ? Ruling.Accept(ofTheRest, guarantee, findings) : Ruling.Reject(findings, guarantee);

    /// <summary>Rejects the product for a row that is known to be wrong.</summary>
    public Ruling RejectRow(int row, in Guarantee guarantee, Findings findings, Leads? leads = null)
    {
        ExpectRows(1);
        TryReport(ErrorsIn([row]), findings);
        return Ruling.Reject(findings, guarantee, leads);
    }

    /// <summary>Tells the progress meter how many rows are about to be recomputed.</summary>
    public void ExpectRows(int rows) =>
        Execution.BeginStage(BlockGrid.WorkFor(Product.B.StoredEntries, rows, DenseRows.RowsPerPanel));
}
