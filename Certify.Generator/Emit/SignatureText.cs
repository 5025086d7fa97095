using Certify.Analyzers.Usage;
using Certify.Generator.Model;
using Microsoft.CodeAnalysis.CSharp;

namespace Certify.Generator.Emit;

/// <summary>Spells the pieces of a signature, and the call from a method of that signature to its twin.</summary>
internal static class SignatureText
{
    public const string Certificate = "global::Certify.Certificate";
    public const string StackTraceHidden = "[global::System.Diagnostics.StackTraceHidden]";
    public const string ProductCheck = "global::Certify.CompilerServices.ProductCheck";

    public static string Words(params IEnumerable<string?> words) =>
        string.Join(" ", words.Where(word => !string.IsNullOrEmpty(word)));

    public static string List(this IEnumerable<string> items) => string.Join(", ", items);

    public static string Quote(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    public static string Identifier(this Signature method) =>
        SyntaxFacts.GetKeywordKind(method.Name) == SyntaxKind.None ? method.Name : "@" + method.Name;

    public static string TwinName(this Signature method) => GeneratedNames.TwinOf(method.Name);

    public static string ForwarderName(this Signature method) => $"__{method.Name}Checked";

    public static string Brackets(this IReadOnlyCollection<TypeParameter> parameters) =>
        parameters.Count == 0 ? "" : $"<{parameters.Select(parameter => parameter.Name).List()}>";

    /// <summary>What follows a method's name: its type parameters, parameters and constraints.</summary>
    public static string Around(this IReadOnlyCollection<TypeParameter> typeParameters, IEnumerable<string> parameters) =>
        $"{typeParameters.Brackets()}({parameters.List()})" + string.Concat(typeParameters
            .Where(parameter => parameter.Constraints.Length > 0)
            .Select(parameter => $" where {parameter.Name} : {parameter.Constraints}"));

    /// <summary>The parameter with all that its callers see.</summary>
    public static string Declaration(this Parameter parameter) => Words(
        parameter.Attributes,
        parameter.IsThis ? "this" : null,
        parameter.IsParams ? "params" : null,
        parameter.IsScoped && !parameter.IsParams ? "scoped" : null,
        parameter.RefKind,
        parameter.Type,
        parameter.Name,
        parameter.Default is null ? null : $"= {parameter.Default}");

    /// <summary>The parameter of a method that is always passed every argument.</summary>
    public static string PlainDeclaration(this Parameter parameter) => Declaration(parameter with
    {
        IsThis = false,
        IsParams = false,
        Default = null,
        Attributes = parameter.Attributes.Contains("UnscopedRef") ? parameter.Attributes : "",
    });

    public static string Argument(this Parameter parameter) => parameter switch
    {
        // Otherwise the call would be bound at run time.
        { Type: "dynamic" or "dynamic?", RefKind: "" } => $"(object){parameter.Name}",
        { RefKind: "ref readonly" } => $"in {parameter.Name}",
        _ => Words(parameter.RefKind, parameter.Name),
    };

    /// <summary>A call to another method that takes the same parameters.</summary>
    public static string CallOf(this Signature method, string callee) =>
        $"{callee}{method.TypeParameters.Brackets()}({method.Parameters.Select(Argument).List()})";

    /// <summary>What the twin returns once awaited.</summary>
    public static string TwinValue(this Signature method) => method switch
    {
        { Returns: ReturnKind.StackOnly } => method.ReturnType,
        { ValueType: null } => Certificate,
        _ => $"global::Certify.Certified<{method.ValueType}>",
    };

    public static string TwinReturnType(this Signature method) =>
        method.IsAsync ? $"global::System.Threading.Tasks.{method.Returns}<{method.TwinValue()}>" : method.TwinValue();

    /// <summary>The twin's parameters. One that receives the certificate stands before the optional ones.</summary>
    public static IEnumerable<Parameter> TwinParameters(this Signature method, string certificate)
    {
        List<Parameter> parameters = [.. method.Parameters];
        if (method.Returns == ReturnKind.StackOnly)
        {
            int optional = parameters.FindIndex(parameter => parameter.IsParams || parameter.Default is not null);
            parameters.Insert(optional < 0 ? parameters.Count : optional, new Parameter(certificate, Certificate, "out"));
        }

        return parameters;
    }

    /// <summary>An expression that calls the twin and gives what the method itself would have returned.</summary>
    public static string CheckedCall(this Signature method, string owner)
    {
        string arguments = method.TwinParameters($"{Certificate} _").Select(Argument).List();
        string call = $"{owner}{method.TwinName()}{method.TypeParameters.Brackets()}({arguments})";
        return method switch
        {
            { Returns: ReturnKind.Plain, ValueType: not null } => $"{call}.Value",
            { Returns: ReturnKind.ValueTask } or { Returns: ReturnKind.Task, ValueType: not null } =>
                $"{ProductCheck}.WithoutCertificate({call})",
            _ => call,
        };
    }
}
