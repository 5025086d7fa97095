using System.Numerics;

namespace Certify.Tests.Runtime;

/// <summary>Rectangular arrays, made and transformed in one expression.</summary>
internal static class Grid
{
    public static T[,] Of<T>(int rows, int columns, Func<int, int, T> entry)
    {
        var grid = new T[rows, columns];
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
            {
                grid[i, j] = entry(i, j);
            }
        }

        return grid;
    }

    public static IEnumerable<(int Row, int Column)> Positions<T>(this T[,] grid) =>
        from i in Enumerable.Range(0, grid.GetLength(0)) from j in Enumerable.Range(0, grid.GetLength(1)) select (i, j);

    public static TResult[,] Map<T, TResult>(this T[,] grid, Func<T, TResult> map) =>
        Of(grid.GetLength(0), grid.GetLength(1), (i, j) => map(grid[i, j]));

    public static T[,] Copy<T>(this T[,] grid) => (T[,])grid.Clone();

    public static T[,] Transposed<T>(this T[,] grid) => Of(grid.GetLength(1), grid.GetLength(0), (i, j) => grid[j, i]);

    public static BigInteger[,] Big<T>(this T[,] grid)
        where T : IBinaryInteger<T> => grid.Map(BigInteger.CreateChecked);

    public static T[,] As<T>(this BigInteger[,] grid)
        where T : IBinaryInteger<T> => grid.Map(T.CreateChecked);

    public static BigInteger[,] Plus(this BigInteger[,] grid, BigInteger[,] other) =>
        Of(grid.GetLength(0), grid.GetLength(1), (i, j) => grid[i, j] + other[i, j]);

    public static int[,] Integers(this Random random, int rows, int columns, int magnitude = 127) =>
        Of(rows, columns, (_, _) => random.Next(-magnitude, magnitude + 1));

    /// <summary>Uniform on [0, 2^bits).</summary>
    public static BigInteger Bits(this Random random, int bits)
    {
        byte[] bytes = new byte[(bits / 8) + 1];
        random.NextBytes(bytes);
        return new BigInteger(bytes, isUnsigned: true) & ((BigInteger.One << bits) - 1);
    }

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static int[] Distinct(this Random random, int count, int below)
    {
        int[] all = [.. Enumerable.Range(0, below)];
        random.Shuffle(all);
        return all[..Math.Min(count, below)];
    }
}
