using System.Numerics;

namespace Certify.Benchmarks.Campaign;

/// <summary>Operands and their product in the type that a kernel sums in, for a cause to be planted in.</summary>
/// <param name="A">m×k.</param>
/// <param name="B">k×n.</param>
/// <param name="Kind">The arithmetic of the check.</param>
/// <param name="Random">For the cause's own values.</param>
internal sealed record Bench<T>(T[,] A, T[,] B, ArithmeticKind Kind, Random Random)
    where T : INumberBase<T>
{
    public T[,] Truth { get; } = Grid.Multiply<T, T, T>(A, B);

    public int M => A.GetLength(0);

    public int K => A.GetLength(1);

    public int N => B.GetLength(1);

    public bool IsFloatingPoint => Kind == ArithmeticKind.FloatingPoint;

    public static T Number(double value) => T.CreateTruncating(value);

    public static T[,] Multiply(T[,] a, T[,] b) => Grid.Multiply<T, T, T>(a, b);

    public T[,] Each(Func<int, int, T> entry) => Grid.Of(M, N, entry);

    public TItem Pick<TItem>(params TItem[] items) => items[Random.Next(items.Length)];

    /// <summary>A number that is not zero and has nothing to do with the product.</summary>
    public T Stray() =>
        Number(Pick(-1, 1) * (IsFloatingPoint ? Math.Sqrt(K) * (0.05 + Random.NextDouble()) : Random.Next(1, 5000)));

    public T[] Strays(int count) => [.. Enumerable.Range(0, count).Select(_ => Stray())];

    /// <summary>The product in which each sum takes its terms from these places.</summary>
    public T[,] WithTerms(IEnumerable<int> places)
    {
        int[] terms = [.. places];
        return Multiply(Grid.Of(M, terms.Length, (i, l) => A[i, terms[l]]), Grid.Of(terms.Length, N, (l, j) => B[terms[l], j]));
    }
}

/// <summary>What a faulty kernel left, and what was claimed of it beyond AB.</summary>
internal sealed record Planted<T>(T[,] C)
{
    /// <summary>What C held before, if the kernel is an annotated method.</summary>
    public T[,]? Old { get; init; }

    /// <summary>The claim is twice AB plus this row.</summary>
    public T[]? Bias { get; init; }

    /// <summary>Whether a bit of the stored result is flipped.</summary>
    public bool FlipsBit { get; init; }

    public static implicit operator Planted<T>(T[,] c) => new(c);
}

/// <summary>A cause to plant.</summary>
/// <param name="Name">Its row in the table.</param>
/// <param name="Titles">How a diagnosis that is right may begin. There is none for errors without a cause.</param>
/// <param name="Plant">Null where it does not apply.</param>
internal sealed record PlantedCause<T>(string Name, string[] Titles, Func<Bench<T>, Planted<T>?> Plant)
    where T : INumberBase<T>
{
    public bool IsRounding { get; init; }
}
