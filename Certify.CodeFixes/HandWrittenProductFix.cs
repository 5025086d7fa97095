using System.Collections.Immutable;
using System.Composition;
using Certify.Analyzers;
using Certify.Analyzers.Inference;
using Certify.Analyzers.Usage;
using Certify.Analyzers.Usage.Binding;
using Certify.CodeFixes.Editing;
using Certify.CodeFixes.Usage;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.CodeFixes;

/// <summary>Fixes CERT001: annotates the method, or moves an operator's body to an annotated method.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class HandWrittenProductFix : TextFix
{
    private const string Attribute = "CertifiedMatMul";

    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [Rules.HandWrittenProduct.Id];

    /// <summary>The arguments of the attribute that says what the method around the loops computes, if there is one.</summary>
    public static string? ArgumentsFor(SyntaxNode reported, Edit edit)
    {
        if (reported.FirstAncestorOrSelf<BaseMethodDeclarationSyntax>() is not { } declaration
            || edit.Model.GetDeclaredSymbol(declaration, edit.Cancellation) is not { } method)
        {
            return null;
        }

        bool isMovableOperator = method is { MethodKind: MethodKind.UserDefinedOperator, IsStatic: true };
        var bodies = new MethodBodies(edit.Model.Compilation);
        if ((method.MethodKind != MethodKind.Ordinary && !isMovableOperator)
            || bodies.OperationOf(method, edit.Model, edit.Cancellation) is not { } body)
        {
            return null;
        }

        var prover = ClaimProver.OfMethod(method, method, body, edit.Cancellation);
        return prover.Prove() is { } claim
            ? new AttributeWriter(body, prover, trial => Bind(declaration, method, trial, edit)).Write(claim)
            : null;
    }

    protected override string? Fix(SyntaxNode reported, Edit edit)
    {
        if (ArgumentsFor(reported, edit) is not { } arguments)
        {
            return null;
        }

        BaseMethodDeclarationSyntax declaration = reported.FirstAncestorOrSelf<BaseMethodDeclarationSyntax>()!;
        IMethodSymbol method = edit.Model.GetDeclaredSymbol(declaration, edit.Cancellation)!;
        Annotate(declaration, method, edit.TypeName(Attribute, declaration, "Attribute"), arguments, edit);
        return declaration is OperatorDeclarationSyntax ? "Move the body to a [CertifiedMatMul] method" : "Add [CertifiedMatMul]";
    }

    private static void Annotate(
        BaseMethodDeclarationSyntax declaration, IMethodSymbol method, string name, string arguments, Edit edit)
    {
        string attribute = arguments == "" ? $"[{name}]" : $"[{name}({arguments})]";
        if (declaration is OperatorDeclarationSyntax @operator)
        {
            // The new header goes between the operator's header and its body, so the body is not touched.
            string target = method.ContainingType.FreeName(
                method.Name == WellKnownMemberNames.MultiplyOperatorName ? "Multiply" : method.Name.Substring("op_".Length),
                member => member is not IMethodSymbol overload || overload.HasParametersOf(method));
            string operands =
                string.Join(", ", declaration.ParameterList.Parameters.Select(parameter => parameter.Identifier.Text));
            string modifiers = declaration.Modifiers.Any(SyntaxKind.UnsafeKeyword) ? "private static unsafe" : "private static";
            string newLine = edit.Break(declaration);
            string header = $"{attribute}{newLine}{modifiers} {@operator.ReturnType} {target}{declaration.ParameterList}";
            edit.Insert(declaration.ParameterList.Span.End, $" => {target}({operands});{edit.LineEnd}{newLine}{header}");
        }
        else
        {
            edit.InsertLineBefore(declaration, attribute);
        }

        foreach (TypeDeclarationSyntax type in declaration.Ancestors().OfType<TypeDeclarationSyntax>()
            .Where(type => !type.Modifiers.Any(SyntaxKind.PartialKeyword)))
        {
            edit.Insert(type.Keyword.SpanStart, "partial ");
        }
    }

    // Makes the edit on a copy of the project, and asks the generator's binder what it finds there.
    private static Trial? Bind(BaseMethodDeclarationSyntax declaration, IMethodSymbol method, string arguments, Edit edit)
    {
        var trial = new Edit(edit.Model, edit.Cancellation);
        Annotate(declaration, method, $"global::Certify.{Attribute}", arguments, trial);
        SyntaxTree tree = declaration.SyntaxTree.WithChangedText(trial.Apply());
        SemanticModel model = edit.Model.Compilation.ReplaceSyntaxTree(declaration.SyntaxTree, tree).GetSemanticModel(tree);
        AttributeSyntax added = tree.GetRoot(edit.Cancellation).DescendantNodes().OfType<AttributeSyntax>()
            .First(attribute =>
                attribute.SpanStart > declaration.SpanStart && attribute.Name.ToString() == $"global::Certify.{Attribute}");
        if (Misuses.AnnotatedBy(added, model, edit.Cancellation) is not var (annotated, annotation)
            || MethodBinder.Bind(annotated, annotation, model) is not { Product: { } product } bound)
        {
            return null;
        }

        bool hasErrors = model.GetDeclarationDiagnostics(added.Span, edit.Cancellation)
            .Any(problem => problem.Severity == DiagnosticSeverity.Error);
        return hasErrors ? null : new Trial(product, annotation, HasWarnings: bound.Problems.Count > 0);
    }
}
