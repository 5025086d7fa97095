using System.Numerics;
using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>Computes rows of D for dense matrices, in blocks whose memory does not depend on k or n.</summary>
internal sealed class DenseRows
{
    /// <summary>Rows that share one read of B.</summary>
    public const int RowsPerPanel = 64;

    /// <summary>For a block of A, and for one of D.</summary>
    private const int BlockBytes = 12 << 20;

    private readonly Product _product;
    private readonly Ring _ring;
    private readonly Giants? _giants;
    private readonly double _entryBytes;
    private readonly Execution _execution;

    public DenseRows(in Product product, EntryBits bits, Ring ring, Execution execution)
    {
        const int Most = Giants.MostOrdinaryBits;
        _giants = bits.Widest > Most ? new Giants(product, execution) : null;
        _product = _giants?.Ordinary ?? product;
        _entryBytes =
            new EntryBits(Math.Min(bits.Left, Most), Math.Min(bits.Right, Most), Math.Min(bits.Terms, Most)).ProductSumBytes;
        _ring = ring;
        _execution = execution;
    }

    public IEnumerable<Error> ErrorsIn(IReadOnlyList<int> rows) =>
        StretchesOf(rows).SelectMany(stretch => stretch.WrongColumns().Select(stretch.ErrorAt));

    /// <summary>Some rows of D, a stretch of columns at a time. Each is valid until the next is asked for.</summary>
    public IEnumerable<Stretch> StretchesOf(IReadOnlyList<int> rows)
    {
        var examined = new Coverage(rows.Count, _product.Columns);
        foreach (var (firstOfPanel, height) in new Stretches(rows.Count, RowsPerPanel))
        {
            int[] panel = [.. rows.Skip(firstOfPanel).Take(height)];
            foreach (var (first, count) in new Stretches(_product.Columns, BlockLength(height)))
            {
                using IntegerVectors differences = Differences(_product.Slice(new Block(0, first, _product.Rows, count)), panel);
                for (int i = 0; i < height; i++)
                {
                    _execution.ThrowIfCancelled();
                    yield return new Stretch(differences, i, panel[i], first, _giants);
                    examined.Add(new Block(firstOfPanel + i, first, 1, count));
                }
            }
        }

        examined.RequireComplete();
    }

    public BigInteger DifferenceAt(int row, int column)
    {
        using IntegerVectors difference = Differences(_product.Slice(new Block(row, column, 1, 1)), [0]);
        return difference[0, 0] + (_giants?.ShareOf(row, column) ?? 0);
    }

    private int BlockLength(int rows) => Sizes.Padded((int)(BlockBytes / _entryBytes / rows));

    private IntegerVectors Differences(in Product product, int[] rows)
    {
        var differences = new IntegerVectors(rows.Length, product.Columns);
        var terms = new Coverage(product.Inner);
        foreach (var (first, count) in new Stretches(product.Inner, BlockLength(rows.Length)))
        {
            _execution.ThrowIfCancelled();
            Product part = product.WithTerms(first, count);
            using var left = new IntegerVectors(rows.Length, count);
            IntegerProducts.AddRows(part.A, rows, left, 1);
            left.Carry();
            IntegerProducts.Add(part.B, null, new ThinProduct(new Weights(left), differences), 1, _execution);
            terms.AddRows(first, count);
        }

        terms.RequireComplete();
        foreach (var (matrix, sign) in product.Terms())
        {
            IntegerProducts.AddRows(matrix, rows, differences, sign);
        }

        _ring.Reduce(differences);
        return differences;
    }

    /// <summary>A part of one row of D: one of some vectors, and what the giants add to that.</summary>
    internal readonly struct Stretch(IntegerVectors differences, int vector, int row, int firstColumn, Giants? giants)
    {
        public int Row => row;

        public List<int> WrongColumns()
        {
            List<int> columns = giants is null
                ? differences.Support(vector..(vector + 1))
                : [.. Enumerable.Range(0, differences.Length)];
            foreach (ref int column in CollectionsMarshal.AsSpan(columns))
            {
                column += firstColumn;
            }

            return giants is null ? columns : columns.FindAll(IsWrong);
        }

        public Error ErrorAt(int column) =>
            new(row, column, differences[vector, column - firstColumn] + (giants?.ShareOf(row, column) ?? 0));

        private bool IsWrong(int column) => !ErrorAt(column).Difference.IsZero;
    }
}
