namespace Certify;

/// <summary>An entry of C that was found wrong by computing it again.</summary>
public readonly record struct Mismatch
{
    internal Mismatch(int batch, int row, int column, EntryValue expected, EntryValue actual) =>
        (Batch, Row, Column, Expected, Actual) = (batch, row, column, expected, actual);

    /// <summary>The zero-based index of its product in a batch, whose last dimension counts fastest; otherwise 0.</summary>
    public int Batch { get; }

    /// <summary>The zero-based row.</summary>
    public int Row { get; }

    /// <summary>The zero-based column.</summary>
    public int Column { get; }

    /// <summary>The true entry. It may be too large for C's element type.</summary>
    public EntryValue Expected { get; }

    /// <summary>What C held.</summary>
    public EntryValue Actual { get; }

    /// <summary>The position and both values, for a person.</summary>
    public override string ToString() => Describe(isInBatch: Batch > 0);

    internal string Describe(bool isInBatch) => $"{Place(isInBatch)} is {Actual.Abridged()}, expected {Expected.Abridged()}";

    internal string Place(bool isInBatch) => isInBatch ? $"C[{Row}, {Column}] of product {Batch}" : $"C[{Row}, {Column}]";
}
