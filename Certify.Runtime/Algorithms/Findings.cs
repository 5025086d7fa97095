using Certify.Certificates;

namespace Certify.Algorithms;

/// <summary>
/// Receives the wrong entries that an algorithm finds, each once. This one wants only enough to describe the fault.
/// </summary>
/// <param name="rows">The height of C.</param>
/// <param name="columns">The width of C.</param>
/// <param name="limit">How many are enough. By default, as many as can be listed in about the time of a check.</param>
internal class Findings(int rows, int columns, long? limit = null)
{
    /// <summary>The wrong entries in a certificate, and the failing rows that are recomputed to find them.</summary>
    public const int Listed = Statement.MostMismatches;

    private readonly long _limit = limit
        ?? Math.Max(Listed * Math.Min(Math.Max(rows, columns), 4096L), (long)rows * columns / 64);

    private ErrorSurvey? _survey;

    public long Count { get; private set; }

    /// <summary>Which product of a batch it is for.</summary>
    public int Batch { get; set; }

    public ErrorSurvey Survey => _survey ??= new ErrorSurvey(rows, columns);

    /// <summary>Whether the algorithm must find every wrong entry, and not only show that there is one.</summary>
    public virtual bool WantsAll => false;

    public virtual bool WantsMore => WantsAll || Count < _limit;

    /// <summary>Whether every wrong entry found so far is going to be overwritten.</summary>
    public bool WillBeRepaired => WantsAll && WantsMore;

    /// <summary>For a question whose answer is yes or no.</summary>
    public static Findings Any(in Product product) => new(product.Rows, product.Columns, limit: 1);

    public virtual void Add(Mismatch mismatch)
    {
        Count++;
        Survey.Add(mismatch);
    }

    /// <summary>Frees the survey of a product that is not going to be described.</summary>
    public void DropSurvey() => _survey = null;
}
