using System.Text.RegularExpressions;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.Tests.Docs;

/// <summary>The runtime's folders depend on each other in the order that docs/architecture.md states.</summary>
public class LayerTests
{
    private const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private static readonly string Runtime = Path.Combine(Checkout.Root, "Certify.Runtime");

    /// <summary>The row of the table that each folder stands in.</summary>
    private static readonly Dictionary<string, int> Rows = File.ReadLines(Path.Combine(Checkout.Root, "docs", "architecture.md"))
        .SkipWhile(line => !line.StartsWith("| Folder ", StringComparison.Ordinal))
        .TakeWhile(line => line.StartsWith('|'))
        .SelectMany((line, row) => Regex.Matches(line.Split('|')[1], "`(.+?)`").Select(folder => (folder.Groups[1].Value, row)))
        .ToDictionary();

    [Fact]
    public void Each_folder_uses_only_those_below_it()
    {
        SyntaxTree[] files =
        [
            .. Directory.EnumerateFiles(Runtime, "*.cs", SearchOption.AllDirectories)
                .Where(path => Relative(path).Split('/')[0] is not ("bin" or "obj"))
                .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path)),
        ];
        var compilation = CSharpCompilation.Create(
            "Runtime",
            [.. files, CSharpSyntaxTree.ParseText(Usings)],
            Net100.References.All,
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));
        ILookup<string, string> declarations = files.SelectMany(NamesDeclaredIn).ToLookup(pair => pair.Name, pair => pair.File);
        (string File, string Used)[] upward = [.. files.SelectMany(file => UsesAgainst(IsAllowed, file))];
        SyntaxTree entry = files.Single(file => Relative(file.FilePath) == "MatMul.cs");

        Assert.Equal(Rows.Keys.Order(), files.Select(file => FolderOf(Relative(file.FilePath))).Distinct().Order());
        Assert.Contains(("MatMul.cs", "Checking/Check.cs"), UsesAgainst((user, used) => user == used, entry));
        Assert.Empty(upward);

        // Binding is slow, so it only confirms the names that look forbidden.
        IEnumerable<(string File, string Used)> UsesAgainst(Func<string, string, bool> allows, SyntaxTree file)
        {
            string user = Relative(file.FilePath);
            SemanticModel model = compilation.GetSemanticModel(file);
            return
                from name in file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
                where declarations[name.Identifier.Text].Any(IsForbidden)
                let symbol = model.GetSymbolInfo(name).Symbol
                where symbol is not (null or INamespaceSymbol)
                from declaration in symbol.DeclaringSyntaxReferences
                let used = Relative(declaration.SyntaxTree.FilePath)
                where IsForbidden(used)
                select (user, used);

            bool IsForbidden(string used) => !allows(FolderOf(user), FolderOf(used));
        }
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
        select (name, Relative(file.FilePath));

    private static bool ExtendsItsParameter(MethodDeclarationSyntax method) =>
        method.ParameterList.Parameters is [var first, ..] && first.Modifiers.Any(SyntaxKind.ThisKeyword);

    private static string Relative(string path) => Path.GetRelativePath(Runtime, path).Replace('\\', '/');

    private static string FolderOf(string file) =>
        !file.Contains('/') ? "/" : Rows.Keys.SingleOrDefault(
            folder => file.StartsWith($"{folder}/", StringComparison.Ordinal)) ?? file;
}
