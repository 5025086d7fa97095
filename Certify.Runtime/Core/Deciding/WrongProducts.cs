namespace Certify.Core;

/// <summary>A product of a call in which entries were found wrong.</summary>
/// <param name="Index">Which of the batch it is.</param>
/// <param name="Verdict">The verdict on it alone.</param>
/// <param name="Ruling">What its check returned.</param>
internal sealed record WrongProduct(int Index, Verdict Verdict, Ruling Ruling)
{
    public Findings Findings => Ruling.Findings!;
}

/// <summary>The wrong products of a call. All are counted and can be repaired, and the first few are kept whole.</summary>
internal sealed class WrongProducts
{
    private readonly SortedList<(bool IsMended, int Index), WrongProduct> _leading = [];
    private readonly List<(int Index, PendingWrites Writes)> _repairs = [];
    private long _repairedEntries;

    public int Count { get; private set; }

    /// <summary>The lowest index.</summary>
    public int First { get; private set; } = int.MaxValue;

    public int Last { get; private set; }

    /// <summary>Up to as many as a certificate names entries. The rejected ones come first.</summary>
    public IList<WrongProduct> Leading => _leading.Values;

    /// <summary>One rejected product rejects the call.</summary>
    public Verdict Verdict => Leading[0].Verdict;

    public void Add(WrongProduct product)
    {
        Count++;
        First = Math.Min(First, product.Index);
        Last = Math.Max(Last, product.Index);
        if (product is { Verdict: Verdict.Corrected, Findings: Repairs repairs })
        {
            _repairs.Add((product.Index, repairs.Writes));
            _repairedEntries += repairs.Count;
        }

        _leading.Add((product.Verdict != Verdict.Rejected, product.Index), product);
        if (_leading.Count > Statement.MostMismatches)
        {
            _leading.RemoveAt(Statement.MostMismatches);
        }
    }

    /// <returns>How many entries it has overwritten.</returns>
    public long Repair(in MatrixBatch results)
    {
        foreach (var (index, writes) in _repairs)
        {
            writes.Commit(results.InPlace(index));
        }

        return _repairedEntries;
    }
}
