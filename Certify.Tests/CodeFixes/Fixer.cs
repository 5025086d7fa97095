using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Certify.Analyzers.Usage;
using Certify.Tests.Analyzers;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Testing;
using Microsoft.CodeAnalysis.Text;

namespace Certify.Tests.CodeFixes;

/// <summary>
/// Applies a fix as an editor would, and runs the fixed code with the real generator. Whichever way a fix is applied, the code
/// must compile before and after it.
/// </summary>
internal sealed class Fixer(ImmutableArray<DiagnosticAnalyzer> analyzers, CodeFixProvider provider)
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

    public Fixer(DiagnosticAnalyzer analyzer, CodeFixProvider provider)
        : this([analyzer], provider)
    {
    }

    /// <summary>Whether the code to fix uses the generator tests' <c>Kit</c>, and not the libraries of a snippet.</summary>
    public bool UsesKit { get; init; }

    /// <summary>The source after the one fix of its first report, or null if none is offered.</summary>
    public async Task<string?> FixFirst(string source)
    {
        using var workspace = new AdhocWorkspace();
        Solution solution = FixSolution.Of(workspace, [source], UsesKit);
        Diagnostic[] reports = await ReportsToFix(solution);
        List<CodeAction> actions = await ActionsFor(solution, reports[0]);
        return actions is [] ? null : Assert.Single(await TextsOf(await Apply(Assert.Single(actions))));
    }

    /// <summary>The source after all of its reports are fixed at once.</summary>
    public async Task<string> FixAll(string source)
    {
        using var workspace = new AdhocWorkspace();
        Solution solution = FixSolution.Of(workspace, [source], UsesKit);
        Diagnostic[] reports = await ReportsToFix(solution);
        return Assert.Single(await FixAllInEveryScope(solution, reports, provider.GetType().Name));
    }

    /// <summary>
    /// Asserts that the reports are those marked <c>{|CERT100:so|}</c>, that the fix of the first gives exactly the expected text
    /// and leaves no report, and that fixing all at once gives the same.
    /// </summary>
    /// <param name="marked">One file for each project, as <see cref="FixSolution.Of"/> takes them.</param>
    /// <param name="expected">The same files after the fix.</param>
    /// <param name="choice">Which of the fixes on offer to take.</param>
    public async Task AssertFixes(string[] marked, string[] expected, int choice = 0)
    {
        using var workspace = new AdhocWorkspace();
        Solution solution = FixSolution.Of(workspace, [.. marked.Select(file => ReadMarks(file).Source)], UsesKit);
        Diagnostic[] reports = await ReportsToFix(solution);
        foreach ((Document document, string file) in solution.Sources().Zip(marked))
        {
            IEnumerable<(TextSpan, string)> found = reports
                .Where(report => DocumentOf(report, solution) == document)
                .Select(report => (report.Location.SourceSpan, report.Id));
            Assert.Equal(ReadMarks(file).Marks.Order(), found.Order());
        }

        CodeAction action = (await ActionsFor(solution, reports[0]))[choice];
        Solution edited = await Apply(action);
        Assert.Equal(expected, await TextsOf(edited));
        Assert.Empty(await ReportsIn(edited));

        if (provider.GetFixAllProvider() is not null)
        {
            Assert.Equal(expected, await FixAllInEveryScope(solution, reports, action.EquivalenceKey));
        }
    }

    /// <summary>
    /// Asserts that the code builds with no report left, accepts a right product, and rejects the one with the fault.
    /// </summary>
    public async Task AssertChecks(string source, string statements)
    {
        Compilation right = Build(source, statements);
        foreach (DiagnosticAnalyzer analyzer in analyzers.Add(new MisuseAnalyzer()))
        {
            Assert.Empty(await Snippet.Analyze(right, analyzer));
        }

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

    private static (string Source, IEnumerable<(TextSpan, string)> Marks) ReadMarks(string marked)
    {
        TestFileMarkupParser.GetSpans(marked, out string source, out ImmutableDictionary<string, ImmutableArray<TextSpan>> spans);
        return (source, spans.SelectMany(rule => rule.Value.Select(span => (span, rule.Key))));
    }

    /// <summary>The project with its generated code. Asserts that it has no error.</summary>
    private static async Task<Compilation> Compile(Project project)
    {
        Compilation compilation = await project.GetCompilationAsync();
        Assert.Empty(compilation.GetDiagnostics().Where(problem => problem.Severity == DiagnosticSeverity.Error));

        // A workspace keeps the generator's own diagnostics to itself, so a crash shows only in a run of our own.
        SyntaxTree[] written = await Task.WhenAll(project.Documents.Select(document => document.GetSyntaxTreeAsync()));
        Snippet.Generate(compilation.RemoveAllSyntaxTrees().AddSyntaxTrees(written));
        return compilation;
    }

    private async Task<Diagnostic[]> ReportsIn(Solution solution)
    {
        List<Diagnostic> reports = [];
        foreach (Project project in solution.Projects)
        {
            Compilation compilation = await Compile(project);
            AnalysisResult result = await compilation.WithAnalyzers(analyzers).GetAnalysisResultAsync(default);

            // These are crashes, and reports outside the code that was being analyzed, for which an editor offers no fix.
            Assert.Empty(result.CompilationDiagnostics.Values.SelectMany(ofAnalyzer => ofAnalyzer));
            reports.AddRange(result.GetAllDiagnostics().OrderBy(report => report.Location.SourceSpan));
        }

        return [.. reports];
    }

    private async Task<Diagnostic[]> ReportsToFix(Solution solution)
    {
        Diagnostic[] reports = await ReportsIn(solution);
        Assert.NotEmpty(reports);
        Assert.Contains(reports[0].Id, provider.FixableDiagnosticIds);
        return reports;
    }

    private static Document DocumentOf(Diagnostic report, Solution solution) => solution.GetDocument(report.Location.SourceTree);

    private async Task<List<CodeAction>> ActionsFor(Solution solution, Diagnostic report)
    {
        List<CodeAction> actions = [];
        await provider.RegisterCodeFixesAsync(
            new CodeFixContext(DocumentOf(report, solution), report, (action, _) => actions.Add(action), default));
        return actions;
    }

    /// <summary>The texts after the fix. All reports are in one document, so every scope must give the same.</summary>
    private async Task<string[]> FixAllInEveryScope(Solution solution, Diagnostic[] reports, string equivalenceKey)
    {
        string[] ofDocument = await FixAllIn(FixAllScope.Document);
        Assert.Equal(ofDocument, await FixAllIn(FixAllScope.Project));
        Assert.Equal(ofDocument, await FixAllIn(FixAllScope.Solution));
        return ofDocument;

        async Task<string[]> FixAllIn(FixAllScope scope)
        {
            Document document = DocumentOf(reports[0], solution);
            var context = new FixAllContext(
                document, provider, scope, equivalenceKey, provider.FixableDiagnosticIds, new Reports(reports), default);
            return await TextsOf(await Apply(await provider.GetFixAllProvider().GetFixAsync(context)));
        }
    }

    private static async Task<Solution> Apply(CodeAction action)
    {
        ImmutableArray<CodeActionOperation> operations = await action.GetOperationsAsync(default);
        Solution edited = operations.OfType<ApplyChangesOperation>().Single().ChangedSolution;
        foreach (Document document in edited.Sources())
        {
            // A fix can build a tree that its text does not parse to, and the next build sees only the text.
            SyntaxTree built = await document.GetSyntaxTreeAsync();
            SyntaxTree parsed = CSharpSyntaxTree.ParseText(built.ToString(), Snippet.ParseOptions);
            Assert.Equal(KindsIn(parsed), KindsIn(built));
            await Compile(document.Project);
        }

        return edited;
    }

    private static IEnumerable<SyntaxKind> KindsIn(SyntaxTree tree) =>
        tree.GetRoot().DescendantNodesAndTokens().Select(part => part.Kind());

    private static Task<string[]> TextsOf(Solution solution) =>
        Task.WhenAll(solution.Sources().Select(async document => (await document.GetTextAsync()).ToString()));

    private sealed class Reports(IEnumerable<Diagnostic> all) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(
            Document document, CancellationToken cancellationToken) =>
            Task.FromResult(all.Where(report => DocumentOf(report, document.Project.Solution)?.Id == document.Id));

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(
            Project project, CancellationToken cancellationToken) => Task.FromResult(Enumerable.Empty<Diagnostic>());

        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(
            Project project, CancellationToken cancellationToken) =>
            Task.FromResult(all.Where(report => DocumentOf(report, project.Solution)?.Project.Id == project.Id));
    }
}
