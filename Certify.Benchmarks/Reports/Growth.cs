using Certify.Benchmarks.Measuring;
using static Certify.Benchmarks.Measuring.Workloads;

namespace Certify.Benchmarks.Reports;

/// <summary>How the times grow with n and with t.</summary>
internal static class Growth
{
    /// <summary>Beyond this n, recomputing takes too long to wait for.</summary>
    private const int LargestRecomputed = 4096;

    public static string WithSize(Timings times, string plots)
    {
        int[] sizes = [256, 512, 1024, 2048, 4096, 6144, 8192, 10240];
        Series floor = Series.Of("Floor", sizes, n => times[Floor(n)]);
        Series verify = Series.Of("Verify", sizes, n => times[Verify(n)]);
        Series dgemm = Series.Of("dgemm", sizes, n => n <= LargestRecomputed ? times[Dgemm(n)] : double.NaN);
        Plot.Save(Path.Combine(plots, "time-by-n.svg"), "n, with t = 8", sizes, dgemm, verify, floor);
        return Markdown.Table(
            ["n", "`Verify`", "Floor", "dgemm", "`Verify` / floor", "dgemm / `Verify`"],
            sizes.Select((n, i) => (string[])
            [
                $"{n}",
                .. new[] { verify, floor, dgemm }.Select(series => Figures.Time(series.Seconds[i])),
                Figures.Ratio(verify.Seconds[i] / floor.Seconds[i]),
                Figures.Ratio(dgemm.Seconds[i] / verify.Seconds[i]),
            ]));
    }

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
        Plot.Save(Path.Combine(plots, "time-by-t.svg"), $"t, with n = {N}", errors, lines);
        return Markdown.Table(
            ["t", .. lines.Select(line => line.Name)],
            errors.Select((t, i) => (string[])[$"{t}", .. lines.Select(line => Figures.Time(line.Seconds[i]))]));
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
