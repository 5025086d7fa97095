using System.Collections.Immutable;
using System.Composition;
using Certify.Analyzers.Usage;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.CodeFixes.Usage;

/// <summary>Sets or removes the attribute arguments that a diagnostic suggests.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class AttributeArgumentFix : CodeFixProvider
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
    [
        UsageRules.UnknownMatrices.Id, UsageRules.UnknownDimensions.Id, UsageRules.BadName.Id,
        UsageRules.InvalidOption.Id, UsageRules.InvalidUsing.Id, UsageRules.IgnoredParameter.Id, UsageRules.Disagreement.Id,
    ];

    // Each choice says what one method means, so none is applied in bulk.
    public override FixAllProvider? GetFixAllProvider() => null;

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        SyntaxNode root = (await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false))!;
        if (root.FindNode(context.Span).FirstAncestorOrSelf<AttributeSyntax>() is not { } attribute)
        {
            return;
        }

        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            if (diagnostic.Properties.TryGetValue(FixHints.SetArguments, out string? alternatives))
            {
                foreach (string arguments in alternatives!.Split('\n'))
                {
                    Offer(diagnostic, $"Set {arguments}", attribute.WithArguments(arguments));
                }
            }

            if (diagnostic.Properties.TryGetValue(FixHints.RemoveArgument, out string? name))
            {
                Offer(diagnostic, $"Remove {name}", attribute.WithoutArgument(name!));
            }
        }

        void Offer(Diagnostic diagnostic, string title, AttributeSyntax replacement) => context.RegisterCodeFix(
            CodeAction.Create(
                title, _ => Task.FromResult(context.Document.WithSyntaxRoot(root.ReplaceNode(attribute, replacement))), title),
            diagnostic);
    }
}
