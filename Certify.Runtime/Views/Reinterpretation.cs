using System.Runtime.CompilerServices;
using Certify.Core;

namespace Certify.Views;

/// <summary>The rules for reading a view's entries as a floating-point format that is not their type.</summary>
internal static class Reinterpretation
{
    public static Storage Of<T>(Storage storage, FloatFormat format)
    {
        if (format == FloatFormat.Default)
        {
            return storage.ReadAs(format);
        }

        NumberFormat number = NumberFormat.Of(format)
            ?? throw new ArgumentOutOfRangeException(nameof(format), format, "The format must be a FloatFormat.");
        if (format == FloatFormat.TF32)
        {
            throw new ArgumentException(
                "Nothing is stored in TF32. Pass the floats as they are, and set OperandFormat to TF32.", nameof(format));
        }

        if (RuntimeHelpers.IsReferenceOrContainsReferences<T>())
        {
            throw new ArgumentException(
                $"Entries of type {typeof(T)} hold references, and cannot be read as {format}.", nameof(format));
        }

        int size = Unsafe.SizeOf<T>();
        int needed = number.Bits / 8;
        if (size != needed && size != 2 * needed)
        {
            throw new ArgumentException(
                $"Entries of type {typeof(T)} have {8 * size} bits, but {format} takes {8 * needed}, or {16 * needed} for a " +
                "complex pair. Give the span a type of that size first, with MemoryMarshal.Cast.",
                nameof(format));
        }

        return storage.ReadAs(format);
    }

    /// <summary>Flips the sign of each imaginary part, which is the top bit of a complex entry's last byte.</summary>
    public static void Conjugate<T>(Span<T> entries, FloatFormat format)
    {
        if (Processor.Active.ElementOf(typeof(T), format) is not { Parts: 2 })
        {
            return;
        }

        foreach (ref T entry in entries)
        {
            Unsafe.Add(ref Unsafe.As<T, byte>(ref entry), Unsafe.SizeOf<T>() - 1) ^= 0x80;
        }
    }
}
