using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.Analyzers.Usage;

/// <summary>One application of <c>[CertifiedMatMul]</c>. A half-typed argument reads as absent.</summary>
internal sealed class Annotation(AttributeData data)
{
    public const string MetadataName = "Certify.CertifiedMatMulAttribute";

    /// <summary>The name of the constructor's only parameter.</summary>
    public const string MaxErrors = "t";

    /// <summary>Whether the generator writes the method's body. Otherwise calls to the method are intercepted.</summary>
    public bool GeneratesBody => Text("Using") is not null;

    public bool HasModulus => Has("Modulus") || Has("ModulusFrom");

    public AttributeSyntax? Syntax => data.ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax;

    public static Annotation? On(IMethodSymbol method) =>
        method.GetAttributes().FirstOrDefault(attribute => IsAttribute(attribute.AttributeClass)) is { } found
            ? new(found)
            : null;

    public static bool IsAttribute(ITypeSymbol? type) => type.Is(MetadataName);

    public TypedConstant? Argument(string name)
    {
        TypedConstant value = name == MaxErrors
            ? data.ConstructorArguments.FirstOrDefault()
            : data.NamedArguments.FirstOrDefault(argument => argument.Key == name).Value;
        return value is { Kind: TypedConstantKind.Primitive or TypedConstantKind.Enum, IsNull: false } ? value : null;
    }

    public bool Has(string name) => Argument(name) is not null;

    public bool Flag(string name) => Argument(name)?.Value is true;

    public string? Text(string name) => Argument(name)?.Value as string;

    public T? Number<T>(string name)
        where T : struct => Argument(name)?.Value as T?;

    /// <summary>The name of an enum argument's member, or null if the argument is absent or no member has its value.</summary>
    public string? Member(string name) => Argument(name) is { Type: { } type, Value: var value }
        ? type.GetMembers().OfType<IFieldSymbol>().FirstOrDefault(member => Equals(member.ConstantValue, value))?.Name
        : null;

    public static string NameOf(AttributeArgumentSyntax argument) => argument.NameEquals?.Name.Identifier.ValueText ?? MaxErrors;

    /// <summary>Where an argument stands, or else the whole attribute.</summary>
    public Location LocationOf(string? name) =>
        Syntax?.ArgumentList?.Arguments.FirstOrDefault(argument => NameOf(argument) == name)?.GetLocation()
        ?? Syntax?.GetLocation()
        ?? Location.None;
}
