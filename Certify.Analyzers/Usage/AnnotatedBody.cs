using Certify.Analyzers.Usage.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Usage;

/// <summary>A method whose attribute binds, with the code that computes its product.</summary>
/// <param name="Method">The annotated method.</param>
/// <param name="Annotation">Its attribute.</param>
/// <param name="Product">What that claims.</param>
/// <param name="HasProblems">Whether the attribute has a diagnostic of its own.</param>
/// <param name="Implementation">The method itself, or the one that it names in Using.</param>
/// <param name="Body">The body of that.</param>
internal sealed record AnnotatedBody(
    IMethodSymbol Method, Annotation Annotation, BoundProduct Product, bool HasProblems,
    IMethodSymbol Implementation, IOperation Body)
{
    /// <param name="context">That of an attribute, of any kind.</param>
    public static AnnotatedBody? Of(OperationAnalysisContext context)
    {
        if (((IAttributeOperation)context.Operation).Operation.Type is not { Name: "CertifiedMatMulAttribute" })
        {
            return null;
        }

        SemanticModel model = context.Operation.SemanticModel!;
        CancellationToken cancellation = context.CancellationToken;
        if (Misuses.AnnotatedBy((AttributeSyntax)context.Operation.Syntax, model, cancellation) is not var (method, annotation)
            || MethodBinder.Bind(method, annotation, model) is not { Product: { } product, Implementation: { } called } bound
            || new MethodBodies(context.Compilation).OperationOf(called, model, cancellation) is not { } body)
        {
            return null;
        }

        return new AnnotatedBody(method, annotation, product, bound.Problems.Count > 0, called, body);
    }
}
