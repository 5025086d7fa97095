using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Certify.Analyzers.Libraries;

/// <summary>The products that one value of the .editorconfig option lists, as documentation ids separated by "|".</summary>
internal sealed class ConfiguredProducts
{
    public const string OptionName = "dotnet_code_quality.CERT002.additional_products";

    private readonly HashSet<ISymbol> _methods = new(SymbolEqualityComparer.Default);

    public ConfiguredProducts(string list, Compilation compilation)
    {
        foreach (string entry in list.Split('|').Select(entry => entry.Trim()).Where(entry => entry.Length > 0))
        {
            if (Add(entry.StartsWith("M:", StringComparison.Ordinal) ? entry.Substring(2) : entry, compilation) is { } problem)
            {
                Problems.Add(Diagnostic.Create(Rules.UnknownLibraryProduct, Location.None, entry, problem));
            }
        }
    }

    public List<Diagnostic> Problems { get; } = [];

    public static string? ListFor(SyntaxTree tree, AnalyzerOptions options) =>
        options.AnalyzerConfigOptionsProvider.GetOptions(tree).TryGetValue(OptionName, out string? list) ? list : null;

    public bool Includes(IMethodSymbol? method) =>
        method is not null && (_methods.Contains(method.OriginalDefinition) || Includes(method.OverriddenMethod));

    private string? Add(string id, Compilation compilation)
    {
        string name = id.Split('(')[0];
        int dot = name.LastIndexOf('.');
        if (dot <= 0)
        {
            return "write it as Namespace.Type.Method, with or without parameter types";
        }

        // One file may configure several projects, and not all of them reference the library.
        if (DocumentationCommentId.GetFirstSymbolForDeclarationId("T:" + name.Substring(0, dot), compilation)
            is not INamedTypeSymbol type)
        {
            return null;
        }

        bool isExact = name.Length < id.Length;
        List<ISymbol> methods = isExact
            ? [.. DocumentationCommentId.GetSymbolsForDeclarationId("M:" + id.Replace(" ", ""), compilation)]
            : [.. type.GetMembers(name.Substring(dot + 1)).OfType<IMethodSymbol>().Where(TakesTwoMatrices)];
        _methods.UnionWith(methods);
        if (methods.Count > 0)
        {
            return null;
        }

        return isExact
            ? $"'{type.Name}' has no method with that name and those parameter types"
            : $"'{type.Name}' has no method of that name whose first two operands have one matrix type; give the parameter types";
    }

    private static bool TakesTwoMatrices(IMethodSymbol method) =>
        LibraryCall.OperandTypes(method) is { Count: >= 2 } types && SymbolEqualityComparer.Default.Equals(types[0], types[1])
        && types[0] is { SpecialType: SpecialType.None, TypeKind: not TypeKind.TypeParameter }
            and not IArrayTypeSymbol { Rank: 1, ElementType: not IArrayTypeSymbol };
}
