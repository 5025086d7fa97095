using System.Numerics;

namespace Certify.Benchmarks.Campaign;

/// <summary>The faults that belong to one kind of number.</summary>
internal static class NumberFaults
{
    public static PlantedCause<long> Saturation { get; } = new("Saturation", ["16-bit saturation"], bench => bench.Each((i, j) =>
        Enumerable.Range(0, bench.K).Chunk(2).Sum(
            pair => Math.Clamp(pair.Sum(l => bench.A[i, l] * bench.B[l, j]), short.MinValue, short.MaxValue))));

    public static PlantedCause<long> Signedness { get; } =
        new("Signedness", ["Wrong signedness"], bench => Bench<long>.Multiply(bench.A.Map(a => (long)(sbyte)a), bench.B));

    public static PlantedCause<long> Xor { get; } = new("Modulus", ["Modulus"], bench => bench.Truth.Map(sum => sum % 2));

    public static PlantedCause<Complex> Conjugate { get; } = new("Conjugate", ["Missing conjugate"], bench =>
        bench.Pick(true, false)
        ? Bench<Complex>.Multiply(bench.A, bench.B.Map(Complex.Conjugate))
        : Bench<Complex>.Multiply(bench.A.Map(Complex.Conjugate), bench.B));

    public static PlantedCause<T> Modulus<T>()
        where T : IBinaryInteger<T> => new("Modulus", ["Modulus"], bench =>
    {
        T modulus = T.CreateChecked(bench.Pick(7, 251, 3329, 65521, 1_000_000_007));
        bool keepsSign = bench.Pick(true, false);
        return bench.Truth.Map(sum => keepsSign ? sum % modulus : ((sum % modulus) + modulus) % modulus);
    });

    public static PlantedCause<T> Wrapped<T>()
        where T : IBinaryInteger<T> => new("32-bit sums or terms", ["Overflow on the way"], bench => bench.Pick(true, false)
        ? bench.Truth.Map(Wrap)
        : bench.Each(
            (i, j) => Enumerable.Range(0, bench.K).Aggregate(T.Zero, (sum, l) => sum + Wrap(bench.A[i, l] * bench.B[l, j]))));

    public static PlantedCause<long> SummedInFloat { get; } =
        new("Narrow sums", ["Low precision"], bench => Grid.Multiply<long, long, float>(bench.A, bench.B).Map(sum => (long)sum))
        {
            IsRounding = true,
        };

    public static PlantedCause<T> NotANumber<T>()
        where T : INumberBase<T> => new("NaN", ["NaN or infinity in C"], bench =>
    {
        int first = bench.Pick(0, bench.M - 1);
        return bench.Each((i, j) => i >= first && j >= first % bench.N ? Bench<T>.Number(double.NaN) : bench.Truth[i, j]);
    });

    /// <param name="precisions">The significant bits that the operands may be rounded to.</param>
    public static PlantedCause<T> NarrowOperands<T>(params int[] precisions)
        where T : IBinaryFloatingPointIeee754<T> => new("Narrow operands", ["Low precision"], bench =>
    {
        int bits = bench.Pick(precisions);
        MidpointRounding mode = bench.Pick(MidpointRounding.ToEven, MidpointRounding.ToZero);
        return Bench<T>.Multiply(bench.A.Map(Shorten), bench.B.Map(Shorten));

        T Shorten(T value)
        {
            int lastPlace = T.IsZero(value) ? 0 : T.ILogB(value) - bits + 1;
            return T.ScaleB(T.Round(T.ScaleB(value, -lastPlace), mode), lastPlace);
        }
    })
        {
            IsRounding = true,
        };

    public static PlantedCause<T> NarrowSums<T, TSum>()
        where T : INumberBase<T>
        where TSum : INumberBase<TSum> =>
        new("Narrow sums", ["Low precision", "Sums stall"], bench =>
            Grid.Multiply<T, T, TSum>(bench.A, bench.B).Map(T.CreateTruncating))
        {
            IsRounding = true,
        };

    private static T Wrap<T>(T value)
        where T : IBinaryInteger<T> => T.CreateChecked(int.CreateTruncating(value));
}
