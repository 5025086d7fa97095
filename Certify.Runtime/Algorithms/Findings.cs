namespace Certify.Algorithms;

/// <summary>Receives the wrong entries that an algorithm finds, each once. This one wants only enough for a certificate.</summary>
internal class Findings
{
    public const int Listed = 16;

    private readonly List<Mismatch> _first = [];

    public long Count { get; private set; }

    /// <summary>The first of them by row and column.</summary>
    public IReadOnlyList<Mismatch> First => _first;

    /// <summary>Whether the algorithm must find every wrong entry, and not only show that there is one.</summary>
    public virtual bool WantsAll => false;

    public virtual bool WantsMore => WantsAll || Count < Listed;

    public virtual void Add(Mismatch mismatch)
    {
        Count++;
        int place = _first.Count;
        while (place > 0 && (_first[place - 1].Row, _first[place - 1].Column).CompareTo((mismatch.Row, mismatch.Column)) > 0)
        {
            place--;
        }

        if (place < Listed)
        {
            _first.Insert(place, mismatch);
            _first.RemoveRange(Math.Min(Listed, _first.Count), Math.Max(0, _first.Count - Listed));
        }
    }
}
