using Certify.Generator.Model;
using static Certify.Generator.Emit.SignatureText;

namespace Certify.Generator.Emit;

// [UnsafeAccessor(UnsafeAccessorKind.StaticMethod, Name = "Core")]
// static extern int[] Exactly([UnsafeAccessorType("Kernels")] object owner, int[] a, int[] b);
/// <summary>Calls a method that C# cannot, because another overload outranks it. The runtime binds it by its signature.</summary>
internal sealed class ExactCall(Signature signature, OutrankedMethod method, Locals locals)
{
    private const string Services = "global::System.Runtime.CompilerServices";

    private readonly string _function = locals.New("Exactly");
    private readonly string _owner = locals.New("owner");

    public string Text
    {
        get
        {
            string receiver = method switch
            {
                { IsStatic: true } => "null",
                { IsOnStruct: true } => $"ref {Services}.Unsafe.AsRef(in this)",
                _ => "this",
            };
            return $"{_function}({signature.Parameters.Select(SignatureText.Argument).Prepend(receiver).List()})";
        }
    }

    public void WriteFunction(SourceWriter writer)
    {
        string kind = method.IsStatic ? "StaticMethod" : "Method";
        string owner = method.IsStatic
            ? $"[{Services}.UnsafeAccessorType({Quote(method.RuntimeType)})] object {_owner}"
            : Words(method.IsOnStruct ? "ref" : null, method.Type, _owner);
        string parameters = signature.Parameters.Select(SignatureText.PlainDeclaration).Prepend(owner).List();
        writer.Line();
        writer.Line($"[{Services}.UnsafeAccessor({Services}.UnsafeAccessorKind.{kind}, Name = {Quote(method.Name)})]");
        writer.Line($"static extern {signature.ReturnType} {_function}({parameters});");
    }
}
