using System.Runtime.CompilerServices;

namespace Certify.Core;

// Stand-ins for the element types that the base library lacks. A user's entries are read as these, whatever their own type.
internal readonly record struct BFloat16Bits(ushort Bits);

internal readonly record struct E4M3Bits(byte Bits);

internal readonly record struct E5M2Bits(byte Bits);

internal readonly record struct Pair<T>(T Real, T Imaginary);

/// <summary>Single numbers of a real type: <see cref="Half"/>, <see cref="float"/>, <see cref="double"/> or a stand-in.</summary>
internal static class FloatBits<T>
    where T : struct
{
    public static NumberFormat Format { get; } = NumberFormat.Of(default(T) switch
    {
        double => FloatFormat.Double,
        float => FloatFormat.Single,
        Half => FloatFormat.Half,
        BFloat16Bits => FloatFormat.BFloat16,
        E4M3Bits => FloatFormat.E4M3,
        _ => FloatFormat.E5M2,
    })!;

    public static double ToDouble(T entry) => entry switch
    {
        double value => value,
        float value => value,
        _ => Format.Decode(BitsOf(entry)),
    };

    /// <returns>False for NaN, for a value that overflows, and for an infinity that the format lacks.</returns>
    public static bool TryRound(double value, out T entry)
    {
        double rounded = Format.Round(value);
        bool isHeld = double.IsFinite(rounded) || (double.IsInfinity(value) && Format.HasInfinity);
        entry = isHeld ? FromBits(Format.Encode(rounded)) : default;
        return isHeld;
    }

    public static void WriteLittleEndian(T entry, Span<byte> target)
    {
        ulong bits = BitsOf(entry);
        for (int i = 0; i < Unsafe.SizeOf<T>(); i++)
        {
            target[i] = (byte)(bits >> (8 * i));
        }
    }

    private static ulong BitsOf(T entry) => Unsafe.SizeOf<T>() switch
    {
        sizeof(byte) => Unsafe.BitCast<T, byte>(entry),
        sizeof(ushort) => Unsafe.BitCast<T, ushort>(entry),
        sizeof(uint) => Unsafe.BitCast<T, uint>(entry),
        _ => Unsafe.BitCast<T, ulong>(entry),
    };

    private static T FromBits(ulong bits) => Unsafe.SizeOf<T>() switch
    {
        sizeof(byte) => Unsafe.BitCast<byte, T>((byte)bits),
        sizeof(ushort) => Unsafe.BitCast<ushort, T>((ushort)bits),
        sizeof(uint) => Unsafe.BitCast<uint, T>((uint)bits),
        _ => Unsafe.BitCast<ulong, T>(bits),
    };
}
