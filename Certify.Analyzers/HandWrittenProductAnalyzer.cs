using System.Collections.Immutable;
using Certify.Analyzers.Products;
using Certify.Analyzers.Symbolic;
using Certify.Analyzers.Verification;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers;

/// <summary>CERT001: loops that compute a matrix product which nothing verifies.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class HandWrittenProductAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.HandWrittenProduct];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            var callees = new Callees(start.Compilation);

            // An editor shows only the reports that stand inside the operation for which the analyzer was called.
            start.RegisterOperationAction(operation => Analyze(operation, callees), OperationKind.Loop, OperationKind.Invocation);
        });
    }

    private static void Analyze(OperationAnalysisContext context, Callees callees)
    {
        IOperation nest = context.Operation;
        if (!LoopNests.IsOutermost(nest))
        {
            return;
        }

        var screening = new Screening(callees);
        List<ProductTerm> products =
            screening.MayHoldProduct(nest) ? LoopNests.ProductsIn(nest, callees, context.CancellationToken) : [];
        if (products.Count == 0 && screening.SumsEntries && nest is ILoopOperation)
        {
            products = LoopNests.ProductsInKernel(nest, callees, context.CancellationToken);
        }

        Report(context, nest, products, callees);
    }

    private static void Report(OperationAnalysisContext context, IOperation nest, List<ProductTerm> products, Callees callees)
    {
        foreach (ProductTerm product in products)
        {
            IOperation loop = product.Axes.Outermost.Operation;
            if (!ContinuesEarlierNest(product, nest, callees, context.CancellationToken)
                && !StandsInForParallelLoop(nest, callees, context.CancellationToken)
                && !new Coverage(callees.Bodies, context.CancellationToken).Covers(loop, product.Result.Matrix.Variable))
            {
                (MatrixEntry left, MatrixEntry right) = IsReversed(product)
                    ? (product.Right, product.Left)
                    : (product.Left, product.Right);
                context.ReportDiagnostic(Diagnostic.Create(
                    Rules.HandWrittenProduct, HeadOf(loop), Describe(left), Describe(right),
                    VerificationAdvice.For(product, nest)));
            }
        }
    }

    // The rows or columns left over by a blocked or unrolled nest are finished by the nests right after it.
    private static bool ContinuesEarlierNest(
        ProductTerm product, IOperation nest, Callees callees, CancellationToken cancellation)
    {
        IOperation? previous = (nest.Parent as IBlockOperation)?.Operations
            .TakeWhile(statement => statement != nest)
            .LastOrDefault(statement => statement is not IVariableDeclarationGroupOperation);
        return previous is ILoopOperation && LoopNests.ProductsIn(previous, callees, cancellation)
            .Exists(earlier => earlier.HasSameOperands(product) && earlier.Result.Matrix.Overlaps(product.Result.Matrix));
    }

    // "if (big) Parallel.For(0, m, Row); else for (…) Row(i);" is one product, and is reported on the parallel loop.
    private static bool StandsInForParallelLoop(IOperation nest, Callees callees, CancellationToken cancellation)
    {
        IOperation branch = nest.Parent as IBlockOperation ?? nest;
        if (nest is not ILoopOperation || branch.Parent is not IConditionalOperation choice)
        {
            return false;
        }

        return choice.Descendants().OfType<IInvocationOperation>()
            .Where(parallel => parallel.NamedBody() is { } body && IsCalledInNest(body.Method))
            .Any(parallel => LoopNests.ProductsIn(parallel, callees, cancellation).Count > 0);

        bool IsCalledInNest(IMethodSymbol method) => nest.Descendants().OfType<IInvocationOperation>()
            .Any(call => SymbolEqualityComparer.Default.Equals(call.TargetMethod, method));
    }

    // The left operand gives the result its first subscript. A flat result has none, so the order of declaration decides.
    private static bool IsReversed(ProductTerm product) => product.Result.Matrix.Indices is { Count: > 1 } subscripts
        ? product.Axes.Columns[0].Moves(subscripts[0])
        : DeclaredAt(product.Left) > DeclaredAt(product.Right);

    private static int? DeclaredAt(MatrixEntry operand) => operand.Matrix.Variable?.Locations.FirstOrDefault()?.SourceSpan.Start;

    private static Location HeadOf(IOperation loop) => loop.Syntax is InvocationExpressionSyntax call
        ? ((call.Expression as MemberAccessExpressionSyntax)?.Name ?? call.Expression).GetLocation()
        : loop.Syntax.GetFirstToken().GetLocation();

    private static string Describe(MatrixEntry operand) => operand.Matrix.Name is { } name ? $"'{name}'" : "a matrix";
}
