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
        (string File, string Used)[] uses =
            [.. files.SelectMany(file => FilesUsedBy(compilation.GetSemanticModel(file))).Distinct()];

        Assert.Equal(Rows.Keys.Order(), files.Select(file => FolderOf(Relative(file.FilePath))).Distinct().Order());
        Assert.Contains(("MatMul.cs", "Checking/Check.cs"), uses);
        Assert.All(uses, use => Assert.True(IsAllowed(FolderOf(use.File), FolderOf(use.Used)), $"{use.File} uses {use.Used}"));
    }

    /// <summary>The public entries, in the first row, may use each other.</summary>
    private static bool IsAllowed(string user, string used) => user == used || Rows[user] < Rows[used] || Rows[user] == Rows["/"];

    private static IEnumerable<(string File, string Used)> FilesUsedBy(SemanticModel model) =>
        from name in model.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
        let symbol = model.GetSymbolInfo(name).Symbol
        where symbol is not (null or INamespaceSymbol)
        from declaration in symbol.DeclaringSyntaxReferences
        select (Relative(model.SyntaxTree.FilePath), Relative(declaration.SyntaxTree.FilePath));

    private static string Relative(string path) => Path.GetRelativePath(Runtime, path).Replace('\\', '/');

    private static string FolderOf(string file) =>
        !file.Contains('/') ? "/" : Rows.Keys.SingleOrDefault(
            folder => file.StartsWith($"{folder}/", StringComparison.Ordinal)) ?? file;
}
