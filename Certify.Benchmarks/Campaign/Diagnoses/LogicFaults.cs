using System.Numerics;

namespace Certify.Benchmarks.Campaign;

/// <summary>The faults that a kernel of any number type can have, each with random values.</summary>
internal static class LogicFaults<T>
    where T : INumberBase<T>
{
    private static readonly string[] Layouts =
        ["Transposed result", "Transposed operand", "Transposed operands", "Swapped operands", "Wrong layout"];

    /// <summary>Those that need no subtraction, and so apply to Boolean products too.</summary>
    public static PlantedCause<T>[] OfPlaces { get; } =
    [
        new("Last terms missing", ["Dropped tail"], bench => bench.WithTerms(Enumerable.Range(0, bench.K - SomeTerms(bench)))),
        new("First terms missing", ["Dropped head"], bench =>
            bench.WithTerms(Enumerable.Range(0, bench.K).Skip(SomeTerms(bench)))),
        new("Lines swapped", ["Swapped rows", "Swapped columns"], Swapped),
        new("Lines shifted", ["Shifted rows", "Shifted columns"], Shifted),
        new("Layout", Layouts, Layout),
        new("Stride", ["Wrong stride"], Stride),
        new("Element-wise", ["Element-wise product"], bench => bench.M == bench.K && bench.K == bench.N
            ? new(bench.Each((i, j) => bench.A[i, j] * bench.B[i, j]))
            : null),
        new("Unwritten", ["Left unwritten", "Nothing written"], Unwritten),
    ];

    public static PlantedCause<T>[] OfValues { get; } =
    [
        new("Sign", ["Wrong sign"], bench => bench.Truth.Map(entry => -entry)),
        new("Factor", ["Constant factor"], Factor),
        new("Offset", ["Constant offset"], Offset),
        new("Bias by column", ["Bias by column"], ColumnBias),
        new("Bias by row", ["Bias by row"], RowBias),
        new("Old contents", ["Old contents added"], Stale),
        new("Zero point", ["Zero point"], ZeroPoint),
        new("Terms repeated", ["Repeated terms"], Repeated),
        new("Step left out", ["Step left out"], StepLeftOut),
        new("Bias scaled", ["Addend scaled"], BiasScaled),
        new("Vector lane", ["One vector lane"], Lane),
        new("Flipped bit", ["Flipped bit"], bench => new(bench.Truth) { FlipsBit = true }),
        new("Random errors", [], Noise),
    ];

    private static int SomeTerms(Bench<T> bench) =>
        bench.Pick(1, bench.Random.Next(1, Math.Min(bench.K, 32)), bench.Random.Next(1, bench.K));

    private static Planted<T> Factor(Bench<T> bench)
    {
        T factor = Bench<T>.Number(bench.IsFloatingPoint
            ? bench.Pick(2, 0.5, 1 / Math.Sqrt(bench.K), 1.01, 1 + (bench.Random.NextDouble() / 10))
            : bench.Pick(2, 3, -2, bench.Random.Next(4, 100)));
        return bench.Truth.Map(entry => entry * factor);
    }

    private static Planted<T> Offset(Bench<T> bench)
    {
        T offset = bench.Stray();
        return bench.Truth.Map(entry => entry + offset);
    }

    private static Planted<T> ColumnBias(Bench<T> bench)
    {
        T[] bias = bench.Strays(bench.N);
        return bench.Each((i, j) => bench.Truth[i, j] + bias[j]);
    }

    private static Planted<T> RowBias(Bench<T> bench)
    {
        T[] bias = bench.Strays(bench.M);
        return bench.Each((i, j) => bench.Truth[i, j] + bias[i]);
    }

    private static Planted<T> Stale(Bench<T> bench)
    {
        T[,] old = bench.Pick(true, false) ? bench.Truth : bench.Each((_, _) => bench.Stray());
        return new(bench.Each((i, j) => bench.Truth[i, j] + old[i, j])) { Old = old };
    }

    private static Planted<T>? ZeroPoint(Bench<T> bench)
    {
        var (left, right) = bench.Pick((true, false), (false, true), (true, true));
        T y = left ? Point() : T.Zero;
        T z = right ? Point() : T.Zero;
        return typeof(T) == typeof(Complex) ? null : new(Bench<T>.Multiply(bench.A.Map(a => a - y), bench.B.Map(b => b - z)));

        T Point() => Bench<T>.Number(
            bench.IsFloatingPoint ? bench.Pick(0.5, 1, -0.25, 3) : bench.Pick(128, bench.Random.Next(1, 128), -26));
    }

    private static Planted<T> Repeated(Bench<T> bench)
    {
        int k = bench.K;
        int count = SomeTerms(bench);
        IEnumerable<int> again = bench.Random.Next(3) switch
        {
            0 => Enumerable.Range(0, count),
            1 when k > 8 && k % 8 != 0 => Enumerable.Range(k - 8, 8 - (k % 8)),
            _ => Enumerable.Range(k - count, count),
        };
        return bench.WithTerms(Enumerable.Range(0, k).Concat(again));
    }

    private static Planted<T> StepLeftOut(Bench<T> bench)
    {
        T[] bias = bench.Strays(bench.N);
        bool lacksBias = bench.Pick(true, false);
        return new(bench.Each((i, j) => bench.Truth[i, j] + (lacksBias ? bench.Truth[i, j] : bias[j]))) { Bias = bias };
    }

    private static Planted<T> BiasScaled(Bench<T> bench)
    {
        T[] bias = bench.Strays(bench.N);
        return new(bench.Each((i, j) => Bench<T>.Number(2) * (bench.Truth[i, j] + bias[j]))) { Bias = bias };
    }

    private static Planted<T> Swapped(Bench<T> bench) => Moved(bench, count =>
    {
        int first = bench.Random.Next(count);
        int second = (first + bench.Random.Next(1, count)) % count;
        return bench.Kind == ArithmeticKind.Boolean || bench.Pick(true, false)
            ? line => line == first ? second : line == second ? first : line
            : line => (line ^ 1) < count ? line ^ 1 : line;
    });

    private static Planted<T> Shifted(Bench<T> bench) => Moved(bench, count =>
    {
        int shift = bench.Pick(1, -1, 1 + bench.Random.Next(count / 4));
        return bench.Pick(true, false) ? line => (line + shift + count) % count : line => Math.Clamp(line + shift, 0, count - 1);
    });

    private static T[,] Moved(Bench<T> bench, Func<int, Func<int, int>> sources)
    {
        bool movesRows = bench.Pick(true, false);
        Func<int, int> source = sources(movesRows ? bench.M : bench.N);
        return bench.Each((i, j) => movesRows ? bench.Truth[source(i), j] : bench.Truth[i, source(j)]);
    }

    private static Planted<T> Layout(Bench<T> bench)
    {
        var (a, b, c) =
            bench.Pick((true, false, false), (false, true, false), (true, true, false), (false, false, true), (true, true, true));
        T[,] product = Bench<T>.Multiply(a ? ReadByColumns(bench.A) : bench.A, b ? ReadByColumns(bench.B) : bench.B);
        return c ? bench.Each((i, j) => product[((i * bench.N) + j) % bench.M, ((i * bench.N) + j) / bench.M]) : product;

        static T[,] ReadByColumns(T[,] matrix) => Read(matrix, 1, matrix.GetLength(0));
    }

    /// <summary>Takes one dimension for another. What lies past the end of an operand is read from its start.</summary>
    private static Planted<T>? Stride(Bench<T> bench)
    {
        var (m, k, n) = (bench.M, bench.K, bench.N);
        return bench.Random.Next(3) switch
        {
            0 when m != k && m < 2 * k => Bench<T>.Multiply(Read(bench.A, m, 1), bench.B),
            1 when k < n => Bench<T>.Multiply(bench.A, Read(bench.B, k, 1)),
            2 when k > n && k < 2 * n => bench.Each(
                (i, j) => Math.DivRem((i * n) + j, k) is var (row, column) && column < n ? bench.Truth[row, column] : T.Zero),
            _ => default(Planted<T>),
        };
    }

    private static T[,] Read(T[,] matrix, int rowStride, int columnStride)
    {
        int columns = matrix.GetLength(1);
        return Grid.Of(matrix.GetLength(0), columns, (i, j) =>
        {
            int offset = ((i * rowStride) + (j * columnStride)) % matrix.Length;
            return matrix[offset / columns, offset % columns];
        });
    }

    private static Planted<T> Unwritten(Bench<T> bench)
    {
        int tile = bench.Pick(4, 8, 16, 1 << 20);
        T filling = bench.Kind == ArithmeticKind.Boolean ? T.Zero : bench.Pick(T.Zero, T.Zero, -T.One);
        var (rows, columns) = (bench.M & -tile, bench.N & -tile);
        return bench.Each((i, j) => i < rows && j < columns ? bench.Truth[i, j] : filling);
    }

    private static Planted<T>? Lane(Bench<T> bench)
    {
        int lane = bench.Random.Next(8);
        int first = bench.Random.Next(bench.M);
        return bench.N < 64 ? null : new(
            bench.Each((i, j) => bench.Truth[i, j] + (i >= first && i < first + 3 && j % 8 == lane ? bench.Stray() : T.Zero)));
    }

    private static Planted<T> Noise(Bench<T> bench)
    {
        double share = bench.Pick(2.0 / bench.Truth.Length, 0.01, 0.3, 1);
        return bench.Truth.Map(entry => bench.Random.NextDouble() < share ? entry + bench.Stray() : entry);
    }
}
