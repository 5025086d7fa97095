using System.Numerics;
using Certify.Core;

namespace Certify.Tests.Runtime;

public enum Pattern
{
    Scattered,
    OneRow,
    OneColumn,
    OneBlock,
    Cancelling,
    InvisibleToRows,
    InvisibleToColumns,
}

/// <summary>Errors that are hard to see, as matrices to add to a product.</summary>
internal static class ErrorPatterns
{
    public static CertifyOptions Deterministic(CheckAlgorithm algorithm, long t) =>
        new() { Algorithm = algorithm, MaxErrors = t, SecurityBits = 0 };

    /// <summary>The prime behind the checksums over the integers when there is no guard.</summary>
    public static long ChecksumPrime(int rows, int columns, int t) =>
        (long)ChecksumCode.For(Ring.Integers, rows, columns, t, 0).Fields.Single().Size;

    /// <summary>Between 1 and t errors, each a multiple of a value from <paramref name="size"/>.</summary>
    public static BigInteger[,] Make(Random random, Pattern pattern, int rows, int columns, int t, Func<BigInteger> size)
    {
        if (pattern is Pattern.OneColumn or Pattern.InvisibleToColumns)
        {
            return Make(random, pattern == Pattern.OneColumn ? Pattern.OneRow : Pattern.InvisibleToRows, columns, rows, t, size)
                .Transposed();
        }

        var errors = new BigInteger[rows, columns];
        int s = (int)Math.Sqrt(t), count = random.Pick(t, random.Next(1, t + 1));
        if (pattern == Pattern.InvisibleToRows && columns > s && t > s)
        {
            foreach (int row in random.Distinct(t / (s + 1), rows))
            {
                BigInteger factor = size();
                foreach (var (column, value) in NullVector(rows, columns, t, random.Distinct(s + 1, columns), columns))
                {
                    errors[row, column] = factor * value;
                }
            }

            return errors;
        }

        int top = random.Next(rows), left = random.Next(columns);
        BigInteger common = size();
        IEnumerable<(int, int)> positions = pattern switch
        {
            Pattern.OneRow => random.Distinct(count, columns).Select(column => (top, column)),
            Pattern.OneBlock or Pattern.Cancelling =>
                new int[s, s].Positions().Select(at => ((top + at.Row) % rows, (left + at.Column) % columns)),
            _ => random.Distinct(count, rows * columns).Select(at => (at / columns, at % columns)),
        };
        foreach (var (i, j) in positions)
        {
            errors[i, j] = pattern == Pattern.Cancelling ? ((i + j) % 2 == 0 ? common : -common) : size();
        }

        return errors;
    }

    /// <summary>(s + 1)² errors that neither side of the unguarded checksums sees.</summary>
    public static BigInteger[,] Invisible(Random random, int rows, int columns, int t)
    {
        int s = (int)Math.Sqrt(t);
        var errors = new BigInteger[rows, columns];
        var across = NullVector(rows, columns, t, random.Distinct(s + 1, columns), columns);
        foreach (var (i, x) in NullVector(rows, columns, t, random.Distinct(s + 1, rows), rows))
        {
            across.ForEach(entry => errors[i, entry.Index] = x * entry.Value);
        }

        return errors;
    }

    /// <summary>By Cramer's rule, a vector on s + 1 positions that the library's own weights send to zero.</summary>
    private static List<(int Index, BigInteger Value)> NullVector(int rows, int columns, int t, int[] support, int length)
    {
        using var weights = ChecksumCode.For(Ring.Integers, rows, columns, t, 0).NewWeights(length);
        int s = support.Length - 1;
        return [.. support.Select((index, left) => (index, (left % 2 == 0 ? 1 : -1) * Determinant(
            Grid.Of(s, s, (j, e) => e < weights.Count ? weights[e, support[j < left ? j : j + 1]] : j == e ? 1 : 0))))];
    }

    private static BigInteger Determinant(BigInteger[,] square)
    {
        int n = square.GetLength(0);
        BigInteger sum = n == 0 ? 1 : 0;
        for (int j = 0; j < n; j++)
        {
            sum += (j % 2 == 0 ? 1 : -1) * square[0, j]
                * Determinant(Grid.Of(n - 1, n - 1, (r, c) => square[r + 1, c < j ? c : c + 1]));
        }

        return sum;
    }
}
