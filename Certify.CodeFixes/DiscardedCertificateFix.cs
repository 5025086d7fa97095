using System.Collections.Immutable;
using System.Composition;
using Certify.Analyzers;
using Certify.Analyzers.Usage;
using Certify.CodeFixes.Editing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;

namespace Certify.CodeFixes;

/// <summary>Fixes CERT003: throws if the certificate that a statement drops is a rejection.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class DiscardedCertificateFix : TextFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [Rules.DiscardedCertificate.Id];

    protected override string? Fix(SyntaxNode reported, Edit edit)
    {
        SyntaxNode check = reported.Parent is AwaitExpressionSyntax ? reported.Parent : reported;
        SyntaxNode whole = check.Parent is AssignmentExpressionSyntax discard
            && edit.Model.GetOperation(discard.Left, edit.Cancellation) is IDiscardOperation
            ? discard
            : check;

        // As the body of another "if", the new one could capture its "else".
        if (whole.Parent is not ExpressionStatementSyntax statement || !CheckStatement.HasRoom(statement)
            || !edit.Model.GetTypeInfo(check, edit.Cancellation).Type.Is("Certify.Certificate"))
        {
            return null;
        }

        var lead = TextSpan.FromBounds(statement.SpanStart, check.SpanStart);
        string comments = string.Concat(statement.DescendantTrivia().Where(trivia => lead.Contains(trivia.Span))).TrimStart();
        edit.Replace(lead, CheckStatement.Head + comments);
        edit.Replace(statement.SemicolonToken.Span, CheckStatement.Tail(statement, edit));
        return "Throw if the product is rejected";
    }
}
