using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Usage.Binding;

/// <summary>The type of a matrix's entries.</summary>
internal sealed record Element(string Type, ElementKind Kind)
{
    public bool IsExact => Kind is ElementKind.Integer or ElementKind.BigInteger;

    public static Element Of(ITypeSymbol type) => new(type.ToSource(), KindOf(type));

    public static bool IsInteger(ITypeSymbol type) => KindOf(type) is ElementKind.Integer or ElementKind.BigInteger;

    public override string ToString() => Type.Replace("global::", "");

    private static ElementKind KindOf(ITypeSymbol type) => type.SpecialType switch
    {
        >= SpecialType.System_SByte and <= SpecialType.System_UInt64 => ElementKind.Integer,
        SpecialType.System_IntPtr or SpecialType.System_UIntPtr => ElementKind.Integer,
        SpecialType.System_Single or SpecialType.System_Double => ElementKind.FloatingPoint,
        SpecialType.System_Boolean => ElementKind.Boolean,
        _ when type.Is("System.Int128") || type.Is("System.UInt128") => ElementKind.Integer,
        _ when type.Is("System.Numerics.BigInteger") => ElementKind.BigInteger,
        _ when type.Is("System.Half") || type.Is("System.Numerics.Complex") => ElementKind.FloatingPoint,
        _ when type is ITypeParameterSymbol { IsReferenceType: false, AllowsRefLikeType: false } => ElementKind.Open,
        _ => ElementKind.Unsupported,
    };
}

internal enum ElementKind
{
    Unsupported,
    Integer,
    BigInteger,
    FloatingPoint,
    Boolean,

    /// <summary>A type parameter, which the runtime validates on each call.</summary>
    Open,
}
