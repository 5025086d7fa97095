using System.Text.RegularExpressions;
using Certify.Analyzers.Usage;
using Microsoft.CodeAnalysis;

namespace Certify.Generator.Parsing;

/// <summary>Names that depend on the method alone, so that they survive edits elsewhere.</summary>
internal static class MethodNames
{
    private static readonly SymbolDisplayFormat s_keyFormat = SymbolDisplayFormat.FullyQualifiedFormat
        .WithMemberOptions(SymbolDisplayMemberOptions.IncludeContainingType | SymbolDisplayMemberOptions.IncludeParameters)
        .WithParameterOptions(SymbolDisplayParameterOptions.IncludeType | SymbolDisplayParameterOptions.IncludeModifiers);

    public static string KeyOf(IMethodSymbol method) =>
        $"{method.ContainingAssembly.Name} {method.Definition().ToDisplayString(s_keyFormat)}";

    /// <summary>
    /// File names must differ even without regard to case, so a hash tells overloads, namespaces and arities apart.
    /// </summary>
    public static string FileOf(IMethodSymbol method, string part = "")
    {
        // FNV-1a, because string.GetHashCode differs from run to run.
        uint hash = KeyOf(method).Aggregate(2166136261, (sum, letter) => unchecked((sum ^ letter) * 16777619));
        string name = Regex.Replace($"{method.ContainingType.Name}.{method.Name}", @"[^\p{L}\d.]", "_");
        return $"{name}{part}.{hash:x8}{GeneratedNames.FileSuffix}";
    }

    public static bool NeedsForwarder(IMethodSymbol method) =>
        method.DeclaredAccessibility is Accessibility.Private or Accessibility.Protected or Accessibility.ProtectedAndInternal;
}
