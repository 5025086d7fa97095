namespace Certify.Analyzers.Symbolic;

/// <summary>
/// Hardware vectors. A vector stands for its first lane, so a vector loop reads as a scalar loop with a longer step.
/// </summary>
internal static class Simd
{
    public static Formula? CallSimd(this Machine machine, CallSite call)
    {
        Formula[] x = call.Values;
        string name = call.Method.Name;
        if (call.Method.ReturnType.IsSimd() && (name is "Create" || StartsWith(name, "Load") || StartsWith(name, "Broadcast")))
        {
            return Load(call);
        }

        if (name is "Sum" or "ToScalar" or "GetElement" && x.Length > 0 && call.Types[0].IsSimd())
        {
            return x[0];
        }

        if (x.Length < 2 || !(name is "CopyTo" || StartsWith(name, "Store"))
            || !(call.Types[0].IsSimd() || call.Types[1].IsSimd()))
        {
            return null;
        }

        // vector.Store(destination, offset?), but Avx.Store(destination, vector).
        int vector = call.Types[0].IsSimd() ? 0 : 1;
        machine.Store(Buffers.Element(call.Buffer(1 - vector), x.Length > 2 ? x[2] : Formula.Zero), x[vector], call.Operation);
        return Formula.Zero;
    }

    /// <summary>Reads the operands (buffer, offset?), or one number to broadcast.</summary>
    public static Formula? Load(CallSite call) => call.Values.Length switch
    {
        1 or 2 when call.Types[0].IsBuffer() || call.IsByReference(0) =>
            Buffers.Element(call.Buffer(0), call.Values.Length == 2 ? call.Values[1] : Formula.Zero),
        1 => call.Values[0],
        _ => null,
    };

    private static bool StartsWith(string name, string prefix) => name.StartsWith(prefix, StringComparison.Ordinal);
}
