using Certify.Benchmarks.Peers;

namespace Certify.Benchmarks.Measuring;

/// <summary>
/// A product of inference: as ONNX Runtime computes it, as it is checked, and as it is checked with B prepared.
/// </summary>
internal sealed record Layer(string Entries, string Shape, Workload Kernel, Workload Check, Workload PreparedCheck)
{
    public static Layer Floats(int m, int k, int n) => Of("`float`", $"{m}×{k}×{n}", () => Operands.Real<float>(m, k, n));

    public static Layer Bytes(int m, int k, int n) => Of("`byte` × `sbyte`", $"{m}×{k}×{n}", () => Operands.Quantized(m, k, n));

    private static Layer Of<TA, TB, TC>(string entries, string shape, Func<Operands<TA, TB, TC>> operands)
        where TA : unmanaged
        where TB : unmanaged
        where TC : unmanaged
    {
        string name = $"{entries} {shape}";
        var kernel = new Workload($"ONNX Runtime {name}", () =>
        {
            var (a, b, c) = operands();
            return Onnx.Layer(a, b, c);
        });
        return new Layer(entries, shape, kernel, Workloads.Verify(name, operands), Workloads.Prepared(name, operands));
    }
}
