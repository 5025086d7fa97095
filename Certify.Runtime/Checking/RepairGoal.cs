using Certify.Algorithms;
using Certify.Diagnosing;
using Certify.Matrices;
using Certify.Matrices.Elements;

namespace Certify.Checking;

/// <summary>
/// Repairs C. Nothing is written until every wrong entry is known and fits, so a call that fails leaves C as it was.
/// </summary>
internal sealed class RepairGoal() : Goal("correct")
{
    public static RepairGoal Instance { get; } = new();

    public override void Validate(in Operand a, in Operand b, in Operand c)
    {
        string? shared = c.Overlaps(a) ? "memory with a" : c.Overlaps(b) ? "memory with b" : null;
        if (shared is not null || Overlap.Within(c.Storage))
        {
            throw new ArgumentException(
                $"c ({c.Storage.Layout}) shares {shared ?? "a row with itself"}, so repairing it would change other entries. " +
                "Pass a copy.",
                nameof(c));
        }
    }

    public override Findings NewFindings(in Product product, CertifyOptions options) => new Repairs(product, options.Modulus);

    public override Outcome Conclude(Findings findings, Investigation investigation)
    {
        if (((Repairs)findings).TooLarge is not { } overflow)
        {
            return Outcome.Of(Verdict.Corrected, findings.Survey.First, findings, investigation);
        }

        IEnumerable<Mismatch> others = findings.Survey.First.Where(mismatch => mismatch != overflow).Take(Findings.Listed - 1);
        return Outcome.Of(Verdict.Rejected, others.Append(overflow).OrderBy(at => (at.Row, at.Column)), findings, investigation);
    }

    public override void Commit(in Product product, Findings findings, in Outcome outcome)
    {
        if (outcome.Verdict == Verdict.Corrected)
        {
            ((Repairs)findings).Writes.Commit(product.C!.Value);
        }
    }

    private sealed class Repairs(in Product product, long? modulus) : Findings(product.Rows, product.Columns)
    {
        private readonly ElementType _element = product.C!.Value.Element;

        public PendingWrites Writes { get; } = product.C!.Value.Element.NewPendingWrites();

        public Mismatch? TooLarge { get; private set; }

        public override bool WantsAll => true;

        public override bool WantsMore => TooLarge is null;

        public override void Add(Mismatch mismatch)
        {
            base.Add(mismatch);
            if (!Writes.TryAdd(mismatch.Row, mismatch.Column, _element.Representative(mismatch.Expected, modulus)))
            {
                TooLarge ??= mismatch;
            }
        }
    }
}
