using System.Numerics;

namespace Certify.Core;

/// <summary>Collects the nonzero entries of AB: they are the errors of the claim that AB = 0.</summary>
internal sealed class SparseGoal(long promised) : Goal("multiply_sparse")
{
    private readonly List<SparseEntry> _entries = [];

    public long Promised => promised;

    public bool PromiseHeld => MostInOneProduct <= promised;

    public override bool FindsAll => true;

    public int MostInOneProduct => _entries.CountBy(entry => entry.Batch).Select(count => count.Value).DefaultIfEmpty().Max();

    public override void Validate(in Operand a, in Operand b, in Operand c)
    {
        if (a.Element.Format is not null)
        {
            throw new ArgumentException(
                $"MultiplySparse needs integers: with entries of type {a.Element.Name}, rounding decides which entries are zero.",
                nameof(a));
        }
    }

    public override Findings NewFindings(in Product product, CertifyOptions options) => new Nonzeros(_entries);

    /// <summary>By product, row and column.</summary>
    public IReadOnlyList<SparseEntry> SortedEntries()
    {
        _entries.Sort((left, right) => (left.Batch, left.Row, left.Column).CompareTo((right.Batch, right.Row, right.Column)));
        return _entries.AsReadOnly();
    }

    private sealed class Nonzeros(List<SparseEntry> entries) : Findings
    {
        public override bool GoOn => true;

        /// <summary>The claim is about the matrix that has these entries.</summary>
        public override Verdict Verdict => Verdict.Verified;

        protected override void Take(in Product product, int row, int column, in EntryValue expected)
        {
            var (i, j) = product.InCallersTerms(row, column);
            lock (entries)
            {
                entries.Add(new SparseEntry(i, j, (BigInteger)expected) { Batch = product.Index });
            }
        }
    }
}
