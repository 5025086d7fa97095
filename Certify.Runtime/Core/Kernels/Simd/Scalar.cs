using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>One lane, for processors without vectors, for strided reads, and for the ends of lines.</summary>
internal unsafe struct Scalar(double lane) : ISimd<Scalar>
{
    private double _lane = lane;

    public static int Count => 1;

    public static int Registers => 16;

    private readonly ulong Bits => BitConverter.DoubleToUInt64Bits(_lane);

    private readonly uint High => (uint)(Bits >> 32);

    private readonly uint Low => (uint)Bits;

    public static Scalar operator +(Scalar left, Scalar right) => new(left._lane + right._lane);

    public static Scalar operator -(Scalar left, Scalar right) => new(left._lane - right._lane);

    public static Scalar operator *(Scalar left, Scalar right) => new(left._lane * right._lane);

    public static Scalar operator &(Scalar left, Scalar right) => FromBits(left.Bits & right.Bits);

    public static Scalar operator |(Scalar left, Scalar right) => FromBits(left.Bits | right.Bits);

    public static Scalar operator >>>(Scalar value, int count) => FromBits(value.Bits >>> count);

    public static Scalar operator <<(Scalar value, int count) => FromBits(value.Bits << count);

    public static Scalar Broadcast(double value) => new(value);

    public static Scalar BroadcastBits(long bits) => FromBits((ulong)bits);

    public static Scalar Min(Scalar left, Scalar right) => new(double.MinNative(left._lane, right._lane));

    public static Scalar EvenLanes(Scalar front, Scalar back) => front;

    public static Scalar OddLanes(Scalar front, Scalar back) => back;

    public static Scalar Load(double* source) => new(*source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar LoadAsDoubles<T>(ref T source)
    {
        if (typeof(T) == typeof(double))
        {
            return new(Unsafe.As<T, double>(ref source));
        }

        if (typeof(T) == typeof(float))
        {
            return new(Unsafe.As<T, float>(ref source));
        }

        return ToDoubles(LoadIntegers(ref source));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar LoadUpperHalves(ref ushort source) => new(BitConverter.Int32BitsToSingle(source << 16));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar LoadIntegers<T>(ref T source) => FromBits((ulong)(
        typeof(T) == typeof(sbyte) ? Unsafe.As<T, sbyte>(ref source) :
        typeof(T) == typeof(byte) ? Unsafe.As<T, byte>(ref source) :
        typeof(T) == typeof(short) ? Unsafe.As<T, short>(ref source) :
        typeof(T) == typeof(ushort) ? Unsafe.As<T, ushort>(ref source) :
        typeof(T) == typeof(int) ? Unsafe.As<T, int>(ref source) :
        typeof(T) == typeof(uint) ? Unsafe.As<T, uint>(ref source) :
        Unsafe.As<T, long>(ref source)));

    public static Scalar AddIntegers(Scalar left, Scalar right) => FromBits(left.Bits + right.Bits);

    public static Scalar AddWords(Scalar left, Scalar right) => FromWords(left.High + right.High, left.Low + right.Low);

    public static Scalar AddWordsWhere(Scalar left, Scalar right, Scalar mask) => AddWords(left, right & mask);

    public static Scalar MultiplyWords(Scalar left, Scalar right) => FromWords(left.High * right.High, left.Low * right.Low);

    public static Scalar ToDoubles(Scalar integers) => new((long)integers.Bits);

    public static Scalar FusedMultiplyAdd(Scalar left, Scalar right, Scalar addend) =>
        new(Math.FusedMultiplyAdd(left._lane, right._lane, addend._lane));

    public static Scalar FusedMultiplySubtract(Scalar left, Scalar right, Scalar subtrahend) =>
        new(Math.FusedMultiplyAdd(left._lane, right._lane, -subtrahend._lane));

    public void AddProduct(Scalar left, Scalar right) => _lane = double.MultiplyAddEstimate(left._lane, right._lane, _lane);

    public readonly void Store(double* destination) => *destination = _lane;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddSums(Scalar first, Scalar second, Scalar third, Scalar fourth, double* destination)
    {
        destination[0] += first._lane;
        destination[1] += second._lane;
        destination[2] += third._lane;
        destination[3] += fourth._lane;
    }

    public readonly bool HasNoBitSet() => Bits == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddWordSums(Scalar first, Scalar second, Scalar third, Scalar fourth, double* destination)
    {
        AddWords(Load(destination), first).Store(destination);
        AddWords(Load(destination + 1), second).Store(destination + 1);
        AddWords(Load(destination + 2), third).Store(destination + 2);
        AddWords(Load(destination + 3), fourth).Store(destination + 3);
    }

    private static Scalar FromBits(ulong bits) => new(BitConverter.UInt64BitsToDouble(bits));

    private static Scalar FromWords(uint high, uint low) => FromBits(((ulong)high << 32) | low);
}
