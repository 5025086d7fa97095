using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Usage.Binding;

/// <summary>The type of a matrix's entries.</summary>
internal sealed record Element(string Type, ElementKind Kind)
{
    // The runtime knows the same names.
    private static readonly string[] s_floatingPoint =
    [
        "System.Half",
        "System.Numerics.BFloat16",
        "System.Numerics.Complex",
        "Microsoft.ML.OnnxRuntime.Float16",
        "Microsoft.ML.OnnxRuntime.BFloat16",
        "ILGPU.Half",
        "MathNet.Numerics.Complex32",
    ];

    /// <summary>Whether these integers may be the bits of floating-point numbers, which only a view's As can say.</summary>
    public bool MayBeBits { get; init; }

    /// <summary>Whether it is unsupported only for want of a modulus.</summary>
    public bool IsResidue { get; init; }

    public bool IsExact => Kind is ElementKind.Integer or ElementKind.BigInteger;

    public static Element Of(ITypeSymbol type) => new(type.ToSource(), KindOf(type))
    {
        IsResidue = KindOf(type) == ElementKind.Unsupported && Residues.Of(type) is not null,
    };

    /// <summary>For a view that the user makes. It can read its entries as any format, so their type says less.</summary>
    public static Element OfView(ITypeSymbol type)
    {
        Element element = Of(type);
        if (element.Kind == ElementKind.Unsupported
            && type is { TypeKind: TypeKind.Struct, SpecialType: SpecialType.None, IsUnmanagedType: true })
        {
            return element with { Kind = ElementKind.Open };
        }

        return element with { MayBeBits = type.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_UInt16 };
    }

    public static bool IsInteger(ITypeSymbol type) => KindOf(type) is ElementKind.Integer or ElementKind.BigInteger;

    public override string ToString() => Type.Replace("global::", "");

    public static ElementKind KindOf(ITypeSymbol type) => type.SpecialType switch
    {
        >= SpecialType.System_SByte and <= SpecialType.System_UInt64 => ElementKind.Integer,
        SpecialType.System_IntPtr or SpecialType.System_UIntPtr => ElementKind.Integer,
        SpecialType.System_Single or SpecialType.System_Double => ElementKind.FloatingPoint,
        SpecialType.System_Boolean => ElementKind.Boolean,
        _ when type.Is("System.Int128") || type.Is("System.UInt128") => ElementKind.Integer,
        _ when type.Is("System.Numerics.BigInteger") => ElementKind.BigInteger,
        _ when s_floatingPoint.Any(type.Is) => ElementKind.FloatingPoint,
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

    /// <summary>A type parameter, or a struct in a view. The runtime validates it on each call.</summary>
    Open,
}
