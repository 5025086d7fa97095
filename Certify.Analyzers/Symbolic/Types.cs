using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Symbolic;

/// <summary>The few facts about types that decide how an operation is read.</summary>
internal static class Types
{
    public static bool IsInteger(this ITypeSymbol? type) =>
        type?.SpecialType is (>= SpecialType.System_SByte and <= SpecialType.System_UInt64)
            or SpecialType.System_IntPtr or SpecialType.System_UIntPtr;

    public static bool IsBoolean(this ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Boolean;

    /// <summary>Whether a value of the type refers to memory, as opposed to being a number.</summary>
    public static bool IsBuffer(this ITypeSymbol? type) =>
        type is { TypeKind: not TypeKind.TypeParameter }
        && (type.IsReferenceType || type.IsRefLikeType || type.TypeKind == TypeKind.Pointer || type.IsSpanOrMemory());

    public static bool IsSpanOrMemory(this ITypeSymbol? type) =>
        type is { Name: "Span" or "ReadOnlySpan" or "Memory" or "ReadOnlyMemory" or "ArraySegment" } && type.IsFrom("System");

    /// <summary>Whether it is a hardware vector, which is read as its first lane.</summary>
    public static bool IsSimd(this ITypeSymbol? type) =>
        type is { Name: "Vector" or "Vector64" or "Vector128" or "Vector256" or "Vector512" } && type.IsFrom("System");

    /// <summary>Whether the symbol is declared in that top-level namespace or below it.</summary>
    public static bool IsFrom(this ISymbol symbol, string rootNamespace)
    {
        INamespaceSymbol? space = symbol.ContainingNamespace;
        while (space is { ContainingNamespace.IsGlobalNamespace: false })
        {
            space = space.ContainingNamespace;
        }

        return space?.Name == rootNamespace;
    }

    /// <summary>
    /// The significant bits of the number type with this name or keyword. An exact type has as many as it needs.
    /// </summary>
    public static int Precision(string? typeName) => typeName switch
    {
        "BFloat16" => 8,
        "Half" or "Float16" => 11,
        "Single" or "float" or "Complex32" => 24,
        "Double" or "double" or "Complex" => 53,
        "Decimal" => 93,
        _ => int.MaxValue,
    };
}
