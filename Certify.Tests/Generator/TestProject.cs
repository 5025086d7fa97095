using System.Collections.Immutable;
using Certify.Analyzers.Usage;
using Certify.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Certify.Tests.Generator;

/// <summary>A project that uses Certify, compiled in memory with nullable on, XML docs on and every warning enabled.</summary>
/// <param name="Declarations">One source file.</param>
/// <param name="Statements">The body of the program's async entry method, which is in another file.</param>
internal sealed record TestProject(string Declarations, string Statements = "")
{
    public static CSharpParseOptions ParseOptions { get; } =
        new CSharpParseOptions(LanguageVersion.CSharp14, DocumentationMode.Diagnose)
            .WithFeatures([new("InterceptorsNamespaces", "Certify.Generated")]);

    public static ImmutableArray<MetadataReference> Libraries { get; } =
        [.. Kit.References, MetadataReference.CreateFromImage(Kit.Image)];

    public static ImmutableArray<DiagnosticAnalyzer> UsageAnalyzers { get; } =
        [new MisuseAnalyzer(), new BypassAnalyzer(), new DisagreementAnalyzer(), new ElementArgumentAnalyzer()];

    public string Name { get; init; } = "App";

    public ImmutableArray<CompiledProject> References { get; init; } = [];

    public MetadataReferenceProperties ReferenceProperties { get; init; } = MetadataReferenceProperties.Assembly;

    /// <summary>Real libraries, which the test process has too.</summary>
    public ImmutableArray<MetadataReference> Packages { get; init; } = [];

    public bool AllowsUnsafe { get; init; } = true;

    public ImmutableArray<IIncrementalGenerator> Generators { get; init; } = [new CertifyGenerator()];

    public ImmutableArray<DiagnosticAnalyzer> Analyzers { get; init; } = UsageAnalyzers;

    /// <summary>The name and the value of an MSBuild property that the compiler sees.</summary>
    public (string Name, string Value) Property { get; init; }

    public CSharpCompilation Source() => CSharpCompilation.Create(
        Name,
        [
            Parse(Kit.Usings, "Usings.cs"),
            Parse(Declarations, "Declarations.cs"),
            Parse(
                $"static class Program {{ public static async Task Run() {{ await Task.CompletedTask;\n{Statements}\n}} }}",
                "Program.cs"),
        ],
        [
            .. Libraries,
            .. Packages,
            .. References.Select(reference => MetadataReference.CreateFromImage(reference.Image, ReferenceProperties)),
        ],
        new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            allowUnsafe: AllowsUnsafe,
            nullableContextOptions: NullableContextOptions.Enable,
            warningLevel: 9999,
            specificDiagnosticOptions: [new("CS1701", ReportDiagnostic.Suppress)])); // As the SDK does.

    public GeneratorDriver Driver() => CSharpGeneratorDriver.Create(
        Generators.Select(GeneratorExtensions.AsSourceGenerator),
        parseOptions: ParseOptions,
        optionsProvider: new BuildProperty(Property),
        driverOptions: new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true));

    public async Task<CompiledProject> CompileAsync()
    {
        Driver().RunGeneratorsAndUpdateCompilation(Source(), out Compilation output, out ImmutableArray<Diagnostic> generated);
        using var image = new MemoryStream();

        // Some errors about interceptors appear only on emit.
        ImmutableArray<Diagnostic> compiled = output.Emit(image, xmlDocumentationStream: Stream.Null).Diagnostics;
        ImmutableArray<Diagnostic> analyzed = Analyzers.IsEmpty
            ? []
            : await output.WithAnalyzers(Analyzers, new AnalyzerOptions([], new BuildProperty(Property)))
                .GetAnalyzerDiagnosticsAsync();
        return new CompiledProject(
            this,
            output,
            image.ToArray(),
            [.. generated.Concat(analyzed).Concat(compiled).Where(problem => problem.Severity >= DiagnosticSeverity.Warning)]);
    }

    public static SyntaxTree Parse(string source, string path) =>
        CSharpSyntaxTree.ParseText(source, ParseOptions, path, System.Text.Encoding.UTF8);

    private sealed class BuildProperty((string Name, string Value) property) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Options(property);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;

        private sealed class Options((string Name, string Value) property) : AnalyzerConfigOptions
        {
            public override bool TryGetValue(string key, out string value)
            {
                value = property.Value;
                return key == $"build_property.{property.Name}";
            }
        }
    }
}
