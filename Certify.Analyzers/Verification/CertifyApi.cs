using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Verification;

/// <summary>Recognizes the runtime's own types and calls.</summary>
internal static class CertifyApi
{
    public static bool IsCertifyType(this ITypeSymbol? type, string name) =>
        type?.Name == name && type.ContainingNamespace is { Name: "Certify", ContainingNamespace.IsGlobalNamespace: true };

    public static AttributeData? Annotation(this ISymbol symbol) =>
        symbol.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass.IsCertifyType("CertifiedMatMulAttribute"));

    /// <summary>The claimed product that a call of <c>MatMul.Verify</c> or <c>MatMul.Correct</c> checks.</summary>
    public static IOperation? CheckedProduct(this IOperation operation) =>
        operation is IInvocationOperation { TargetMethod: { Name: "Verify" or "Correct" } method } call
        && method.ReturnType.IsCertifyType("Certificate")
            ? call.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == "c")?.Value
            : null;
}
