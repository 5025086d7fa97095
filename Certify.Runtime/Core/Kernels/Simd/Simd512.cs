using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Certify.Core;

/// <summary>Eight lanes, on AVX-512.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal unsafe struct Simd512(Vector512<double> lanes) : ISimd<Simd512>
{
    private Vector512<double> _lanes = lanes;

    public static int Count => 8;

    public static int Registers => 32;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512 operator +(Simd512 left, Simd512 right) => new(left._lanes + right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512 operator -(Simd512 left, Simd512 right) => new(left._lanes - right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512 operator *(Simd512 left, Simd512 right) => new(left._lanes * right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512 operator &(Simd512 left, Simd512 right) => new(left._lanes & right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512 operator |(Simd512 left, Simd512 right) => new(left._lanes | right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512 operator >>>(Simd512 value, int count) => new((value._lanes.AsUInt64() >>> count).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512 operator <<(Simd512 value, int count) => new((value._lanes.AsUInt64() << count).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512 Broadcast(double value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512 BroadcastBits(long bits) => new(Vector512.Create(bits).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512 Min(Simd512 left, Simd512 right) => new(Vector512.MinNative(left._lanes, right._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512 EvenLanes(Simd512 front, Simd512 back) =>
        new(Avx512F.PermuteVar8x64x2(front._lanes, Vector512.Create(0L, 2, 4, 6, 8, 10, 12, 14), back._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512 OddLanes(Simd512 front, Simd512 back) =>
        new(Avx512F.PermuteVar8x64x2(front._lanes, Vector512.Create(1L, 3, 5, 7, 9, 11, 13, 15), back._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512 Load(double* source) => new(Vector512.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512 LoadAsDoubles<T>(ref T source)
    {
        if (typeof(T) == typeof(double))
        {
            return new(Vector512.LoadUnsafe(ref Unsafe.As<T, double>(ref source)));
        }

        if (typeof(T) == typeof(float))
        {
            return new(Avx512F.ConvertToVector512Double(Vector256.LoadUnsafe(ref Unsafe.As<T, float>(ref source))));
        }

        if (typeof(T) == typeof(int))
        {
            return new(Avx512F.ConvertToVector512Double(Vector256.LoadUnsafe(ref Unsafe.As<T, int>(ref source))));
        }

        return ToDoubles(LoadIntegers(ref source));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512 LoadUpperHalves(ref ushort source) =>
        new(Avx512F.ConvertToVector512Double((Avx2.ConvertToVector256Int32(Vector128.LoadUnsafe(ref source)) << 16).AsSingle()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512 LoadIntegers<T>(ref T source)
    {
        if (Unsafe.SizeOf<T>() == sizeof(long))
        {
            return new(Vector512.LoadUnsafe(ref Unsafe.As<T, double>(ref source)));
        }

        if (Unsafe.SizeOf<T>() == sizeof(int))
        {
            Vector256<int> words = Vector256.LoadUnsafe(ref Unsafe.As<T, int>(ref source));
            return new((typeof(T) == typeof(int)
                ? Avx512F.ConvertToVector512Int64(words)
                : Avx512F.ConvertToVector512Int64(words.AsUInt32())).AsDouble());
        }

        Vector128<byte> raw = Simd128.LoadLow(ref source, Count);
        return new((
            typeof(T) == typeof(sbyte) ? Avx512F.ConvertToVector512Int64(raw.AsSByte()) :
            typeof(T) == typeof(byte) ? Avx512F.ConvertToVector512Int64(raw) :
            typeof(T) == typeof(short) ? Avx512F.ConvertToVector512Int64(raw.AsInt16()) :
            Avx512F.ConvertToVector512Int64(raw.AsUInt16())).AsDouble());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512 AddIntegers(Simd512 left, Simd512 right) =>
        new((left._lanes.AsInt64() + right._lanes.AsInt64()).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512 AddWords(Simd512 left, Simd512 right) =>
        new((left._lanes.AsUInt32() + right._lanes.AsUInt32()).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512 AddWordsWhere(Simd512 left, Simd512 right, Simd512 mask)
    {
        // This becomes one masked addition.
        Vector512<int> isChosen = Vector512.LessThan(mask._lanes.AsInt32(), Vector512<int>.Zero);
        Vector512<int> words = left._lanes.AsInt32();
        return new(Vector512.ConditionalSelect(isChosen, words + right._lanes.AsInt32(), words).AsDouble());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512 MultiplyWords(Simd512 left, Simd512 right) =>
        new((left._lanes.AsUInt32() * right._lanes.AsUInt32()).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512 ToDoubles(Simd512 integers) => new(Vector512.ConvertToDouble(integers._lanes.AsInt64()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512 FusedMultiplyAdd(Simd512 left, Simd512 right, Simd512 addend) =>
        new(Vector512.FusedMultiplyAdd(left._lanes, right._lanes, addend._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512 FusedMultiplySubtract(Simd512 left, Simd512 right, Simd512 subtrahend) =>
        new(Vector512.FusedMultiplyAdd(left._lanes, right._lanes, -subtrahend._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddProduct(Simd512 left, Simd512 right) =>
        _lanes = Vector512.MultiplyAddEstimate(left._lanes, right._lanes, _lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(double* destination) => _lanes.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddSums(Simd512 first, Simd512 second, Simd512 third, Simd512 fourth, double* destination)
    {
        Vector512<double> front = Avx512F.UnpackLow(first._lanes, second._lanes)
            + Avx512F.UnpackHigh(first._lanes, second._lanes);
        Vector512<double> back = Avx512F.UnpackLow(third._lanes, fourth._lanes) + Avx512F.UnpackHigh(third._lanes, fourth._lanes);
        Simd256.AddPairedSums(front.GetLower() + front.GetUpper(), back.GetLower() + back.GetUpper(), destination);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool HasNoBitSet() => _lanes.AsUInt64() == Vector512<ulong>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddWordSums(Simd512 first, Simd512 second, Simd512 third, Simd512 fourth, double* destination)
    {
        Simd512 front = AddWords(EvenLanes(first, second), OddLanes(first, second));
        Simd512 back = AddWords(EvenLanes(third, fourth), OddLanes(third, fourth));
        Simd512 pairs = AddWords(EvenLanes(front, back), OddLanes(front, back));
        Simd512 all = AddWords(EvenLanes(pairs, pairs), OddLanes(pairs, pairs));
        Simd256.AddWords(Simd256.Load(destination), new(all._lanes.GetLower())).Store(destination);
    }
}
