using System.Runtime.CompilerServices;

namespace Certify.Kernels.Elements;

/// <summary>All that depends on an element type. Above this layer a matrix is doubles and <see cref="EntryValue"/>s.</summary>
internal abstract class ElementType
{
    public abstract string Name { get; }

    /// <summary>Bytes per entry.</summary>
    public abstract int Size { get; }

    /// <summary>The rounding of a floating-point type; null for an integer type.</summary>
    public FloatFormat? Format { get; protected init; }

    /// <summary>The width of a fixed-size integer type in bits; otherwise null.</summary>
    public int? Width { get; protected init; }

    public bool IsSigned { get; protected init; } = true;

    /// <summary>Writes limb a of entry [i, j] to <c>target[i][a * limbStride + j]</c>.</summary>
    /// <returns>False if an integer is beyond the limbs' capacity. So a bound is proved of the very values that are used.</returns>
    public abstract bool Pack(in Matrix source, Limbs limbs, Panel target, nint limbStride);

    /// <summary>The least b with −2^b ≤ x &lt; 2^b for every entry x of an integer matrix.</summary>
    public virtual int MagnitudeBits(in Matrix source) => throw new InvalidOperationException($"{Name} is not an integer type.");

    public abstract EntryValue Read(in Matrix source, int row, int column);

    /// <summary>Whether the type can store the value: exactly if it is an integer type, or else rounded and finite.</summary>
    public abstract bool Holds(EntryValue value);

    public abstract PendingWrites NewPendingWrites();
}

/// <summary>The part of an element type that follows from its conversions to and from <see cref="EntryValue"/>.</summary>
internal abstract class ElementType<T> : ElementType
{
    public override string Name => typeof(T).Name;

    public override int Size => Unsafe.SizeOf<T>();

    public override EntryValue Read(in Matrix source, int row, int column) => ToValue(source.Storage.Entry<T>(row, column));

    public override bool Holds(EntryValue value) => TryConvert(value, out _);

    public override PendingWrites NewPendingWrites() => new Writes(this);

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
