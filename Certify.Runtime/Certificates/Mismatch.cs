namespace Certify;

/// <summary>An entry of C that was found wrong by computing it again.</summary>
public readonly record struct Mismatch
{
    internal Mismatch(int row, int column, EntryValue expected, EntryValue actual) =>
        (Row, Column, Expected, Actual) = (row, column, expected, actual);

    /// <summary>The zero-based row.</summary>
    public int Row { get; }

    /// <summary>The zero-based column.</summary>
    public int Column { get; }

    /// <summary>The entry of AB. It may be too large for C's element type.</summary>
    public EntryValue Expected { get; }

    /// <summary>What C held.</summary>
    public EntryValue Actual { get; }

    /// <summary>The position and both values, for a person.</summary>
    public override string ToString() => $"C[{Row}, {Column}] is {Actual.Abridged()}, expected {Expected.Abridged()}";
}
