namespace Certify.Core;

/// <summary>A rectangle of entries: its first row and column, and its size.</summary>
internal readonly record struct Block(int Row, int Column, int Rows, int Columns)
{
    public long Entries => (long)Rows * Columns;

    public bool Contains(int row, int column) => (uint)(row - Row) < (uint)Rows && (uint)(column - Column) < (uint)Columns;

    /// <summary>For a block that overlaps this one.</summary>
    public Block Intersect(Block other)
    {
        int row = Math.Max(Row, other.Row);
        int column = Math.Max(Column, other.Column);
        return new(row, column, Math.Min(Row + Rows, other.Row + other.Rows) - row,
            Math.Min(Column + Columns, other.Column + other.Columns) - column);
    }
}
