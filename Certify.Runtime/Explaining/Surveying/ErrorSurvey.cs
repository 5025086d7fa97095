using System.Runtime.CompilerServices;
using System.Text;
using Certify.Core;

namespace Certify.Explaining;

/// <summary>A summary, of bounded size, of the wrong entries that were found. A later pass may report an entry again.</summary>
internal sealed class ErrorSurvey : Findings
{
    private const int MapRows = 16;
    private const int MapColumns = 32;
    private const int MaxSample = 64;

    private readonly Lowest _first = new(Statement.MostMismatches);
    private readonly Lowest _sample = new(MaxSample);
    private readonly bool[,] _map;
    private readonly long _limit;
    private long _inThisPass;

    /// <param name="rows">The height of C.</param>
    /// <param name="columns">The width of C.</param>
    /// <param name="isLimited">Whether a pass stops at as many entries as can be noted in about the time of a check.</param>
    public ErrorSurvey(int rows, int columns, bool isLimited)
    {
        long inSomeLines = (Statement.MostMismatches + 4) * Math.Min(Math.Max(rows, columns), 4096L);
        _limit = isLimited ? Math.Max(inSomeLines, (long)rows * columns / 64) : long.MaxValue;
        Rows = new Spread(rows, MapRows);
        Columns = new Spread(columns, MapColumns);
        _map = new bool[Rows.Bands, Columns.Bands];
    }

    /// <summary>The most that one pass has found.</summary>
    public long Found { get; private set; }

    public override bool GoOn => _inThisPass < _limit;

    public override Verdict Verdict => Verdict.Rejected;

    /// <summary>The first of them by row and column.</summary>
    public IReadOnlyList<Mismatch> First => _first.Entries;

    /// <summary>Some of them, chosen and ordered as if at random.</summary>
    public IReadOnlyList<Mismatch> Sample => _sample.Entries;

    public Spread Rows { get; }

    public Spread Columns { get; }

    /// <summary>Whether it is known which rows and which columns may be wrong.</summary>
    public bool IsOutlined => Rows.IsOutlined && Columns.IsOutlined;

    /// <summary>Whether every entry that the check has reason to doubt has been computed again.</summary>
    public bool IsClosed => Rows.IsClosed || Columns.IsClosed;

    /// <summary>The smallest block that holds them all.</summary>
    public Block Box => new(Rows.Min, Columns.Min, Rows.Span, Columns.Span);

    /// <summary>The lines that are the rows of a product.</summary>
    public Spread RowsOf(in Product product) => product.IsTransposed ? Columns : Rows;

    public void BeginPass() => _inThisPass = 0;

    /// <summary>Records that there is no error beyond those that were reported.</summary>
    public void Close()
    {
        Rows.LeaveOpen([]);
        Columns.LeaveOpen([]);
    }

    public void Add(Mismatch mismatch)
    {
        Mark(mismatch.Row, mismatch.Column);
        _first.Add(PlaceOf(mismatch.Row, mismatch.Column), mismatch);
        _sample.Add(Scatter.Of(mismatch.Row, mismatch.Column), mismatch);
    }

    /// <summary>Takes a wrong entry by its place alone, unless it would keep its values too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryMark(in Product product, int row, int column)
    {
        var (i, j) = product.InCallersTerms(row, column);
        if (_first.Admits(PlaceOf(i, j)) || _sample.Admits(Scatter.Of(i, j)))
        {
            return false;
        }

        Mark(i, j);
        return true;
    }

    /// <summary>
    /// C as lines of characters: # where a wrong entry was found, ? where a failing row and a failing column cross that were not
    /// computed again, and . elsewhere.
    /// </summary>
    public string Map()
    {
        var text = new StringBuilder();
        for (int i = 0; i < Rows.Bands; i++)
        {
            text.Append(i == 0 ? "" : "\n");
            for (int j = 0; j < Columns.Bands; j++)
            {
                text.Append(CellAt(i, j));
            }
        }

        return text.ToString();
    }

    protected override void Take(in Product product, int row, int column, in EntryValue expected)
    {
        if (!TryMark(product, row, column))
        {
            AddWithValues(product, row, column, expected);
        }
    }

    /// <remarks>It is rare, and its locals would slow down what is not.</remarks>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddWithValues(in Product product, int row, int column, in EntryValue expected) =>
        Add(MismatchAt(product, row, column, expected));

    private static ulong PlaceOf(int row, int column) => ((ulong)row << 32) | (uint)column;

    private void Mark(int row, int column)
    {
        Rows.Add(row);
        Columns.Add(column);
        _map[Rows.BandOf(row), Columns.BandOf(column)] = true;
        _inThisPass++;
        Found = Math.Max(Found, _inThisPass);
    }

    private char CellAt(int i, int j)
    {
        if (_map[i, j])
        {
            return '#';
        }

        return Rows.IsOpen(i) && Columns.IsOpen(j) ? '?' : '.';
    }

    /// <summary>The entries with the lowest keys, in order and each once.</summary>
    private sealed class Lowest(int capacity)
    {
        private readonly List<ulong> _keys = [];

        public List<Mismatch> Entries { get; } = [];

        public bool Admits(ulong key) => _keys.Count < capacity || key < _keys[^1];

        public void Add(ulong key, Mismatch mismatch)
        {
            int place = Admits(key) ? ~_keys.BinarySearch(key) : -1;
            if (place < 0)
            {
                return;
            }

            _keys.Insert(place, key);
            Entries.Insert(place, mismatch);
            if (_keys.Count > capacity)
            {
                _keys.RemoveAt(capacity);
                Entries.RemoveAt(capacity);
            }
        }
    }
}
