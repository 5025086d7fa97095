namespace Certify.Core;

/// <summary>Receives the wrong entries that an algorithm finds, each once, and tells it whether to go on.</summary>
internal abstract class Findings
{
    private List<Mismatch>? _listed;

    public long Count { get; private set; }

    public abstract bool GoOn { get; }

    /// <summary>What they make of a product that has wrong entries. All but a rejection needs every one of those.</summary>
    public abstract Verdict Verdict { get; }

    /// <summary>The first of them by row and column, as many as a certificate names.</summary>
    public IReadOnlyList<Mismatch> Listed => _listed ?? [];

    /// <summary>A wrong entry in the caller's coordinates.</summary>
    public static Mismatch MismatchAt(in Product product, int row, int column, EntryValue expected)
    {
        var (i, j) = product.InCallersTerms(row, column);
        return new Mismatch(product.Index, i, j, expected, product.Claimed(row, column));
    }

    /// <param name="product">The claim as the algorithm has it, which may be transposed.</param>
    /// <param name="row">The row in that.</param>
    /// <param name="column">The column in that.</param>
    /// <param name="expected">The true entry.</param>
    public void Report(in Product product, int row, int column, in EntryValue expected)
    {
        Count++;
        Take(product, row, column, expected);
    }

    protected abstract void Take(in Product product, int row, int column, in EntryValue expected);

    /// <param name="isNeeded">Whether it must be listed even if it is not among the first.</param>
    protected void AddToListed(Mismatch mismatch, bool isNeeded = false)
    {
        _listed ??= [];
        if (isNeeded && _listed.Count == Statement.MostMismatches)
        {
            _listed.RemoveAt(_listed.Count - 1);
        }

        int place = _listed.Count;
        while (place > 0 && (mismatch.Row, mismatch.Column).CompareTo((_listed[place - 1].Row, _listed[place - 1].Column)) < 0)
        {
            place--;
        }

        _listed.Insert(place, mismatch);
        if (_listed.Count > Statement.MostMismatches)
        {
            _listed.RemoveAt(Statement.MostMismatches);
        }
    }
}
