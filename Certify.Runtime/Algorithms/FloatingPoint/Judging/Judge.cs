using System.Numerics;
using System.Runtime.CompilerServices;
using Certify.Kernels.Resources;
using Certify.Kernels.Sweeps;
using Certify.Matrices;

namespace Certify.Algorithms.FloatingPoint;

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

    private ErrorTally _tally = new(rowNorms.Range, columnNorms.Range);

    /// <summary>Of the entries examined so far.</summary>
    public ref readonly ErrorTally Tally => ref _tally;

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
        double perRow = BlockGrid.WorkFor((double)product.Inner * product.Columns, VectorsPerRow(envelope) * RowsPerPanel);
        execution.BeginStage(perRow * rows / RowsPerPanel);
    }

    public void Examine(ReadOnlySpan<int> rows, Findings findings)
    {
        for (int first = 0, count; first < product.Columns && findings.WantsMore; first += count)
        {
            execution.ThrowIfCancelled();
            count = Math.Min(ColumnsPerBlock, product.Columns - first);
            using var block =
                new RecomputedBlock(product.Slice(new Block(0, first, product.Rows, count)), envelope, rows, execution);
            List<Doubt> doubts = [];
            for (int i = 0; i < rows.Length; i++)
            {
                Compare(block, i, rows[i], first, doubts, findings);
            }

            if (doubts.Count > 0)
            {
                Settle(doubts, findings);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compare(RecomputedBlock block, int vector, int row, int firstColumn, List<Doubt> doubts, Findings findings)
    {
        ReadOnlySpan<double> sums = block.Sums[vector];
        ReadOnlySpan<double> claims = block.Claimed[vector];
        ReadOnlySpan<double> magnitudes = block.Magnitudes[vector];
        bool isReal = envelope.Parts == 1;
        for (int j = 0; j < magnitudes.Length; j++)
        {
            Complex sum = isReal ? sums[j] : block.Sums.At(vector, j);
            Complex claimed = isReal ? claims[j] : block.Claimed.At(vector, j);
            double difference = RecomputedBlock.SizeOf(sum - claimed);
            double value = RecomputedBlock.SizeOf(sum);
            _tally.AddEntries(1, value, magnitudes[j]);
            if (envelope.PlainlyAccepts(difference, value, magnitudes[j]))
            {
                _tally.AddError(difference);
            }
            else if (findings.WantsMore)
            {
                var entry = new Doubt(row, firstColumn + j, claimed, magnitudes[j], block.Addend(vector, j));
                Decide(entry, sum, block.Squares(vector, j), doubts, findings);
            }
            else
            {
                _tally.AddWrong(difference, 0);
            }
        }
    }

    /// <summary>Accepts what is allowed without any losses, and rejects what the most losses would not allow.</summary>
    private void Decide(in Doubt entry, Complex sum, double squares, List<Doubt> doubts, Findings findings)
    {
        if (entry.IsHuge)
        {
            doubts.Add(entry);
            return;
        }

        double difference = RecomputedBlock.SizeOf(sum - entry.Claimed);
        double value = RecomputedBlock.SizeOf(sum);
        var (leastTermNorm, mostTermNorm) = envelope.TermNorm(entry.Magnitude, squares);
        if (difference <= envelope.Allowance(new(value, entry.Magnitude, leastTermNorm, entry.Addend), default))
        {
            _tally.AddError(difference);
            return;
        }

        double rowNorm = rowNorms.Values[entry.Row];
        double columnNorm = columnNorms.Values[entry.Column];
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
        for (int round = 0; round < rounds && IsWorthLooking(findings); round++)
        {
            // A round is spread over all columns, so that what it finds does not look like a fault in a few.
            Doubt[][] chosen = [.. Enumerable.Sequence(round, strips.Length - 1, rounds).Select(index => strips[index])];
            var rulings = new (bool IsAdmitted, Complex Value)[chosen.Length][];
            double work = (double)CloseLookCost * product.Inner * chosen.Sum(strip => strip.Length);
            execution.For(chosen.Length, work, index => rulings[index] = LookCloselyAt(chosen[index]));
            foreach (var (entry, ruling) in chosen.SelectMany(strip => strip).Zip(rulings.SelectMany(strip => strip)))
            {
                if (ruling.IsAdmitted)
                {
                    _tally.AddError(RecomputedBlock.SizeOf(ruling.Value - entry.Claimed));
                }
                else if (findings.WantsMore)
                {
                    Reject(entry, ruling.Value, findings);
                }
            }
        }
    }

    private static bool IsWorthLooking(Findings findings) =>
        findings.WantsMore && (findings.WantsAll || findings.Count < Findings.Listed);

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
        _tally.AddWrong(RecomputedBlock.SizeOf(value - entry.Claimed), RecomputedBlock.SizeOf(value - stored));
        product.Report(findings, entry.Row, entry.Column, value);
    }
}
