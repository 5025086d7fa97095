using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// Recomputes rows of a floating-point product, and reports only the entries outside the <see cref="Envelope"/>. Sums in doubles
/// settle nearly all of them, and the rest get a <see cref="CloseLook"/>.
/// </summary>
internal sealed class Judge
{
    /// <summary>Rows that share one read of B. Each takes a vector for AB, one for |A||B|, and perhaps one for squares.</summary>
    public const int RowsPerPanel = 32;

    private const int ColumnsPerBlock = 8192;

    private readonly Product _product;
    private readonly Envelope _envelope;
    private readonly ProductNorms _norms;
    private readonly Execution _execution;
    private readonly EntryEnvelopes _envelopes;
    private readonly CloseLooks _closeLooks;
    private readonly bool _readsMasksFaithfully;
    private readonly double _resolution;

    /// <summary>For each row. Examining a row replaces what was known of it.</summary>
    private readonly double[] _errorSquares;
    private SparseRowSums? _sparse;
    private ErrorTally _entries;

    public Judge(in Product product, in Envelope envelope, ProductNorms norms, Execution execution)
        : this(product, envelope, norms, new double[product.Rows], execution)
    {
    }

    private Judge(in Product product, in Envelope envelope, ProductNorms norms, double[] errorSquares, Execution execution)
    {
        (_product, _envelope, _norms, _errorSquares, _execution) = (product, envelope, norms, errorSquares, execution);
        _envelopes = new EntryEnvelopes(envelope, product.Factors);
        _closeLooks = new CloseLooks(product, _envelopes, norms, execution);
        _readsMasksFaithfully = Masks.AreReadFaithfully(product);
        _resolution = product.IsSparse ? double.PositiveInfinity : envelope.Resolution(norms.Rows.Range, norms.Columns.Range);
        _entries = new ErrorTally(norms.Rows.Range, norms.Columns.Range, norms.WithoutAddends);
    }

    public Product Product => _product;

    /// <summary>The sizes of the entries examined so far, without their errors.</summary>
    public ref ErrorTally Entries => ref _entries;

    /// <summary>What holds once it has examined every row.</summary>
    public Guarantee Guarantee => GuaranteeOf(_envelope, _norms.Rows.Range, _norms.Columns.Range, Tally);

    /// <summary>The entries that it has examined, and the errors of all rows as far as they are known.</summary>
    public ErrorTally Tally
    {
        get
        {
            ErrorTally tally = _entries;
            tally.AddSquares(_errorSquares.Sum());
            return tally;
        }
    }

    /// <summary>Whether a zero is wrong wherever C could hold something nearer.</summary>
    private bool RejectsZeros { get; init; }

    private SparseRowSums Sparse => _sparse ??= new SparseRowSums(_product, _execution);

    public static int VectorsPerRow(in Envelope envelope) => envelope.NeedsSquares ? 3 : 2;

    /// <summary>What holds once every entry has been compared with the envelope.</summary>
    public static Guarantee GuaranteeOf(in Envelope envelope, in NormRange rows, in NormRange columns, in ErrorTally tally) =>
        new(CheckAlgorithm.Recompute, 0, 0, envelope.Resolution(rows, columns), tally.ToAccuracy(envelope));

    /// <summary>A judge of the columns of the same product.</summary>
    public Judge Transpose()
    {
        Product transposed = _product.Transpose();
        return new Judge(transposed, new Envelope(transposed, _envelope.Options, _execution), _norms.Transpose(), _execution);
    }

    /// <summary>A stricter judge for faulty lines. What it leaves in a row counts as that row's error.</summary>
    public Judge ForRepair(bool rejectsZeros) =>
        new(_product, _envelope.ForRepair(), _norms, _errorSquares, _execution) { RejectsZeros = rejectsZeros };

    /// <summary>Notes the error of a row that it may never examine.</summary>
    public void Estimate(int row, double error) => _errorSquares[row] = _entries.Squared(error);

    /// <summary>Tells the progress meter how many rows are to come.</summary>
    public void Expect(int rows)
    {
        double perRow = BlockGrid.WorkFor(_product.B.StoredEntries, VectorsPerRow(_envelope) * RowsPerPanel);
        _execution.BeginStage(perRow * rows / RowsPerPanel);
    }

    /// <summary>Examines any number of rows, a panel at a time.</summary>
    /// <returns>False if it was told to stop.</returns>
    public bool TryExamineAll(ReadOnlySpan<int> rows, Findings findings)
    {
        var examined = new Coverage(rows.Length);
        foreach (var (first, count) in new Stretches(rows.Length, RowsPerPanel))
        {
            if (!TryExamine(rows.Slice(first, count), findings))
            {
                return false;
            }

            examined.AddRows(first, count);
        }

        examined.RequireComplete();
        return true;
    }

