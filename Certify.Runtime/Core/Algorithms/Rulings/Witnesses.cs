namespace Certify.Core;

/// <summary>Wrong entries that prove a rejection. One is enough, and it takes as many as a certificate names.</summary>
internal sealed class Witnesses : Findings
{
    public override bool GoOn => Count < Statement.MostMismatches;

    public override Verdict Verdict => Verdict.Rejected;

    protected override void Take(in Product product, int row, int column, in EntryValue expected) =>
        AddToListed(MismatchAt(product, row, column, expected));
}
