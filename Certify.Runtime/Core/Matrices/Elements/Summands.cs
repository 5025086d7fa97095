using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>A <see cref="Summand"/> that a loop is compiled for.</summary>
internal interface ISummand
{
    /// <summary>Whether each lane is two 32-bit words, which wrap.</summary>
    static virtual bool IsOfWords => false;

    static abstract void Add<TSimd>(ref TSimd sum, TSimd entries, TSimd weights)
        where TSimd : struct, ISimd<TSimd>;
}

internal readonly struct WeightedSummand : ISummand
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add<TSimd>(ref TSimd sum, TSimd entries, TSimd weights)
        where TSimd : struct, ISimd<TSimd> => sum.AddProduct(entries, weights);
}

internal readonly struct SquareSummand : ISummand
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add<TSimd>(ref TSimd sum, TSimd entries, TSimd weights)
        where TSimd : struct, ISimd<TSimd>
    {
        TSimd term = entries * weights;
        sum.AddProduct(term, term);
    }
}

internal readonly struct WordSummand : ISummand
{
    public static bool IsOfWords => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add<TSimd>(ref TSimd sum, TSimd entries, TSimd weights)
        where TSimd : struct, ISimd<TSimd> => sum = TSimd.AddWords(sum, TSimd.MultiplyWords(entries, weights));
}

/// <summary>For weights of 0 and 1, given as words of no bits or all.</summary>
internal readonly struct MaskedWordSummand : ISummand
{
    public static bool IsOfWords => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add<TSimd>(ref TSimd sum, TSimd entries, TSimd weights)
        where TSimd : struct, ISimd<TSimd> => sum = TSimd.AddWordsWhere(sum, entries, weights);
}
