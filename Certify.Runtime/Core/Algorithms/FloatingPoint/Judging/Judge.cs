using System.Numerics;
using System.Runtime.CompilerServices;
using Certify.Explaining;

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

    /// <summary>Close looks come in rounds of this many strips, so that a rejection can stop after the first.</summary>
    private const int StripsPerRound = 16;

    /// <summary>A close look at one term of one entry takes about as long as this many multiply-adds.</summary>
    private const int CloseLookCost = 20;

    private const int GatheredTerms = 1 << 17;

    private readonly bool _readsMasksFaithfully = Masks.AreReadFaithfully(product);
    private readonly double _resolution =
        product.IsSparse ? double.PositiveInfinity : envelope.Resolution(rowNorms.Range, columnNorms.Range);

    private SparseRowSums? _sparse;
    private ErrorTally _tally = new(rowNorms.Range, columnNorms.Range);

    /// <summary>Of the entries examined so far.</summary>
    public ref readonly ErrorTally Tally => ref _tally;

    public Product Product => product;

    /// <summary>Whether it has left entries undecided in rows that were known to be wrong.</summary>
    public bool HasLeftDoubts { get; private set; }

    public static int VectorsPerRow(in Envelope envelope) => envelope.NeedsSquares ? 3 : 2;

    public void ExamineAll(Findings findings)
    {
        Expect(product.Rows);
        foreach (int[] panel in Enumerable.Range(0, product.Rows).Chunk(RowsPerPanel).TakeWhile(_ => findings.WantsMore))
        {
            Examine(panel, findings);
        }
    }

    /// <summary>Tells the progress meter how many rows are to come.</summary>
    public void Expect(int rows)
    {
        double perRow = BlockGrid.WorkFor(product.B.StoredEntries, VectorsPerRow(envelope) * RowsPerPanel);
        execution.BeginStage(perRow * rows / RowsPerPanel);
    }

    public void Examine(ReadOnlySpan<int> rows, Findings findings)
    {
        if (product.IsSparse)
        {
            ExamineSparse(rows, findings);
            return;
        }

        for (int first = 0, count; first < product.Columns && findings.WantsMore; first += count)
        {
            execution.ThrowIfCancelled();
            count = Math.Min(ColumnsPerBlock, product.Columns - first);
            Product part = product.Slice(new Block(0, first, product.Rows, count));
            using var block = new RecomputedBlock(part, envelope, rows, execution);
            List<Doubt> doubts = [];
            for (int i = 0; i < rows.Length; i++)
            {
                Compare(block.Row(i, first), rows[i], doubts, findings);
            }

            if (doubts.Count > 0)
            {
                Settle(doubts, findings);
            }
        }
    }

    /// <summary>Once a rejection has entries enough to list, a close look is spent only on rows that may yet be right.</summary>
    private Doubt[] WorthLooking(Doubt[] doubts, Findings findings)
    {
        if (findings.WantsMore && (findings.WantsAll || findings.Count < Findings.Listed))
        {
            return doubts;
        }

        Spread wrong = findings.Survey.RowsOf(product);
        List<Doubt> worth = [];
        foreach (Doubt doubt in doubts)
        {
            if (findings.WantsMore && !wrong.Contains(doubt.Row))
            {
                worth.Add(doubt);
            }
            else
            {
                HasLeftDoubts = true;
                _tally.AddError(doubt.Difference);
            }
        }

        return [.. worth];
    }

    private void ExamineSparse(ReadOnlySpan<int> rows, Findings findings)
    {
        _sparse ??= new SparseRowSums(product, execution);
        List<Doubt> doubts = [];
        foreach (int row in rows)
        {
            doubts.Clear();
            Compare(_sparse.Compute(row), row, doubts, findings);
            if (doubts.Count > 0)
            {
                SettleSparse(_sparse, doubts, findings);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compare(in RecomputedRow entries, int row, List<Doubt> doubts, Findings findings)
    {
        execution.ThrowIfCancelled();
        ReadOnlySpan<double> magnitudes = entries.Magnitudes;

        // Twice the most that could be accepted. It only speeds up the outline of a product that is rejected already.
        double farOff = 2 * _resolution * rowNorms.Values[row];
        for (int j = 0; j < magnitudes.Length; j++)
        {
            var sum = new Complex(entries.Real[j], RecomputedRow.At(entries.Imaginary, j));
            var claimed = new Complex(entries.ClaimedReal[j], RecomputedRow.At(entries.ClaimedImaginary, j));
            if (!double.IsFinite(RecomputedRow.At(entries.Addends, j))
                && TrySettleMask(row, entries.ColumnOf(j), sum.Real, claimed.Real, findings))
            {
                continue;
            }

            double difference = RecomputedRow.SizeOf(sum - claimed);
            double value = RecomputedRow.SizeOf(sum);
            _tally.AddEntries(1, value, magnitudes[j]);
            if (envelope.PlainlyAccepts(difference, value, magnitudes[j]))
            {
                _tally.AddError(difference);
            }
            else if (findings.Count > 0 && difference > farOff * columnNorms.Values[entries.ColumnOf(j)]
                && product.TryMark(findings, row, entries.ColumnOf(j)))
            {
                _tally.AddWrong(difference, 0);
            }
            else if (findings.WantsMore)
            {
                double addend = RecomputedRow.At(entries.Addends, j);
                var entry = new Doubt(row, entries.ColumnOf(j), claimed, magnitudes[j], addend, difference);
                Decide(entry, sum, RecomputedRow.At(entries.Squares, j), doubts, findings);
            }
            else
            {
                _tally.AddWrong(difference, 0);
            }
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

        if ((Complex)product.Claimed(row, column) != mask && findings.WantsMore)
        {
            _tally.AddWrong(double.PositiveInfinity, 0);
            product.Report(findings, row, column, mask);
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
        double value = RecomputedRow.SizeOf(sum);
        var (leastTermNorm, mostTermNorm) = envelope.TermNorm(entry.Magnitude, squares);
        double rowNorm = rowNorms.Values[entry.Row];
        double columnNorm = columnNorms.Values[entry.Column];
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

    private void Settle(List<Doubt> doubts, Findings findings)
    {
        Doubt[][] strips =
            [.. doubts.GroupBy(doubt => (doubt.Column / TermStrip.Width, doubt.IsHuge)).Select(strip => strip.ToArray())];
        int rounds = Sizes.DivideUp(strips.Length, StripsPerRound);
        for (int round = 0; round < rounds; round++)
        {
            // A round is spread over all columns, so that what it finds does not look like a fault in a few.
            Doubt[][] chosen =
            [
                .. Enumerable.Sequence(round, strips.Length - 1, rounds)
                    .Select(index => WorthLooking(strips[index], findings))
                    .Where(strip => strip.Length > 0),
            ];
            var rulings = new (bool IsAdmitted, Complex Value)[chosen.Length][];
            double work = (double)CloseLookCost * product.Inner * chosen.Sum(strip => strip.Length);
            execution.For(chosen.Length, work, index => rulings[index] = LookCloselyAt(chosen[index]));
            foreach (var (entry, ruling) in chosen.SelectMany(strip => strip).Zip(rulings.SelectMany(strip => strip)))
            {
                Rule(entry, ruling.IsAdmitted, ruling.Value, findings);
            }
        }
    }

    /// <summary>The doubts of one row. Their terms are gathered, as many at a time as memory allows.</summary>
    private void SettleSparse(SparseRowSums sums, List<Doubt> doubts, Findings findings)
    {
        int atOnce = (int)Math.Clamp(GatheredTerms / envelope.Terms, 1, ColumnsPerBlock);
        IEnumerable<Doubt[]> chunks = doubts.Chunk(atOnce).Select(chunk => WorthLooking(chunk, findings));
        foreach (Doubt[] some in chunks.Where(chunk => chunk.Length > 0))
        {
            foreach (var (entry, terms) in some.Zip(sums.EntriesOf(some[0].Row, Array.ConvertAll(some, doubt => doubt.Column))))
            {
                using var strip = new TermStrip(terms, envelope.Parts, column: 0, entry.IsHuge, execution);
                var look = new CloseLook(strip, envelope, row: 0);
                bool isAdmitted =
                    look.Admits(entry with { Column = 0 }, rowNorms.Values[entry.Row], columnNorms.Values[entry.Column]);
                Rule(entry, isAdmitted, look.ValueAt(0), findings);
            }
        }
    }

    private void Rule(in Doubt entry, bool isAdmitted, Complex value, Findings findings)
    {
        if (isAdmitted)
        {
            _tally.AddError(RecomputedRow.SizeOf(value - entry.Claimed));
        }
        else if (findings.WantsMore)
        {
            Reject(entry, value, findings);
        }
        else
        {
            _tally.AddWrong(entry.Difference, 0);
        }
    }

    /// <param name="doubts">Entries of one strip, row by row.</param>
    private (bool IsAdmitted, Complex Value)[] LookCloselyAt(Doubt[] doubts)
    {
        using var strip = new TermStrip(product, envelope.Parts, doubts[0].Column, doubts[0].IsHuge, execution);
        var rulings = new (bool IsAdmitted, Complex Value)[doubts.Length];
        CloseLook? look = null;
        for (int i = 0; i < doubts.Length; i++)
        {
            Doubt entry = doubts[i];
            look = look?.Row == entry.Row ? look : new CloseLook(strip, envelope, entry.Row);
            bool isAdmitted = look.Admits(entry, rowNorms.Values[entry.Row], columnNorms.Values[entry.Column]);
            rulings[i] = (isAdmitted, look.ValueAt(entry.Column));
        }

        return rulings;
    }

    private void Reject(in Doubt entry, Complex value, Findings findings)
    {
        var stored = new Complex(envelope.Formats.Stored.Round(value.Real), envelope.Formats.Stored.Round(value.Imaginary));
        _tally.AddWrong(RecomputedRow.SizeOf(value - entry.Claimed), RecomputedRow.SizeOf(value - stored));
        product.Report(findings, entry.Row, entry.Column, value);
    }
}
