using System.Collections.Immutable;
using System.Composition;
using Certify.Analyzers.Usage;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FindSymbols;

namespace Certify.CodeFixes.Usage;

/// <summary>
/// Fixes CERT004, CERT109 and CERT112: makes the method partial and moves its body to the method that Using names.
/// </summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class GenerateBodyFix : CodeFixProvider
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        [UsageRules.Bypassed.Id, UsageRules.NotInterceptable.Id, UsageRules.CallersLackGenerator.Id];

    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        CancellationToken cancellation = context.CancellationToken;
        Solution solution = context.Document.Project.Solution;
        Compilation compilation = (await context.Document.Project.GetCompilationAsync(cancellation).ConfigureAwait(false))!;
        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            if (!diagnostic.Properties.TryGetValue(FixHints.Method, out string? id) || id is null)
            {
                continue;
            }

            // The method can be in another file or project than the call.
            ISymbol? symbol = DocumentationCommentId.GetFirstSymbolForDeclarationId(id, compilation);
            symbol = await SymbolFinder.FindSourceDefinitionAsync(symbol, solution, cancellation).ConfigureAwait(false) ?? symbol;
            if (symbol is IMethodSymbol { IsPartialDefinition: false, IsExtern: false } method
                && method.ContainingType.TypeKind != TypeKind.Interface
                && Annotation.On(method)?.Syntax is { Parent.Parent: MethodDeclarationSyntax } attribute
                && solution.GetDocument(attribute.SyntaxTree) is { } document and not SourceGeneratedDocument
                && !await WouldUncheckOverridesAsync(method, solution, cancellation).ConfigureAwait(false))
            {
                context.RegisterCodeFix(
                    CodeAction.Create(
                        $"Check every call to '{method.Name}' by generating its body",
                        token => SplitAsync(document, method, attribute, token),
                        nameof(GenerateBodyFix)),
                    diagnostic);
            }
        }
    }

    // Interception checks whichever override a call reaches, and a generated body would check none.
    private static async Task<bool> WouldUncheckOverridesAsync(
        IMethodSymbol method, Solution solution, CancellationToken cancellation)
    {
        IEnumerable<ISymbol> overrides =
            await SymbolFinder.FindOverridesAsync(method, solution, cancellationToken: cancellation).ConfigureAwait(false);
        return overrides.OfType<IMethodSymbol>().Any(other => Annotation.On(other) is not { GeneratesBody: true });
    }

    private static async Task<Solution> SplitAsync(
        Document document, IMethodSymbol method, AttributeSyntax attribute, CancellationToken cancellation)
    {
        SemanticModel model = (await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false))!;
        SyntaxNode root = await model.SyntaxTree.GetRootAsync(cancellation).ConfigureAwait(false);
        var declaration = (MethodDeclarationSyntax)attribute.Parent!.Parent!;
        SyntaxNode edited = root.ReplaceNode(declaration, MethodSplit.Of(declaration, attribute, method, model));
        return document.WithSyntaxRoot(edited).Project.Solution;
    }
}
