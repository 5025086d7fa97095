using System.Numerics;
using System.Runtime.CompilerServices;
using Certify.Kernels.Resources;

namespace Certify.Matrices.Elements;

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
    /// Stored by rows. Its height is a multiple of four, and its width of <see cref="Sizes.Lanes"/>.
    /// </param>
    /// <param name="bits">The capacity of the limb.</param>
    /// <param name="projections">Weighted sums, or sums of squares.</param>
    /// <returns>As <see cref="Pack"/>.</returns>
    public virtual bool Stream(in Matrix source, int bits, ReadOnlySpan<Projection> projections) =>
        throw new InvalidOperationException($"{Name} cannot be streamed.");

    /// <summary>The least b with −2^b ≤ x &lt; 2^b for every entry x of an integer matrix.</summary>
    public virtual int MagnitudeBits(in Matrix source) => throw new InvalidOperationException($"{Name} is not an integer type.");

    public abstract EntryValue Read(in Matrix source, int row, int column);

    /// <summary>What two entries in one place of a sparse matrix stand for.</summary>
    public virtual EntryValue Add(EntryValue left, EntryValue right) =>
        left.IsFloatingPoint ? (Complex)left + (Complex)right : (BigInteger)left + (BigInteger)right;

    /// <summary>Whether the type can store the value: exactly if it is an integer type, or else rounded and finite.</summary>
    public abstract bool Holds(EntryValue value);

    /// <summary>A least non-negative residue, or the one below it if only that can be stored.</summary>
    public EntryValue Representative(EntryValue residue, long? modulus) =>
        modulus is { } step && !Holds(residue) ? (BigInteger)residue - step : residue;

    public abstract PendingWrites NewPendingWrites();

    /// <summary>The lines of a dense matrix end to end, in an array on the pinned heap.</summary>
    public abstract Array Concatenate(in Matrix source, Execution execution);

    /// <summary>Some entries of a matrix of one line, in an array on the pinned heap.</summary>
    public abstract Array Gather(in Matrix source, ReadOnlySpan<int> positions, Execution execution);

    /// <summary>Whether all entries of a matrix that is not empty are equal, NaN to NaN.</summary>
    public abstract bool IsUniform(in Matrix source);

    /// <summary>The name and the bytes per entry of the matrix's canonical form, which is the same in every layout.</summary>
    /// <param name="magnitudeBits">Of its entries, if they are integers.</param>
    public virtual (string Name, int Size) CanonicalForm(int magnitudeBits) => (Name, Size);

    /// <summary>Writes the entries row by row, little-endian, each in <paramref name="size"/> bytes.</summary>
    public abstract void WriteCanonical(in Matrix source, int size, Span<byte> target);

    /// <summary>Writes one value in the same way. One that a floating-point type cannot hold is all ones.</summary>
    public abstract void WriteCanonical(EntryValue value, Span<byte> target);
}

/// <summary>The part of an element type that follows from its conversions to and from <see cref="EntryValue"/>.</summary>
internal abstract class ElementType<T> : ElementType
    where T : IEquatable<T>
{
    public override string Name => typeof(T).Name;

    public override int Size => Unsafe.SizeOf<T>();

    public override EntryValue Read(in Matrix source, int row, int column) => ToValue(source.Storage.Entry<T>(row, column));

    public override bool Holds(EntryValue value) => TryConvert(value, out _);

    public override PendingWrites NewPendingWrites() => new Writes(this);

    public override Array Concatenate(in Matrix source, Execution execution)
    {
        T[] entries = GC.AllocateUninitializedArray<T>(checked(source.Rows * source.Columns), pinned: true);
        int written = 0;
        foreach (Block block in source.PiecesOfStored())
        {
            execution.ThrowIfCancelled();
            Storage piece = source.Slice(block).Storage;
            for (int line = 0; line < piece.Layout.Lines; line++, written += piece.Layout.LineLength)
            {
                piece.Line<T>(line).CopyTo(entries.AsSpan(written));
            }
        }

        return entries;
    }

    public override Array Gather(in Matrix source, ReadOnlySpan<int> positions, Execution execution)
    {
        ReadOnlySpan<T> line = source.Storage.Line<T>(0);
        T[] entries = GC.AllocateUninitializedArray<T>(positions.Length, pinned: true);
        for (int i = 0; i < entries.Length; i++)
        {
            execution.ThrowIfCancelled();
            entries[i] = line[positions[i]];
        }

        return entries;
    }

    public override bool IsUniform(in Matrix source)
    {
        T first = source.Storage.Entry<T>(0, 0);
        for (int line = 0; line < source.Layout.Lines; line++)
        {
            if (source.Storage.Line<T>(line).ContainsAnyExcept(first))
            {
                return false;
            }
        }

        return true;
    }

    public override void WriteCanonical(in Matrix source, int size, Span<byte> target)
    {
        var (lineStep, step) = source.Layout.IsColumnMajor ? (size, source.Columns * size) : (source.Columns * size, size);
        for (int line = 0; line < source.Layout.Lines; line++)
        {
            int at = line * lineStep;
            foreach (T entry in source.Storage.Line<T>(line))
            {
                WriteCanonical(entry, target.Slice(at, size));
                at += step;
            }
        }
    }

    public override void WriteCanonical(EntryValue value, Span<byte> target)
    {
        if (TryConvert(value, out T entry))
        {
            WriteCanonical(entry, target);
        }
        else
        {
            target.Fill(byte.MaxValue);
        }
    }

    protected abstract void WriteCanonical(T entry, Span<byte> target);

    protected abstract EntryValue ToValue(T entry);

    protected abstract bool TryConvert(EntryValue value, out T entry);

    private sealed class Writes(ElementType<T> element) : PendingWrites
    {
        private readonly List<(int Row, int Column, T Entry)> _writes = [];

        public override bool TryAdd(int row, int column, EntryValue value)
        {
            if (!element.TryConvert(value, out T entry))
            {
                return false;
            }

            _writes.Add((row, column, entry));
            return true;
        }

        public override void Commit(in Matrix target)
        {
            foreach (var (row, column, entry) in _writes)
            {
                target.Storage.Entry<T>(row, column) = entry;
            }
        }
    }
}
