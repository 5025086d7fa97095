using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// Four vectors in registers: entries that meet the same weights, or their sums. Two such sums, with their entries, fill sixteen
/// registers, and six fill thirty-two.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal unsafe struct Quad<TSimd>(TSimd first, TSimd second, TSimd third, TSimd fourth)
    where TSimd : struct, ISimd<TSimd>
{
    private TSimd _first = first;
    private TSimd _second = second;
    private TSimd _third = third;
    private TSimd _fourth = fourth;

    /// <summary>How many of the vectors that are left a loop should take next. It avoids leaving a pair alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NextGroup(int left) => left switch
    {
        _ when TSimd.Registers < 32 => 2,
        <= 2 => 2,
        <= 4 or 7 or 8 => 4,
        _ => 6,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad<TSimd> Load(double* source, nint stride) => new(
        TSimd.Load(source), TSimd.Load(source + stride), TSimd.Load(source + (2 * stride)), TSimd.Load(source + (3 * stride)));

    /// <summary>Each of four consecutive numbers in all the lanes of a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad<TSimd> Broadcast(double* source) =>
        new(TSimd.Broadcast(source[0]), TSimd.Broadcast(source[1]), TSimd.Broadcast(source[2]), TSimd.Broadcast(source[3]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(double* target, nint stride)
    {
        _first.Store(target);
        _second.Store(target + stride);
        _third.Store(target + (2 * stride));
        _fourth.Store(target + (3 * stride));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add<TSummand>(Quad<TSimd> entries, TSimd weights)
        where TSummand : struct, ISummand
    {
        TSummand.Add(ref _first, entries._first, weights);
        TSummand.Add(ref _second, entries._second, weights);
        TSummand.Add(ref _third, entries._third, weights);
        TSummand.Add(ref _fourth, entries._fourth, weights);
    }

    /// <summary>Adds all four to the sums at one place, each with its own weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void AddTo<TSummand>(double* sums, Quad<TSimd> weights)
        where TSummand : struct, ISummand
    {
        TSimd sum = TSimd.Load(sums);
        TSummand.Add(ref sum, _first, weights._first);
        TSummand.Add(ref sum, _second, weights._second);
        TSummand.Add(ref sum, _third, weights._third);
        TSummand.Add(ref sum, _fourth, weights._fourth);
        sum.Store(sums);
    }

    /// <summary>Adds the sum of the lanes of each to one of four consecutive sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Reduce<TSummand>(double* sums)
        where TSummand : struct, ISummand
    {
        if (TSummand.IsOfWords)
        {
            TSimd.AddWordSums(_first, _second, _third, _fourth, sums);
        }
        else
        {
            TSimd.AddSums(_first, _second, _third, _fourth, sums);
        }
    }
}
