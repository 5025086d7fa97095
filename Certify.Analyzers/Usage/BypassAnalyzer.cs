using System.Collections.Immutable;
using Certify.Analyzers.Usage.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Usage;

/// <summary>CERT004 and CERT112: reports every way in which an annotated method with a body can run unchecked.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class BypassAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        [UsageRules.Bypassed, UsageRules.CallersLackGenerator];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();

        // Generators do not see each other's output, so generated code is where calls go unintercepted.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterCompilationStartAction(start =>
        {
            var settings = BuildSettings.From(start.Options.AnalyzerConfigOptionsProvider);
            if (settings.InterceptsCalls)
            {
                var names = new AnnotatedNames(start.Compilation, start.CancellationToken);
                start.RegisterOperationAction(call => AnalyzeCall(call, names), OperationKind.Invocation);
                start.RegisterOperationAction(AnalyzeUse, OperationKind.MethodReference, OperationKind.DynamicInvocation);
                start.RegisterOperationAction(AnalyzeUse, ImplicitCalls.KindsFor(names));
                start.RegisterSymbolAction(type => AnalyzeType(type, names, settings), SymbolKind.NamedType);
            }
        });
    }

    private static void AnalyzeCall(OperationAnalysisContext context, AnnotatedNames names)
    {
        if (names.MayInclude(((IInvocationOperation)context.Operation).TargetMethod.Name))
        {
            AnalyzeUse(context);
        }
    }

    private static void AnalyzeUse(OperationAnalysisContext context)
    {
        IOperation operation = context.Operation;
        if (Interception.In(operation).FirstOrDefault() is not { } use
            || IsMisused(use.Annotated.Definition(), context.Compilation))
        {
            return;
        }

        if (use.Bypass is not null)
        {
            context.ReportDiagnostic(Bypasses.At(operation, use, use.Bypass));
        }
        else if (!IsIntercepted(operation, context.CancellationToken))
        {
            // The compiler has the last word, so a call that the generator missed for any reason is reported.
            context.ReportDiagnostic(Bypasses.At(operation, use, Bypasses.Unseen));
        }
    }

    private static bool IsIntercepted(IOperation call, CancellationToken cancellation) =>
        call.SemanticModel.GetInterceptorMethod((InvocationExpressionSyntax)call.Syntax, cancellation) is { } interceptor
        && GeneratedNames.IsGenerated(interceptor);

    // A misused attribute has its own error, which a warning on every call would bury.
    private static bool IsMisused(IMethodSymbol method, Compilation compilation)
    {
        if (Interception.TwinOf(method) is { } twin && GeneratedNames.IsGenerated(twin))
        {
            return false;
        }

#pragma warning disable RS1030 // Reached only while the method has no twin.
        return Annotation.On(method) is { Syntax.SyntaxTree: var tree } annotation && compilation.ContainsSyntaxTree(tree)
            && MethodBinder.Bind(method, annotation, compilation.GetSemanticModel(tree)).Product is null;
#pragma warning restore RS1030
    }

    private static void AnalyzeType(SymbolAnalysisContext context, AnnotatedNames names, BuildSettings settings)
    {
        foreach (Diagnostic bypass in Bypasses.Into((INamedTypeSymbol)context.Symbol, context.Compilation, names, settings))
        {
            context.ReportDiagnostic(bypass);
        }
    }
}
