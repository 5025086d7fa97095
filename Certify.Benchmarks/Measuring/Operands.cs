using System.Numerics;

namespace Certify.Benchmarks.Measuring;

/// <summary>A right product to check.</summary>
internal sealed record Operands<TA, TB, TC>(TA[,] A, TB[,] B, TC[,] C);

internal static class Operands
{
    /// <summary>The rows of A repeat with this period, so that C is cheap to set up. No timing depends on that.</summary>
    private const int Period = 16;

    public static Operands<int, int, int> Small(int n) => Small(n, n, n);

    public static Operands<int, int, int> Small(int m, int k, int n) =>
        Of<int, int, int, int>(m, k, n, random => random.Next(-127, 128), random => random.Next(-127, 128), sum => sum);

    public static Operands<byte, sbyte, int> Quantized(int m, int k, int n) =>
        Of<byte, sbyte, int, int>(m, k, n, random => (byte)random.Next(), random => (sbyte)random.Next(), sum => sum);

    public static Operands<int, int, long> Wide(int m, int k, int n) => Of<int, int, long, long>(
        m, k, n, random => random.Next(-1 << 25, 1 << 25), random => random.Next(-1 << 25, 1 << 25), sum => sum);

    public static Operands<int, int, int> Modular(int m, int k, int n, int modulus) =>
        Of<int, int, Int128, int>(
            m, k, n, random => random.Next(modulus), random => random.Next(modulus), sum => (int)(sum % modulus));

    /// <summary>Entries of all 32 bits, whose sums wrap.</summary>
    public static Operands<int, int, int> FullRange(int n) =>
        Of<int, int, int, int>(n, n, n, random => (int)random.NextInt64(), random => (int)random.NextInt64(), sum => sum);

    /// <summary>With sums in float.</summary>
    public static Operands<Half, Half, Half> Halves(int n)
    {
        return Of<Half, Half, float, Half>(n, n, n, Next, Next, sum => (Half)sum);

        static Half Next(Random random) => (Half)((2 * random.NextDouble()) - 1);
    }

    /// <summary>The bits of bfloat16 numbers, with sums in float.</summary>
    public static Operands<ushort, ushort, ushort> BFloat16s(int n)
    {
        var (a, b, c) = Of<float, float, float, float>(n, n, n, Next, Next, sum => sum);
        return new(a.Map(Bits), b.Map(Bits), c.Map(Bits));

        static ushort Bits(float value) => (ushort)((BitConverter.SingleToUInt32Bits(value) + 0x8000) >> 16);

        static float Next(Random random) => BitConverter.Int32BitsToSingle(Bits((2 * random.NextSingle()) - 1) << 16);
    }

    public static Operands<T, T, T> Real<T>(int m, int k, int n)
        where T : INumber<T>
    {
        return Of<T, T, T, T>(m, k, n, Next, Next, sum => sum);

        static T Next(Random random) => T.CreateChecked((2 * random.NextDouble()) - 1);
    }

    public static Operands<bool, bool, bool> Boolean(int n, bool isSparse)
    {
        double density = Math.Sqrt(Math.Log(2) / n);
        int drawn = 0;
        var (a, b, c) = Of<int, int, int, int>(
            n,
            n,
            n,
            random => !isSparse || random.NextDouble() < density ? 1 : 0,
            random => (isSparse ? random.NextDouble() < density : drawn++ % 64 != 0) ? 1 : 0,
            sum => sum);
        return new(a.Map(entry => entry > 0), b.Map(entry => entry > 0), c.Map(entry => entry > 0));
    }

    private static Operands<TA, TB, TC> Of<TA, TB, TSum, TC>(
        int m, int k, int n, Func<Random, TA> left, Func<Random, TB> right, Func<TSum, TC> finish)
        where TA : INumber<TA>
        where TB : INumber<TB>
        where TSum : INumber<TSum>
    {
        var random = new Random(1);
        TA[,] distinct = Grid.Of(Math.Min(m, Period), k, (_, _) => left(random));
        TB[,] b = Grid.Of(k, n, (_, _) => right(random));
        TSum[,] sums = Grid.Multiply<TA, TB, TSum>(distinct, b);
        TC[,] rows = sums.Map(finish);
        return new(Grid.Of(m, k, (i, j) => distinct[i % Period, j]), b, Grid.Of(m, n, (i, j) => rows[i % Period, j]));
    }
}
