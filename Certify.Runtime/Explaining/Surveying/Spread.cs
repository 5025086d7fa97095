using System.Collections;

namespace Certify.Explaining;

/// <summary>The rows, or the columns, that have wrong entries. For the map they are grouped into bands.</summary>
/// <param name="length">How many lines C has.</param>
/// <param name="mostBands">How many the map may have.</param>
internal sealed class Spread(int length, int mostBands)
{
    private readonly BitArray _seen = new(length);
    private readonly double _inverseLength = 1.0 / length;

    /// <summary>The bands with a line that may have errors which nobody has computed again; null if any line may.</summary>
    private bool[]? _openBands;

    private int _differingBits;

    public int Length => length;

    public int Bands { get; } = Math.Min(length, mostBands);

    public int Count { get; private set; }

    public int Min { get; private set; } = int.MaxValue;

    public int Max { get; private set; } = -1;

    /// <summary>From the first to the last.</summary>
    public int Span => Max - Min + 1;

    /// <summary>Whether the check has ruled out errors before <see cref="Min"/> and after <see cref="Max"/>.</summary>
    public bool HasKnownEnds { get; private set; }

    /// <summary>Whether some lines between the ends count by their scores alone.</summary>
    public bool IsRough { get; private set; }

    public bool IsOutlined => _openBands is not null;

    /// <summary>Whether every line that may be wrong has been computed again.</summary>
    public bool IsClosed => _openBands is { } open && !open.Contains(true);

    /// <summary>The largest power of two modulo which they are all the same; 0 if there is only one.</summary>
    public int Period => _differingBits & -_differingBits;

    public bool Contains(int line) => _seen[line];

    public int BandOf(int line) => (int)((((long)line * Bands) + 0.5) * _inverseLength);

    public bool IsOpen(int band) => _openBands is null || _openBands[band];

    public void Add(int line)
    {
        if (_seen[line])
        {
            return;
        }

        _seen[line] = true;
        _differingBits |= Count == 0 ? 0 : line ^ Min;
        Count++;
        Min = Math.Min(Min, line);
        Max = Math.Max(Max, line);
    }

    /// <summary>Records which lines may have errors beyond those that were reported.</summary>
    public void LeaveOpen(IEnumerable<int> lines, bool isRough = false)
    {
        _openBands = new bool[Bands];
        HasKnownEnds = true;
        IsRough = isRough;
        foreach (int line in lines)
        {
            _openBands[BandOf(line)] = true;
            HasKnownEnds &= line >= Min && line <= Max;
        }
    }

    /// <summary>A few of some lines, which are in order: the first, the last, and one from each band that has any.</summary>
    public int[] Representatives(List<int> lines)
    {
        if (lines.Count <= mostBands)
        {
            return [.. lines];
        }

        SortedSet<int> chosen = [lines[0], lines[^1]];
        for (int first = 0, end; first < lines.Count; first = end)
        {
            int band = BandOf(lines[first]);
            end = lines.FindIndex(first, line => BandOf(line) > band) is >= 0 and var next ? next : lines.Count;
            if (first > 0 && end < lines.Count)
            {
                chosen.Add(lines[first + Scatter.Below(end - first, band)]);
            }
        }

        for (int draw = 0; draw < mostBands && chosen.Count < mostBands; draw++)
        {
            chosen.Add(lines[Scatter.Below(lines.Count, draw)]);
        }

        return [.. chosen];
    }
}
