using Certify.Analyzers.Usage.Binding;

namespace Certify.Generator.Model;

/// <summary>Everything that goes into the file generated for one annotated method.</summary>
/// <param name="Key">Tells the method from every other.</param>
/// <param name="FileName">The generated file's name.</param>
/// <param name="Signature">The method's signature.</param>
internal sealed record AnnotatedMethod(string Key, string FileName, Signature Signature)
{
    /// <summary>The name in exception messages, such as <c>Kernels.Multiply</c>.</summary>
    public string DisplayName { get; init; } = "";

    public string DocumentationId { get; init; } = "";

    public string? Namespace { get; init; }

    /// <summary>The declarations of the types around the method, outermost first.</summary>
    public EquatableArray<string> Types { get; init; } = new([]);

    public bool HasNullableAnnotations { get; init; }

    /// <summary>The attributes that the twin takes over.</summary>
    public EquatableArray<string> Attributes { get; init; } = new([]);

    public string Accessibility { get; init; } = "";

    /// <summary>Empty, or <c>static</c> or <c>readonly</c>.</summary>
    public string ReceiverModifier { get; init; } = "";

    /// <summary>The modifiers of a partial method whose body is generated, or null if its calls are intercepted.</summary>
    public string? PartialModifiers { get; init; }

    /// <summary>Whether interceptors, which live in another type, have no access to the twin.</summary>
    public bool NeedsForwarder { get; init; }

    /// <summary>The method that computes the product, with its receiver.</summary>
    public string Implementation { get; init; } = "";

    /// <summary>Set if a call by that name would reach another overload.</summary>
    public OutrankedMethod? Outranked { get; init; }

    /// <summary>
    /// Null if the attribute is misused. A partial method then gets a body all the same, lest the compiler stop before the
    /// analyzers.
    /// </summary>
    public BoundProduct? Product { get; init; }

    public bool IsIntercepted => PartialModifiers is null;
}

/// <param name="Name">Its name.</param>
/// <param name="Type">Its type, as C# spells it.</param>
/// <param name="RuntimeType">The same, as the runtime does.</param>
/// <param name="IsStatic">Whether it is static.</param>
/// <param name="IsOnStruct">Whether its type is a struct.</param>
internal sealed record OutrankedMethod(string Name, string Type, string RuntimeType, bool IsStatic, bool IsOnStruct);
