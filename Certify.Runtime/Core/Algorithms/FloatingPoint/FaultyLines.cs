using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>
/// Repairs a floating-point product by whole lines. A fault that shows in some entries of a line has usually spoilt others that
/// happen to lie within the envelope, or in rows that the trigger passed. So this first notes where the judge finds errors.
/// </summary>
internal sealed class FaultyLines(Judge judge) : Findings
{
    /// <summary>A row with more wrong entries than this and a sixteenth of all casts no suspicion on its columns.</summary>
    private const int WidestBlock = 128;

    private readonly bool _isTransposed = judge.Product.IsTransposed;
    private readonly Dictionary<int, int> _wrongInRow = [];
    private readonly Dictionary<int, int> _wrongInColumn = [];
    private bool _hasZeros;

    public override bool GoOn => true;

    public override Verdict Verdict => Verdict.Rejected;

    /// <summary>Reports each entry of the faulty rows and columns that is further off than typical rounding.</summary>
    /// <returns>False if it was told to stop.</returns>
    public bool TryRepair(Findings repairs)
    {
        Product product = judge.Product;
        bool rejectsZeros = _hasZeros;
        int wideRows = _wrongInRow.Values.Count(wrong => wrong > Math.Max(WidestBlock, product.Columns / 16));
        int[] columns = [.. _wrongInColumn.Where(column => column.Value > wideRows).Select(column => column.Key).Order()];
        if (columns.Length > 0 && _wrongInRow.Count < product.Rows)
        {
            judge.Transpose().ForRepair(rejectsZeros).TryExamineAll(columns, this);
        }

        int[] rows = [.. _wrongInRow.Keys.Order()];
        judge.Expect(rows.Length);
        return judge.ForRepair(rejectsZeros).TryExamineAll(rows, repairs);
    }

    protected override void Take(in Product product, int row, int column, in EntryValue expected)
    {
        _hasZeros = _hasZeros || product.Claimed(row, column) == 0;
        (row, column) = product.IsTransposed == _isTransposed ? (row, column) : (column, row);
        CollectionsMarshal.GetValueRefOrAddDefault(_wrongInRow, row, out _)++;
        CollectionsMarshal.GetValueRefOrAddDefault(_wrongInColumn, column, out _)++;
    }
}
