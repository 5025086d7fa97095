using System.Collections.Immutable;
using System.Composition;
using Certify.Analyzers;
using Certify.Analyzers.Inference;
using Certify.Analyzers.Usage;
using Certify.CodeFixes.Editing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.CodeFixes;

/// <summary>Fixes CERT001 where no attribute can: adds a check after loops that are only a part of their method.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class VerifyLoopsFix : TextFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [Rules.HandWrittenProduct.Id];

    protected override string? Fix(SyntaxNode reported, Edit edit)
    {
        if (reported.FirstAncestorOrSelf<StatementSyntax>() is not { } nest || !CheckStatement.HasRoom(nest)
            || nest is ReturnStatementSyntax or LocalDeclarationStatementSyntax
            || edit.Model.GetOperation(nest, edit.Cancellation) is not { } loops
            || Recursion.EnclosingMethod(loops) is not { ContainingType: not null } method
            || HandWrittenProductFix.ArgumentsFor(reported, edit) is not null)
        {
            return null;
        }

        var prover = ClaimProver.OfStatement(method, loops, edit.Cancellation);
        var check = new LoopCheck(nest, prover, edit);
        List<ProvenClaim?> claims = prover.ProveEach();
        return claims.Count > 0 && claims.TrueForAll(claim => claim is not null && check.TryWrite(claim.Readings[0]))
            ? "Verify the product after the loops"
            : null;
    }
}
