using System.Numerics;

namespace Certify.Core;

/// <summary>Gives the entries that sums in doubles leave in doubt a <see cref="CloseLook"/> each, a round at a time.</summary>
internal sealed class CloseLooks(Product product, EntryEnvelopes envelopes, ProductNorms norms, Execution execution)
{
    /// <summary>A round has this many strips, so that a rejection can stop after the first.</summary>
    private const int StripsPerRound = 16;

    /// <summary>A close look at one term of one entry takes about as long as this many multiply-adds.</summary>
    private const int CloseLookCost = 20;

    /// <summary>The terms of a sparse product that are gathered for one round, and the most entries that they are of.</summary>
    private const int GatheredTerms = 1 << 17;
    private const int GatheredEntries = 1 << 13;

    /// <param name="doubts">Row by row. In a sparse product they are of one row.</param>
    public IEnumerable<Doubt[]> RoundsOf(List<Doubt> doubts)
    {
        if (product.IsSparse)
        {
            return doubts.Chunk(Math.Clamp(GatheredTerms / (1 + doubts.Max(doubt => doubt.Products!.Value)), 1, GatheredEntries));
        }

        // A round is spread over all columns, so that what it finds does not look like a fault in a few.
        Doubt[][] strips = StripsOf(doubts);
        int rounds = Sizes.DivideUp(strips.Length, StripsPerRound);
        return Enumerable.Range(0, rounds).Select(
            round => Enumerable.Sequence(round, strips.Length - 1, rounds).SelectMany(index => strips[index]).ToArray());
    }

    public IEnumerable<SettledDoubt> InDense(Doubt[] round)
    {
        Doubt[][] strips = StripsOf(round);
        var settled = new SettledDoubt[strips.Length][];
        double work = (double)CloseLookCost * product.Inner * round.Length;
        execution.For(strips.Length, work, index => settled[index] = InStrip(strips[index]));
        return settled.SelectMany(strip => strip);
    }

    public IEnumerable<SettledDoubt> InSparse(Doubt[] round, SparseRowSums sums)
    {
        foreach (var (entry, terms) in round.Zip(sums.EntriesOf(round[0].Row, Array.ConvertAll(round, doubt => doubt.Column))))
        {
            using var strip = new TermStrip(terms, product.Parts, column: 0, entry.IsHuge, execution);
            var look = new CloseLook(strip, row: 0);
            var (rowNorm, columnNorm) = norms.At(entry.Row, entry.Column);
            bool isAdmitted = look.Admits(entry with { Column = 0 }, envelopes.Of(entry), rowNorm, columnNorm);
            yield return new SettledDoubt(entry, isAdmitted, look.ValueAt(0));
        }
    }

    private static Doubt[][] StripsOf(IEnumerable<Doubt> doubts) =>
        [.. doubts.GroupBy(doubt => (doubt.Column / TermStrip.Width, doubt.IsHuge)).Select(strip => strip.ToArray())];

    /// <param name="doubts">Entries of one strip, row by row.</param>
    private SettledDoubt[] InStrip(Doubt[] doubts)
    {
        using var strip = new TermStrip(product, product.Parts, doubts[0].Column, doubts[0].IsHuge, execution);
        var settled = new SettledDoubt[doubts.Length];
        CloseLook? look = null;
        for (int i = 0; i < doubts.Length; i++)
        {
            Doubt entry = doubts[i];
            look = look?.Row == entry.Row ? look : new CloseLook(strip, entry.Row);
            var (rowNorm, columnNorm) = norms.At(entry.Row, entry.Column);
            bool isAdmitted = look.Admits(entry, envelopes.Of(entry), rowNorm, columnNorm);
            settled[i] = new SettledDoubt(entry, isAdmitted, look.ValueAt(entry.Column));
        }

        return settled;
    }
}

/// <summary>What a close look made of an entry, and the entry's precise value.</summary>
internal readonly record struct SettledDoubt(Doubt Entry, bool IsAdmitted, Complex Value);
