using System.Numerics;

namespace Certify.Core;

/// <summary>
/// The entries of a dense product that are too long to share vectors with the others. The kernels read them as zeros, and their
/// terms are added to one entry of D at a time, so that memory holds only a few such numbers at once.
/// </summary>
internal sealed class Giants
{
    /// <summary>The most bits of an entry that is not a giant.</summary>
    public const int MostOrdinaryBits = 1024;

    private readonly Product _product;
    private readonly Execution _execution;

    /// <summary>Where the giants stand in each row of A, in each column of B, and in each row of C and the addends.</summary>
    private readonly int[][] _inRows;
    private readonly int[][] _inColumns;
    private readonly (Matrix Matrix, int Sign, int[][] InRows)[] _terms;

    public Giants(in Product product, Execution execution)
    {
        _product = product;
        _execution = execution;
        _inRows = Find(product.A);
        _inColumns = Find(product.B.Transpose());
        _terms = [.. product.Terms().Select(term => (term.Matrix, term.Sign, Find(term.Matrix)))];
        Ordinary = product.Map(WithoutGiants);
    }

    /// <summary>The product with zeros for its giants.</summary>
    public Product Ordinary { get; }

    /// <summary>What the giants add to an entry of D.</summary>
    public BigInteger ShareOf(int row, int column)
    {
        BigInteger share = 0;
        foreach (int l in _inRows[row])
        {
            share += Term(row, l, column);
        }

        foreach (int l in _inColumns[column])
        {
            share += Array.BinarySearch(_inRows[row], l) >= 0 ? 0 : Term(row, l, column);
        }

        foreach (var (matrix, sign, inRows) in _terms)
        {
            share += Array.BinarySearch(inRows[row], column) >= 0 ? sign * IntegerProducts.AsPacked(matrix, row, column) : 0;
        }

        return share;
    }

    private static bool IsGiant(BigInteger entry) => entry.GetBitLength() > MostOrdinaryBits;

    private static Matrix WithoutGiants(Matrix matrix) => matrix.Element is BigIntegerElement reader
        ? matrix.ReadAs(new BigIntegerElement(0, entry => IsGiant(reader.AsPacked(entry)) ? 0 : reader.AsPacked(entry)))
        : matrix;

    private BigInteger Term(int row, int l, int column)
    {
        _execution.ThrowIfCancelled();
        return IntegerProducts.AsPacked(_product.A, row, l) * IntegerProducts.AsPacked(_product.B, l, column);
    }

    private int[][] Find(in Matrix matrix)
    {
        int[][] inRows = new int[matrix.Rows][];
        List<int> columns = [];
        for (int row = 0; row < inRows.Length; row++)
        {
            for (int column = 0; matrix.Element is BigIntegerElement && column < matrix.Columns; column++)
            {
                _execution.ThrowIfCancelled();
                if (IsGiant(IntegerProducts.AsPacked(matrix, row, column)))
                {
                    columns.Add(column);
                }
            }

            inRows[row] = [.. columns];
            columns.Clear();
        }

        return inRows;
    }
}
