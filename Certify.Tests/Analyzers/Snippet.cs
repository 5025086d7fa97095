using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using Basic.Reference.Assemblies;
using Certify.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Testing;
using Microsoft.CodeAnalysis.Text;

namespace Certify.Tests.Analyzers;

/// <summary>
/// Compiles members of a class <c>Code</c>, and compares an analyzer's reports with the spans marked <c>[|so|]</c>.
/// </summary>
internal static class Snippet
{
    public const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.Linq;
        global using System.Numerics;
        global using System.Numerics.Tensors;
        global using System.Runtime.CompilerServices;
        global using System.Runtime.InteropServices;
        global using System.Runtime.Intrinsics;
        global using System.Runtime.Intrinsics.X86;
        global using System.Threading.Tasks;
        """;

    private static readonly string[] Packages =
        ["Certify.Runtime", "System.Numerics.Tensors", "MathNet.Numerics", "NumFlat", "NumSharp", "CSparse", "TorchSharp"];

    public static ImmutableArray<MetadataReference> References { get; } =
    [
        .. Net100.References.All,
        .. Packages.Select(name => MetadataReference.CreateFromFile(Path.Combine(AppContext.BaseDirectory, name + ".dll"))),
    ];

    public static CSharpParseOptions ParseOptions { get; } =
        CSharpParseOptions.Default.WithFeatures([new("InterceptorsNamespaces", "Certify.Generated")]);

    public static CSharpCompilationOptions Options { get; } = new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true);

    public static string InClass(string members) => $"using Certify;\nunsafe partial class Code\n{{\n{members}\n}}";

    public static Task<Diagnostic[]> Expect(DiagnosticAnalyzer analyzer, string members, string? list = null) =>
        ExpectInFiles(analyzer, [InClass(members)], list);

    /// <summary>Marks are read from the first file. The list is the .editorconfig value for CERT002.</summary>
    public static async Task<Diagnostic[]> ExpectInFiles(DiagnosticAnalyzer analyzer, string[] files, string? list = null)
    {
        TestFileMarkupParser.GetSpans(files[0], out string source, out ImmutableArray<TextSpan> expected);
        Compilation compilation = Generate(Compile([source, .. files.Skip(1)]));
        Assert.Empty(compilation.GetDiagnostics().Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error));

        Diagnostic[] reports = await Analyze(compilation, analyzer, list);

        Assert.Equal(
            expected.Order(), reports.Where(report => report.Location.IsInSource).Select(report => report.Location.SourceSpan));
        return reports;
    }

    public static async Task<Diagnostic[]> Analyze(Compilation compilation, DiagnosticAnalyzer analyzer, string? list = null)
    {
        ImmutableArray<Diagnostic> reports = await compilation
            .WithAnalyzers([analyzer], new AnalyzerOptions([], new ConfigProvider(new Config(list))))
            .GetAnalyzerDiagnosticsAsync();
        Assert.Empty(reports.Where(report => report.Id == "AD0001").Select(crash => crash.GetMessage(null)));
        return [.. reports.OrderBy(report => report.Location.SourceSpan)];
    }

    public static Compilation Compile(params string[] files) => CSharpCompilation.Create(
        "Snippet",
        files.Append(Usings).Select((file, i) => CSharpSyntaxTree.ParseText(file, ParseOptions, $"File{i}.cs", Encoding.UTF8)),
        References,
        Options);

    public static Compilation Generate(Compilation compilation)
    {
        CSharpGeneratorDriver.Create([new CertifyGenerator().AsSourceGenerator()], parseOptions: ParseOptions)
            .RunGeneratorsAndUpdateCompilation(compilation, out Compilation output, out ImmutableArray<Diagnostic> problems);
        Assert.Empty(problems);
        return output;
    }

    private sealed class Config(string? list) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) =>
            (value = key == "dotnet_code_quality.CERT002.additional_products" ? list : null) is not null;
    }

    private sealed class ConfigProvider(Config config) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions => config;

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => config;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => config;
    }
}
