namespace Certify.Testing;

/// <summary>A matrix of test data, of no element type yet. It has few different values, so each is converted only once.</summary>
internal sealed class Drawn
{
    private readonly EntryValue[] _values;

    /// <summary>Row by row, which of the values each entry has. The one after the last is zero.</summary>
    private readonly ushort[] _picks;

    /// <param name="rows">The height.</param>
    /// <param name="columns">The width.</param>
    /// <param name="values">What an entry can be.</param>
    /// <param name="random">Picks among them; null to take them in turn.</param>
    public Drawn(int rows, int columns, EntryValue[] values, Random? random)
    {
        (Rows, Columns) = (rows, columns);
        _values = [.. values, 0];
        _picks = new ushort[rows * columns];
        for (int at = 0; values.Length > 1 && at < _picks.Length; at++)
        {
            _picks[at] = (ushort)(random?.Next(values.Length) ?? at % values.Length);
        }
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>Makes each row zero but for some columns.</summary>
    public void KeepOnly(Func<IEnumerable<int>> columnsOfNextRow)
    {
        ushort[] whole = new ushort[Columns];
        for (int row = 0; row < Rows; row++)
        {
            Span<ushort> picks = _picks.AsSpan(row * Columns, Columns);
            picks.CopyTo(whole);
            picks.Fill((ushort)(_values.Length - 1));
            foreach (int column in columnsOfNextRow())
            {
                picks[column] = whole[column];
            }
        }
    }

    public Entries<T> As<T>(Converter<EntryValue, T> convert, bool isColumnMajor)
    {
        T[] values = Array.ConvertAll(_values, convert);
        var entries = new T[_picks.Length];
        var (rowStep, columnStep) = isColumnMajor ? (1, Rows) : (Columns, 1);
        for (int row = 0, at = 0; row < Rows; row++)
        {
            for (int column = 0; column < Columns; column++, at++)
            {
                entries[(row * rowStep) + (column * columnStep)] = values[_picks[at]];
            }
        }

        return new Entries<T>(entries, Rows, Columns, isColumnMajor);
    }
}

/// <summary>The data of one case.</summary>
/// <param name="A">The left operand.</param>
/// <param name="B">The right operand.</param>
/// <param name="OldC">What C starts as, if the kernel adds to it.</param>
internal sealed record DrawnProduct(Drawn A, Drawn B, Drawn? OldC);
