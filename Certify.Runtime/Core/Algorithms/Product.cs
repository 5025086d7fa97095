namespace Certify.Core;

/// <summary>
/// The claim C = AB + Σ addends, where a missing C is zero. D = AB + Σ addends − C holds the errors. Zero points and factors are
/// part of the matrices' entries, so this one claim is all that the algorithms know.
/// </summary>
/// <param name="A">m×k.</param>
/// <param name="B">k×n.</param>
/// <param name="C">m×n.</param>
/// <param name="IsTransposed">Whether this is the caller's claim transposed, Cᵀ = BᵀAᵀ.</param>
internal readonly record struct Product(Matrix A, Matrix B, Matrix? C, bool IsTransposed = false)
{
    /// <summary>Each is m×n.</summary>
    public Matrix[] Addends { get; init; } = [];

    /// <summary>Which product of a batch it is.</summary>
    public int Index { get; init; }

    /// <summary>Null if it has no floating-point factors.</summary>
    public LineFactors? Factors { get; init; }

    public int Rows => A.Rows;

    public int Inner => A.Columns;

    public int Columns => B.Columns;

    public long Entries => (long)Rows * Columns;

    /// <summary>2 if any of its matrices is complex, or else 1.</summary>
    public int Parts => IsComplex(A) || IsComplex(B) || C is { Element.Parts: 2 } || Array.Exists(Addends, IsComplex) ? 2 : 1;

    /// <summary>Whether any of its matrices is.</summary>
    public bool IsSparse =>
        A.IsSparse || B.IsSparse || C is { IsSparse: true } || Array.Exists(Addends, addend => addend.IsSparse);

    /// <summary>Whether it can be computed in one piece on the stack.</summary>
    public bool IsSmall => SmallProducts.Fits(Rows, Inner, Columns) && !IsSparse;

    /// <summary>The entries of all its matrices.</summary>
    public double StoredEntries => SumOf(matrix => matrix.StoredEntries);

    /// <summary>The memory of all its matrices, without the digits of long integers.</summary>
    public double Bytes => SumOf(matrix => matrix.Bytes);

    /// <summary>Whether more of its sparse entries are compressed by columns than by rows.</summary>
    public bool IsCompressedByColumns =>
        SumOf(matrix => matrix is { IsSparse: true, Layout.IsColumnMajor: true } ? matrix.Bytes : 0)
        > SumOf(matrix => matrix is { IsSparse: true, Layout.IsColumnMajor: false } ? matrix.Bytes : 0);

    /// <summary>Dense vectors should run along the longer side of C, and sparse matrices be read as they are stored.</summary>
    public bool IsRecomputedByColumns => IsSparse ? IsCompressedByColumns : Rows > Columns;

    /// <summary>A bound on the terms of one entry that are not zero for want of a stored factor.</summary>
    public double LongestSum(Execution execution) => Math.Min(
        (double)A.LongestRow(execution) * B.Multiplicity, (double)B.Transpose().LongestRow(execution) * A.Multiplicity);

    /// <summary>A bound on such terms in all entries.</summary>
    public double AllTerms(Execution execution) =>
        Math.Min(A.StoredEntries * B.LongestRow(execution), B.StoredEntries * A.Transpose().LongestRow(execution));

    /// <summary>The memory of the digits of long integers.</summary>
    public double DigitBytes(Execution execution) => SumOf(matrix => BigIntegerElement.DigitBytes(matrix, execution));

    /// <summary>The same claim with every matrix in a form that has <see cref="Matrix.Row"/>.</summary>
    public Product ByRows(Execution execution) => Map(matrix => matrix.ByRows(execution));

    /// <summary>The claim with each of its matrices replaced.</summary>
    public Product Map(Func<Matrix, Matrix> replace) => this with
    {
        A = replace(A),
        B = replace(B),
        C = C is { } c ? replace(c) : null,
        Addends = [.. Addends.Select(replace)],
    };

    /// <summary>The claim with only some of the terms of each sum.</summary>
    public Product WithTerms(int first, int count) =>
        this with { A = A.Slice(0, first, Rows, count), B = B.Slice(first, 0, count, Columns) };

    public Product Transpose() => new(B.Transpose(), A.Transpose(), C?.Transpose(), !IsTransposed)
    {
        Addends = [.. Addends.Select(addend => addend.Transpose())],
        Index = Index,
        Factors = Factors?.Transpose(),
    };

    public Product Slice(Block block) => this with
    {
        A = A.Slice(block.Row, 0, block.Rows, Inner),
        B = B.Slice(0, block.Column, Inner, block.Columns),
        C = C?.Slice(block),
        Addends = [.. Addends.Select(addend => addend.Slice(block))],
        Factors = Factors?.Slice(block),
    };

    /// <summary>The matrices that D has besides AB, each with its sign.</summary>
    public IEnumerable<(Matrix Matrix, int Sign)> Terms()
    {
        if (C is { } c)
        {
            yield return (c, -1);
        }

        foreach (Matrix addend in Addends)
        {
            yield return (addend, 1);
        }
    }

    public EntryValue Claimed(int row, int column) => C is { } c ? c[row, column] : 0;

    /// <summary>Where an entry lies in the caller's C.</summary>
    public (int Row, int Column) InCallersTerms(int row, int column) => IsTransposed ? (column, row) : (row, column);

    private static bool IsComplex(Matrix matrix) => matrix.Element.Parts == 2;

    /// <summary>Adds up a figure of all its matrices. Planning asks often, so this does not allocate.</summary>
    private double SumOf(Func<Matrix, double> figure)
    {
        double sum = figure(A) + figure(B) + (C is { } c ? figure(c) : 0);
        foreach (Matrix addend in Addends)
        {
            sum += figure(addend);
        }

        return sum;
    }
}
