namespace Certify.Core;

/// <summary>The right values of all wrong entries, which wait to be written. It stops at one that C cannot hold.</summary>
internal sealed class Repairs(in Product product, long? modulus) : Findings
{
    private readonly StoredElement _element = product.C!.Value.Element.InMemory;

    public PendingWrites Writes { get; } = product.C!.Value.Element.InMemory.NewPendingWrites();

    /// <summary>The entry that does not fit, if there is one.</summary>
    public Mismatch? TooLarge { get; private set; }

    public override bool GoOn => TooLarge is null;

    public override Verdict Verdict => TooLarge is null ? Verdict.Corrected : Verdict.Rejected;

    protected override void Take(in Product product, int row, int column, in EntryValue expected)
    {
        Mismatch mismatch = MismatchAt(product, row, column, expected);
        bool fits = !Masks.HasOverflowed(product, row, column, expected)
            && Writes.TryAdd(mismatch.Row, mismatch.Column, _element.Representative(expected, modulus));
        if (!fits)
        {
            TooLarge ??= mismatch;
        }

        AddToListed(mismatch, isNeeded: !fits);
    }
}
