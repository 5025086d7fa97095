using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>For a type of which every value fits one limb.</summary>
internal readonly struct PlainConversion<T, TSimd> : IConversion<T, TSimd>
    where TSimd : struct, ISimd<TSimd>
{
    public bool AllFit => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TSimd Convert(ref T entries) => TSimd.LoadAsDoubles(ref entries);
}

/// <summary>For 64-bit integers that are expected to fit one limb.</summary>
/// <param name="bias">
/// 2^b for a signed type, which maps [−2^b, 2^b) onto [0, 2^(b+1)) and all else outside it; otherwise 0.
/// </param>
/// <param name="width">The bits that an entry plus the bias may have.</param>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal struct BoundedConversion<T, TSimd>(long bias, int width) : IConversion<T, TSimd>
    where TSimd : struct, ISimd<TSimd>
{
    private readonly TSimd _bias = TSimd.BroadcastBits(bias);
    private TSimd _seen;

    public readonly bool AllFit
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (_seen >>> width).HasNoBitSet();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TSimd Convert(ref T entries)
    {
        TSimd integers = TSimd.LoadIntegers(ref entries);
        _seen |= TSimd.AddIntegers(integers, _bias);
        return TSimd.ToDoubles(integers);
    }
}

/// <summary>The same for a type of up to 32 bits, which converts in one step and can be bounded afterwards.</summary>
/// <inheritdoc cref="BoundedConversion{T, TSimd}"/>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal struct NarrowConversion<T, TSimd>(long bias, int width) : IConversion<T, TSimd>
    where TSimd : struct, ISimd<TSimd>
{
    /// <summary>The low 51 bits of this double plus a small integer are that integer's two's complement.</summary>
    private const double Anchor = 3L << 51;

    private readonly TSimd _bias = TSimd.Broadcast(Anchor + bias);
    private TSimd _seen;

    public readonly bool AllFit
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ((_seen & TSimd.BroadcastBits((1L << 51) - 1)) >>> width).HasNoBitSet();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TSimd Convert(ref T entries)
    {
        TSimd values = TSimd.LoadAsDoubles(ref entries);
        _seen |= values + _bias;
        return values;
    }
}

/// <summary>
/// For one of several limbs. Once biased, an integer's limbs are plain bit fields, and the top one gives the bias back.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal struct FieldConversion<T, TSimd>(long bias, int shift, int width, bool isTop) : IConversion<T, TSimd>
    where TSimd : struct, ISimd<TSimd>
{
    /// <summary>Or-ing an integer y &lt; 2^52 into the fraction of this double makes it 2^52 + y.</summary>
    private const double TwoTo52 = 1L << 52;

    private readonly TSimd _bias = TSimd.BroadcastBits(bias);
    private readonly int _shift = shift;
    private readonly TSimd _mask = TSimd.BroadcastBits(isTop ? -1 : (1L << width) - 1);
    private readonly TSimd _exponent = TSimd.Broadcast(TwoTo52);
    private readonly TSimd _offset = TSimd.Broadcast(TwoTo52 + (isTop ? bias >>> shift : 0));
    private TSimd _seen;

    public readonly bool AllFit
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (_seen >>> width).HasNoBitSet();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TSimd Convert(ref T entries)
    {
        TSimd field = (TSimd.AddIntegers(TSimd.LoadIntegers(ref entries), _bias) >>> _shift) & _mask;
        _seen |= field;
        return (field | _exponent) - _offset;
    }
}
