using System.Collections.Immutable;
using System.Composition;
using Certify.Analyzers;
using Certify.Analyzers.Usage;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace Certify.CodeFixes.Usage;

/// <summary>Fixes CERT102: moves an operator's body and attribute to a method that the operator calls.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class ExtractOperatorFix : CodeFixProvider
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [UsageRules.Operator.Id];

    // Two operators of one type would pick their names without knowing of each other.
    public override FixAllProvider? GetFixAllProvider() => null;

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        SemanticModel model = (await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false))!;
        SyntaxNode root = await model.SyntaxTree.GetRootAsync(context.CancellationToken).ConfigureAwait(false);
        if (root.FindNode(context.Span) is AttributeSyntax { Parent.Parent: OperatorDeclarationSyntax declaration } attribute
            && MethodBodies.SyntaxIn(declaration) is not null
            && model.GetDeclaredSymbol(declaration, context.CancellationToken) is { ContainingType.IsExtension: false } symbol)
        {
            string name = symbol.ContainingType.FreeName(
                "Multiply", member => member is not IMethodSymbol method || method.HasParametersOf(symbol));
            context.RegisterCodeFix(
                CodeAction.Create(
                    $"Move the body to an annotated method '{name}'",
                    _ => Task.FromResult(context.Document.WithSyntaxRoot(Extract(root, declaration, attribute, name))),
                    nameof(ExtractOperatorFix)),
                context.Diagnostics);
        }
    }

    private static SyntaxNode Extract(
        SyntaxNode root, OperatorDeclarationSyntax declaration, AttributeSyntax attribute, string name)
    {
        SyntaxTrivia lineEnd = declaration.LineEnd();
        SyntaxTriviaList indentation = declaration.Indentation();
        var list = (AttributeListSyntax)attribute.Parent!;
        bool isAlone = list.Attributes.Count == 1;
        bool endsLine = isAlone && list.GetTrailingTrivia().Any(SyntaxKind.EndOfLineTrivia);
        AttributeListSyntax moved = AttributeList(SingletonSeparatedList(attribute.WithoutTrivia()))
            .WithLeadingTrivia(indentation.Insert(0, lineEnd))
            .WithTrailingTrivia(endsLine ? list.GetTrailingTrivia() : TriviaList(lineEnd));
        MethodDeclarationSyntax method = MethodDeclaration(declaration.ReturnType, Identifier(name))
            .WithParameterList(declaration.ParameterList)
            .WithBody(declaration.Body)
            .WithExpressionBody(declaration.ExpressionBody)
            .WithSemicolonToken(declaration.SemicolonToken)
            .WithKinds([SyntaxKind.PrivateKeyword, .. declaration.BodyKinds()])
            .WithLeadingTrivia(indentation)
            .WithAttributeLists(SingletonList(moved));

        string arguments = string.Join(", ", declaration.ParameterList.Parameters.Select(parameter => parameter.Identifier.Text));
        OperatorDeclarationSyntax rest = declaration.RemoveNode(isAlone ? list : attribute, SyntaxRemoveOptions.KeepNoTrivia)!;
        SyntaxTriviaList comments = list == declaration.AttributeLists[0] && isAlone
            ? TriviaList(declaration.GetLeadingTrivia().Concat(
                rest.GetLeadingTrivia().SkipWhile(trivia => trivia.IsKind(SyntaxKind.WhitespaceTrivia))))
            : rest.GetLeadingTrivia();
        OperatorDeclarationSyntax caller = rest
            .WithLeadingTrivia(comments)
            .WithParameterList(rest.ParameterList.WithTrailingTrivia(Space))
            .WithBody(null)
            .WithExpressionBody(ArrowExpressionClause(
                Token(TriviaList(), SyntaxKind.EqualsGreaterThanToken, TriviaList(Space)),
                ParseExpression($"{name}({arguments})")))
            .WithSemicolonToken(Token(TriviaList(), SyntaxKind.SemicolonToken, TriviaList(lineEnd)));

        var marker = new SyntaxAnnotation();
        SyntaxNode edited = root.ReplaceNode(declaration, [caller, method.WithAdditionalAnnotations(marker)]);
        return edited.ReplaceNodes(
            edited.GetAnnotatedNodes(marker).Single().Ancestors().OfType<TypeDeclarationSyntax>(), (_, type) => type.AsPartial());
    }
}
