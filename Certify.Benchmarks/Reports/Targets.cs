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
        double floats = times[Layer.Floats(N, N, N).Check];
        Workload annotated = Loop(isAnnotated: true), bare = Loop(isAnnotated: false);
        double narrower = times.Best("AVX-512 off", () => new(ChildProcess.VerifyWithout("AVX512"))).Seconds;
        CertifyOptions wrapping = new() { Wrapping = true };
        Workload unwrapped = Verify("wrapping", () => Operands.Small(N), wrapping);
        Workload halves = Verify("Half", () => Operands.Halves(N), new() { SumFormat = FloatFormat.Single });
        string[][] rows =
        [
            OfLayer(Layer.Floats(N, N, N), 4),
            OfLayer(Layer.Floats(256, 256, 256), 50),
            OfLayer(Layer.Floats(512, 768, 3072), 10),
            OfLayer(Layer.Floats(512, 768, 3072), 4.5, isPrepared: true),
            OfLayer(Layer.Floats(1, 4096, 4096), 1.5, isPrepared: true),
            OfLayer(Layer.Bytes(N, N, N), 6.5),
            OfLayer(Layer.Bytes(512, 768, 3072), 18),
            OfLayer(Layer.Bytes(512, 768, 3072), 13, isPrepared: true),
            OfLayer(Layer.Bytes(1, 4096, 4096), 12, isPrepared: true),
            Row("`int`, entries within ±127", verify, Within(2, "the floor", floor)),
            Row("the same, `Wrapping`", times[unwrapped], Within(2.5, "the floor", floor)),
            Row(
                "`Wrapping`, all 32 bits",
                times[Verify("full range", () => Operands.FullRange(N), wrapping)],
                Within(10, "the floor", floor)),
            Row("modulo 2", times[Shares.Modular(2)], Within(10, "the floor", floor)),
            Row("`double`", times[Shares.Doubles(N)], Faster(30, "dgemm", dgemm)),
            Row("`int`, t = 1024", times[Verify(N, 1024)], Faster(9, "dgemm", dgemm)),
            Row("`Half`", times[halves], Within(1, "`float`", floats)),
            Row("bfloat16", times[VerifyBFloat16(N)], Within(1, "`float`", floats)),
            Row("26-bit `int` → `long`", times[Shares.Wide], Faster(250, "FLINT", times[FlintIntegers(N)])),
            Row($"modulo {Prime}", times[Shares.Modular(Prime)], Faster(250, "FLINT", times[FlintModular(N)])),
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
                Faster(6, "dgemm", times[Dgemm(2 * N)])),
            Row("column-major", times[VerifyColumnMajor(N)], Within(1.3, "row-major", verify)),
            Row("jagged", times[VerifyJagged(N)], Within(1.3, "row-major", verify)),
            Row("AVX-512 off", narrower, Within(2, "AVX-512 on", verify)),
            Row(
                "an annotated 8×8 triple loop",
                times[annotated],
                Within(2.5, "the bare loop", times[bare]),
                Allocates(256, times.Of(annotated).Bytes - times.Of(bare).Bytes)),
        ];
        return Markdown.Table(["Case", "Time", "Measured", "Target", "Met"], rows);

        string[] OfLayer(Layer layer, double percent, bool isPrepared = false) => Row(
            $"{layer.Entries} {layer.Shape}{(isPrepared ? ", prepared" : "")}",
            times[isPrepared ? layer.PreparedCheck : layer.Check],
            Share(percent, times[layer.Kernel]));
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

    private static Func<double, Result> Share(double percent, double kernel) => seconds =>
        new($"{Figures.Share(seconds / kernel)} of ONNX Runtime", $"≤ {percent}%", 100 * seconds / kernel <= percent);

    private static Func<double, Result> Allocates(long limit, long bytes) => _ =>
        new($"{bytes} bytes more", $"≤ {limit}", bytes <= limit);

    private sealed record Result(string Measured, string Target, bool? IsMet);
}
