using Certify.Analyzers.Usage.Binding;

namespace Certify.Generator.Emit;

/// <summary>Spells the calls to an adapter that views a matrix in place if it can, and as a copy if not.</summary>
internal static class AdapterCalls
{
    public static string NeedsCopy(this Copier copier, string matrix) => copier.Call("NeedsCopy", matrix);

    /// <summary>Gives a <c>T[,]</c>, or null for a matrix that has a view of its own or none at all.</summary>
    public static string CopyIfNeeded(this Copier copier, string matrix) => copier.Call("CopyIfNeeded", matrix);

    public static string View(this Copier copier, string matrix, string? copy, string name) =>
        copier.Call("View", matrix, copy ?? "null", name);

    /// <summary>Throws unless the matrix then holds the repair.</summary>
    public static string WriteBack(this Copier copier, string matrix, string copy, string method) =>
        copier.Call("WriteBack", matrix, copy, method);

    private static string Call(this Copier copier, string method, string matrix, params string[] rest) =>
        $"{copier.Class}.{method}<{copier.Element}>({rest.Prepend(matrix).List()})";
}
