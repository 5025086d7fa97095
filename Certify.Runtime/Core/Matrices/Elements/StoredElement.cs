using System.Numerics;

namespace Certify.Core;

/// <summary>An element type that entries have in memory, so that they can also be written, copied and hashed.</summary>
internal abstract class StoredElement : ElementType
{
    public sealed override StoredElement InMemory => this;

    /// <summary>
    /// Whether the type can store the value: exactly if it is an integer type, or else rounded without overflow.
    /// </summary>
    public abstract bool Holds(EntryValue value);

    /// <summary>A least non-negative residue, or the one below it if only that can be stored.</summary>
    public EntryValue Representative(EntryValue residue, long? modulus) =>
        modulus is { } step && !Holds(residue) ? (BigInteger)residue - step : residue;

    public abstract PendingWrites NewPendingWrites();

    public abstract Array NewArray(int length, bool isPinned);

    /// <summary>Writes the lines of a dense matrix end to end, from an index of an array on.</summary>
    public abstract void CopyLines(in Matrix source, Array target, int index, Execution execution);

    /// <summary>Some entries of a matrix of one line, in an array on the pinned heap.</summary>
    public abstract Array Gather(in Matrix source, ReadOnlySpan<int> positions, Execution execution);

    /// <summary>The name and the bytes per entry of the matrix's canonical form, which is the same in every layout.</summary>
    /// <param name="magnitudeBits">Of its entries, if they are integers.</param>
    public virtual (string Name, int Size) CanonicalForm(int magnitudeBits) => (Name, Size);

    /// <summary>Writes the entries row by row, little-endian, each in <paramref name="size"/> bytes.</summary>
    public abstract void WriteCanonical(in Matrix source, int size, Span<byte> target);

    /// <summary>Writes one value in the same way. One that a floating-point type cannot hold is all ones.</summary>
    public abstract void WriteCanonical(EntryValue value, Span<byte> target);
}
