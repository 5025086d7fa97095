using System.Security;
using Certify.Generator.Model;
using static Certify.Generator.Emit.SignatureText;

namespace Certify.Generator.Emit;

// partial class Kernels
// {
//     public static Certified<long[,]> MultiplyCertified(int[,] a, int[,] b) { … }
//     public static partial long[,] Multiply(int[,] a, int[,] b) => MultiplyCertified(a, b).Value;      with Using
//     internal static long[,] __MultiplyChecked(int[,] a, int[,] b) => MultiplyCertified(a, b).Value;   if private
// }
// file static class Settings { public static CertifyOptions Options = new() { MaxErrors = 16 }; }

/// <summary>Writes the file that adds the twin to an annotated method's type.</summary>
internal static class TwinEmitter
{
    // In a class of their own, the options are ready even when a static initializer of the user's type makes the call.
    public const string Options = $"global::{SourceWriter.GeneratedNamespace}.Settings.Options";

    public static string Emit(AnnotatedMethod method)
    {
        var writer = new SourceWriter(method.HasNullableAnnotations, method.Signature.Aliases);
        writer.Blocks(
            method.Namespace is null ? method.Types : method.Types.Prepend($"namespace {method.Namespace}"),
            () => Members(writer, method));
        if (method.Product is { } product)
        {
            writer.Line();
            string modifiers = product.Modulus is null ? "public static readonly" : "public static";
            writer.Blocks(
                [$"namespace {SourceWriter.GeneratedNamespace}", "file static class Settings"],
                () => writer.Line($"{modifiers} global::Certify.CertifyOptions Options = new() {{ {product.Options} }};"));
        }

        return writer.ToString();
    }

    private static void Members(SourceWriter writer, AnnotatedMethod method)
    {
        Signature signature = method.Signature;
        if (method.Product is null)
        {
            PartialBody(
                writer,
                method,
                "throw new global::System.NotSupportedException(\"[CertifiedMatMul] is misused on this method.\")");
            return;
        }

        Twin(writer, method);
        string checkedCall = signature.CheckedCall(owner: "");
        if (!method.IsIntercepted)
        {
            writer.Line();
            PartialBody(writer, method, checkedCall);
        }
        else if (method.NeedsForwarder)
        {
            writer.Line();
            writer.Line("/// <summary>Lets the interceptors, which are in another type, reach the twin.</summary>");
            writer.Line(
                "[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]");
            writer.Line(StackTraceHidden);
            writer.Lines(method.Attributes);
            writer.Line(Words("internal", method.ReceiverModifier, signature.ReturnType, signature.ForwarderName())
                + signature.TypeParameters.Around(signature.Parameters.Select(SignatureText.PlainDeclaration)));
            writer.Line($"    => {checkedCall};");
        }
    }

    private static void Twin(SourceWriter writer, AnnotatedMethod method)
    {
        Signature signature = method.Signature;
        var body = new CheckEmitter(writer, method, method.Product!);
        string original = SecurityElement.Escape(method.DocumentationId);
        writer.Line(
            $"/// <summary>Calls <see cref=\"{original}\"/>, checks the product, and gives the certificate too.</summary>");
        writer.Line($"/// <inheritdoc cref=\"{original}\" path=\"/param|/typeparam\"/>");
        if (method.Product!.OnMismatch != "Report")
        {
            string when = method.Product.OnMismatch == "Correct"
                ? "The product is wrong and cannot be repaired."
                : "The product is wrong.";
            writer.Line($"/// <exception cref=\"global::Certify.CertificationException\">{when}</exception>");
        }

        writer.Line("[global::System.CodeDom.Compiler.GeneratedCode(\"Certify\", null)]");
        writer.Line(StackTraceHidden);
        writer.Lines(method.Attributes);
        writer.Block(
            Words(method.Accessibility, method.ReceiverModifier, signature.TwinReturnType(), signature.TwinName())
                + signature.TypeParameters.Around(signature.TwinParameters(body.Certificate).Select(SignatureText.Declaration)),
            body.Write);
    }

    private static void PartialBody(SourceWriter writer, AnnotatedMethod method, string body)
    {
        Signature signature = method.Signature;
        TypeParameter[] typeParameters = method.PartialModifiers!.Contains("override")
            ? [.. signature.TypeParameters.Select(parameter => parameter with { Constraints = parameter.OverrideConstraint })]
            : [.. signature.TypeParameters];
        IEnumerable<string> parameters =
            signature.Parameters.Select(parameter => (parameter with { Default = null, Attributes = "" }).Declaration());
        writer.Line(Words(method.PartialModifiers, signature.ReturnType, signature.Identifier())
            + typeParameters.Around(parameters));
        writer.Line($"    => {body};");
    }
}
