using Certify.Analyzers.Usage.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.Analyzers.Usage;

/// <summary>Finds what is wrong with one application of the attribute.</summary>
internal static class Misuses
{
    public static IEnumerable<Diagnostic> At(AttributeSyntax attribute, SemanticModel model, CancellationToken cancellation) =>
        AnnotatedBy(attribute, model, cancellation) is var (method, annotation)
            ? MethodBinder.Bind(method, annotation, model).Problems
            : [];

    /// <summary>The definition of the method that the syntax annotates, if it is <c>[CertifiedMatMul]</c>.</summary>
    public static (IMethodSymbol Method, Annotation Annotation)? AnnotatedBy(
        AttributeSyntax attribute, SemanticModel model, CancellationToken cancellation)
    {
        ISymbol? owner = attribute.Parent?.Parent switch
        {
            LambdaExpressionSyntax lambda => model.GetSymbolInfo(lambda, cancellation).Symbol,
            TypeDeclarationSyntax or null => null,
            var declaration => model.GetDeclaredSymbol(declaration, cancellation),
        };
        return owner is IMethodSymbol method && Annotation.On(method) is { } annotation && annotation.Syntax == attribute
            ? (method.Definition(), annotation)
            : null;
    }
}
