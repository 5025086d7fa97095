using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// Recomputes rows of a floating-point product, and reports only the entries outside the <see cref="Envelope"/>. Sums in doubles
/// settle nearly all of them, and the rest get a <see cref="CloseLook"/>.
/// </summary>
internal sealed class Judge(Product product, Envelope envelope, LineNorms rowNorms, LineNorms columnNorms, Execution execution)
{
    /// <summary>Rows that share one read of B. Each takes a vector for AB, one for |A||B|, and perhaps one for squares.</summary>
    public const int RowsPerPanel = 32;

    private const int ColumnsPerBlock = 8192;

    private readonly bool _readsMasksFaithfully = Masks.AreReadFaithfully(product);
    private readonly double _resolution =
        product.IsSparse ? double.PositiveInfinity : envelope.Resolution(rowNorms.Range, columnNorms.Range);

    private readonly CloseLooks _closeLooks = new(product, envelope, rowNorms, columnNorms, execution);
    private SparseRowSums? _sparse;
    private ErrorTally _tally = new(rowNorms.Range, columnNorms.Range);

    /// <summary>Of the entries examined so far.</summary>
    public ref ErrorTally Tally => ref _tally;

    public Product Product => product;

    public Envelope Envelope => envelope;

    private SparseRowSums Sparse => _sparse ??= new SparseRowSums(product, execution);

    public static int VectorsPerRow(in Envelope envelope) => envelope.NeedsSquares ? 3 : 2;

    /// <summary>Tells the progress meter how many rows are to come.</summary>
    public void Expect(int rows)
    {
        double perRow = BlockGrid.WorkFor(product.B.StoredEntries, VectorsPerRow(envelope) * RowsPerPanel);
        execution.BeginStage(perRow * rows / RowsPerPanel);
    }

    /// <summary>Decides every entry of some rows. If it is told to stop, it only measures the errors in the rest.</summary>
    /// <returns>False if it was told to stop.</returns>
    public bool TryExamine(ReadOnlySpan<int> rows, Findings findings)
    {
        var decided = new Coverage(rows.Length, product.Columns);
        foreach (Block part in PartsOf(rows.Length))
        {
            List<Doubt> doubts = Screen(rows, part, findings);
            int settled = 0;
            foreach (Doubt[] round in RoundsOf(doubts))
            {
                settled += Settle(round, findings);
            }

            if (settled == doubts.Count)
            {
                decided.Add(part);
            }
        }

        if (findings.GoOn)
        {
            decided.RequireComplete();
        }

        return findings.GoOn;
    }

    /// <summary>Cuts so many rows into the parts that are recomputed at a time.</summary>
    public IEnumerable<Block> PartsOf(int rows)
    {
        var (height, width) = product.IsSparse ? (1, product.Columns) : (rows, ColumnsPerBlock);
        foreach (var (row, count) in new Stretches(rows, height))
        {
            foreach (var (column, columns) in new Stretches(product.Columns, width))
            {
                yield return new Block(row, column, count, columns);
            }
        }
    }

    /// <summary>Recomputes a part of some rows in doubles, and reports the entries that this shows to be wrong.</summary>
    /// <returns>The entries that it leaves in doubt.</returns>
    public List<Doubt> Screen(ReadOnlySpan<int> rows, Block part, Findings findings)
    {
        execution.ThrowIfCancelled();
        rows = rows.Slice(part.Row, part.Rows);
        List<Doubt> doubts = [];
        if (product.IsSparse)
        {
            Compare(Sparse.Compute(rows[0]), rows[0], doubts, findings);
            return doubts;
        }

        Product columns = product.Slice(new Block(0, part.Column, product.Rows, part.Columns));
        using var block = new RecomputedBlock(columns, envelope, rows, execution);
        var compared = new Coverage(rows.Length);
        for (int i = 0; i < rows.Length; i++)
        {
            Compare(block.Row(i, part.Column), rows[i], doubts, findings);
            compared.AddRows(i);
        }

        compared.RequireComplete();
        return doubts;
    }

    /// <inheritdoc cref="CloseLooks.RoundsOf"/>
    public IEnumerable<Doubt[]> RoundsOf(List<Doubt> doubts) => doubts.Count == 0 ? [] : _closeLooks.RoundsOf(doubts);

    /// <summary>Takes a close look at some doubts of one round, unless it has been told to stop.</summary>
    /// <returns>How many it has decided.</returns>
    public int Settle(Doubt[] round, Findings findings)
    {
        if (!findings.GoOn)
        {
            Array.ForEach(round, LeaveInDoubt);
            return 0;
        }

        int decided = 0;
        IEnumerable<SettledDoubt> settled = product.IsSparse ? _closeLooks.InSparse(round, Sparse) : _closeLooks.InDense(round);
        foreach (var (entry, isAdmitted, value) in settled)
        {
            if (isAdmitted || !findings.GoOn)
            {
                _tally.AddError(RecomputedRow.SizeOf(value - entry.Claimed));
            }
            else
            {
                Reject(entry, value, findings);
            }

            decided++;
        }

        return decided;
    }

