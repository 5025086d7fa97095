using System.Numerics;
using Certify.Checking;
using Certify.Explaining;

namespace Certify.Core;

/// <summary>Collects the nonzero entries of AB: they are the errors of the claim that AB = 0.</summary>
internal sealed class SparseGoal(long promised) : Goal("multiply_sparse")
{
    public List<SparseEntry> Entries { get; } = [];

    public bool PromiseHeld => MostInOneProduct <= promised;

    public override bool FindsAll => true;

    private int MostInOneProduct => Entries.CountBy(entry => entry.Batch).Select(count => count.Value).DefaultIfEmpty().Max();

    public override void Validate(in Operand a, in Operand b, in Operand c)
    {
        if (a.Element.Format is not null)
        {
            throw new ArgumentException(
                $"MultiplySparse needs integers: with entries of type {a.Element.Name}, rounding decides which entries are zero.",
                nameof(a));
        }
    }

    public override Findings NewFindings(in Product product, CertifyOptions options) => new Nonzeros(product, Entries);

    public override Outcome Conclude(Findings findings, FailedClaim failed)
    {
        Entries.Sort((left, right) => (left.Batch, left.Row, left.Column).CompareTo((right.Batch, right.Row, right.Column)));
        return Outcome.Verified with
        {
            Diagnosis = PromiseHeld
                ? null
                : $"The promise was broken: the product has {MostInOneProduct} nonzero entries, and MaxErrors is {promised}. " +
                    "All were computed.",
        };
    }

    private sealed class Nonzeros(in Product product, List<SparseEntry> entries) : Findings(product.Rows, product.Columns)
    {
        public override bool WantsAll => true;

        public override void Add(Mismatch mismatch)
        {
            base.Add(mismatch);
            lock (entries)
            {
                entries.Add(new SparseEntry(mismatch.Row, mismatch.Column, (BigInteger)mismatch.Expected) { Batch = Batch });
            }
        }
    }
}
