using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Certify.Checking;
using Certify.Core;

namespace Certify.Testing;

/// <summary>Makes and reads the entries of one of a kernel's matrices.</summary>
internal sealed class EntryType<T>
{
    private readonly FloatFormat _format;

    /// <param name="format">What the entries' bits stand for, if not for their own type.</param>
    /// <param name="name">The matrix, for an error.</param>
    public EntryType(FloatFormat format, string name)
    {
        _format = format;
        MatrixView empty = View(new Entries<T>([], 0, 0, false));
        Element = empty.AsOperand(name).Element;
        Poison = Element.Format is null ? Repeated(0x5B) : Repeated(0xFF);
        Sentinel = Element.Format is null ? Repeated(0x5A) : From(-1.25);
    }

    public ElementType Element { get; }

    /// <summary>Spoils any sum that it enters: NaN, or a large odd number.</summary>
    public T Poison { get; }

    /// <summary>Changes when something is written over it or added to it, which NaN would not.</summary>
    public T Sentinel { get; }

    /// <summary>The first index at which two stretches differ in any bit; their length if they do not.</summary>
    public static int FirstDifference(ReadOnlySpan<T> first, ReadOnlySpan<T> second) =>
        RuntimeHelpers.IsReferenceOrContainsReferences<T>()
            ? first.CommonPrefixLength(second)
            : BytesOf(first).CommonPrefixLength(BytesOf(second)) / Unsafe.SizeOf<T>();

    public static bool AreSame(Entries<T> first, Entries<T> second) =>
        FirstDifference(first.Values, second.Values) == first.Values.Length;

    /// <summary>An integer that the type holds, or the nearest floating-point number.</summary>
    public T From(EntryValue value)
    {
        if (typeof(T) == typeof(BigInteger))
        {
            return (T)(object)(BigInteger)value;
        }

        // An unsigned integer needs one more byte for its sign.
        Span<byte> bytes = stackalloc byte[Unsafe.SizeOf<T>() + 1];
        Element.InMemory.WriteCanonical(value, bytes);
        return Unsafe.ReadUnaligned<T>(ref bytes[0]);
    }

    public MatrixView<T> View(Entries<T> entries) => entries.View.As(_format);

    public EntryValue Read(T entry) => AsRow([entry])[0, 0];

    /// <summary>The real and imaginary parts of floating-point entries.</summary>
    public Coefficients PartsOf(Entries<T> entries) => Coefficients.Of(AsRow(entries.Values));

    private static ReadOnlySpan<byte> BytesOf(ReadOnlySpan<T> entries) => MemoryMarshal.CreateReadOnlySpan(
        ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(entries)), checked(entries.Length * Unsafe.SizeOf<T>()));

    private static T Repeated(byte pattern)
    {
        Span<byte> bytes = stackalloc byte[Unsafe.SizeOf<T>()];
        bytes.Fill(pattern);
        return typeof(T) == typeof(BigInteger) ? (T)(object)new BigInteger(bytes) : Unsafe.ReadUnaligned<T>(ref bytes[0]);
    }

    private Matrix AsRow(T[] entries) => Matrix.OfRows([entries], entries.Length, Element);
}
