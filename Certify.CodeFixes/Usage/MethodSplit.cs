using Certify.Analyzers;
using Certify.Analyzers.Usage;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace Certify.CodeFixes.Usage;

/// <summary>Splits an annotated method into a partial declaration and the private method that has its body.</summary>
internal static class MethodSplit
{
    // These say how the body is compiled, so they go where it goes.
    private static readonly string[] s_bodyAttributes =
        ["System.Runtime.CompilerServices.MethodImplAttribute", "System.Runtime.CompilerServices.SkipLocalsInitAttribute"];

    private static readonly SymbolDisplayFormat s_constraintFormat = SymbolDisplayFormat.MinimallyQualifiedFormat
        .AddGenericsOptions(SymbolDisplayGenericsOptions.IncludeTypeConstraints);

    public static MethodDeclarationSyntax[] Of(
        MethodDeclarationSyntax declaration, AttributeSyntax attribute, IMethodSymbol method, SemanticModel model)
    {
        string name = method.ContainingType.FreeName(
            $"{method.Name}Core", member => member is not IMethodSymbol other || other.HasParametersOf(method));
        return [Partial(declaration, attribute, name), Core(declaration, method, model, name)];
    }

    private static MethodDeclarationSyntax Partial(MethodDeclarationSyntax declaration, AttributeSyntax attribute, string core)
    {
        // A partial method that returns a value must state its accessibility.
        SyntaxKind[] accessibility = declaration.Kinds().Any(SyntaxFacts.IsAccessibilityModifier)
            ? []
            : [SyntaxKind.PrivateKeyword];
        MethodDeclarationSyntax header = declaration
            .ReplaceNode(attribute, attribute.WithArguments($"Using = nameof({core})"))
            .WithKinds([.. accessibility, .. declaration.Kinds().Except([SyntaxKind.AsyncKeyword]), SyntaxKind.PartialKeyword])
            .WithBody(null)
            .WithExpressionBody(null)
            .WithSemicolonToken(default);
        return header.WithoutTrailingTrivia()
            .WithSemicolonToken(Token(TriviaList(), SyntaxKind.SemicolonToken, TriviaList(declaration.LineEnd())));
    }

    private static MethodDeclarationSyntax Core(
        MethodDeclarationSyntax declaration, IMethodSymbol method, SemanticModel model, string name)
    {
        // Recursion stays inside the body, to be checked once at the outside. A virtual call may leave it, and is left alone.
        IEnumerable<SimpleNameSyntax> recursion =
            from use in MethodBodies.SyntaxIn(declaration)!.DescendantNodes().OfType<SimpleNameSyntax>()
            where !method.IsVirtual && !method.IsOverride && use.Identifier.ValueText == method.Name
            where model.GetSymbolInfo(use).Symbol is IMethodSymbol called
                && SymbolEqualityComparer.Default.Equals(called.Definition(), method)
            where model.GetOperation(use.AsUse()) is { } operation && Recursion.Includes(operation, method)
            select use;
        SyntaxTriviaList indentation = declaration.Indentation();
        IEnumerable<AttributeListSyntax> bodyAttributes =
            from attribute in declaration.AttributeLists.SelectMany(list => list.Attributes)
            where s_bodyAttributes.Any(model.GetTypeInfo(attribute).Type.Is)
            select AttributeList(SingletonSeparatedList(attribute.WithoutTrivia()))
                .WithLeadingTrivia(indentation)
                .WithTrailingTrivia(declaration.LineEnd());
        MethodDeclarationSyntax core = declaration
            .ReplaceNodes(recursion, (_, use) => use.WithIdentifier(Identifier(name).WithTriviaFrom(use.Identifier)))
            .WithAttributeLists(default)
            .WithIdentifier(Identifier(name))
            .WithKinds([SyntaxKind.PrivateKeyword, .. declaration.BodyKinds()])
            .WithLeadingTrivia(indentation)
            .WithAttributeLists(List(bodyAttributes));
        return WithInheritedConstraints(core, method, model, declaration.SpanStart)
            .WithLeadingTrivia(indentation.Insert(0, declaration.LineEnd()));
    }

    // An override inherits its constraints without stating them.
    private static MethodDeclarationSyntax WithInheritedConstraints(
        MethodDeclarationSyntax core, IMethodSymbol method, SemanticModel model, int position)
    {
        string signature = method.ToMinimalDisplayString(model, position, s_constraintFormat);
        int start = signature.IndexOf(" where ", StringComparison.Ordinal);
        if (!method.IsOverride || start < 0 || ParseMemberDeclaration($"void M<T>(){signature.Substring(start)};")
            is not MethodDeclarationSyntax { ConstraintClauses: { Count: > 0 } clauses })
        {
            return core;
        }

        SyntaxTriviaList beforeBody = ((SyntaxNode?)core.ConstraintClauses.LastOrDefault() ?? core.ParameterList)
            .GetTrailingTrivia();
        return core
            .WithParameterList(core.ParameterList.WithTrailingTrivia(Space))
            .WithConstraintClauses(clauses.Replace(clauses.Last(), clauses.Last().WithTrailingTrivia(beforeBody)));
    }
}
