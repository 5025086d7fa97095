using System.Numerics;

namespace Certify.Benchmarks;

/// <summary>Rectangular arrays, made and multiplied in the plainest way.</summary>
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

    public static TResult[,] Map<T, TResult>(this T[,] grid, Func<T, TResult> map) =>
        Of(grid.GetLength(0), grid.GetLength(1), (i, j) => map(grid[i, j]));

    public static T[,] Transposed<T>(this T[,] grid) => Of(grid.GetLength(1), grid.GetLength(0), (i, j) => grid[j, i]);

    public static T[][] Jagged<T>(this T[,] grid) =>
    [
        .. Enumerable.Range(0, grid.GetLength(0))
            .Select(i => Enumerable.Range(0, grid.GetLength(1)).Select(j => grid[i, j]).ToArray()),
    ];

    /// <summary>The product, with every term and sum formed in <typeparamref name="TSum"/>.</summary>
    public static TSum[,] Multiply<TA, TB, TSum>(TA[,] a, TB[,] b)
        where TA : INumberBase<TA>
        where TB : INumberBase<TB>
        where TSum : INumberBase<TSum>
    {
        var sums = new TSum[a.GetLength(0), b.GetLength(1)];
        for (int i = 0; i < a.GetLength(0); i++)
        {
            for (int k = 0; k < a.GetLength(1); k++)
            {
                TSum factor = TSum.CreateTruncating(a[i, k]);
                for (int j = 0; j < b.GetLength(1); j++)
                {
                    sums[i, j] += factor * TSum.CreateTruncating(b[k, j]);
                }
            }
        }

        return sums;
    }
}
