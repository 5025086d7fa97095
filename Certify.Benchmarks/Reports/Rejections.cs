using System.Numerics;
using Certify.Benchmarks.Measuring;

namespace Certify.Benchmarks.Reports;

/// <summary>What a rejection with its diagnosis costs, in checks of the right product.</summary>
internal static class Rejections
{
    private static readonly (int M, int K, int N)[] Shapes =
        [(64, 64, 64), (256, 256, 256), (1024, 1024, 1024), (128, 4096, 128), (512, 768, 3072)];

    private static readonly string[] Faults = ["One entry", "Doubled", "Bias", "Last rows", "Noise"];

    public static string Report(Timings times) => Markdown.Table(
        ["Entries", "m×k×n", "Check", .. Faults],
        [
            .. Shapes.Select(shape => Row(times, "`float`", shape, Operands.Real<float>)),
            .. Shapes.Select(shape => Row(times, "`int`", shape, Operands.Small)),
        ]);

    private static string[] Row<TA, TB, TC>(
        Timings times, string entries, (int M, int K, int N) shape, Func<int, int, int, Operands<TA, TB, TC>> make)
        where TC : INumberBase<TC>
    {
        var operands = new Lazy<Operands<TA, TB, TC>>(() => make(shape.M, shape.K, shape.N));
        double check = Time("None");
        return [entries, $"{shape.M}×{shape.K}×{shape.N}", Figures.Time(check),
            .. Faults.Select(fault => Figures.Ratio(Time(fault) / check))];

        double Time(string fault) => times[new Workload($"{entries} {shape} {fault}", () =>
        {
            var (a, b, truth) = operands.Value;
            TC[,] c = Spoiled(truth, fault);
            return () => Workloads.Expect(fault == "None" ? Verdict.Verified : Verdict.Rejected, MatMul.Verify(a, b, c));
        })];
    }

    private static T[,] Spoiled<T>(T[,] truth, string fault)
        where T : INumberBase<T>
    {
        var random = new Random(1);
        int rows = truth.GetLength(0);
        return Grid.Of(rows, truth.GetLength(1), (i, j) => fault switch
        {
            "One entry" when (i, j) == (5, 7) => truth[i, j] + T.CreateChecked(77),
            "Doubled" => truth[i, j] + truth[i, j],
            "Bias" => truth[i, j] + T.CreateChecked(10 + (j % 97)),
            "Last rows" when i >= rows - 24 => T.Zero,
            "Noise" => truth[i, j] + T.CreateChecked(random.Next(10, 100)),
            _ => truth[i, j],
        });
    }
}
