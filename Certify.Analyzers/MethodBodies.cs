using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.Analyzers;

/// <summary>
/// The one way from a method to its body. The static members give syntax, and bind nothing. An instance gives operations, and
/// keeps the semantic model of each file that it had to bind.
/// </summary>
internal sealed class MethodBodies(Compilation compilation)
{
    private readonly ConcurrentDictionary<SyntaxTree, SemanticModel> _models = new();

    /// <summary>The implementing part of a partial method, since the body uses that part's parameters; else the method.</summary>
    public static IMethodSymbol PartWithBody(IMethodSymbol method) => method.PartialImplementationPart ?? method;

    /// <summary>The method's block or its <c>=></c> clause, or null if it has neither in source.</summary>
    public static SyntaxNode? SyntaxOf(IMethodSymbol method)
    {
        SyntaxReference? declaration = PartWithBody(method.OriginalDefinition).DeclaringSyntaxReferences.FirstOrDefault();
        return SyntaxIn(declaration?.GetSyntax());
    }

    /// <summary>The declaration's block or its <c>=></c> clause, or null if it has neither.</summary>
    public static SyntaxNode? SyntaxIn(SyntaxNode? declaration) => declaration switch
    {
        BaseMethodDeclarationSyntax member => member.Body ?? (SyntaxNode?)member.ExpressionBody,
        LocalFunctionStatementSyntax local => local.Body ?? (SyntaxNode?)local.ExpressionBody,
        AccessorDeclarationSyntax accessor => accessor.Body ?? (SyntaxNode?)accessor.ExpressionBody,

        // The getter of "int Rows => 3;" is declared by the clause itself.
        ArrowExpressionClauseSyntax getter => getter,
        _ => null,
    };

    /// <summary>Like <see cref="SyntaxOf"/>, but null for another project's method, whose source an editor has too.</summary>
    public SyntaxNode? BindableSyntaxOf(IMethodSymbol method) =>
        SyntaxOf(method) is { } body && compilation.ContainsSyntaxTree(body.SyntaxTree) ? body : null;

    /// <summary>The method's body, or null if this compilation does not have it.</summary>
    /// <param name="method">The method.</param>
    /// <param name="near">A model that the caller has. It is used if it is of the body's file, which saves a binding.</param>
    /// <param name="cancellation">Stops the binding.</param>
    public IOperation? OperationOf(IMethodSymbol method, SemanticModel? near, CancellationToken cancellation)
    {
        if (BindableSyntaxOf(method) is not { } body)
        {
            return null;
        }

        SemanticModel model = near?.SyntaxTree == body.SyntaxTree ? near : ModelOf(body.SyntaxTree);
        return model.GetOperation(body, cancellation);
    }

    /// <summary>The operation of a node in any body of this compilation.</summary>
    public IOperation? OperationAt(SyntaxNode node, CancellationToken cancellation) =>
        ModelOf(node.SyntaxTree).GetOperation(node, cancellation);

    // Only the few methods that surround a suspected product are bound a second time.
#pragma warning disable RS1030
    private SemanticModel ModelOf(SyntaxTree tree) => _models.GetOrAdd(tree, _ => compilation.GetSemanticModel(tree));
#pragma warning restore RS1030
}
