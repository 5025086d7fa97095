using Certify.Algorithms.FloatingPoint;
using Certify.Kernels.Resources;
using Certify.Kernels.Sweeps;
using Certify.Matrices;
using Certify.Matrices.Elements;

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

    /// <summary>2 if any of its matrices is complex, or else 1.</summary>
    public int Parts => Math.Max(Math.Max(A.Element.Parts, B.Element.Parts), C?.Element.Parts ?? 1);

    /// <summary>Whether any of its matrices is.</summary>
    public bool IsSparse => A.IsSparse || B.IsSparse || C is { IsSparse: true } || Addend is { IsSparse: true };

    /// <summary>Whether it can be computed in one piece on the stack.</summary>
    public bool IsSmall => SmallProduct.Fits(Rows, Inner, Columns) && !IsSparse;

    /// <summary>The entries of all its matrices.</summary>
    public double StoredEntries => A.StoredEntries + B.StoredEntries + (C?.StoredEntries ?? 0) + (Addend?.StoredEntries ?? 0);

    /// <summary>The memory of all its matrices, without the digits of long integers.</summary>
    public double Bytes => A.Bytes + B.Bytes + (C?.Bytes ?? 0) + (Addend?.Bytes ?? 0);

    /// <summary>Whether more of its sparse entries are compressed by columns than by rows.</summary>
    public bool IsCompressedByColumns =>
        AllMatrices().Where(matrix => matrix.IsSparse).Sum(
            matrix => matrix.Layout.IsColumnMajor ? matrix.Bytes : -matrix.Bytes) > 0;

    /// <summary>Dense vectors should run along the longer side of C, and sparse matrices be read as they are stored.</summary>
    public bool IsRecomputedByColumns => IsSparse ? IsCompressedByColumns : Rows > Columns;

    /// <summary>A bound on the terms of one entry that are not zero for want of a stored factor.</summary>
    public double LongestSum(Execution execution) => Math.Min(
        (double)A.LongestRow(execution) * B.Multiplicity, (double)B.Transpose().LongestRow(execution) * A.Multiplicity);

    /// <summary>A bound on such terms in all entries.</summary>
    public double AllTerms(Execution execution) =>
        Math.Min(A.StoredEntries * B.LongestRow(execution), B.StoredEntries * A.Transpose().LongestRow(execution));

    /// <summary>The memory of the digits of long integers.</summary>
    public double DigitBytes(Execution execution) => AllMatrices().Sum(matrix => BigIntegerElement.DigitBytes(matrix, execution));

    /// <summary>The same claim with every matrix in a form that has <see cref="Matrix.Row"/>.</summary>
    public Product ByRows(Execution execution) =>
        new(A.ByRows(execution), B.ByRows(execution), C?.ByRows(execution), Addend?.ByRows(execution), IsTransposed);

    /// <summary>The claim with only some of the terms of each sum.</summary>
    public Product WithTerms(int first, int count) =>
        this with { A = A.Slice(0, first, Rows, count), B = B.Slice(first, 0, count, Columns) };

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

    private IEnumerable<Matrix> AllMatrices() => [A, B, .. Terms().Select(term => term.Matrix)];
}
