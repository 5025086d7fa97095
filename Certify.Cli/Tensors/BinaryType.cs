using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Cli;

/// <summary>A type of entries in a binary file, with its names in the formats that have it.</summary>
internal abstract class BinaryType(string name, NumberKind kind, string? numPyCode, string? safeTensorsCode)
{
    public static BinaryType UInt8 { get; } = Integer<byte>("uint8", "u1", "U8");

    public static BinaryType Int64 { get; } = Integer<long>("int64", "i8", "I64");

    public static BinaryType Float32 { get; } = new Typed<float>("float32", NumberKind.Real, "f4", "F32", value => value);

    public static BinaryType Float64 { get; } = new Typed<double>("float64", NumberKind.Real, "f8", "F64", value => value);

    public static BinaryType Complex128 { get; } =
        new Typed<Complex>("complex128", NumberKind.Complex, "c16", null, value => value);

    public static BinaryType[] All { get; } =
    [
        new Typed<bool>("bool", NumberKind.Boolean, "b1", "BOOL", value => Unsafe.BitCast<bool, byte>(value) == 0 ? 0 : 1),
        Integer<sbyte>("int8", "i1", "I8"),
        UInt8,
        Integer<short>("int16", "i2", "I16"),
        Integer<ushort>("uint16", "u2", "U16"),
        Integer<int>("int32", "i4", "I32"),
        Integer<uint>("uint32", "u4", "U32"),
        Int64,
        Integer<ulong>("uint64", "u8", "U64"),
        new Typed<Half>("float16", NumberKind.Real, "f2", "F16", value => (double)value),
        Float32,
        Float64,
        new Typed<ushort>("bfloat16", NumberKind.Real, null, "BF16", bits => BitConverter.Int32BitsToSingle(bits << 16))
        {
            Format = FloatFormat.BFloat16,
        },
        new Typed<byte>("float8_e4m3", NumberKind.Real, null, "F8_E4M3", FromE4M3) { Format = FloatFormat.E4M3 },
        new Typed<byte>("float8_e5m2", NumberKind.Real, null, "F8_E5M2", FromE5M2) { Format = FloatFormat.E5M2 },
        new Typed<Vector2>("complex64", NumberKind.Complex, "c8", "C64", pair => new Complex(pair.X, pair.Y))
        {
            Format = FloatFormat.Single,
        },
        Complex128,
    ];

    public string Name { get; } = name;

    public NumberKind Kind { get; } = kind;

    /// <summary>Without the mark of its byte order; null if NumPy has no such type.</summary>
    public string? NumPyCode { get; } = numPyCode;

    public string? SafeTensorsCode { get; } = safeTensorsCode;

    public abstract int Size { get; }

    /// <summary>The bytes of one real number.</summary>
    public int PartSize => Kind == NumberKind.Complex ? Size / 2 : Size;

    /// <summary>What the bits stand for, where .NET has no type for them.</summary>
    private FloatFormat Format { get; init; }

    public abstract EntryValue Read(ReadOnlySpan<byte> entry);

    public abstract WritableMatrixView View(Bytes bytes, long[] shape, long[] strides);

    private static Typed<T> Integer<T>(string name, string numPyCode, string safeTensorsCode)
        where T : unmanaged, IBinaryInteger<T> =>
        new(name, NumberKind.Integer, numPyCode, safeTensorsCode, value => BigInteger.CreateChecked(value));

    /// <summary>It is the upper half of a <see cref="Half"/>.</summary>
    private static EntryValue FromE5M2(byte bits) => (double)BitConverter.UInt16BitsToHalf((ushort)(bits << 8));

    private static EntryValue FromE4M3(byte bits)
    {
        var (exponent, fraction) = Math.DivRem(bits & 0x7F, 8);
        double magnitude = (exponent, fraction) switch
        {
            (15, 7) => double.NaN,
            (0, _) => Math.ScaleB(fraction, -9),
            _ => Math.ScaleB(8 + fraction, exponent - 10),
        };
        return bits < 0x80 ? magnitude : -magnitude;
    }

    private sealed class Typed<T>(
        string name, NumberKind kind, string? numPyCode, string? safeTensorsCode, Func<T, EntryValue> read)
        : BinaryType(name, kind, numPyCode, safeTensorsCode)
        where T : unmanaged
    {
        public override int Size => Unsafe.SizeOf<T>();

        public override EntryValue Read(ReadOnlySpan<byte> entry) => read(MemoryMarshal.Read<T>(entry));

        public override unsafe WritableMatrixView View(Bytes bytes, long[] shape, long[] strides) =>
            MatrixView.Strided((T*)bytes.Start, bytes.Length / Size, shape, strides).As(Format);
    }
}
