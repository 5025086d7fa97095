using Certify.Algorithms;
using Certify.Kernels.Elements;

namespace Certify.Checking;

/// <summary>Repairs C. Nothing is written until every wrong entry is known and fits, so a call that fails leaves C as it was.</summary>
internal sealed class RepairGoal : Goal
{
    public static RepairGoal Instance { get; } = new();

    public override void Validate(in Operand a, in Operand b, in Operand c)
    {
        string? shared = Overlap.Between(c, a) ? "memory with a" : Overlap.Between(c, b) ? "memory with b" : null;
        if (shared is not null || Overlap.Within(c))
        {
            throw new ArgumentException(
                $"c ({c.Storage.Layout}) shares {shared ?? "a row with itself"}, so repairing it would change other entries. Pass a copy.",
                nameof(c));
        }
    }

    public override Findings NewFindings(in Product product) => new Repairs(product.C!.Value.Element.NewPendingWrites());

    public override Outcome Conclude(in Product product, Findings findings)
    {
        var repairs = (Repairs)findings;
        if (repairs.TooLarge is { } overflow)
        {
            IEnumerable<Mismatch> others = repairs.First.Where(mismatch => mismatch != overflow).Take(Findings.Listed - 1);
            return Outcome.Rejected(product, [.. others.Append(overflow).OrderBy(mismatch => (mismatch.Row, mismatch.Column))]);
        }

        repairs.Writes.Commit(product.C!.Value);
        return new Outcome(Verdict.Corrected, [.. repairs.First], repairs.Count);
    }

    private sealed class Repairs(PendingWrites writes) : Findings
    {
        public PendingWrites Writes { get; } = writes;

        public Mismatch? TooLarge { get; private set; }

        public override bool WantsAll => true;

        public override bool WantsMore => TooLarge is null;

        public override void Add(Mismatch mismatch)
        {
            base.Add(mismatch);
            if (!Writes.TryAdd(mismatch.Row, mismatch.Column, mismatch.Expected))
            {
                TooLarge ??= mismatch;
            }
        }
    }
}
