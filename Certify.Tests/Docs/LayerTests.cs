using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.Tests.Docs;

/// <summary>The runtime's folders depend on each other in the order that docs/architecture.md states.</summary>
public class LayerTests
{
    /// <summary>The row of the table that each folder stands in.</summary>
    private static readonly Dictionary<string, int> Rows = File.ReadLines(Path.Combine(Checkout.Root, "docs", "architecture.md"))
        .SkipWhile(line => !line.StartsWith("| Folder ", StringComparison.Ordinal))
        .TakeWhile(line => line.StartsWith('|'))
        .SelectMany((line, row) => Regex.Matches(line.Split('|')[1], "`(.+?)`").Select(folder => (folder.Groups[1].Value, row)))
        .ToDictionary();

    [Fact]
    public void Each_folder_uses_only_those_below_it()
    {
        SyntaxTree[] files = RuntimeSource.Files;
        CSharpCompilation compilation = RuntimeSource.Compile(files);
        ILookup<string, string> declarations = files.SelectMany(NamesDeclaredIn).ToLookup(pair => pair.Name, pair => pair.File);
        (string File, string Used)[] upward = [.. files.SelectMany(file => UsesAgainst(IsAllowed, file))];
        SyntaxTree entry = files.Single(file => file.FilePath == "MatMul.cs");

        Assert.Equal(Rows.Keys.Order(), files.Select(file => FolderOf(file.FilePath)).Distinct().Order());
        Assert.Contains(("MatMul.cs", "Checking/Check.cs"), UsesAgainst((user, used) => user == used, entry));
        Assert.Empty(upward);

        // Binding is slow, so it only confirms the names that look forbidden.
        IEnumerable<(string File, string Used)> UsesAgainst(Func<string, string, bool> allows, SyntaxTree file)
        {
            string user = file.FilePath;
            SemanticModel model = compilation.GetSemanticModel(file);
            return
                from name in file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
                where declarations[name.Identifier.Text].Any(IsForbidden)
                let symbol = model.GetSymbolInfo(name).Symbol
                where symbol is not (null or INamespaceSymbol)
                from declaration in symbol.DeclaringSyntaxReferences
                let used = declaration.SyntaxTree.FilePath
                where IsForbidden(used)
                select (user, used);

            bool IsForbidden(string used) => !allows(FolderOf(user), FolderOf(used));
        }
    }

    [Fact]
    public void The_core_compiles_with_nothing_but_the_options()
    {
        IEnumerable<SyntaxTree> core = RuntimeSource.Files.Where(file => file.FilePath.Split('/')[0] is "Core" or "Options");

        Assert.Null(RuntimeSource.FirstErrorIn(RuntimeSource.Compile(core).GetDiagnostics()));
    }

    /// <summary>The public entries, in the first row, may use each other.</summary>
    private static bool IsAllowed(string user, string used) => user == used || Rows[user] < Rows[used] || Rows[user] == Rows["/"];

    /// <summary>Types and extensions. Any other member is reached through a type, which some file must name.</summary>
    private static IEnumerable<(string Name, string File)> NamesDeclaredIn(SyntaxTree file) =>
        from member in file.GetRoot().DescendantNodes().OfType<MemberDeclarationSyntax>()
        let isInExtension = member.Parent is ExtensionBlockDeclarationSyntax
        let name = member switch
        {
            BaseTypeDeclarationSyntax { Parent: not TypeDeclarationSyntax } type => type.Identifier.Text,
            DelegateDeclarationSyntax type => type.Identifier.Text,
            MethodDeclarationSyntax method when isInExtension || ExtendsItsParameter(method) => method.Identifier.Text,
            PropertyDeclarationSyntax property when isInExtension => property.Identifier.Text,
            _ => null,
        }
        where name is not null
        select (name, file.FilePath);

    private static bool ExtendsItsParameter(MethodDeclarationSyntax method) =>
        method.ParameterList.Parameters is [var first, ..] && first.Modifiers.Any(SyntaxKind.ThisKeyword);

    private static string FolderOf(string file) =>
        !file.Contains('/') ? "/" : Rows.Keys.SingleOrDefault(
            folder => file.StartsWith($"{folder}/", StringComparison.Ordinal)) ?? file;
}
