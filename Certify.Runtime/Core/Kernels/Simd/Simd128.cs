using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;

namespace Certify.Core;

/// <summary>Two lanes, on any processor with vectors: SSE, Arm NEON or WebAssembly.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal unsafe struct Simd128(Vector128<double> lanes) : ISimd<Simd128>
{
    private Vector128<double> _lanes = lanes;

    public static int Count => 2;

    public static int Registers => AdvSimd.Arm64.IsSupported ? 32 : 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128 operator +(Simd128 left, Simd128 right) => new(left._lanes + right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128 operator -(Simd128 left, Simd128 right) => new(left._lanes - right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128 operator *(Simd128 left, Simd128 right) => new(left._lanes * right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128 operator &(Simd128 left, Simd128 right) => new(left._lanes & right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128 operator |(Simd128 left, Simd128 right) => new(left._lanes | right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128 operator >>>(Simd128 value, int count) => new((value._lanes.AsUInt64() >>> count).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128 operator <<(Simd128 value, int count) => new((value._lanes.AsUInt64() << count).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128 Broadcast(double value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128 BroadcastBits(long bits) => new(Vector128.Create(bits).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128 Min(Simd128 left, Simd128 right) => new(Vector128.MinNative(left._lanes, right._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128 EvenLanes(Simd128 front, Simd128 back) =>
        new(Vector128.Create(front._lanes[0], back._lanes[0]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128 OddLanes(Simd128 front, Simd128 back) =>
        new(Vector128.Create(front._lanes[1], back._lanes[1]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128 Load(double* source) => new(Vector128.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128 LoadAsDoubles<T>(ref T source)
    {
        if (typeof(T) == typeof(double))
        {
            return new(Vector128.LoadUnsafe(ref Unsafe.As<T, double>(ref source)));
        }

        if (typeof(T) == typeof(float))
        {
            return new(Vector128.WidenLower(LoadLow(ref source, Count).AsSingle()));
        }

        return ToDoubles(LoadIntegers(ref source));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128 LoadUpperHalves(ref ushort source) =>
        new(Vector128.WidenLower((Vector128.WidenLower(LoadLow(ref source, Count).AsUInt16()) << 16).AsSingle()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128 LoadIntegers<T>(ref T source)
    {
        Vector128<byte> raw = LoadLow(ref source, Count);
        bool signed = typeof(T) == typeof(sbyte) || typeof(T) == typeof(short) || typeof(T) == typeof(int);
        if (Unsafe.SizeOf<T>() <= sizeof(byte))
        {
            raw = signed ? Vector128.WidenLower(raw.AsSByte()).AsByte() : Vector128.WidenLower(raw).AsByte();
        }

        if (Unsafe.SizeOf<T>() <= sizeof(short))
        {
            raw = signed ? Vector128.WidenLower(raw.AsInt16()).AsByte() : Vector128.WidenLower(raw.AsUInt16()).AsByte();
        }

        if (Unsafe.SizeOf<T>() <= sizeof(int))
        {
            raw = signed ? Vector128.WidenLower(raw.AsInt32()).AsByte() : Vector128.WidenLower(raw.AsUInt32()).AsByte();
        }

        return new(raw.AsDouble());
    }

    /// <summary>Loads <paramref name="count"/> elements, 2 to 16 bytes in all, and reads nothing behind them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> LoadLow<T>(ref T source, int count)
    {
        ref byte bytes = ref Unsafe.As<T, byte>(ref source);
        int size = count * Unsafe.SizeOf<T>();
        return size == 2 ? Vector128.CreateScalarUnsafe(Unsafe.ReadUnaligned<ushort>(ref bytes)).AsByte()
            : size == 4 ? Vector128.CreateScalarUnsafe(Unsafe.ReadUnaligned<uint>(ref bytes)).AsByte()
            : size == 8 ? Vector128.CreateScalarUnsafe(Unsafe.ReadUnaligned<ulong>(ref bytes)).AsByte()
            : Vector128.LoadUnsafe(ref bytes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128 AddIntegers(Simd128 left, Simd128 right) =>
        new((left._lanes.AsInt64() + right._lanes.AsInt64()).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128 AddWords(Simd128 left, Simd128 right) =>
        new((left._lanes.AsUInt32() + right._lanes.AsUInt32()).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128 AddWordsWhere(Simd128 left, Simd128 right, Simd128 mask) => AddWords(left, right & mask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128 MultiplyWords(Simd128 left, Simd128 right) =>
        new((left._lanes.AsUInt32() * right._lanes.AsUInt32()).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128 ToDoubles(Simd128 integers) =>
        AddIntegers(integers, Broadcast(3L << 51)) - Broadcast(3L << 51);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128 FusedMultiplyAdd(Simd128 left, Simd128 right, Simd128 addend) =>
        new(Vector128.FusedMultiplyAdd(left._lanes, right._lanes, addend._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128 FusedMultiplySubtract(Simd128 left, Simd128 right, Simd128 subtrahend) =>
        new(Vector128.FusedMultiplyAdd(left._lanes, right._lanes, -subtrahend._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddProduct(Simd128 left, Simd128 right) =>
        _lanes = Vector128.MultiplyAddEstimate(left._lanes, right._lanes, _lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(double* destination) => _lanes.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddSums(Simd128 first, Simd128 second, Simd128 third, Simd128 fourth, double* destination)
    {
        destination[0] += Vector128.Sum(first._lanes);
        destination[1] += Vector128.Sum(second._lanes);
        destination[2] += Vector128.Sum(third._lanes);
        destination[3] += Vector128.Sum(fourth._lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool HasNoBitSet() => _lanes.AsUInt64() == Vector128<ulong>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddWordSums(Simd128 first, Simd128 second, Simd128 third, Simd128 fourth, double* destination)
    {
        Simd128 front = AddWords(EvenLanes(first, second), OddLanes(first, second));
        Simd128 back = AddWords(EvenLanes(third, fourth), OddLanes(third, fourth));
        AddWords(Load(destination), front).Store(destination);
        AddWords(Load(destination + 2), back).Store(destination + 2);
    }
}
