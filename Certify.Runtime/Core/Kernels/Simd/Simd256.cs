using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Certify.Core;

/// <summary>Four lanes, on AVX2.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal unsafe struct Simd256(Vector256<double> lanes) : ISimd<Simd256>
{
    private Vector256<double> _lanes = lanes;

    public static int Count => 4;

    public static int Registers => 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256 operator +(Simd256 left, Simd256 right) => new(left._lanes + right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256 operator -(Simd256 left, Simd256 right) => new(left._lanes - right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256 operator *(Simd256 left, Simd256 right) => new(left._lanes * right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256 operator &(Simd256 left, Simd256 right) => new(left._lanes & right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256 operator |(Simd256 left, Simd256 right) => new(left._lanes | right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256 operator >>>(Simd256 value, int count) => new((value._lanes.AsUInt64() >>> count).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256 operator <<(Simd256 value, int count) => new((value._lanes.AsUInt64() << count).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256 Broadcast(double value) => new(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256 BroadcastBits(long bits) => new(Vector256.Create(bits).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256 Min(Simd256 left, Simd256 right) => new(Vector256.MinNative(left._lanes, right._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256 EvenLanes(Simd256 front, Simd256 back) =>
        new(Avx2.Permute4x64(Avx.UnpackLow(front._lanes, back._lanes), 0b11_01_10_00));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256 OddLanes(Simd256 front, Simd256 back) =>
        new(Avx2.Permute4x64(Avx.UnpackHigh(front._lanes, back._lanes), 0b11_01_10_00));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256 Load(double* source) => new(Vector256.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256 LoadAsDoubles<T>(ref T source)
    {
        if (typeof(T) == typeof(double))
        {
            return new(Vector256.LoadUnsafe(ref Unsafe.As<T, double>(ref source)));
        }

        if (typeof(T) == typeof(float))
        {
            return new(Avx.ConvertToVector256Double(Vector128.LoadUnsafe(ref Unsafe.As<T, float>(ref source))));
        }

        if (typeof(T) == typeof(int))
        {
            return new(Avx.ConvertToVector256Double(Vector128.LoadUnsafe(ref Unsafe.As<T, int>(ref source))));
        }

        return ToDoubles(LoadIntegers(ref source));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256 LoadUpperHalves(ref ushort source) => new(Avx.ConvertToVector256Double(
        (Sse41.ConvertToVector128Int32(Simd128.LoadLow(ref source, Count).AsUInt16()) << 16).AsSingle()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256 LoadIntegers<T>(ref T source)
    {
        if (Unsafe.SizeOf<T>() == sizeof(long))
        {
            return new(Vector256.LoadUnsafe(ref Unsafe.As<T, double>(ref source)));
        }

        Vector128<byte> raw = Simd128.LoadLow(ref source, Count);
        return new((
            typeof(T) == typeof(sbyte) ? Avx2.ConvertToVector256Int64(raw.AsSByte()) :
            typeof(T) == typeof(byte) ? Avx2.ConvertToVector256Int64(raw) :
            typeof(T) == typeof(short) ? Avx2.ConvertToVector256Int64(raw.AsInt16()) :
            typeof(T) == typeof(ushort) ? Avx2.ConvertToVector256Int64(raw.AsUInt16()) :
            typeof(T) == typeof(int) ? Avx2.ConvertToVector256Int64(raw.AsInt32()) :
            Avx2.ConvertToVector256Int64(raw.AsUInt32())).AsDouble());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256 AddIntegers(Simd256 left, Simd256 right) =>
        new((left._lanes.AsInt64() + right._lanes.AsInt64()).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256 AddWords(Simd256 left, Simd256 right) =>
        new((left._lanes.AsUInt32() + right._lanes.AsUInt32()).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256 AddWordsWhere(Simd256 left, Simd256 right, Simd256 mask) => AddWords(left, right & mask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256 MultiplyWords(Simd256 left, Simd256 right) =>
        new((left._lanes.AsUInt32() * right._lanes.AsUInt32()).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256 ToDoubles(Simd256 integers) =>
        AddIntegers(integers, Broadcast(3L << 51)) - Broadcast(3L << 51);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256 FusedMultiplyAdd(Simd256 left, Simd256 right, Simd256 addend) =>
        new(Vector256.FusedMultiplyAdd(left._lanes, right._lanes, addend._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256 FusedMultiplySubtract(Simd256 left, Simd256 right, Simd256 subtrahend) =>
        new(Vector256.FusedMultiplyAdd(left._lanes, right._lanes, -subtrahend._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddProduct(Simd256 left, Simd256 right) =>
        _lanes = Vector256.MultiplyAddEstimate(left._lanes, right._lanes, _lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(double* destination) => _lanes.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddSums(Simd256 first, Simd256 second, Simd256 third, Simd256 fourth, double* destination) =>
        AddPairedSums(
            Avx.HorizontalAdd(first._lanes, second._lanes), Avx.HorizontalAdd(third._lanes, fourth._lanes), destination);

    /// <summary>
    /// Finishes <see cref="AddSums"/> from the lanes (first, second, first, second) and (third, fourth, third, fourth).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddPairedSums(Vector256<double> front, Vector256<double> back, double* destination) =>
        (Vector256.Load(destination) + Avx.Permute2x128(front, back, 0x20)
            + Avx.Permute2x128(front, back, 0x31)).Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool HasNoBitSet() => _lanes.AsUInt64() == Vector256<ulong>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddWordSums(Simd256 first, Simd256 second, Simd256 third, Simd256 fourth, double* destination)
    {
        Simd256 front = AddWords(EvenLanes(first, second), OddLanes(first, second));
        Simd256 back = AddWords(EvenLanes(third, fourth), OddLanes(third, fourth));
        Simd256 all = AddWords(EvenLanes(front, back), OddLanes(front, back));
        AddWords(Load(destination), all).Store(destination);
    }
}
