namespace Certify.Generator.Model;

/// <summary>A method's signature, as source text.</summary>
/// <param name="Name">The method's name, unescaped.</param>
/// <param name="ReturnType">What it is declared to return.</param>
/// <param name="Returns">What kind of type that is.</param>
/// <param name="ValueType">What it returns once awaited, or null if that is nothing.</param>
/// <param name="TypeParameters">Its own type parameters.</param>
/// <param name="Parameters">Its parameters.</param>
internal sealed record Signature(
    string Name,
    string ReturnType,
    ReturnKind Returns,
    string? ValueType,
    EquatableArray<TypeParameter> TypeParameters,
    EquatableArray<Parameter> Parameters)
{
    public bool IsAsync => Returns is ReturnKind.Task or ReturnKind.ValueTask;

    public bool IsUnsafe { get; init; }

    public EquatableArray<AliasedType> Aliases { get; init; } = new([]);
}

/// <param name="Name">The full name of a top-level type.</param>
/// <param name="Alias">The extern alias that reaches it.</param>
internal sealed record AliasedType(string Name, string Alias);

internal enum ReturnKind
{
    /// <summary>Nothing, or a value that <c>Certified&lt;T&gt;</c> can hold.</summary>
    Plain,

    /// <summary>A span, view or pointer. The twin returns it as it is, and the certificate in an <c>out</c> parameter.</summary>
    StackOnly,

    Task,
    ValueTask,
}

/// <param name="Name">Its name.</param>
/// <param name="Constraints">Its constraints, separated by commas.</param>
/// <param name="OverrideConstraint">The only constraint that an override may repeat.</param>
internal sealed record TypeParameter(string Name, string Constraints, string OverrideConstraint);

/// <param name="Name">Its name.</param>
/// <param name="Type">Its type.</param>
/// <param name="RefKind">Empty, or <c>ref</c>, <c>out</c>, <c>in</c> or <c>ref readonly</c>.</param>
internal sealed record Parameter(string Name, string Type, string RefKind)
{
    public bool IsThis { get; init; }

    public bool IsParams { get; init; }

    public bool IsScoped { get; init; }

    public string? Default { get; init; }

    public string Attributes { get; init; } = "";
}
