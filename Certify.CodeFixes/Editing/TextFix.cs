using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;

namespace Certify.CodeFixes.Editing;

/// <summary>A fix made of changes to the text, so that everything else in the file stays exactly as it was.</summary>
internal abstract class TextFix : CodeFixProvider
{
    public sealed override FixAllProvider GetFixAllProvider() => FixAllProvider.Create(async (context, document, diagnostics) =>
        (await FixAsync(document, diagnostics, context.CancellationToken).ConfigureAwait(false)).Fixed);

    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            if (await FixAsync(context.Document, [diagnostic], context.CancellationToken).ConfigureAwait(false)
                is ({ } title, var document))
            {
                context.RegisterCodeFix(CodeAction.Create(title, _ => Task.FromResult(document), GetType().Name), diagnostic);
            }
        }
    }

    /// <summary>Adds the changes for one report and returns the fix's title, or returns null where no fix is certain.</summary>
    protected abstract string? Fix(SyntaxNode reported, Edit edit);

    private async Task<(string? Title, Document Fixed)> FixAsync(
        Document document, ImmutableArray<Diagnostic> diagnostics, CancellationToken cancellation)
    {
        SemanticModel model = (await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false))!;
        SyntaxNode root = await model.SyntaxTree.GetRootAsync(cancellation).ConfigureAwait(false);
        var all = new Edit(model, cancellation);
        string? title = null;
        foreach (TextSpan span in diagnostics.Select(diagnostic => diagnostic.Location.SourceSpan).OrderBy(span => span.Start))
        {
            Edit attempt = all.Fork();
            if (Fix(root.FindNode(span, getInnermostNodeForTie: true), attempt) is { } done)
            {
                (all, title) = (attempt, done);
            }
        }

        return (title, document.WithText(all.Apply()));
    }
}