    /// <summary>Only measures the error of an entry.</summary>
    public void LeaveInDoubt(Doubt entry) => _tally.AddError(entry.Difference);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compare(in RecomputedRow entries, int row, List<Doubt> doubts, Findings findings)
    {
        execution.ThrowIfCancelled();
        int compared = 0;
        for (int j = 0; j < entries.Magnitudes.Length; j++)
        {
            CompareEntry(entries, row, j, doubts, findings);
            compared++;
        }

        if (compared != entries.Magnitudes.Length)
        {
            throw Coverage.Incomplete();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CompareEntry(in RecomputedRow entries, int row, int j, List<Doubt> doubts, Findings findings)
    {
        var sum = new Complex(entries.Real[j], RecomputedRow.At(entries.Imaginary, j));
        var claimed = new Complex(entries.ClaimedReal[j], RecomputedRow.At(entries.ClaimedImaginary, j));
        double addend = RecomputedRow.At(entries.Addends, j);
        if (!double.IsFinite(addend) && TrySettleMask(row, entries.ColumnOf(j), sum.Real, claimed.Real, findings))
        {
            return;
        }

        double difference = RecomputedRow.SizeOf(sum - claimed);
        double value = RecomputedRow.SizeOf(sum);
        double magnitude = entries.Magnitudes[j];
        _tally.AddEntries(1, value, magnitude);
        if (envelope.PlainlyAccepts(difference, value, magnitude) || !findings.GoOn)
        {
            _tally.AddError(difference);
            return;
        }

        // Errors come in crowds, and the resolution is a quicker bound on every allowance than what Decide works out.
        var entry = new Doubt(row, entries.ColumnOf(j), claimed, magnitude, addend, difference);
        double farOff = 2 * _resolution * rowNorms.Values[row] * columnNorms.Values[entry.Column];
        if (findings.Count > 0 && !entry.IsHuge && double.IsNormal(farOff) && difference > farOff)
        {
            Reject(entry, sum, findings);
        }
        else
        {
            Decide(entry, sum, RecomputedRow.At(entries.Squares, j), doubts, findings);
        }
    }

    /// <returns>False if the addends are finite, and only their sizes have overflowed.</returns>
    private bool TrySettleMask(int row, int column, double sum, double claimed, Findings findings)
    {
        if (_readsMasksFaithfully && sum == claimed && double.IsInfinity(sum))
        {
            return true;
        }

        if (Masks.At(product, row, column) is not { } mask)
        {
            return false;
        }

        if ((Complex)product.Claimed(row, column) != mask && findings.GoOn)
        {
            _tally.AddWrong(double.PositiveInfinity, 0);
            findings.Report(product, row, column, mask);
        }

        return true;
    }

    /// <summary>Accepts what is allowed without any losses, and rejects what the most losses would not allow.</summary>
    private void Decide(in Doubt entry, Complex sum, double squares, List<Doubt> doubts, Findings findings)
    {
        if (entry.IsHuge)
        {
            doubts.Add(entry);
            return;
        }

        double difference = entry.Difference;
        double rowNorm = rowNorms.Values[entry.Row];
        double columnNorm = columnNorms.Values[entry.Column];
        double value = RecomputedRow.SizeOf(sum);
        var (leastTermNorm, mostTermNorm) = envelope.TermNorm(entry.Magnitude, squares);
        var least = new EntrySizes(value, entry.Magnitude, leastTermNorm, entry.Addend);
        if (double.IsFinite(difference) && difference <= envelope.Allowance(least, envelope.LeastLosses(rowNorm, columnNorm)))
        {
            _tally.AddError(difference);
            return;
        }

        double own = (envelope.Own * entry.Magnitude) + envelope.OwnUnderflow(rowNorm, columnNorm);
        var largest = new EntrySizes(value + own, entry.Magnitude, mostTermNorm, entry.Addend);
        double most = envelope.Allowance(largest, envelope.MostLosses(entry.Magnitude, rowNorm, columnNorm));
        if (!Complex.IsFinite(entry.Claimed) || difference > Envelope.Slack * (most + own))
        {
            Reject(entry, sum, findings);
            return;
        }

        doubts.Add(entry);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reject(in Doubt entry, Complex value, Findings findings)
    {
        double afterRepair = findings.Verdict == Verdict.Corrected ? LossInStoring(value) : 0;
        _tally.AddWrong(RecomputedRow.SizeOf(value - entry.Claimed), afterRepair);
        findings.Report(product, entry.Row, entry.Column, value);
    }

    private double LossInStoring(Complex value)
    {
        NumberFormat stored = envelope.Formats.Stored;
        return RecomputedRow.SizeOf(value - new Complex(stored.Round(value.Real), stored.Round(value.Imaginary)));
    }
}
