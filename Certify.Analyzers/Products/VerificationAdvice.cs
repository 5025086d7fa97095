using Certify.Analyzers.Symbolic;
using Certify.Analyzers.Usage;
using Certify.Analyzers.Usage.Binding;
using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Products;

/// <summary>Says how a product can be verified, and names the attribute only where that can work.</summary>
internal static class VerificationAdvice
{
    private const string Verify = "pass the result to MatMul.Verify";

    public static string For(ProductTerm product, IOperation nest)
    {
        IMethodSymbol? method = Recursion.EnclosingMethod(nest);
        Element? element = method is null ? null : EntriesOf(product.Left, nest, method);
        return element switch
        {
            _ when product.IsInGpuKernel => $"{Verify} after the kernel has run",
            { IsResidue: true } =>
                $"if {element} is an integer modulo some number, mark the method [CertifiedMatMul] and set Modulus",
            { Kind: ElementKind.Unsupported } =>
                $"entries of type {element} cannot be checked, so convert them to integers or floating point and {Verify}",
            _ when product.HasNamedArithmetic => $"if its sum and product are those of numbers, {Verify}",
            _ when method?.MethodKind is not (MethodKind.Ordinary or MethodKind.UserDefinedOperator) =>
                $"move the loops to a method marked [CertifiedMatMul], or {Verify}",
            _ => $"mark the method [CertifiedMatMul] or {Verify}",
        };
    }

    private static Element? EntriesOf(MatrixEntry operand, IOperation nest, IMethodSymbol method)
    {
        ISymbol? variable = operand.Matrix.Variable;
        ITypeSymbol? type = variable is null ? method.ContainingType : Statements.TypeOf(variable);
        var containers = new Containers(nest.SemanticModel!, nest.Syntax.SpanStart, method.ContainingType) { IsLenient = true };
        return type is null ? null : containers.Of(type)?.Element;
    }
}
