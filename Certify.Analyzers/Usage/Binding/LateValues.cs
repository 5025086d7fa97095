using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.Analyzers.Usage.Binding;

/// <summary>
/// Finds out whether a method sets a variable before it uses it, so that the check must read it after the call.
/// </summary>
internal sealed class LateValues
{
    private readonly string _name;
    private readonly INamedTypeSymbol _type;
    private readonly HashSet<SyntaxNode> _visited = [];
    private readonly List<Use> _uses = [];

    private LateValues(string name, INamedTypeSymbol type) => (_name, _type) = (name, type);

    private enum Use
    {
        Read,

        /// <summary>A read that only goes into the variable's next value.</summary>
        Update,
        Write,
    }

    /// <summary>It goes by the order of the source, and follows calls to methods of the same type.</summary>
    public static bool Includes(string name, IMethodSymbol method)
    {
        var finder = new LateValues(name, method.ContainingType);
        finder.Follow(method);
        List<Use> uses = finder._uses;
        int firstWrite = uses.IndexOf(Use.Write);
        int firstRead = uses.IndexOf(Use.Read);
        return firstWrite >= 0 && uses.LastIndexOf(Use.Write) < firstRead;
    }

    private void Follow(IMethodSymbol method)
    {
        if (MethodBodies.SyntaxOf(method) is { } body && _visited.Add(body))
        {
            Visit(body, Use.Read);
        }
    }

    private void Visit(SyntaxNode? node, Use reading)
    {
        switch (node)
        {
            case null or InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } }:
                break;
            case AssignmentExpressionSyntax assignment when OwnName(assignment.Left) == _name:
                Visit(assignment.Right, Use.Update);
                _uses.AddRange(IsUsedAtOnce(assignment) ? [Use.Write, Use.Read] : [Use.Write]);
                break;
            case ArgumentSyntax argument when OwnName(argument.Expression) == _name && IsWrittenThrough(argument):
                _uses.Add(Use.Write);
                break;
            case IfStatementSyntax test:
                // A test that decides whether to load it is no use of it.
                Visit(test.Condition, Use.Update);
                Visit(test.Statement, reading);
                Visit(test.Else, reading);
                break;
            case ExpressionSyntax expression when OwnName(expression) is { } name:
                _uses.AddRange(name == _name ? [reading] : []);
                break;
            case MemberAccessExpressionSyntax access:
                Visit(access.Expression, reading);
                break;
            default:
                VisitParts(node, reading);
                break;
        }
    }

    private void VisitParts(SyntaxNode node, Use reading)
    {
        foreach (SyntaxNode child in node.ChildNodes())
        {
            Visit(child, reading);
        }

        if (node is InvocationExpressionSyntax call && OwnName(call.Expression) is { } callee)
        {
            foreach (IMethodSymbol method in _type.MembersWithInherited().OfType<IMethodSymbol>().Where(m => m.Name == callee))
            {
                Follow(method);
            }
        }
    }

    // (_w ??= Load())[i, j], or a local that is stored and then goes on to be used.
    private static bool IsUsedAtOnce(AssignmentExpressionSyntax assignment) =>
        assignment.IsKind(SyntaxKind.CoalesceAssignmentExpression)
        || assignment.Parent is not (ExpressionStatementSyntax or ArrowExpressionClauseSyntax)
        || (assignment is { Right: IdentifierNameSyntax local, Parent.Parent: BlockSyntax block }
            && block.DescendantTokens().Any(
                later => later.SpanStart > assignment.Span.End && later.Text == local.Identifier.Text));

    private static bool IsWrittenThrough(ArgumentSyntax argument) => argument.Parent switch
    {
        _ when argument.RefKindKeyword.IsKind(SyntaxKind.OutKeyword) => true,
        { Parent: InvocationExpressionSyntax call } => call.Expression.GetLastToken().Text == "EnsureInitialized",
        TupleExpressionSyntax { Parent: AssignmentExpressionSyntax assignment } tuple => assignment.Left == tuple,
        _ => false,
    };

    private static string? OwnName(ExpressionSyntax expression) => expression switch
    {
        SimpleNameSyntax name => name.Identifier.ValueText,
        MemberAccessExpressionSyntax { Expression: ThisExpressionSyntax } member => member.Name.Identifier.ValueText,
        _ => null,
    };
}