    /// <summary>Decides every entry of some rows. If it is told to stop, it only measures the errors in the rest.</summary>
    /// <returns>False if it was told to stop.</returns>
    public bool TryExamine(ReadOnlySpan<int> rows, Findings findings)
    {
        var decided = new Coverage(rows.Length, _product.Columns);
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
        var (height, width) = _product.IsSparse ? (1, _product.Columns) : (rows, ColumnsPerBlock);
        foreach (var (row, count) in new Stretches(rows, height))
        {
            foreach (var (column, columns) in new Stretches(_product.Columns, width))
            {
                yield return new Block(row, column, count, columns);
            }
        }
    }

    /// <summary>Recomputes a part of some rows in doubles, and reports the entries that this shows to be wrong.</summary>
    /// <returns>The entries that it leaves in doubt.</returns>
    public List<Doubt> Screen(ReadOnlySpan<int> rows, Block part, Findings findings)
    {
        _execution.ThrowIfCancelled();
        rows = rows.Slice(part.Row, part.Rows);
        foreach (int row in part.Column == 0 ? rows : [])
        {
            _errorSquares[row] = 0;
        }

        List<Doubt> doubts = [];
        if (_product.IsSparse)
        {
            Compare(Sparse.Compute(rows[0]), rows[0], doubts, findings);
            return doubts;
        }

        Product columns = _product.Slice(new Block(0, part.Column, _product.Rows, part.Columns));
        using var block = new RecomputedBlock(columns, _envelope, rows, _execution);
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
        IEnumerable<SettledDoubt> settled = _product.IsSparse ? _closeLooks.InSparse(round, Sparse) : _closeLooks.InDense(round);
        foreach (var (entry, isAdmitted, value) in settled)
        {
            if (isAdmitted || !findings.GoOn)
            {
                AddError(entry.Row, RecomputedRow.SizeOf(value - entry.Claimed));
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
    public void LeaveInDoubt(Doubt entry) => AddError(entry.Row, entry.Difference);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compare(in RecomputedRow entries, int row, List<Doubt> doubts, Findings findings)
    {
        _execution.ThrowIfCancelled();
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
        int? products = entries.Products.IsEmpty ? null : (int)entries.Products[j];
        bool isLeftZero = RejectsZeros && claimed == 0 && CouldHoldMoreThanZero(sum, magnitude);
        _entries.AddEntries(1, value, magnitude);
        if ((_envelopes.OfSum(products).PlainlyAccepts(difference, value, magnitude) && !isLeftZero) || !findings.GoOn)
        {
            AddError(row, difference);
            return;
        }

        // Errors come in crowds, and the resolution is a quicker bound on every allowance than what Decide works out.
        var entry = new Doubt(row, entries.ColumnOf(j), claimed, magnitude, addend, difference) { Products = products };
        var (rowNorm, columnNorm) = _norms.At(row, entry.Column);
        double farOff = 2 * _resolution * rowNorm * columnNorm;
        if (!entry.IsHuge && (isLeftZero || (findings.Count > 0 && double.IsNormal(farOff) && difference > farOff)))
        {
            Reject(entry, sum, findings);
        }
        else
        {
            Decide(entry, sum, RecomputedRow.At(entries.Squares, j), doubts, findings);
        }
    }

    private bool CouldHoldMoreThanZero(Complex sum, double magnitude) =>
        RecomputedRow.SizeOf(sum) > Math.Max(_envelope.Own * magnitude, LossInStoring(sum));

    private void AddError(int row, double error) => _errorSquares[row] += _entries.Squared(error);

    /// <returns>False if the addends are finite, and only their sizes have overflowed.</returns>
    private bool TrySettleMask(int row, int column, double sum, double claimed, Findings findings)
    {
        if (_readsMasksFaithfully && sum == claimed && double.IsInfinity(sum))
        {
            return true;
        }

        if (Masks.At(_product, row, column) is not { } mask)
        {
            return false;
        }

        if ((Complex)_product.Claimed(row, column) != mask && findings.GoOn)
        {
            AddError(row, findings.Verdict == Verdict.Corrected ? 0 : double.PositiveInfinity);
            findings.Report(_product, row, column, mask);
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

        Envelope envelope = _envelopes.Of(entry);
        var (rowNorm, columnNorm) = _norms.At(entry.Row, entry.Column);
        double difference = entry.Difference;
        double value = RecomputedRow.SizeOf(sum);
        var (leastTermNorm, mostTermNorm) = envelope.TermNorm(entry.Magnitude, squares);
        var least = new EntrySizes(value, entry.Magnitude, leastTermNorm, entry.Addend);
        if (double.IsFinite(difference) && difference <= envelope.Allowance(least, envelope.LeastLosses(rowNorm, columnNorm)))
        {
            AddError(entry.Row, difference);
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
        bool isRepaired = findings.Verdict == Verdict.Corrected;
        AddError(entry.Row, isRepaired ? LossInStoring(value) : RecomputedRow.SizeOf(value - entry.Claimed));
        findings.Report(_product, entry.Row, entry.Column, value);
    }

    private double LossInStoring(Complex value)
    {
        NumberFormat stored = _envelope.Formats.Stored;
        return RecomputedRow.SizeOf(value - new Complex(stored.Round(value.Real), stored.Round(value.Imaginary)));
    }
}
