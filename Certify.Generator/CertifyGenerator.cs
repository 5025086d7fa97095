using Certify.Analyzers.Usage;
using Certify.Generator.Emit;
using Certify.Generator.Model;
using Certify.Generator.Parsing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.Generator;

/// <summary>
/// Generates the twin of every <c>[CertifiedMatMul]</c> method, and the body or the interceptors that lead calls to it; and
/// the adapters of the matrix libraries that the project references.
/// </summary>
[Generator(LanguageNames.CSharp)]
internal sealed class CertifyGenerator : IIncrementalGenerator
{
    internal const string MethodsStep = "Methods";
    internal const string CallsStep = "Calls";

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        context.RegisterSourceOutput(
            context.CompilationProvider.SelectMany(static (compilation, _) => AdapterEmitter.ClassesFor(compilation)),
            static (output, name) => output.AddSource(AdapterEmitter.FileOf(name), AdapterEmitter.Emit(name)));

        IncrementalValuesProvider<AnnotatedMethod> methods = context.SyntaxProvider
            .ForAttributeWithMetadataName(
                Annotation.MetadataName, static (node, _) => node is MethodDeclarationSyntax, MethodParser.Parse)
            .Where(static method => method is not null)
            .Select(static (method, _) => method!)
            .WithTrackingName(MethodsStep);
        context.RegisterSourceOutput(
            methods, static (output, method) => output.AddSource(method.FileName, TwinEmitter.Emit(method)));

        // Any edit can change what a call binds to, so calls are looked for anew each time. Emitting them is cached.
        var project = context.CompilationProvider
            .Combine(methods.Collect())
            .Combine(context.AnalyzerConfigOptionsProvider.Select(static (options, _) => BuildSettings.From(options)))
            .Select(static (input, _) => new Project(input.Left.Left, input.Left.Right, input.Right));
        IncrementalValuesProvider<InterceptedMethod> calls = project.SelectMany(CallParser.Parse).WithTrackingName(CallsStep);
        context.RegisterSourceOutput(
            calls, static (output, method) => output.AddSource(method.FileName, InterceptorEmitter.Emit(method)));

        context.RegisterSourceOutput(
            project.SelectMany(SkippedAnalyzers.Diagnose), static (output, problem) => output.ReportDiagnostic(problem));
    }
}
