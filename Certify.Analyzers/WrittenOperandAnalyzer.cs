using System.Collections.Immutable;
using Certify.Analyzers.Symbolic;
using Certify.Analyzers.Usage;
using Certify.Analyzers.Usage.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Certify.Analyzers;

/// <summary>CERT005: an annotated method that changes A or B, which the check reads after the call.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class WrittenOperandAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.WrittenOperand];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterOperationAction(Analyze, OperationKind.Attribute);
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        if (AnnotatedBody.Of(context) is not var (method, _, product, _, implementation, body))
        {
            return;
        }

        Matrices matrices = product.Matrices;
        var callees = new Callees(context.Compilation);
        var machine = new Machine(callees, prelude: null, context.CancellationToken) { IsThorough = true };
        machine.Evaluate(body);
        Matrix[] operands = [matrices.Left, matrices.Right];
        foreach (Value operand in operands.Where(matrix => IsReadLive(matrix, matrices)).Select(live => live.Source).Distinct())
        {
            // The method named in Using has the same parameters, but may call them differently.
            int? ordinal = method.Parameters.FirstOrDefault(parameter => parameter.Name == operand.Name)?.Ordinal;
            string name = ordinal is { } position ? implementation.Parameters[position].Name : operand.Name;
            List<Store> writes = machine.Stores.FindAll(store => Writes(store, name, ordinal is not null));
            foreach (IOperation write in writes.Select(store => store.Operation).Distinct())
            {
                context.ReportDiagnostic(
                    Diagnostic.Create(Rules.WrittenOperand, write.Syntax.GetLocation(), implementation.Name, name));
            }
        }
    }

    // The generated check keeps a copy of an operand that it reads through an indexer, or that is also the result.
    private static bool IsReadLive(Matrix operand, Matrices matrices) =>
        operand is { Container.Indexer: null, IsReturned: false } && operand.Source != matrices.Result.Source;

    private static bool Writes(Store store, string operand, bool isParameter) =>
        new Access(store.Target) is { IsGuessed: false, Indices.Count: > 0 } access && access.Name == operand
        && (isParameter
            ? access.Origin is { Kind: AtomKind.Variable, Key: IParameterSymbol }
            : access.Variable is not (ILocalSymbol or IParameterSymbol));
}
