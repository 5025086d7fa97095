using System.Numerics;

namespace Certify.Core;

/// <summary>What all integer types share.</summary>
internal abstract class IntegerElement<T> : StoredElement<T>, IIntegerElement
    where T : struct, IBinaryInteger<T>
{
    protected IntegerElement()
    {
        IsInteger = true;
        IsSigned = T.IsNegative(T.AllBitsSet);
        Width = typeof(T) == typeof(BigInteger) ? null : 8 * T.Zero.GetByteCount();
    }

    public virtual int MagnitudeBits(in Matrix source)
    {
        T seen = T.Zero;
        for (int line = 0; line < source.Layout.Lines; line++)
        {
            seen |= Magnitudes(source.Storage.Line<T>(line));
        }

        return T.IsZero(seen) ? 0 : int.CreateChecked(T.Log2(seen)) + 1;
    }

    /// <summary>
    /// Two's complement in the fewest bytes that hold every entry, so that the element type makes no difference.
    /// </summary>
    public override (string Name, int Size) CanonicalForm(int magnitudeBits) => ("Integer", (magnitudeBits / 8) + 1);

    public override void WriteCanonical(EntryValue value, Span<byte> target)
    {
        var integer = (BigInteger)value;
        target.Fill(integer.Sign < 0 ? byte.MaxValue : byte.MinValue);
        integer.TryWriteBytes(target, out _);
    }

    protected override void WriteCanonical(T entry, Span<byte> target)
    {
        if (target.Length <= sizeof(long))
        {
            long word = long.CreateTruncating(entry);
            for (int i = 0; i < target.Length; i++)
            {
                target[i] = (byte)(word >> (8 * i));
            }

            return;
        }

        WriteCanonical(ToValue(entry), target);
    }

    /// <summary>The bitwise or of the entries, each negative one complemented.</summary>
    protected virtual T Magnitudes(ReadOnlySpan<T> entries)
    {
        T seen = T.Zero;
        foreach (T entry in entries)
        {
            seen |= T.IsNegative(entry) ? ~entry : entry;
        }

        return seen;
    }

    protected override EntryValue ToValue(T entry) => BigInteger.CreateTruncating(entry);

    protected override bool TryConvert(EntryValue value, out T entry)
    {
        entry = T.CreateTruncating((BigInteger)value);
        return BigInteger.CreateTruncating(entry) == (BigInteger)value;
    }
}
