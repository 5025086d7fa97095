using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>Numbers the columns that one row of a sparse product reaches, in the order in which it reaches them.</summary>
internal sealed class ColumnSlots(int columns)
{
    /// <summary>One more than a column's slot; 0 if it has none.</summary>
    private readonly int[] _slots = new int[columns];
    private readonly List<int> _columns = [];

    /// <summary>The column of each slot.</summary>
    public ReadOnlySpan<int> Columns => CollectionsMarshal.AsSpan(_columns);

    /// <summary>A column that is new gets the next slot.</summary>
    public int SlotOf(int column)
    {
        ref int slot = ref _slots[column];
        if (slot == 0)
        {
            _columns.Add(column);
            slot = _columns.Count;
        }

        return slot - 1;
    }

    /// <summary>−1 if it has none.</summary>
    public int Find(int column) => _slots[column] - 1;

    public void Clear()
    {
        foreach (int column in Columns)
        {
            _slots[column] = 0;
        }

        _columns.Clear();
    }
}
