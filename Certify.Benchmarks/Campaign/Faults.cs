using System.Numerics;

namespace Certify.Benchmarks.Campaign;

/// <summary>Square operands and their product, for a fault to spoil.</summary>
internal sealed record Scene<T>(T[,] A, T[,] B, T[,] Truth, Random Random)
{
    public int N => Truth.GetLength(0);

    public T[,] Each(Func<int, int, T> entry) => Grid.Of(N, N, entry);
}

/// <summary>The kinds of wrong product that public bug reports describe.</summary>
internal static class Faults
{
    public static IEnumerable<(string Name, Func<Scene<BigInteger>, BigInteger[,]> Spoil)> OfIntegers() =>
    [
        .. Common<BigInteger>(),
        ("Saturation", Saturated),
        ("CRT prime", scene => scene.Truth.Map(entry => entry + (scene.Random.Next(9) == 0 ? 8388593 : 0))),
        ("Rounding", scene => Grid.Multiply<BigInteger, BigInteger, double>(scene.A, scene.B).Map(sum => new BigInteger(sum))),
    ];

    public static IEnumerable<(string Name, Func<Scene<T>, T[,]> Spoil)> OfFloats<T>()
        where T : INumberBase<T> => [.. Common<T>(), ("NaN", scene => Scattered(scene, 1, _ => T.CreateTruncating(double.NaN)))];

    private static IEnumerable<(string Name, Func<Scene<T>, T[,]> Spoil)> Common<T>()
        where T : INumberBase<T> =>
    [
        ("Edges", Edges),
        ("Inner tail", InnerTail),
        ("Unwritten", scene => scene.Each((_, _) => Garbage<T>(scene.Random))),
        ("Stale", scene => scene.Truth.Map(entry => entry + Garbage<T>(scene.Random))),
        ("Race", scene => Scattered(scene, 16, entry => entry + Garbage<T>(scene.Random))),
        ("Lane", Lane),
        ("Layout", scene => scene.Random.Next(3) switch
        {
            0 => Grid.Multiply<T, T, T>(scene.A.Transposed(), scene.B),
            1 => Grid.Multiply<T, T, T>(scene.B, scene.A),
            _ => scene.Truth.Transposed(),
        }),
        ("Operation", scene => scene.Each((i, j) => scene.A[i, j] * scene.B[i, j])),
        ("Aliasing", scene => scene.Each((_, _) => T.Zero)),
        ("Cancelling", Cancelling),
    ];

    private static T Garbage<T>(Random random)
        where T : INumberBase<T> => T.CreateChecked(random.Next(1, 100));

    /// <summary>How much of a side is covered by whole tiles.</summary>
    private static int Tiled<T>(Scene<T> scene) => (scene.N - 1) & -(4 << scene.Random.Next(4));

    private static T[,] Scattered<T>(Scene<T> scene, int count, Func<T, T> spoil)
    {
        var claim = (T[,])scene.Truth.Clone();
        for (; count > 0; count--)
        {
            ref T entry = ref claim[scene.Random.Next(scene.N), scene.Random.Next(scene.N)];
            entry = spoil(entry);
        }

        return claim;
    }

    private static T[,] Edges<T>(Scene<T> scene)
        where T : INumberBase<T>
    {
        int written = Tiled(scene);
        return scene.Each((i, j) => i < written && j < written ? scene.Truth[i, j] : T.Zero);
    }

    private static T[,] InnerTail<T>(Scene<T> scene)
        where T : INumberBase<T> => Grid.Multiply<T, T, T>(Grid.Of(scene.N, Tiled(scene), (i, k) => scene.A[i, k]), scene.B);

    private static T[,] Lane<T>(Scene<T> scene)
        where T : INumberBase<T>
    {
        Random random = scene.Random;
        int lanes = 8 << random.Next(2), lane = random.Next(lanes), first = random.Next(scene.N), end = first + random.Next(1, 6);
        return scene.Each(
            (i, j) => scene.Truth[i, j] + (i >= first && i < end && j % lanes == lane ? Garbage<T>(random) : T.Zero));
    }

    private static T[,] Cancelling<T>(Scene<T> scene)
        where T : INumberBase<T>
    {
        int[,] signs = scene.Random.Next(2) == 0 ? new[,] { { 0, 1 }, { -1, 0 } } : new[,] { { 1, -1 }, { -1, 1 } };
        int corner = scene.Random.Next(scene.N - 1);
        T size = Garbage<T>(scene.Random);
        return scene.Each((i, j) => (uint)(i - corner) < 2 && (uint)(j - corner) < 2
            ? scene.Truth[i, j] + (T.CreateChecked(signs[i - corner, j - corner]) * size)
            : scene.Truth[i, j]);
    }

    private static BigInteger[,] Saturated(Scene<BigInteger> scene) => scene.Each((i, j) =>
    {
        BigInteger sum = 0;
        for (int k = 0; k < scene.N; k += 2)
        {
            BigInteger pair = (scene.A[i, k] * scene.B[k, j]) + (k + 1 < scene.N ? scene.A[i, k + 1] * scene.B[k + 1, j] : 0);
            sum += BigInteger.Clamp(pair, short.MinValue, short.MaxValue);
        }

        return sum;
    });
}
