using Certify.Checking;
using Certify.Explaining;

namespace Certify.Core;

/// <summary>
/// Repairs C. Nothing is written until every wrong entry is known and fits, so a call that fails leaves C as it was.
/// </summary>
internal sealed class RepairGoal() : Goal("correct")
{
    public static RepairGoal Instance { get; } = new();

    public override bool FindsAll => true;

    public override void Validate(in Operand a, in Operand b, in Operand c)
    {
        ValidateInput(a, c);
        ValidateInput(b, c);
        if (Overlap.Within(c.Storage))
        {
            throw Shared(c, c.Storage.Jagged is null ? "entries with itself, since its strides overlap" : "a row with itself");
        }
    }

    public override void ValidateInput(in Operand input, in Operand c)
    {
        if (c.Overlaps(input))
        {
            throw Shared(c, $"memory with {input.Name}");
        }
    }

    public override Findings NewFindings(in Product product, CertifyOptions options) => new Repairs(product, options.Modulus);

    public override Outcome Conclude(Findings findings, FailedClaim failed)
    {
        if (((Repairs)findings).TooLarge is not { } overflow)
        {
            return Outcome.Of(Verdict.Corrected, findings.Survey.First, findings, failed);
        }

        IEnumerable<Mismatch> others = findings.Survey.First.Where(mismatch => mismatch != overflow).Take(Findings.Listed - 1);
        return Outcome.Of(Verdict.Rejected, others.Append(overflow).OrderBy(at => (at.Row, at.Column)), findings, failed);
    }

    public override void Commit(in Claim claim, Findings findings, Verdict verdict)
    {
        if (verdict == Verdict.Corrected)
        {
            ((Repairs)findings).Writes.Commit(claim.C!.Value.InPlace(findings.Batch));
        }
    }

    private static ArgumentException Shared(in Operand c, string what) =>
        new($"c ({c.Storage.Shape}) shares {what}, so repairing it would change other entries. Pass a copy.", nameof(c));

    private sealed class Repairs(Product product, long? modulus) : Findings(product.Rows, product.Columns)
    {
        private readonly Product _product = product;
        private readonly StoredElement _element = product.C!.Value.Element.InMemory;

        public PendingWrites Writes { get; } = product.C!.Value.Element.InMemory.NewPendingWrites();

        public Mismatch? TooLarge { get; private set; }

        public override bool WantsAll => true;

        public override bool WantsMore => TooLarge is null;

        public override void Add(Mismatch mismatch)
        {
            base.Add(mismatch);
            if (Masks.HasOverflowed(_product, mismatch)
                || !Writes.TryAdd(mismatch.Row, mismatch.Column, _element.Representative(mismatch.Expected, modulus)))
            {
                TooLarge ??= mismatch;
            }
        }
    }
}
