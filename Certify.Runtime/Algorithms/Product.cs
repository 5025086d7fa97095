using Certify.Algorithms.FloatingPoint;
using Certify.Matrices;

namespace Certify.Algorithms;

/// <summary>The claim C = AB + Addend. A missing C or Addend is zero. D = AB + Addend − C holds the errors.</summary>
/// <param name="A">m×k.</param>
/// <param name="B">k×n.</param>
/// <param name="C">m×n.</param>
/// <param name="Addend">What C held before an accumulating product.</param>
/// <param name="IsTransposed">Whether this is the caller's claim transposed, Cᵀ = BᵀAᵀ.</param>
internal readonly record struct Product(Matrix A, Matrix B, Matrix? C, Matrix? Addend = null, bool IsTransposed = false)
{
    public int Rows => A.Rows;

    public int Inner => A.Columns;

    public int Columns => B.Columns;

    public long Entries => (long)Rows * Columns;

    /// <summary>The entries of all its matrices.</summary>
    public double StoredEntries =>
        ((double)Inner * ((long)Rows + Columns)) + (Entries * ((C is null ? 0 : 1) + (Addend is null ? 0 : 1)));

    public Product Transpose() => new(B.Transpose(), A.Transpose(), C?.Transpose(), Addend?.Transpose(), !IsTransposed);

    public Product Slice(Block block) => new(
        A.Slice(block.Row, 0, block.Rows, Inner),
        B.Slice(0, block.Column, Inner, block.Columns),
        C?.Slice(block),
        Addend?.Slice(block),
        IsTransposed);

    /// <summary>The matrices that D has besides AB, each with its sign.</summary>
    public IEnumerable<(Matrix Matrix, int Sign)> Terms()
    {
        if (C is { } c)
        {
            yield return (c, -1);
        }

        if (Addend is { } addend)
        {
            yield return (addend, 1);
        }
    }

    public EntryValue Claimed(int row, int column) => C is { } c ? c[row, column] : 0;

    /// <summary>Reports a wrong entry in the caller's coordinates.</summary>
    public void Report(Findings findings, int row, int column, EntryValue expected)
    {
        EntryValue actual = Claimed(row, column);
        findings.Add(IsTransposed ? new Mismatch(column, row, expected, actual) : new Mismatch(row, column, expected, actual));
    }
}
