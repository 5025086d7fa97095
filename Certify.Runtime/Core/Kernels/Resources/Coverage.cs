namespace Certify.Core;

/// <summary>
/// Counts the parts of a rectangle of work as they are finished, in any order. Work that is skipped finds no error, so a loop
/// that could skip some keeps one of these, and nothing is accepted until it is complete.
/// </summary>
/// <remarks>
/// It adds up the number of cells and their positions, modulo 2^64. A part that is missing or counted twice changes the first
/// sum, and one that is counted in the place of another changes the second.
/// </remarks>
internal struct Coverage(int rows, int columns = 1)
{
    private long _cells;
    private long _doubledPositions;

    public readonly int Rows => rows;

    private readonly long AllCells => (long)rows * columns;

    public static InvalidOperationException Incomplete() =>
        new("A part of the check was not carried out, so there is no verdict. This is a fault in Certify or in this machine.");

    public void AddRows(int first, int count = 1) => Add(new Block(first, 0, count, columns));

    public void Add(Block part)
    {
        _cells += part.Entries;
        _doubledPositions += DoubledPositionsOf(part);
    }

    /// <summary>Takes over the parts that another count of the same rectangle has.</summary>
    public void Add(in Coverage other)
    {
        _cells += other._cells;
        _doubledPositions += other._doubledPositions;
    }

    public void AddFromAnyThread(Block part)
    {
        Interlocked.Add(ref _cells, part.Entries);
        Interlocked.Add(ref _doubledPositions, DoubledPositionsOf(part));
    }

    public void AddRowsFromAnyThread(int first, int count = 1) => AddFromAnyThread(new Block(first, 0, count, columns));

    public readonly void RequireComplete()
    {
        if (_cells != AllCells || _doubledPositions != AllCells * (AllCells - 1))
        {
            throw Incomplete();
        }
    }

    /// <summary>The mean position of a block's cells lies halfway between those of its first and its last.</summary>
    private readonly long DoubledPositionsOf(Block part)
    {
        long first = ((long)part.Row * columns) + part.Column;
        long last = first + ((part.Rows - 1L) * columns) + part.Columns - 1;
        return part.Entries * (first + last);
    }
}
