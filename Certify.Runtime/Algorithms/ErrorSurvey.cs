using System.Collections;
using System.Text;

namespace Certify.Algorithms;

/// <summary>A summary, of bounded size, of the wrong entries that were found.</summary>
internal sealed class ErrorSurvey(int rows, int columns)
{
    private const int MapRows = 16;
    private const int MapColumns = 32;
    private const int MaxSample = 16;

    private readonly List<Mismatch> _first = [];
    private readonly List<Mismatch> _sample = [];
    private readonly bool[,] _map = new bool[Math.Min(rows, MapRows), Math.Min(columns, MapColumns)];
    private long _sampleStep = 1;

    public long Count { get; private set; }

    /// <summary>The first of them by row and column.</summary>
    public IReadOnlyList<Mismatch> First => _first;

    /// <summary>Some of them, spread evenly over all that were found.</summary>
    public IReadOnlyList<Mismatch> Sample => _sample;

    public Spread Rows { get; } = new(rows);

    public Spread Columns { get; } = new(columns);

    public void Add(Mismatch mismatch)
    {
        Rows.Add(mismatch.Row);
        Columns.Add(mismatch.Column);
        _map[(long)mismatch.Row * _map.GetLength(0) / rows, (long)mismatch.Column * _map.GetLength(1) / columns] = true;
        KeepIfAmongFirst(mismatch);
        if ((Count++ & (_sampleStep - 1)) != 0)
        {
            return;
        }

        if (_sample.Count == MaxSample)
        {
            int index = 0;
            _sample.RemoveAll(_ => index++ % 2 == 1);
            _sampleStep *= 2;
        }

        _sample.Add(mismatch);
    }

    /// <summary>C as lines of characters: # where a wrong entry was found, and . elsewhere.</summary>
    public string Map()
    {
        var text = new StringBuilder();
        for (int i = 0; i < _map.GetLength(0); i++)
        {
            text.Append(i == 0 ? "" : "\n");
            for (int j = 0; j < _map.GetLength(1); j++)
            {
                text.Append(_map[i, j] ? '#' : '.');
            }
        }

        return text.ToString();
    }

    private void KeepIfAmongFirst(Mismatch mismatch)
    {
        int place = _first.Count;
        while (place > 0 && (_first[place - 1].Row, _first[place - 1].Column).CompareTo((mismatch.Row, mismatch.Column)) > 0)
        {
            place--;
        }

        if (place < Findings.Listed)
        {
            _first.Insert(place, mismatch);
            _first.RemoveRange(Math.Min(Findings.Listed, _first.Count), Math.Max(0, _first.Count - Findings.Listed));
        }
    }

    /// <summary>The rows, or the columns, that have wrong entries.</summary>
    internal sealed class Spread(int length)
    {
        private readonly BitArray _seen = new(length);
        private int _differingBits;

        public int Count { get; private set; }

        public int Min { get; private set; } = int.MaxValue;

        public int Max { get; private set; } = -1;

        /// <summary>The largest power of two modulo which they are all the same; 0 if there is only one.</summary>
        public int Period => _differingBits & -_differingBits;

        public void Add(int index)
        {
            if (!_seen[index])
            {
                _seen[index] = true;
                _differingBits |= Count++ == 0 ? 0 : index ^ Min;
                (Min, Max) = (Math.Min(Min, index), Math.Max(Max, index));
            }
        }
    }
}
