using System.Collections.Immutable;
using Certify.Analyzers.Usage;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers;

/// <summary>CERT003: a certificate that could be a rejection, and that nothing reads.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class DiscardedCertificateAnalyzer : DiagnosticAnalyzer
{
    private const int MaxWrappers = 3;

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.DiscardedCertificate];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterOperationAction(Analyze, OperationKind.Invocation);
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        if (call.Type is INamedTypeSymbol { Name: "Certificate" or "Certified" }
                or INamedTypeSymbol { Name: "Task" or "ValueTask", TypeArguments: [{ Name: "Certificate" or "Certified" }] }
            || call.TargetMethod.Name.EndsWith(GeneratedNames.TwinSuffix, StringComparison.Ordinal))
        {
            Report(context, call);
        }
    }

    private static void Report(OperationAnalysisContext context, IInvocationOperation call)
    {
        // The twin of a method that returns a span hands its certificate out through a parameter.
        ITypeSymbol? result = call.TargetMethod.ReturnedValue();
        bool isLost = result.Is("Certify.Certificate") || result.Is("Certify.Certified`1")
            ? IsLost(call)
            : call.Arguments.Any(argument => argument.Parameter is { RefKind: RefKind.Out } parameter
                && parameter.Type.Is("Certify.Certificate") && IsNeverRead(argument.Value));
        if (isLost && CanReject(call, new MethodBodies(context.Compilation), MaxWrappers, context.CancellationToken))
        {
            context.ReportDiagnostic(
                Diagnostic.Create(Rules.DiscardedCertificate, call.Syntax.GetLocation(), call.TargetMethod.Name));
        }
    }

    private static bool IsLost(IOperation value) => value.Parent switch
    {
        IExpressionStatementOperation => true,
        IAwaitOperation or IConversionOperation or IConditionalAccessOperation => IsLost(value.Parent),
        IInvocationOperation { TargetMethod.Name: "ConfigureAwait" } => IsLost(value.Parent),
        IPropertyReferenceOperation { Property.Name: "Certificate" } => IsLost(value.Parent),
        IPropertyReferenceOperation { Property.Name: "Value" } => value.Type.Is("Certify.Certified`1"),
        IVariableInitializerOperation { Parent: IVariableDeclaratorOperation local } => IsNeverRead(local.Symbol, value),
        ISimpleAssignmentOperation assignment when assignment.Value == value =>
            IsNeverRead(assignment.Target) && IsLost(assignment),
        IDeconstructionAssignmentOperation { Target: var target } =>
            ((target as IDeclarationExpressionOperation)?.Expression ?? target) is ITupleOperation { Elements: [_, var second] }
            && IsNeverRead(second),
        _ => false,
    };

    private static bool IsNeverRead(IOperation target) => target switch
    {
        IDeclarationExpressionOperation declaration => IsNeverRead(declaration.Expression),
        ILocalReferenceOperation { Local: { IsRef: false } local } => IsNeverRead(local, target),
        _ => target is IDiscardOperation,
    };

    private static bool IsNeverRead(ILocalSymbol local, IOperation inBody) => inBody.Root().Descendants().All(use =>
        !SymbolEqualityComparer.Default.Equals(use.Variable(), local) || use.IsWritten()
        || use is { Parent: IPropertyReferenceOperation { Property.Name: "Value" } });

    // A twin throws unless it is told to report. Task.Run or a method of the user's counts if it only passes a certificate on.
    private static bool CanReject(IInvocationOperation call, MethodBodies bodies, int wrappers, CancellationToken cancellation)
    {
        IMethodSymbol method = call.TargetMethod.Definition();
        if (method.ContainingType.ContainingNamespace is { Name: "Certify", ContainingNamespace.IsGlobalNamespace: true }
            && SymbolEqualityComparer.Default.Equals(method.ContainingAssembly, method.ReturnType.ContainingAssembly))
        {
            return method.Name != "FromJson";
        }

        if (IsReportingTwin(method))
        {
            return true;
        }

        if (wrappers == 0 || GeneratedNames.IsGenerated(method))
        {
            return false;
        }

        bool runsLambda = method.Name == "Run" && method.ContainingType.IsTask();
        IOperation? body =
            runsLambda ? call.Arguments[0].Lambda() : bodies.OperationOf(method, call.SemanticModel, cancellation);
        return body is not null && body.Descendants().OfType<IReturnOperation>().Any(exit =>
            CallBehind(exit.ReturnedValue) is { } inner && CanReject(inner, bodies, wrappers - 1, cancellation));
    }

    private static bool IsReportingTwin(IMethodSymbol method) => method.ContainingType.GetMembers().OfType<IMethodSymbol>()
        .Any(original => Annotation.On(original)?.Member("OnMismatch") == "Report"
            && SymbolEqualityComparer.Default.Equals(Interception.TwinOf(original), method));

    private static IInvocationOperation? CallBehind(IOperation? value) => value switch
    {
        IAwaitOperation awaited => CallBehind(awaited.Operation),
        IInvocationOperation { TargetMethod.Name: "ConfigureAwait" } configured => CallBehind(configured.Instance),
        _ => value as IInvocationOperation,
    };
}
