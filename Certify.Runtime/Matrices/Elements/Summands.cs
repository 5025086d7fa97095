using System.Runtime.CompilerServices;
using Certify.Kernels.Simd;

namespace Certify.Matrices.Elements;

/// <summary>A <see cref="Summand"/> that a loop is compiled for.</summary>
internal interface ISummand
{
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

/// <summary>For a side of a pass on which nothing is added up.</summary>
internal readonly struct NoSummand : ISummand
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add<TSimd>(ref TSimd sum, TSimd entries, TSimd weights)
        where TSimd : struct, ISimd<TSimd>
    {
    }
}
