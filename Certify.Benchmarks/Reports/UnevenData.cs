using Certify.Benchmarks.Measuring;

namespace Certify.Benchmarks.Reports;

/// <summary>What uneven floating-point data adds to a check, beside the same claim on even data.</summary>
internal static class UnevenData
{
    private const int Side = 1024;

    public static string Report(Timings times)
    {
        ResidualLayer usual = new(), oneRow = new() { Rows = 1, Inner = 2048, Columns = 2048, IsPrepared = true };
        ResidualLayer narrow = usual with { IsBFloat16 = true }, prepared = usual with { Rows = 64, IsPrepared = true };
        (string Name, Func<Action> Uneven, Func<Action> Even)[] rows =
        [
            ("bfloat16, a residual 10 times AB", (narrow with { Residual = _ => 10 }).Build, narrow.Build),
            ("Four channels of the residual times 10^5", (usual with { Residual = Few(1e5f) }).Build, usual.Build),
            ("The same in bfloat16", (narrow with { Residual = Few(1e5f) }).Build, narrow.Build),
            ("Four columns of B times 10^−8", (usual with { Scale = Few(1e-8f) }).Build, usual.Build),
            ("Four columns of B times 10^5", (usual with { Scale = Few(1e5f) }).Build, usual.Build),
            ("Prepared, 64 rows, four columns times 10^−8", (prepared with { Scale = Few(1e-8f) }).Build, prepared.Build),
            ("Prepared, one row, four columns times 10^−8", (oneRow with { Scale = Few(1e-8f) }).Build, oneRow.Build),
            ("Prepared, one row, four columns pruned", (oneRow with { Scale = Few(0) }).Build, oneRow.Build),
            ("Prepared, one row, half of the columns pruned", (oneRow with { Scale = j => j % 2 }).Build, oneRow.Build),
            ("Prepared, 64 rows, half of the columns pruned", (prepared with { Scale = j => j % 2 }).Build, prepared.Build),
            ("A factor on a sparse A", () => Sparse(0.5f), () => Sparse(1)),
        ];
        return Markdown.Table(["Data", "Time", "Against even data"], rows.Select(row =>
        {
            double time = times[new Workload(row.Name, row.Uneven)];
            double even = times[new Workload($"{row.Name}: even", row.Even)];
            return (string[])[row.Name, Figures.Time(time), Figures.Ratio(time / even)];
        }));

        static Func<int, float> Few(float size) => column => column is 5 or 300 or 700 or 1000 ? size : 1;
    }

    private static Action Sparse(float factor)
    {
        const int Size = 50_000, PerRow = 20, Width = 64;
        var random = new Random(1);
        int[] starts = [.. Enumerable.Range(0, Size + 1).Select(row => row * PerRow)];
        int[] columns = [.. Enumerable.Range(0, Size * PerRow).Select(at => (at % PerRow * 2500) + random.Next(2500))];
        float[] values = [.. columns.Select(_ => Next(random))];
        float[,] b = Grid.Of(Size, Width, (_, _) => Next(random));
        float[,] c = Grid.Of(
            Size, Width, (i, j) => factor * Enumerable.Range(starts[i], PerRow).Sum(at => values[at] * b[columns[at], j]));
        return () => Workload.RequireVerified(
            MatMul.Of(MatrixView.CompressedRows(Size, Size, starts, columns, values), b).Times(factor).Verify(c));
    }

    /// <summary>Of variance 1, and a bfloat16 number.</summary>
    private static float Next(Random random) =>
        BitConverter.Int32BitsToSingle(Narrowed((float)Math.Sqrt(12) * (random.NextSingle() - 0.5f)) << 16);

    private static ushort Narrowed(float value) => (ushort)((BitConverter.SingleToUInt32Bits(value) + 0x8000) >> 16);

    /// <summary>AB plus a residual, whose columns have sizes of their own.</summary>
    private sealed record ResidualLayer(int Rows = Side, int Inner = Side, int Columns = Side)
    {
        public bool IsBFloat16 { get; init; }

        public bool IsPrepared { get; init; }

        public Func<int, float> Scale { get; init; } = _ => 1;

        public Func<int, float> Residual { get; init; } = _ => 1;

        public Action Build()
        {
            var random = new Random(1);
            float[,] a = Grid.Of(Rows, Inner, (_, _) => Next(random));
            float[,] b = Grid.Of(Inner, Columns, (_, j) => Next(random) * Scale(j) / 32);
            ushort[,] narrowResidual = Grid.Of(Rows, Columns, (_, j) => Narrowed(Next(random) * Residual(j)));
            float[,] residual = narrowResidual.Map(bits => BitConverter.Int32BitsToSingle(bits << 16));
            float[,] product = Grid.Multiply<float, float, float>(a, b);
            float[,] c = Grid.Of(Rows, Columns, (i, j) => product[i, j] + residual[i, j]);
            if (IsBFloat16)
            {
                var (left, right, result) = (a.Map(Narrowed), b.Map(Narrowed), c.Map(Narrowed));
                return () => Workload.RequireVerified(
                    MatMul.Of(View(left), View(right)).Plus(View(narrowResidual)).Verify(View(result)));
            }

            PreparedOperand? weights = IsPrepared ? MatMul.Prepare(b) : null;
            return () => Workload.RequireVerified(
                (weights is null ? MatMul.Of(a, b) : MatMul.Of(a, weights)).Plus(residual).Verify(c));
        }

        private static MatrixView View(ushort[,] bits) => MatrixView.Of(bits).As(FloatFormat.BFloat16);
    }
}
