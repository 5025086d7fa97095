using System.Collections.Immutable;
using Certify.Analyzers.Usage.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Usage;

/// <summary>CERT115: a call that gives an annotated generic method entries which the runtime will refuse.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class ElementArgumentAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [UsageRules.UnsupportedTypeArgument];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterOperationAction(Analyze, OperationKind.Invocation);
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        IMethodSymbol called = ((IInvocationOperation)context.Operation).TargetMethod;
        bool isGeneric = called.IsGenericMethod || called.ContainingType.IsGenericType;
        if (!isGeneric || called.IsInBaseLibrary() || CheckedTwin(called.Definition()) is not { } twin)
        {
            return;
        }

        IEnumerable<ITypeSymbol> arguments =
            called.ContainingTypes().SelectMany(type => type.TypeArguments).Concat(called.TypeArguments);
        var containers = new Containers(context.Operation.SemanticModel!, context.Operation.Syntax.SpanStart, twin.ContainingType)
        {
            IsLenient = true,
        };
        ITypeSymbol[] types = [twin.ContainingType, .. twin.Parameters.Select(parameter => parameter.Type)];
        List<Container> matrices = [.. types.Select(containers.Of).OfType<Container>()];
        foreach (var (parameter, argument) in twin.AllTypeParameters().Zip(arguments, (x, y) => (x, y)))
        {
            // One array of a type parameter may be anything, where two are operands.
            List<Container> operands = matrices.FindAll(matrix => matrix.Element.Type == parameter.ToSource());
            bool areOperands = operands.Count >= Math.Min(2, matrices.Count) && operands.Count > 0;
            bool areViews = operands.TrueForAll(operand => operand.Kind == ContainerKind.View);
            Element element = areViews ? Element.OfView(argument) : Element.Of(argument);
            if (areOperands && element.Kind == ElementKind.Unsupported && argument is not ITypeParameterSymbol)
            {
                context.ReportDiagnostic(Diagnostic.Create(
                    UsageRules.UnsupportedTypeArgument, context.Operation.Syntax.GetLocation(), called.Name, argument));
            }
        }
    }

    // The twin that a call ends in, whether it names the twin or the annotated method.
    private static IMethodSymbol? CheckedTwin(IMethodSymbol method)
    {
        if (Annotation.On(method) is not null)
        {
            return Interception.TwinOf(method);
        }

        bool isTwin = method.Name.EndsWith(GeneratedNames.TwinSuffix, StringComparison.Ordinal)
            && method.HasAttribute("System.CodeDom.Compiler.GeneratedCodeAttribute");
        return isTwin ? method : null;
    }
}
