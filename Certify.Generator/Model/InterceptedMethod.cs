namespace Certify.Generator.Model;

/// <summary>Everything that goes into the file that intercepts the calls to one method.</summary>
/// <param name="FileName">The generated file's name.</param>
/// <param name="Signature">The signature of the method that the calls name.</param>
/// <param name="Calls">Where the calls are.</param>
internal sealed record InterceptedMethod(string FileName, Signature Signature, EquatableArray<CallSite> Calls)
{
    /// <summary>The type parameters of the method's types, which an interceptor takes before the method's own.</summary>
    public EquatableArray<TypeParameter> OuterTypeParameters { get; init; } = new([]);

    /// <summary>The parameter that stands for <c>this</c>, or null for a static method.</summary>
    public Parameter? Receiver { get; init; }

    /// <summary>The type or the object that has the twin.</summary>
    public string Owner { get; init; } = "";

    public bool UsesForwarder { get; init; }

    /// <summary>Whether the method is an override that returns a narrower type than the twin does.</summary>
    public bool IsCovariant { get; init; }

    public bool IsObsolete { get; init; }
}

/// <param name="Version">The version of the compiler's encoding.</param>
/// <param name="Data">The compiler's encoding of the place.</param>
/// <param name="Description">The place, for a person.</param>
internal sealed record CallSite(int Version, string Data, string Description);
