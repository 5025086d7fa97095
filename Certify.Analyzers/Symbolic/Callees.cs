using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.Analyzers.Symbolic;

/// <summary>The methods of a compilation that a loop may hand part of its work to, such as a dot product or one row.</summary>
internal sealed class Callees(Compilation compilation)
{
    /// <summary>The <see cref="KernelDepth"/> of a method that is not worth following.</summary>
    public const int NotAKernel = -1;

    // Three loops may be a product by themselves, which is reported there, or two of them may share one index.
    private const int MaxKernelDepth = 3;
    private const int MaxKernelCharacters = 4000;
    private const int MaxHelpers = 2;

    private readonly ConcurrentDictionary<ISymbol, Shape> _shapes = new(SymbolEqualityComparer.Default);

    public MethodBodies Bodies { get; } = new(compilation);

    /// <summary>How many loops stand around a multiplication in a short method, judged from its syntax.</summary>
    public int KernelDepth(IMethodSymbol method) => ShapeOf(method).Depth;

    /// <summary>Whether a kernel adds up what its loops multiply, or has no loop.</summary>
    public bool SumsProducts(IMethodSymbol method) => ShapeOf(method).SumsProducts;

    /// <summary>Whether it is short and only copies entries from one buffer to another, as the packing of a panel does.</summary>
    public bool Copies(IMethodSymbol method) => ShapeOf(method).Copies;

    public bool IsOneExpression(IMethodSymbol method) =>
        Bodies.BindableSyntaxOf(method) is ArrowExpressionClauseSyntax or BlockSyntax { Statements: [ReturnStatementSyntax] };

    private Shape ShapeOf(IMethodSymbol method)
    {
        if (method.Parameters.IsEmpty || !SymbolEqualityComparer.Default.Equals(method.ContainingAssembly, compilation.Assembly))
        {
            return Shape.None;
        }

        return _shapes.TryGetValue(method.OriginalDefinition, out Shape? shape)
            ? shape
            : _shapes.GetOrAdd(method.OriginalDefinition, Measure(method, MaxHelpers));
    }

    private Shape Measure(IMethodSymbol method, int helpers)
    {
        if (Bodies.BindableSyntaxOf(method) is not { Span.Length: <= MaxKernelCharacters } body)
        {
            return Shape.None;
        }

        int deepest = NotAKernel;
        bool sums = false;
        bool copies = false;
        foreach (SyntaxNode node in body.DescendantNodes(node => node is not BracketedArgumentListSyntax))
        {
            if (node.IsKind(SyntaxKind.MultiplyExpression))
            {
                int loops = LoopsAround(node, body);
                deepest = Math.Max(deepest, loops);
                sums |= loops > 0 && IsSummed((BinaryExpressionSyntax)node);
            }

            if (helpers > 0 && node is InvocationExpressionSyntax { Expression: SimpleNameSyntax name } call
                && HelperOf(method, name, call) is { } helper
                && Measure(helper, helpers - 1) is { Depth: > 0, SumsProducts: true } inner)
            {
                deepest = Math.Max(deepest, LoopsAround(node, body) + inner.Depth);
                sums = true;
            }

            // A helper that only reduces its argument is a part of the sum.
            if (node.Kind() is SyntaxKind.ModuloExpression or SyntaxKind.ModuloAssignmentExpression
                && LoopsAround(node, body) == 0)
            {
                deepest = Math.Max(deepest, 0);
            }

            copies |= node.IsKind(SyntaxKind.SimpleAssignmentExpression)
                && node.ChildNodes().All(side => side is ElementAccessExpressionSyntax)
                && LoopsAround(node, body) > 0;
        }

        bool onlyCopies = copies && deepest <= 0 && method.ReturnsVoid;
        return deepest > MaxKernelDepth ? Shape.None : new Shape(deepest, sums || deepest == 0, onlyCopies);
    }

    // A row's helper may in turn leave each sum to another.
    private static IMethodSymbol? HelperOf(IMethodSymbol caller, SimpleNameSyntax name, InvocationExpressionSyntax call) =>
        caller.ContainingType.GetMembers(name.Identifier.ValueText).OfType<IMethodSymbol>().FirstOrDefault(helper =>
            helper.Parameters.Length == call.ArgumentList.Arguments.Count
            && !SymbolEqualityComparer.Default.Equals(helper.OriginalDefinition, caller.OriginalDefinition));

    private static bool IsSummed(BinaryExpressionSyntax product) =>
        product is { Left: not LiteralExpressionSyntax, Right: not LiteralExpressionSyntax }
        && product.Ancestors().First(outer => outer is not (ParenthesizedExpressionSyntax or CastExpressionSyntax)
            && !outer.IsKind(SyntaxKind.ModuloExpression) && !outer.IsKind(SyntaxKind.MultiplyExpression)) is var sum
        && (sum is LambdaExpressionSyntax || sum.Kind() is SyntaxKind.AddAssignmentExpression or SyntaxKind.AddExpression);

    private static int LoopsAround(SyntaxNode node, SyntaxNode body) =>
        node.AncestorsAndSelf().TakeWhile(outer => outer != body).Count(Repeats);

    private static bool Repeats(SyntaxNode node) => node
        is ForStatementSyntax or CommonForEachStatementSyntax or WhileStatementSyntax or DoStatementSyntax
        or AnonymousFunctionExpressionSyntax;

    private sealed class Shape(int depth, bool sumsProducts, bool copies)
    {
        public static readonly Shape None = new(NotAKernel, false, false);

        public int Depth => depth;

        public bool SumsProducts => sumsProducts;

        public bool Copies => copies;
    }
}
