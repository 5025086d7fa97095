using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Usage;

/// <summary>The names that the generator gives, by which the analyzers recognize its output.</summary>
internal static class GeneratedNames
{
    public const string TwinSuffix = "Certified";
    public const string FileSuffix = ".Certify.g.cs";

    public static string TwinOf(string method) => method + TwinSuffix;

    public static bool IsGenerated(SyntaxTree? tree) => tree?.FilePath.EndsWith(FileSuffix, StringComparison.Ordinal) == true;

    public static bool IsGenerated(ISymbol symbol) => symbol.Locations.Any(location => IsGenerated(location.SourceTree));
}
