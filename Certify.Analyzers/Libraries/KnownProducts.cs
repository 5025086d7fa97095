using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Libraries;

/// <summary>The matrix–matrix products of the libraries that a compilation references.</summary>
internal sealed class KnownProducts
{
    private const string Operator = WellKnownMemberNames.MultiplyOperatorName;

    // In NumSharp and TorchSharp the operator is element-wise.
    private static readonly Library[] Libraries =
    [
        new("MathNet.Numerics.LinearAlgebra.Matrix`1", Operator, "Multiply", "TransposeAndMultiply", "TransposeThisAndMultiply",
            "ConjugateTransposeAndMultiply", "ConjugateTransposeThisAndMultiply"),
        new("NumFlat.Mat`1", Operator, "Mul"),
        new("NumSharp.NDArray", "dot", "matmul"),
        new("TorchSharp.torch+Tensor", "mm", "matmul", "bmm"),
        new("CSparse.Matrix`1", "Multiply", "ParallelMultiply"),
    ];

    private readonly Dictionary<string, List<INamedTypeSymbol>> _matrixTypesByMethod = [];

    public KnownProducts(Compilation compilation)
    {
        foreach (Library library in Libraries)
        {
            // Inside the library itself, these calls are the implementation of the product.
            if (compilation.GetTypeByMetadataName(library.MatrixType) is not { } matrix
                || SymbolEqualityComparer.Default.Equals(matrix.ContainingAssembly, compilation.Assembly))
            {
                continue;
            }

            foreach (string method in library.Methods)
            {
                _matrixTypesByMethod[method] =
                    [matrix, .. _matrixTypesByMethod.TryGetValue(method, out var others) ? others : []];
            }
        }
    }

    public bool Includes(IMethodSymbol method, IOperation call) =>
        _matrixTypesByMethod.TryGetValue(method.Name, out List<INamedTypeSymbol>? matrixTypes)
            && Includes(matrixTypes, LibraryCall.Of(call));

    private static bool Includes(List<INamedTypeSymbol> matrixTypes, LibraryCall call) => matrixTypes.Exists(matrix =>
        SymbolEqualityComparer.Default.Equals(call.Method.ContainingAssembly, matrix.ContainingAssembly)
        && LibraryCall.OperandTypes(call.Method) is { Count: >= 2 } types
        && DerivesFrom(types[0], matrix) && DerivesFrom(types[1], matrix)
        && !call.Operands.Take(2).Any(IsScalarOrVector));

    // Tensor types convert implicitly from numbers and from one-dimensional arrays.
    private static bool IsScalarOrVector(IOperation operand) => operand.WithoutConversions().Type
        is { IsValueType: true, SpecialType: not SpecialType.None }
            or IArrayTypeSymbol { Rank: 1, ElementType.IsValueType: true };

    private static bool DerivesFrom(ITypeSymbol? type, INamedTypeSymbol matrix) =>
        type is not null
            && (SymbolEqualityComparer.Default.Equals(type.OriginalDefinition, matrix) || DerivesFrom(type.BaseType, matrix));

    private sealed class Library(string matrixType, params string[] methods)
    {
        public string MatrixType => matrixType;

        public string[] Methods => methods;
    }
}
