using Certify.Generator.Model;
using static Certify.Generator.Emit.SignatureText;

namespace Certify.Generator.Emit;

// file static class Interceptors
// {
//     [InterceptsLocation(1, "…")] // Program.cs, line 12
//     public static long[,] Multiply(int[,] a, int[,] b) => Kernels.MultiplyCertified(a, b).Value;
// }

/// <summary>Writes the file that reroutes every direct call to one method.</summary>
internal static class InterceptorEmitter
{
    private const string InterceptsLocation = "global::System.Runtime.CompilerServices.InterceptsLocation";

    public static string Emit(InterceptedMethod method)
    {
        var writer = new SourceWriter(hasNullableAnnotations: true, method.Signature.Aliases);

        // No member may have the name of its class.
        string name = method.Signature.Name == "Interceptors" ? "Calls" : "Interceptors";
        writer.Blocks(
            [$"namespace {SourceWriter.GeneratedNamespace}", $"file static class {name}"],
            () => Interceptor(writer, method));
        writer.Line();
        writer.Block("namespace System.Runtime.CompilerServices", () =>
        {
            writer.Line("[global::System.AttributeUsage(global::System.AttributeTargets.Method, AllowMultiple = true)]");
            writer.Block(
                "file sealed class InterceptsLocationAttribute : global::System.Attribute",
                () => writer.Line("public InterceptsLocationAttribute(int version, string data) { }"));
        });
        return writer.ToString();
    }

    private static void Interceptor(SourceWriter writer, InterceptedMethod method)
    {
        Signature signature = method.Signature;
        writer.Lines(method.Calls.Select(call =>
            FormattableString.Invariant($"[{InterceptsLocation}({call.Version}, {Quote(call.Data)})] // {call.Description}")));
        writer.Line(StackTraceHidden);
        if (method.IsObsolete)
        {
            writer.Line("[global::System.Obsolete]");
        }

        List<string> parameters = [.. signature.Parameters.Select(SignatureText.PlainDeclaration)];
        if (method.Receiver is { } receiver)
        {
            parameters.Insert(0, (receiver with { IsThis = true }).Declaration());
        }
        else if (signature.Parameters.Any(parameter => parameter.IsThis))
        {
            parameters[0] = (signature.Parameters[0] with { Attributes = "" }).Declaration();
        }

        TypeParameter[] typeParameters = [.. method.OuterTypeParameters, .. signature.TypeParameters];
        writer.Line(Words("public static", signature.IsUnsafe ? "unsafe" : null, signature.ReturnType, signature.Identifier())
            + typeParameters.Around(parameters));
        string call = method.UsesForwarder
            ? signature.CallOf($"{method.Owner}.{signature.ForwarderName()}")
            : signature.CheckedCall($"{method.Owner}.");
        writer.Line($"    => {(method.IsCovariant ? $"({signature.ReturnType})" : "")}{call};");
    }
}
