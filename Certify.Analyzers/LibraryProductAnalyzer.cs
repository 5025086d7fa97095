using System.Collections.Immutable;
using Certify.Analyzers.Libraries;
using Certify.Analyzers.Verification;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Certify.Analyzers;

/// <summary>
/// CERT002: a library's matrix–matrix product that nothing verifies. CERT006: a faulty entry in the list of them.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class LibraryProductAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        [Rules.LibraryProduct, Rules.UnknownLibraryProduct];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(Start);
    }

    private static void Start(CompilationStartAnalysisContext start)
    {
        var known = new KnownProducts(start.Compilation);
        var lists = new Dictionary<string, ConfiguredProducts>();
        var configured = new Dictionary<SyntaxTree, ConfiguredProducts>();
        foreach (SyntaxTree tree in start.Compilation.SyntaxTrees)
        {
            if (ConfiguredProducts.ListFor(tree, start.Options) is { } list)
            {
                if (!lists.TryGetValue(list, out ConfiguredProducts? parsed))
                {
                    parsed = new ConfiguredProducts(list, start.Compilation);
                    lists[list] = parsed;
                }

                configured[tree] = parsed;
            }
        }

        var bodies = new MethodBodies(start.Compilation);
        start.RegisterOperationAction(
            context =>
            {
                IOperation call = context.Operation;
                if (LibraryCall.TargetOf(call) is { } method && (known.Includes(method, call) || BlasImports.Includes(method)
                    || (configured.TryGetValue(call.Syntax.SyntaxTree, out ConfiguredProducts? extra) && extra.Includes(method))))
                {
                    Report(context, bodies);
                }
            },
            OperationKind.Invocation,
            OperationKind.Binary,
            OperationKind.CompoundAssignment);
        start.RegisterCompilationEndAction(end =>
            lists.Values.SelectMany(list => list.Problems).ToList().ForEach(end.ReportDiagnostic));
    }

    private static void Report(OperationAnalysisContext context, MethodBodies bodies)
    {
        var call = LibraryCall.Of(context.Operation);
        if (!new Coverage(bodies, context.CancellationToken).Covers(context.Operation, ResultFlow.VariableBehind(call.Output)))
        {
            string name = call.Method.MethodKind == MethodKind.UserDefinedOperator ? "operator *" : call.Method.Name;
            context.ReportDiagnostic(Diagnostic.Create(
                Rules.LibraryProduct, context.Operation.Syntax.GetLocation(), $"{call.Method.ContainingType.Name}.{name}"));
        }
    }
}
