namespace Certify.Tests.Runtime;

/// <summary>
/// A matrix in one of the ways that users store a sparse one: by rows or columns, unsorted, with duplicates and stored zeros, or
/// as a slice of a larger one. It may also be dense, to mix the kinds.
/// </summary>
internal sealed class Compressed<T>
{
    private readonly int _rows;
    private readonly int _columns;
    private readonly int _margin;
    private readonly bool _isByColumns;
    private readonly bool _isTransposed;
    private readonly Stored<T> _dense;
    private readonly int[] _starts;
    private readonly int[] _indices;
    private readonly T[] _values;

    /// <param name="random">Picks the way.</param>
    /// <param name="entries">The matrix.</param>
    /// <param name="split">Gives parts that add up to an entry.</param>
    /// <param name="filler">Stored around a slice and behind the entries, where it must not be read.</param>
    /// <param name="mayBeDense">Whether it may be dense.</param>
    public Compressed(Random random, T[,] entries, Func<T, T[]> split, T filler, bool mayBeDense = true)
    {
        _dense = mayBeDense && random.Next(4) == 0 ? random.Store(entries, filler) : null;
        (_rows, _columns, _margin) = (entries.GetLength(0), entries.GetLength(1), random.Pick(0, 0, 2));
        (_isByColumns, _isTransposed) = (random.Next(2) == 0, random.Next(2) == 0);
        bool splits = random.Next(2) == 0, shuffles = random.Next(2) == 0;
        T[,] byLines = _isByColumns ? entries.Transposed() : entries;
        List<(int Index, T Value)[]> lines = [];
        for (int line = -_margin; line < byLines.GetLength(0); line++)
        {
            (int, T)[] stored =
            [
                .. from index in Enumerable.Range(-_margin, byLines.GetLength(1) + _margin)
                   let value = line < 0 || index < 0 ? filler : byLines[line, index]
                   where !value.Equals(default(T)) || random.Next(30) == 0
                   from part in splits && line >= 0 && index >= 0 && random.Next(3) == 0 ? split(value) : [value]
                   select (index + _margin, part),
            ];
            random.Shuffle(shuffles ? stored : []);
            lines.Add(stored);
        }

        _starts = [.. Enumerable.Range(0, lines.Count + 1).Select(line => lines.Take(line).Sum(stored => stored.Length))];
        _indices = [.. lines.SelectMany(stored => stored).Select(entry => entry.Index), -7];
        _values = [.. lines.SelectMany(stored => stored).Select(entry => entry.Value), filler];
    }

    public MatrixView<T> View
    {
        get
        {
            if (_dense is not null)
            {
                return _dense.View;
            }

            var (rows, columns) = (_rows + _margin, _columns + _margin);
            MatrixView<T> whole = (_isByColumns, _isTransposed) switch
            {
                (false, false) => MatrixView.CompressedRows(rows, columns, _starts, _indices, _values),
                (false, true) => MatrixView.CompressedColumns(columns, rows, _starts, _indices, _values).Transpose(),
                (true, false) => MatrixView.CompressedColumns(rows, columns, _starts, _indices, _values),
                (true, true) => MatrixView.CompressedRows(columns, rows, _starts, _indices, _values).Transpose(),
            };
            return whole.Slice(_margin, _margin, _rows, _columns);
        }
    }
}

internal static class Compressed
{
    /// <summary>Mostly zeros, with some rows and columns that have nothing else.</summary>
    public static T[,] Thinned<T>(this Random random, T[,] entries)
    {
        int period = random.Pick(2, 5, 20);
        return Grid.Of(
            entries.GetLength(0),
            entries.GetLength(1),
            (i, j) => i % 7 == 3 || j % 9 == 4 || random.Next(period) != 0 ? default : entries[i, j]);
    }
}
