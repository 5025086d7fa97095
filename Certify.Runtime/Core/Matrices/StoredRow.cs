namespace Certify.Core;

/// <summary>
/// The entries that a row stores, in the order in which it stores them: all of a dense row, or some of a sparse one.
/// </summary>
/// <param name="values">The entries, as a dense matrix of one row.</param>
/// <param name="indices">Their indices; none if the row is dense.</param>
/// <param name="first">The index of column 0, if the matrix is a slice.</param>
/// <param name="columns">The width of the matrix.</param>
internal readonly ref struct StoredRow(Matrix values, ReadOnlySpan<int> indices, int first, int columns)
{
    private readonly ReadOnlySpan<int> _indices = indices;

    public Matrix Values { get; } = values;

    public int Count => Values.Columns;

    /// <summary>The column of an entry; false if it lies outside the slice.</summary>
    public bool TryGetColumn(int position, out int column)
    {
        column = _indices.IsEmpty ? position : _indices[position] - first;
        return (uint)column < (uint)columns;
    }

    /// <summary>The entries by column, with duplicates added up. The position is −1 for such a sum.</summary>
    public List<(int Column, EntryValue Value, int Position)> Merged()
    {
        List<(int Column, int Position)> places = [];
        for (int position = 0; position < Count; position++)
        {
            if (TryGetColumn(position, out int column))
            {
                places.Add((column, position));
            }
        }

        places.Sort();
        List<(int Column, EntryValue Value, int Position)> merged = [];
        foreach (var (column, position) in places)
        {
            if (merged.Count > 0 && merged[^1].Column == column)
            {
                merged[^1] = (column, Values.Element.Add(merged[^1].Value, Values[0, position]), -1);
            }
            else
            {
                merged.Add((column, Values[0, position], position));
            }
        }

        return merged;
    }
}
