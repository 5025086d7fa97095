using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Certify.Analyzers.Usage;
using Certify.Tests.Analyzers;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Certify.Tests.CodeFixes;

/// <summary>Applies a fix as an editor would, and runs the fixed code with the real generator.</summary>
internal sealed class Fixer(DiagnosticAnalyzer analyzer, CodeFixProvider provider)
{
    // A comment such as /*! + 1*/ holds a fault, which is switched on after the fix to see the check catch it.
    private const string FaultStart = "/*!";

    private const string Data = """
        static class Data
        {
            static readonly Random s_random = new(1);
            public static T[] Flat<T>(int length) where T : INumberBase<T> =>
                [.. Enumerable.Range(0, length).Select(_ => T.CreateChecked(s_random.Next(1, 99)))];
            public static T[][] Jagged<T>(int rows, int columns) where T : INumberBase<T> =>
                [.. Enumerable.Range(0, rows).Select(_ => Flat<T>(columns))];
            public static T[,] Grid<T>(int rows, int columns) where T : INumberBase<T>
            {
                var grid = new T[rows, columns];
                for (int i = 0; i < rows; i++) for (int j = 0; j < columns; j++) grid[i, j] = Flat<T>(1)[0];
                return grid;
            }
        }
        """;

    /// <summary>The source after the fix of its first report, or null if none is offered.</summary>
    public async Task<string?> FixFirst(string source)
    {
        using var workspace = new AdhocWorkspace();
        (Document document, Diagnostic[] reports) = await Open(workspace, source);
        var actions = new List<CodeAction>();
        await provider.RegisterCodeFixesAsync(
            new CodeFixContext(document, reports[0], (action, _) => actions.Add(action), default));
        return actions.Count == 0 ? null : await Apply(Assert.Single(actions), document);
    }

    public async Task<string> FixAll(string source)
    {
        using var workspace = new AdhocWorkspace();
        (Document document, Diagnostic[] reports) = await Open(workspace, source);
        var context = new FixAllContext(
            document,
            provider,
            FixAllScope.Document,
            provider.GetType().Name,
            provider.FixableDiagnosticIds,
            new Reports(reports),
            default);
        return await Apply(await provider.GetFixAllProvider().GetFixAsync(context), document);
    }

    /// <summary>
    /// Asserts that the code builds with no report left, accepts a right product, and rejects the one with the fault.
    /// </summary>
    public async Task AssertChecks(string source, string statements)
    {
        Compilation right = Build(source, statements);
        Assert.Empty(await Snippet.Analyze(right, analyzer));
        Assert.Empty(await Snippet.Analyze(right, new MisuseAnalyzer()));
        Run(right);

        int fault = source.IndexOf(FaultStart, StringComparison.Ordinal);
        string faulty = source.Remove(source.IndexOf("*/", fault, StringComparison.Ordinal), 2).Remove(fault, FaultStart.Length);
        Assert.Throws<CertificationException>(() => Run(Build(faulty, statements)));
    }

    private static Compilation Build(string source, string statements) => Snippet.Generate(
        Snippet.Compile(
            source, Data, $"using static Data; static unsafe class Program {{ public static void Run() {{ {statements} }} }}"));

    private static void Run(Compilation compilation)
    {
        using var image = new MemoryStream();
        Assert.Empty(compilation.Emit(image).Diagnostics.Where(problem => problem.Severity == DiagnosticSeverity.Error));
        image.Position = 0;
        var context = new AssemblyLoadContext(null, isCollectible: true);
        context.LoadFromStream(image).GetType("Program").GetMethod("Run")
            .Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null);
        context.Unload();
    }

    private async Task<(Document, Diagnostic[])> Open(AdhocWorkspace workspace, string source)
    {
        Document document = workspace.AddProject("Snippet", LanguageNames.CSharp)
            .WithCompilationOptions(Snippet.Options).WithParseOptions(Snippet.ParseOptions)
            .WithMetadataReferences(Snippet.References)
            .AddDocument("Usings.cs", Snippet.Usings).Project
            .AddDocument("Code.cs", source);
        Compilation compilation = Snippet.Generate(await document.Project.GetCompilationAsync());
        Assert.Empty(compilation.GetDiagnostics().Where(problem => problem.Severity == DiagnosticSeverity.Error));
        Diagnostic[] reports = await Snippet.Analyze(compilation, analyzer);
        Assert.NotEmpty(reports);
        return (document, reports);
    }

    private static async Task<string> Apply(CodeAction action, Document document)
    {
        ImmutableArray<CodeActionOperation> operations = await action.GetOperationsAsync(default);
        return (await operations.OfType<ApplyChangesOperation>().Single().ChangedSolution.GetDocument(document.Id)
            .GetTextAsync()).ToString();
    }

    private sealed class Reports(IEnumerable<Diagnostic> all) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(
            Document document, CancellationToken cancellationToken) => Task.FromResult(all);

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(
            Project project, CancellationToken cancellationToken) => Task.FromResult(all);

        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(
            Project project, CancellationToken cancellationToken) => Task.FromResult(all);
    }
}
