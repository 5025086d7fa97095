using Certify.Benchmarks.Measuring;
using static Certify.Benchmarks.Measuring.Workloads;

namespace Certify.Benchmarks.Reports;

/// <summary>Each case that has a speed target, against its baselines.</summary>
internal static class Targets
{
    private const int N = 2048;

    public static string Report(Timings times)
    {
        double dgemm = times[Dgemm(N)], sgemm = times[Sgemm(N)], floor = times[Floor(N)], verify = times[Verify(N)];
        Workload wide = Verify("26-bit", () => Operands.Wide(N, N, N));
        Workload modular = Verify("modular", () => Operands.Modular(N, N, N, Prime), new() { Modulus = Prime });
        Workload annotated = Loop(isAnnotated: true), bare = Loop(isAnnotated: false);
        double layer = times[Gemm<float>("sgemm", 8, 4096, 4096)];
        double narrower = times.Best("AVX-512 off", () => new(ChildProcess.VerifyWithout("AVX512"))).Seconds;
        string[][] rows =
        [
            Row("`int`, entries within ±127", verify, Faster(40, "dgemm", dgemm), Within(2.5, "the floor", floor)),
            Row("the same, n = 4096", times[Verify(2 * N)], Faster(80, "dgemm", times[Dgemm(2 * N)])),
            Row("the same, t = 1024", times[Verify(N, 1024)], Faster(4, "dgemm", dgemm)),
            Row("`byte` × `sbyte` → `int`", times[Verify("int8", () => Operands.Quantized(N, N, N))], Faster(50, "dgemm", dgemm)),
            Row("26-bit `int` → `long`", times[wide], Faster(15, "dgemm", dgemm), Faster(250, "FLINT", times[FlintIntegers(N)])),
            Row($"modulo {Prime}", times[modular], Faster(15, "dgemm", dgemm), Faster(250, "FLINT", times[FlintModular(N)])),
            Row("`double`", times[Verify("double", () => Operands.Real<double>(N, N, N))], Faster(20, "dgemm", dgemm)),
            Row("`float`", times[Verify("float", () => Operands.Real<float>(N, N, N))], Faster(15, "sgemm", sgemm)),
            Row("`bool`, half of C true", times[VerifyBoolean(N, isSparse: true)], Faster(5, "sgemm", sgemm)),
            Row("`bool`, worst case", times[VerifyBoolean(N, isSparse: false)], Faster(5, "sgemm", sgemm)),
            Row(
                "`Correct`, 64 scattered errors, t = 64",
                times[Correct(N, 64)],
                Faster(8, "dgemm", dgemm),
                Within(1.5, "`Verify`", times[Verify(N, 64)])),
            Row(
                "`Polynomial`, t = n = 4096",
                times[Verify(2 * N, 2 * N, CheckAlgorithm.Polynomial)],
                Faster(3, "dgemm", times[Dgemm(2 * N)])),
            Row("column-major", times[VerifyColumnMajor(N)], Within(1.3, "row-major", verify)),
            Row("jagged", times[VerifyJagged(N)], Within(1.3, "row-major", verify)),
            Row("AVX-512 off", narrower, Within(2, "AVX-512 on", verify)),
            Row(
                "an annotated 8×8 triple loop",
                times[annotated],
                Within(2.5, "the bare loop", times[bare]),
                Allocates(256, times.Of(annotated).Bytes - times.Of(bare).Bytes)),
            Row(
                "prepared 8×4096 · 4096×4096, int8",
                times[Prepared("int8", () => Operands.Quantized(8, 4096, 4096))],
                Faster(50, "sgemm", layer)),
            Row(
                "the same, `float`",
                times[Prepared("float", () => Operands.Real<float>(8, 4096, 4096))],
                Faster(50, "sgemm", layer)),
        ];
        return Markdown.Table(["Case", "Time", "Measured", "Target", "Met"], rows);
    }

    public static string Baselines(Timings times)
    {
        (string Name, Workload Workload)[] baselines =
        [
            ("The floor: one read of A, B and C on all cores", Floor(N)),
            ("Scalar Freivalds: one vector, one core, no proof", Freivalds(N)),
            ("OpenBLAS sgemm", Sgemm(N)),
            ("OpenBLAS dgemm", Dgemm(N)),
            ("Certify's own `Recompute`", Verify(N, algorithm: CheckAlgorithm.Recompute)),
            ("Math.NET, managed, `double`", MathNetProduct(N)),
            ("FLINT `fmpz_mat_mul`, 26 bits", FlintIntegers(N)),
            ($"FLINT `nmod_mat_mul`, modulo {Prime}", FlintModular(N)),
        ];
        return Markdown.Table(
            ["Baseline", "Time", "Relative to `Verify` on `int`"],
            baselines.Select(line => (string[])
                [line.Name, Figures.Time(times[line.Workload]), Figures.Ratio(times[line.Workload] / times[Verify(N)])]));
    }

    public static string FirstCalls(Timings times) => Markdown.Table(
        ["First call", "Second", "Third", "Steady"],
        [[.. ChildProcess.FirstVerifies().Append(times[Verify(N)]).Select(Figures.Time)]]);

    private static string[] Row(string name, double seconds, params Func<double, Result>[] targets)
    {
        Result[] results = Array.ConvertAll(targets, target => target(seconds));
        return
        [
            name,
            Figures.Time(seconds),
            string.Join("; ", results.Select(result => result.Measured)),
            string.Join("; ", results.Select(result => result.Target)),
            string.Join("; ", results.Select(result => result.IsMet switch { true => "yes", false => "**no**", null => "–" })),
        ];
    }

    private static Func<double, Result> Faster(double factor, string name, double baseline) => seconds => new(
        $"{Figures.Ratio(baseline / seconds)} faster than {name}",
        $"≥ {factor}×",
        double.IsNaN(baseline) ? null : baseline / seconds >= factor);

    private static Func<double, Result> Within(double factor, string name, double baseline) => seconds =>
        new($"{Figures.Ratio(seconds / baseline)} {name}", $"≤ {factor}×", seconds / baseline <= factor);

    private static Func<double, Result> Allocates(long limit, long bytes) => _ =>
        new($"{bytes} bytes more", $"≤ {limit}", bytes <= limit);

    private sealed record Result(string Measured, string Target, bool? IsMet);
}
