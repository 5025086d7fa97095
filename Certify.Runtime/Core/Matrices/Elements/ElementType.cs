using System.Numerics;

namespace Certify.Core;

/// <summary>All that depends on an element type. Above this layer a matrix is doubles and <see cref="EntryValue"/>s.</summary>
internal abstract class ElementType
{
    public abstract string Name { get; }

    /// <summary>Bytes per entry.</summary>
    public abstract int Size { get; }

    /// <summary>The rounding of a floating-point type; null for an integer type.</summary>
    public NumberFormat? Format { get; protected init; }

    /// <summary>2 for a complex type, or else 1.</summary>
    public int Parts { get; protected init; } = 1;

    public bool IsInteger { get; protected init; }

    /// <summary>The type that the caller's entries have.</summary>
    public virtual ElementType Source => this;

    /// <summary>What is done to them as they are read.</summary>
    public virtual Scaling Scaling => Scaling.None;

    /// <summary>The same type with each entry read as its complex conjugate.</summary>
    public virtual ElementType Conjugate => this;

    /// <summary>What a sparse matrix has where it stores nothing.</summary>
    public EntryValue Zero => Format is null ? default(EntryValue) : 0.0;

    /// <summary>The width of a fixed-size integer type in bits; otherwise null.</summary>
    public int? Width { get; protected init; }

    public bool IsSigned { get; protected init; } = true;

    /// <summary>Writes limb a of entry [i, j] to <c>target[i][a * limbStride + j]</c>.</summary>
    /// <returns>
    /// False if an integer is beyond the limbs' capacity. So a bound is proved of the very values that are used.
    /// </returns>
    public abstract bool Pack(in Matrix source, Limbs limbs, Panel target, nint limbStride);

    /// <summary>Whether <see cref="Stream"/> serves the type.</summary>
    public bool CanStream { get; protected init; }

    /// <summary>Adds entries that are one limb each to projections, without packing them.</summary>
    /// <param name="source">
    /// Stored by rows. Its width is a multiple of <see cref="Sizes.Lanes"/>, and for sums of columns its height is one of four.
    /// </param>
    /// <param name="bits">The capacity of the limb.</param>
    /// <param name="projections">Weighted sums, or sums of squares.</param>
    /// <returns>As <see cref="Pack"/>.</returns>
    public virtual bool Stream(in Matrix source, int bits, ReadOnlySpan<Projection> projections) =>
        throw new InvalidOperationException($"{Name} cannot be streamed.");

    /// <summary>
    /// Writes the entries modulo 2^32 as words, two to a double. It serves the integer types that can be streamed.
    /// </summary>
    /// <param name="source">Stored by rows.</param>
    /// <param name="target">Its rows.</param>
    public virtual void PackWords(in Matrix source, Panel target) => throw new InvalidOperationException($"{Name} has no words.");

    /// <summary>The least b with −2^b ≤ x &lt; 2^b for every entry x of an integer matrix.</summary>
    public virtual int MagnitudeBits(in Matrix source) => throw new InvalidOperationException($"{Name} is not an integer type.");

    public abstract EntryValue Read(in Matrix source, int row, int column);

    /// <summary>What two entries in one place of a sparse matrix stand for.</summary>
    public virtual EntryValue Add(EntryValue left, EntryValue right) =>
        left.IsFloatingPoint ? (Complex)left + (Complex)right : (BigInteger)left + (BigInteger)right;

    /// <summary>
    /// Whether the type can store the value: exactly if it is an integer type, or else rounded without overflow.
    /// </summary>
    public virtual bool Holds(EntryValue value) => throw NotStored();

    /// <summary>A least non-negative residue, or the one below it if only that can be stored.</summary>
    public EntryValue Representative(EntryValue residue, long? modulus) =>
        modulus is { } step && !Holds(residue) ? (BigInteger)residue - step : residue;

    public virtual PendingWrites NewPendingWrites() => throw NotStored();

    public virtual Array NewArray(int length, bool isPinned) => throw NotStored();

    /// <summary>Writes the lines of a dense matrix end to end, from an index of an array on.</summary>
    public virtual void CopyLines(in Matrix source, Array target, int index, Execution execution) => throw NotStored();

    /// <summary>Some entries of a matrix of one line, in an array on the pinned heap.</summary>
    public abstract Array Gather(in Matrix source, ReadOnlySpan<int> positions, Execution execution);

    /// <summary>Whether all entries of a matrix that is not empty are equal, NaN to NaN.</summary>
    public virtual bool IsUniform(in Matrix source) => throw NotStored();

    /// <summary>The name and the bytes per entry of the matrix's canonical form, which is the same in every layout.</summary>
    /// <param name="magnitudeBits">Of its entries, if they are integers.</param>
    public virtual (string Name, int Size) CanonicalForm(int magnitudeBits) => (Name, Size);

    /// <summary>Writes the entries row by row, little-endian, each in <paramref name="size"/> bytes.</summary>
    public virtual void WriteCanonical(in Matrix source, int size, Span<byte> target) => throw NotStored();

    /// <summary>Writes one value in the same way. One that a floating-point type cannot hold is all ones.</summary>
    public virtual void WriteCanonical(EntryValue value, Span<byte> target) => throw NotStored();

    private InvalidOperationException NotStored() => new($"Adjusted entries of type {Name} can only be read.");
}
