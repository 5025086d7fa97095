using System.Globalization;
using System.Numerics;

namespace Certify;

/// <summary>
/// The value of a matrix entry, whatever its element type: an integer of any size, a real number or a complex number.
/// A <see cref="bool"/> is 0 or 1.
/// Compare it with a number, or cast it to the type that you need.
/// </summary>
public readonly struct EntryValue : IEquatable<EntryValue>
{
    private readonly BigInteger _integer;
    private readonly Complex _floating;

    private EntryValue(BigInteger integer) => _integer = integer;

    private EntryValue(Complex floating) => (_floating, IsFloatingPoint) = (floating, true);

    internal bool IsFloatingPoint { get; }

    /// <summary>Whether it has so many digits that printing or dividing it takes noticeable time.</summary>
    internal bool IsLong => _integer.GetBitLength() > 1 << 14;

    /// <summary>Holds an integer.</summary>
    public static implicit operator EntryValue(long value) => new(new BigInteger(value));

    /// <summary>Holds an integer.</summary>
    public static implicit operator EntryValue(BigInteger value) => new(value);

    /// <summary>Holds a real number.</summary>
    public static implicit operator EntryValue(double value) => new(new Complex(value, 0));

    /// <summary>Holds a complex number.</summary>
    public static implicit operator EntryValue(Complex value) => new(value);

    /// <summary>The integer.</summary>
    /// <exception cref="InvalidCastException">The value is a floating-point number.</exception>
    public static explicit operator BigInteger(EntryValue value) => value.IsFloatingPoint
        ? throw new InvalidCastException($"{value} is a floating-point value. Cast it to double or Complex.")
        : value._integer;

    /// <summary>The integer.</summary>
    /// <exception cref="InvalidCastException">The value is a floating-point number.</exception>
    /// <exception cref="OverflowException">The integer needs more than 64 bits.</exception>
    public static explicit operator long(EntryValue value) => (long)(BigInteger)value;

    /// <summary>The real number, or an approximation of the integer.</summary>
    /// <exception cref="InvalidCastException">The value has an imaginary part.</exception>
    public static explicit operator double(EntryValue value) => value._floating.Imaginary == 0
        ? ((Complex)value).Real
        : throw new InvalidCastException($"{value} has an imaginary part. Cast it to Complex.");

    /// <summary>The complex or real number, or an approximation of the integer.</summary>
    public static explicit operator Complex(EntryValue value) => value.IsFloatingPoint ? value._floating : (double)value._integer;

    /// <inheritdoc cref="Equals(EntryValue)"/>
    public static bool operator ==(EntryValue left, EntryValue right) => left.Equals(right);

    /// <summary>Whether the two are different numbers.</summary>
    public static bool operator !=(EntryValue left, EntryValue right) => !left.Equals(right);

    /// <summary>Whether the two are the same number. 2 equals 2.0, and NaN equals NaN.</summary>
    public bool Equals(EntryValue other) => (AsInteger(), other.AsInteger()) switch
    {
        (null, null) => _floating.Equals(other._floating),
        var (left, right) => left == right,
    };

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is EntryValue other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => AsInteger()?.GetHashCode() ?? _floating.GetHashCode();

    /// <summary>The number in the invariant culture, with every digit that is needed to read it back.</summary>
    public override string ToString()
    {
        CultureInfo invariant = CultureInfo.InvariantCulture;
        if (!IsFloatingPoint)
        {
            return _integer.ToString(invariant);
        }

        char sign = _floating.Imaginary < 0 ? '-' : '+';
        return _floating.Imaginary == 0
            ? _floating.Real.ToString(invariant)
            : string.Create(invariant, $"{_floating.Real} {sign} {Math.Abs(_floating.Imaginary)}i");
    }

    /// <summary>For a person, who has no use for thousands of digits.</summary>
    internal string Abridged() => IsLong ? $"an integer of {_integer.GetBitLength()} bits" : ToString();

    private BigInteger? AsInteger()
    {
        if (!IsFloatingPoint)
        {
            return _integer;
        }

        return Complex.IsInteger(_floating) ? new BigInteger(_floating.Real) : null;
    }
}
