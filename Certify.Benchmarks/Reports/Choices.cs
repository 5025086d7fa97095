using Certify.Benchmarks.Measuring;

namespace Certify.Benchmarks.Reports;

/// <summary>What <see cref="CheckAlgorithm.Auto"/> costs, against each algorithm that gives the same guarantee.</summary>
internal static class Choices
{
    private static readonly (int M, int K, int N)[] Shapes =
    [
        (16, 16, 16), (40, 40, 40), (64, 64, 64), (128, 128, 128), (256, 256, 256), (1024, 1024, 1024),
        (1, 2048, 2048), (8, 2048, 2048), (32, 2048, 2048), (2048, 2048, 8), (2048, 8, 2048), (32, 16384, 32), (500_000, 2, 2),
    ];

    private static readonly (int M, int K, int N)[] ShapesForLargeT =
        [(128, 128, 128), (1024, 1024, 1024), (2048, 32, 2048), (64, 2048, 2048)];

    public static string Report(Timings times) => Markdown.Table(
        ["Entries", "m×k×n", "t", "`Checksum`", "`Polynomial`", "`Recompute`", "`Auto` / best"],
        [
            .. Shapes.Select(shape => Row(times, "`int`", shape, 8, Operands.Small)),
            .. ShapesForLargeT.SelectMany(
                shape => ((int[])[256, 4096, 65536]).Select(t => Row(times, "`int`", shape, t, Operands.Small))),
            .. ShapesForLargeT.Select(shape => Row(times, "26-bit", shape, 1024, Operands.Wide)),
            .. Shapes.Select(shape => Row(times, "`float`", shape, null, Operands.Real<float>)),
        ]);

    private static string[] Row<TA, TB, TC>(
        Timings times, string entries, (int M, int K, int N) shape, int? t, Func<int, int, int, Operands<TA, TB, TC>> operands)
    {
        var (m, k, n) = shape;
        double checksum = Time(CheckAlgorithm.Checksum), recompute = Time(CheckAlgorithm.Recompute);
        double polynomial = t <= 4096 ? Time(CheckAlgorithm.Polynomial) : double.NaN;
        double best = double.MinNumber(Math.Min(checksum, recompute), polynomial);
        return
        [
            entries,
            $"{m}×{k}×{n}",
            $"{t}",
            .. new[] { checksum, polynomial, recompute }.Select(
                time => time == best ? $"**{Figures.Time(time)}**" : Figures.Time(time)),
            Figures.Ratio(Time(CheckAlgorithm.Auto) / best),
        ];

        double Time(CheckAlgorithm algorithm) => times[Workloads.Verify(
            $"{entries} {shape}", () => operands(m, k, n), new() { MaxErrors = t ?? 8, Algorithm = algorithm })];
    }
}
