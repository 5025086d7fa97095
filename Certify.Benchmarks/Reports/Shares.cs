using Certify.Benchmarks.Measuring;
using static Certify.Benchmarks.Measuring.Workloads;

namespace Certify.Benchmarks.Reports;

/// <summary>What a check costs, as a share of the kernel that a user would compute the same product with.</summary>
internal static class Shares
{
    private const int N = 2048;

    private static readonly (int M, int K, int N)[] Shapes = [(256, 256, 256), (N, N, N), (512, 768, 3072), (1, 4096, 4096)];

    public static Workload Doubles(int n) => Verify($"double n={n}", () => Operands.Real<double>(n, n, n));

    public static Workload Wide => Verify("26-bit", () => Operands.Wide(N, N, N));

    public static Workload Modular(int modulus) =>
        Verify($"modulo {modulus}", () => Operands.Modular(N, N, N, modulus), new() { Modulus = modulus });

    public static string Report(Timings times)
    {
        Layer[] layers =
        [
            .. Shapes.Select(shape => Layer.Floats(shape.M, shape.K, shape.N)),
            .. Shapes.Select(shape => Layer.Bytes(shape.M, shape.K, shape.N)),
        ];
        string cube = $"{N}×{N}×{N}";
        return Markdown.Table(
            ["Entries", "m×k×n", "Kernel", "Its time", "The check", "Prepared"],
            [
                .. layers.Select(layer =>
                    Row(layer.Entries, layer.Shape, "ONNX Runtime", layer.Kernel, layer.Check, layer.PreparedCheck)),
                Row("`double`", cube, "OpenBLAS", Dgemm(N), Doubles(N)),
                Row("26-bit `int` → `long`", cube, "FLINT", FlintIntegers(N), Wide),
                Row($"modulo {Prime}", cube, "FLINT", FlintModular(N), Modular(Prime)),
            ]);

        string[] Row(string entries, string shape, string library, Workload kernel, Workload check, Workload? prepared = null) =>
        [
            entries,
            shape,
            library,
            Figures.Time(times[kernel]),
            Figures.Share(times[check] / times[kernel]),
            prepared is null ? "" : Figures.Share(times[prepared] / times[kernel]),
        ];
    }

    public static string WithSize(Timings times, string plots)
    {
        int[] sizes = [64, 128, 256, 512, 1024, 2048, 4096];
        Series[] lines =
        [
            Series.Of("byte × sbyte", sizes, n => ShareOf(Layer.Bytes(n, n, n))),
            Series.Of("float", sizes, n => ShareOf(Layer.Floats(n, n, n))),
            Series.Of("double", sizes, n => times[Doubles(n)] / times[Dgemm(n)]),
        ];
        Plot.Save(Path.Combine(plots, "share-by-n.svg"), "n, for n×n×n", share => $"{100 * share:0.###}%", sizes, lines);
        return Markdown.Table(
            ["n", .. lines.Select(line => line.Name)],
            sizes.Select((n, i) => (string[])[$"{n}", .. lines.Select(line => Figures.Share(line.Values[i]))]));

        double ShareOf(Layer layer) => times[layer.Check] / times[layer.Kernel];
    }
}
