using System.Numerics;

namespace Certify.Tests.Runtime;

public enum Summation
{
    Forward,
    Backward,
    Pairwise,
    Fused,
    FlushToZero,
}

public enum FloatData
{
    ZeroMean,
    OneSigned,
    Constant,
    Sparse,
    BadlyScaled,
    Subnormal,
}

/// <summary>Honest floating-point products, computed in the element type itself, and the data to feed them.</summary>
internal static class FloatKernels
{
    public static T[,] Multiply<T>(T[,] a, T[,] b, Summation order = Summation.Forward)
        where T : IFloatingPointIeee754<T> => Grid.Of(a.GetLength(0), b.GetLength(1), (i, j) =>
    {
        int inner = a.GetLength(1);
        T sum = T.Zero;
        for (int step = 0; step < inner && order != Summation.Pairwise; step++)
        {
            int k = order == Summation.Backward ? inner - 1 - step : step;
            sum = order switch
            {
                Summation.Fused => T.FusedMultiplyAdd(a[i, k], b[k, j], sum),
                Summation.FlushToZero => Flush(sum + Flush(Flush(a[i, k]) * Flush(b[k, j]))),
                _ => sum + (a[i, k] * b[k, j]),
            };
        }

        return order == Summation.Pairwise && inner > 0 ? Pairwise(0, inner) : sum;

        T Pairwise(int from, int count) =>
            count == 1 ? a[i, from] * b[from, j] : Pairwise(from, count / 2) + Pairwise(from + (count / 2), count - (count / 2));

        static T Flush(T value) => T.IsSubnormal(value) ? T.Zero : value;
    });

    public static T[,] Floats<T>(this Random random, int rows, int columns, FloatData data = FloatData.ZeroMean)
        where T : IFloatingPointIeee754<T>
    {
        int smallest = T.ILogB(T.Epsilon), spread = T.ILogB(T.BitDecrement(T.PositiveInfinity)) / 6;
        int tiny = random.Pick(smallest + 6, smallest / 2, 0);
        int[] rowScales = [.. Enumerable.Range(0, rows).Select(_ => random.Next(-spread, spread + 1))];
        int[] columnScales = [.. Enumerable.Range(0, columns).Select(_ => random.Next(-spread, spread + 1))];
        double constant = random.NextDouble();
        return Grid.Of(rows, columns, (i, j) => T.CreateChecked(data switch
        {
            FloatData.OneSigned => random.NextDouble(),
            FloatData.Constant => constant,
            FloatData.Sparse => random.Next(12) == 0 ? Signed() : 0,
            FloatData.BadlyScaled => Math.ScaleB(Signed(), rowScales[i] + columnScales[j]),
            FloatData.Subnormal => Math.ScaleB(Signed(), tiny),
            _ => Signed(),
        }));

        double Signed() => (2 * random.NextDouble()) - 1;
    }

    /// <summary>‖a_i‖‖b_j‖.</summary>
    public static double Norms<T>(T[,] a, T[,] b, int i, int j)
        where T : IFloatingPointIeee754<T>
    {
        IEnumerable<int> inner = Enumerable.Range(0, a.GetLength(1));
        return inner.Aggregate(0.0, (norm, k) => double.Hypot(norm, double.CreateChecked(a[i, k])))
            * inner.Aggregate(0.0, (norm, k) => double.Hypot(norm, double.CreateChecked(b[k, j])));
    }

    /// <summary>The exact value of a finite number, times 2^1074.</summary>
    public static BigInteger Exact<T>(T value)
        where T : IFloatingPointIeee754<T>
    {
        double x = double.CreateChecked(value);
        return x == 0 ? 0 : new BigInteger(Math.ScaleB(x, 52 - Math.ILogB(x))) << (Math.ILogB(x) - 52 + 1074);
    }
}
