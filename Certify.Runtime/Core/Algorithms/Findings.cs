using Certify.Explaining;

namespace Certify.Core;

/// <summary>
/// Receives the wrong entries that an algorithm finds, each once in a pass. This one wants only enough to describe the fault.
/// </summary>
/// <param name="rows">The height of C.</param>
/// <param name="columns">The width of C.</param>
internal class Findings(int rows, int columns)
{
    /// <summary>The wrong entries in a certificate, and the failing rows that are recomputed to find them.</summary>
    public const int Listed = Statement.MostMismatches;

    /// <summary>As many as can be noted in about the time of a check.</summary>
    private long _limit =
        Math.Max((Listed + 4) * Math.Min(Math.Max(rows, columns), 4096L), (long)rows * columns / 64);

    private ErrorSurvey? _survey;
    private long _beforeThisPass;

    public long Count { get; private set; }

    /// <summary>Which product of a batch it is for.</summary>
    public int Batch { get; set; }

    public ErrorSurvey Survey => _survey ??= new ErrorSurvey(rows, columns);

    /// <summary>Whether the algorithm must find every wrong entry, and not only show that there is one.</summary>
    public virtual bool WantsAll => false;

    public virtual bool WantsMore => WantsAll || Count - _beforeThisPass < _limit;

    /// <summary>Whether it wants to know which lines fail, and some wrong entries from all over them.</summary>
    public virtual bool WantsOutline => !WantsAll;

    /// <summary>Whether every wrong entry found so far is going to be overwritten.</summary>
    public bool WillBeRepaired => WantsAll && WantsMore;

    /// <summary>For a question whose answer is yes or no.</summary>
    public static Findings Any(in Product product) => new Witness(product.Rows, product.Columns);

    public virtual void Add(Mismatch mismatch)
    {
        Count++;
        Survey.Add(mismatch);
    }

    /// <summary>Takes a wrong entry by its place alone, unless it needs the values too.</summary>
    public bool TryMark(int row, int column)
    {
        if (WantsAll || !WantsMore || Survey.Keeps(row, column))
        {
            return false;
        }

        Count++;
        Survey.Mark(row, column);
        return true;
    }

    /// <summary>For an algorithm that has no other way to an outline than to go through all the errors.</summary>
    public void LiftLimit() => _limit = long.MaxValue;

    /// <summary>Starts another look for an outline, which may meet the same entries again.</summary>
    public void BeginPass()
    {
        _beforeThisPass = Count;
        Survey.BeginPass();
    }

    /// <summary>For an algorithm that has been through all entries, unless it was told to stop.</summary>
    public void EndSweep()
    {
        if (Count > 0 && WantsMore)
        {
            Survey.Close();
        }
    }

    /// <summary>Frees the survey of a product that is not going to be described.</summary>
    public void DropSurvey() => _survey = null;

    private sealed class Witness(int rows, int columns) : Findings(rows, columns)
    {
        public override bool WantsMore => Count == 0;

        public override bool WantsOutline => false;
    }
}
