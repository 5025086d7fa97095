namespace Certify.Matrices;

/// <summary>A rectangle of entries: its first row and column, and its size.</summary>
internal readonly record struct Block(int Row, int Column, int Rows, int Columns)
{
    public long Entries => (long)Rows * Columns;

    public bool Contains(int row, int column) => (uint)(row - Row) < (uint)Rows && (uint)(column - Column) < (uint)Columns;
}
