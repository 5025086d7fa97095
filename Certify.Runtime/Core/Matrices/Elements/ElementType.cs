using System.Numerics;

namespace Certify.Core;

/// <summary>How the entries of a matrix are read. Above this layer a matrix is doubles and <see cref="EntryValue"/>s.</summary>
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

    /// <summary>The type of the entries as they lie in memory, before any adjustment.</summary>
    public abstract StoredElement InMemory { get; }

    /// <summary>The way to multiply the entries without packing them; null if the type has none.</summary>
    public IStreamedElement? Streamed { get; protected init; }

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

    public abstract EntryValue Read(in Matrix source, int row, int column);

    /// <summary>What two entries in one place of a sparse matrix stand for.</summary>
    public virtual EntryValue Add(EntryValue left, EntryValue right) =>
        left.IsFloatingPoint ? (Complex)left + (Complex)right : (BigInteger)left + (BigInteger)right;
}
