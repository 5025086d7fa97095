namespace Certify.Core;

/// <summary>Repairs that wait, already in C's element type, until all of them are known to fit.</summary>
internal abstract class PendingWrites
{
    /// <returns>False if the element type cannot hold the value.</returns>
    public abstract bool TryAdd(int row, int column, EntryValue value);

    /// <summary>The places, and the values as C will hold them.</summary>
    public abstract IEnumerable<(int Row, int Column, EntryValue Value)> Entries();

    public abstract void Commit(in Matrix target);
}
