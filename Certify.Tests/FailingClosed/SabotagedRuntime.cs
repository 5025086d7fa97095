using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.Tests.FailingClosed;

/// <summary>
/// A copy of the runtime in which a loop can be made to skip one round of its work. A site is written "Type.Method Callee": the
/// round is cut short at the statement that calls the callee.
/// </summary>
internal sealed class SabotagedRuntime
{
    private const string Saboteur = """
        [assembly: System.Reflection.AssemblyVersion("65000.0")]
        [assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Certify.Tests")]

        namespace Certify.Storing { }

        public static class Saboteur
        {
            public static Func<string, bool> Skips = _ => false;
        }
        """;

    private readonly FieldInfo _skips;
    private readonly MethodInfo _check;

    public SabotagedRuntime(IEnumerable<string> sites)
    {
        List<SyntaxTree> files = [.. WithoutJson(), CSharpSyntaxTree.ParseText(Saboteur)];
        foreach (string site in sites)
        {
            Instrument(files, site);
        }

        using var image = new MemoryStream();
        Assert.Null(RuntimeSource.FirstErrorIn(RuntimeSource.Compile(files).Emit(image).Diagnostics));
        image.Position = 0;

        // The paths are loaded a second time, so that they call the copy.
        var context = new AssemblyLoadContext(nameof(SabotagedRuntime));
        _skips = context.LoadFromStream(image).GetType("Saboteur").GetField("Skips");
        Assembly tests = context.LoadFromAssemblyPath(typeof(CheckPaths).Assembly.Location);
        _check = tests.GetType(typeof(CheckPaths).FullName).GetMethod(nameof(CheckPaths.Check));
    }

    /// <summary>Runs one of the <see cref="CheckPaths"/>, which asks at each site whether to skip the round.</summary>
    public string Check(string path, Func<string, bool> skips)
    {
        _skips.SetValue(null, skips);
        return (string)_check.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [path], null);
    }

    /// <summary>That needs a source generator, and plays no part in a verdict.</summary>
    private static IEnumerable<SyntaxTree> WithoutJson() =>
        from file in RuntimeSource.Files
        where !file.FilePath.StartsWith("Storing/", StringComparison.Ordinal)
        let root = file.GetRoot()
        let json = root.DescendantNodes().Where(at => at is MethodDeclarationSyntax { Identifier.Text: "ToJson" or "FromJson" })
        select file.WithRootAndOptions(root.RemoveNodes(json, SyntaxRemoveOptions.KeepNoTrivia), file.Options);

    private static void Instrument(List<SyntaxTree> files, string site)
    {
        string[] names = site.Split('.', ' ');
        SyntaxNode call = (
            from file in files
            where Path.GetFileNameWithoutExtension(file.FilePath) == names[0]
            from member in file.GetRoot().DescendantNodes().OfType<BaseMethodDeclarationSyntax>()
            where member is MethodDeclarationSyntax method ? method.Identifier.Text == names[1] : names[1] == "new"
            from name in member.DescendantNodes().OfType<SimpleNameSyntax>()
            where name.Identifier.Text == names[2] && name.Ancestors().Any(IsInLoopBody)
            select name).FirstOrDefault() ?? throw new InvalidOperationException($"There is no loop at {site}.");

        SyntaxNode statement = call.Ancestors().First(IsInLoopBody);
        StatementSyntax skip = SyntaxFactory.ParseStatement($"if (Saboteur.Skips(\"{site}\")) continue;");
        SyntaxTree tree = call.SyntaxTree;
        files[files.IndexOf(tree)] = tree.WithRootAndOptions(tree.GetRoot().InsertNodesBefore(statement, [skip]), tree.Options);
    }

    private static bool IsInLoopBody(SyntaxNode node) => node is StatementSyntax
        && node.Parent is BlockSyntax { Parent: ForStatementSyntax or CommonForEachStatementSyntax or WhileStatementSyntax };
}
