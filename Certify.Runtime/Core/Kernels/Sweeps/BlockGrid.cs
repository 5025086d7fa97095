namespace Certify.Core;

/// <summary>Cuts a matrix into the blocks that a thread sweeps at a time. A sparse matrix is one block.</summary>
internal readonly struct BlockGrid
{
    private const int MaxRows = 256;
    private const int VectorsPerHeight = 8;
    private const int MostHeights = 4;
    private const int MaxColumns = 2048;
    private const int MinColumns = 256;

    /// <summary>The doubles of weights and sums that stay in a second-level cache during a sweep.</summary>
    private const int CachedDoubles = 64 * 1024;

    /// <summary>Reading an entry takes about as long as this many multiply-adds.</summary>
    private const int ReadCost = 8;

    private readonly int _rows;
    private readonly int _columns;
    private readonly int _blockRows;
    private readonly int _blockColumns;
    private readonly int _across;

    /// <param name="matrix">The matrix, in the orientation in which it is read.</param>
    /// <param name="vectors">How many vectors it is multiplied by, on both sides together.</param>
    public BlockGrid(in Matrix matrix, int vectors)
    {
        (_rows, _columns) = (matrix.Rows, matrix.Columns);

        // With many vectors, bringing their weights in and their sums out would cost as much as a low block does.
        int height = MaxRows * Math.Clamp(vectors / VectorsPerHeight, 1, MostHeights);
        _blockRows = matrix.IsSparse ? Math.Max(_rows, 1) : height;
        _blockColumns = matrix.IsSparse ? Math.Max(_columns, 1) : ColumnsFor(vectors);
        _across = Sizes.DivideUp(_columns, _blockColumns);
        Count = checked(Sizes.DivideUp(_rows, _blockRows) * _across);
        Work = matrix.IsSparse ? 0 : WorkFor((double)_rows * _columns, vectors);
    }

    public int Count { get; }

    /// <summary>
    /// About how many multiply-adds a sweep of all blocks takes; 0 for a sparse matrix, whose sweep counts its own.
    /// </summary>
    public double Work { get; }

    /// <summary>The heights and the widths of all blocks, added up.</summary>
    public double Edges => ((double)_rows * _across) + ((double)_columns * Sizes.DivideUp(_rows, _blockRows));

    public Block this[int index]
    {
        get
        {
            int row = index / _across * _blockRows;
            int column = index % _across * _blockColumns;
            return new Block(row, column, Math.Min(_blockRows, _rows - row), Math.Min(_blockColumns, _columns - column));
        }
    }

    /// <summary>The width of a block that is multiplied by so many vectors.</summary>
    public static int ColumnsFor(int vectors) =>
        Math.Clamp(CachedDoubles / Math.Max(vectors, 1) / MinColumns * MinColumns, MinColumns, MaxColumns);

    /// <summary>The <see cref="Work"/> of multiplying entries by vectors, of which one sweep may take only some.</summary>
    public static double WorkFor(double entries, int vectors, int vectorsPerSweep = int.MaxValue) =>
        entries * (((double)ReadCost * Sizes.DivideUp(vectors, vectorsPerSweep)) + vectors);
}
