using System.Numerics;

namespace Certify.Benchmarks.Campaign;

/// <summary>Honest kernels that form every product and sum in the element type, each in its own order.</summary>
internal static class Summations
{
    public static IEnumerable<(string Name, T[,] Product)> Of<T>(T[,] a, T[,] b, Random random)
        where T : INumberBase<T>
    {
        T[][] rows = a.Jagged(), columns = b.Transposed().Jagged();
        int block = 4 << random.Next(7), lanes = random.Next(2, 17);
        yield return ("loop", Each((x, y) => Loop(x, y)));
        yield return ("fused loop", Each(Fused));
        yield return ("blocked", Each((x, y) => Blocked(x, y, block)));
        yield return ("lanes", Each((x, y) => InLanes(x, y, lanes)));
        yield return ("pairwise", Each((x, y) => Pairwise(x, y)));

        T[,] Each(Func<T[], T[], T> dot) => Grid.Of(rows.Length, columns.Length, (i, j) => dot(rows[i], columns[j]));
    }

    /// <summary>The same sums as a plain loop, a row at a time and so much faster.</summary>
    public static T[,] ByRows<T>(T[,] a, T[,] b)
        where T : struct, INumberBase<T>
    {
        T[][] right = b.Jagged();
        T[][] sums = [.. Enumerable.Range(0, a.GetLength(0)).AsParallel().AsOrdered().Select(Row)];
        return Grid.Of(sums.Length, b.GetLength(1), (i, j) => sums[i][j]);

        T[] Row(int i)
        {
            var sum = new T[b.GetLength(1)];
            for (int l = 0; l < right.Length; l++)
            {
                var (factor, terms) = (a[i, l], right[l]);
                for (int j = 0; j < sum.Length; j++)
                {
                    sum[j] += factor * terms[j];
                }
            }

            return sum;
        }
    }

    private static T Loop<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y, int first = 0, int step = 1)
        where T : INumberBase<T>
    {
        T sum = T.Zero;
        for (int l = first; l < x.Length; l += step)
        {
            sum += x[l] * y[l];
        }

        return sum;
    }

    private static T Fused<T>(T[] x, T[] y)
        where T : INumberBase<T>
    {
        T sum = T.Zero;
        for (int l = x.Length - 1; l >= 0; l--)
        {
            sum = T.MultiplyAddEstimate(x[l], y[l], sum);
        }

        return sum;
    }

    private static T Blocked<T>(T[] x, T[] y, int block)
        where T : INumberBase<T> =>
        x.Chunk(block).Zip(y.Chunk(block), (left, right) => Loop<T>(left, right)).Aggregate((sum, part) => sum + part);

    private static T InLanes<T>(T[] x, T[] y, int lanes)
        where T : INumberBase<T> =>
        Enumerable.Range(0, lanes).Select(lane => Loop<T>(x, y, lane, lanes)).Aggregate((sum, part) => sum + part);

    private static T Pairwise<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y)
        where T : INumberBase<T>
    {
        int half = x.Length / 2;
        return half == 0 ? x[0] * y[0] : Pairwise(x[..half], y[..half]) + Pairwise(x[half..], y[half..]);
    }
}
