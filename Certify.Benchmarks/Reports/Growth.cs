using Certify.Benchmarks.Measuring;
using static Certify.Benchmarks.Measuring.Workloads;

namespace Certify.Benchmarks.Reports;

/// <summary>How the times grow with t, and against the theorems.</summary>
internal static class Growth
{
    public static string WithErrors(Timings times, string plots)
    {
        const int N = 2048;
        int[] errors = [1, 16, 256, 1024, 4096, 16384, 65536, 262144];
        Series[] lines =
        [
            Series.Of("Checksum", errors, t => times[Verify(N, t, CheckAlgorithm.Checksum)]),
            Series.Of("Polynomial", errors, t => t <= 8 * N ? times[Verify(N, t, CheckAlgorithm.Polynomial)] : double.NaN),
            Series.Of("Recompute", errors, _ => times[Verify(N, algorithm: CheckAlgorithm.Recompute)]),
            Series.Of("dgemm", errors, _ => times[Dgemm(N)]),
        ];
        Plot.Save(
            Path.Combine(plots, "time-by-t.svg"), $"t, with n = {N}", seconds => $"{seconds * 1e3:0.###} ms", errors, lines);
        return Markdown.Table(
            ["t", .. lines.Select(line => line.Name)],
            errors.Select((t, i) => (string[])[$"{t}", .. lines.Select(line => Figures.Time(line.Values[i]))]));
    }

    /// <summary>The growth that the theorems promise.</summary>
    public static string OfTheorems(Timings times) => Markdown.Table(
        ["Case", "Times", "Each step grows", "Target"],
        [
            Row(
                "`Polynomial`, t = n = 512, 1024, 2048, 4096",
                5.5,
                [512, 1024, 2048, 4096],
                n => times[Verify(n, n, CheckAlgorithm.Polynomial)]),
            Row(
                "`Checksum` correction, n = 1024, t = 16, 64, 256",
                3,
                [16, 64, 256],
                t => times[Correct(1024, t, CheckAlgorithm.Checksum)]),
            Row("`Polynomial` correction, the same", 3, [16, 64, 256], t => times[Correct(1024, t, CheckAlgorithm.Polynomial)]),
        ]);

    private static string[] Row(string name, double limit, int[] steps, Converter<int, double> time)
    {
        double[] seconds = Array.ConvertAll(steps, time);
        return
        [
            name,
            string.Join(", ", seconds.Select(Figures.Time)),
            string.Join(", ", seconds.Zip(seconds.Skip(1), (before, after) => Figures.Ratio(after / before))),
            $"≤ {limit}×",
        ];
    }
}
