using System.Diagnostics;
using Certify.Benchmarks.Measuring;
using Certify.Core;
using CSparse.Double;
using CSparse.Storage;

namespace Certify.Benchmarks.Reports;

/// <summary>Checks the square of a random sparse matrix that CSparse computed.</summary>
internal static class Sparse
{
    private const int EntriesPerLine = 10;

    public static string Report(Timings times)
    {
        var (small, large) = (Measure(times, 100_000), Measure(times, 1_000_000));
        return Markdown.Table(
            ["n", "CSparse", "`Verify`", "`Verify` / CSparse", "Memory of the check"],
            [
                Row("10^5", small),
                Row("10^6", large),
                [
                    "Growth",
                    Figures.Ratio(large.Product / small.Product),
                    Figures.Ratio(large.Check.Seconds / small.Check.Seconds),
                    "",
                    Figures.Ratio((double)large.Check.Bytes / small.Check.Bytes),
                ],
            ]);

        static string[] Row(string n, (double Product, Timing Check) result) =>
        [
            n,
            Figures.Time(result.Product),
            Figures.Time(result.Check.Seconds),
            Figures.Ratio(result.Check.Seconds / result.Product),
            $"{result.Check.Bytes >> 20} MiB",
        ];
    }

    private static (double Product, Timing Check) Measure(Timings times, int n)
    {
        SparseMatrix a = Random(n);
        CompressedColumnStorage<double> c = a;
        double product = times.Best($"CSparse {n}", () => new Timing(Seconds(() => c = a.Multiply(a)))).Seconds;
        return (product, times.Best($"sparse check {n}", () =>
            new Timing(Math.Min(Seconds(Verify), Seconds(Verify)), PeakBytes(Verify))));

        void Verify() => Workload.RequireVerified(MatMul.Verify(a.AsMatrixView(), a.AsMatrixView(), c.AsMatrixView()));
    }

    private static double Seconds(Action action)
    {
        GC.Collect();
        long start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>The most live memory that a collection finds while the action runs, with no idle buffers to begin with.</summary>
    private static long PeakBytes(Action action)
    {
        BufferPool.Clear();
        long before = GC.GetTotalMemory(forceFullCollection: true);
        long peak = before;
        for (Task running = Task.Run(action); !running.Wait(1);)
        {
            GC.Collect();
            peak = Math.Max(peak, GC.GetTotalMemory(forceFullCollection: false));
        }

        return peak - before;
    }

    private static SparseMatrix Random(int n)
    {
        var random = new Random(1);
        int[] indices = [.. Enumerable.Range(0, n).SelectMany(_ => Places().Distinct().Take(EntriesPerLine).Order())];
        double[] values = [.. indices.Select(_ => (2 * random.NextDouble()) - 1)];
        return new SparseMatrix(n, n, values, indices, [.. Enumerable.Range(0, n + 1).Select(line => line * EntriesPerLine)]);

        IEnumerable<int> Places() => Enumerable.InfiniteSequence(0, 0).Select(_ => random.Next(n));
    }
}
