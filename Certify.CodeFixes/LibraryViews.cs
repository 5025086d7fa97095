using Certify.Analyzers.Libraries;
using Certify.Analyzers.Usage;
using Certify.Analyzers.Usage.Binding;
using Microsoft.CodeAnalysis;

namespace Certify.CodeFixes;

/// <summary>How to show a library's matrices to the check.</summary>
internal static class LibraryViews
{
    /// <summary>Spells a view of the matrix, or gives null for one that is sparse or whose entries cannot be checked.</summary>
    /// <param name="matrix">An expression that can be repeated.</param>
    /// <param name="type">Its type.</param>
    /// <param name="isTransposed">Whether to view its transpose.</param>
    /// <param name="factory">How to spell <c>MatrixView</c>.</param>
    public static string? Of(string matrix, ITypeSymbol? type, bool isTransposed, Func<string> factory)
    {
        string transpose = isTransposed ? ".Transpose()" : "";
        return type is null || ElementOf(type) is not { } element || Element.Of(element).Kind != ElementKind.FloatingPoint ? null
            : Base(type, "NumFlat.Mat`1") is not null
                ? $"{factory()}.ColumnMajor({matrix}.Memory.Span, {matrix}.RowCount, {matrix}.ColCount, {matrix}.Stride){transpose}"
            : Base(type, "CSparse.Storage.DenseColumnMajorStorage`1") is not null
                ? $"{factory()}.ColumnMajor({matrix}.Values, {matrix}.RowCount, {matrix}.ColumnCount){transpose}"
            : !IsCopied(type) || type.Name is "SparseMatrix" or "DiagonalMatrix" ? null
            : isTransposed ? $"{factory()}.Of({matrix}.ToArray()){transpose}"
            : $"{matrix}.ToArray()";
    }

    public static bool IsCopied(ITypeSymbol? type) => Base(type, "MathNet.Numerics.LinearAlgebra.Matrix`1") is not null;

    /// <summary>Which operands the call transposes, or null if that is not known or it does more to them.</summary>
    public static (bool Left, bool Right)? Transposes(LibraryCall call)
    {
        bool isReal = ElementOf(call.Operands[0].Type)?.SpecialType is SpecialType.System_Single or SpecialType.System_Double;
        object?[] flags = [.. call.Operands.Where(operand => operand.Type?.SpecialType == SpecialType.System_Boolean).Select(flag => flag.ConstantValue.Value)];
        return (call.Method.Name, flags) switch
        {
            (WellKnownMemberNames.MultiplyOperatorName or "Multiply" or "ParallelMultiply", []) => (false, false),
            ("TransposeAndMultiply", []) => (false, true),
            ("TransposeThisAndMultiply", []) => (true, false),
            ("ConjugateTransposeAndMultiply", []) when isReal => (false, true),
            ("ConjugateTransposeThisAndMultiply", []) when isReal => (true, false),
            ("Mul", [bool left, bool right]) => (left, right),
            _ => null,
        };
    }

    private static ITypeSymbol? ElementOf(ITypeSymbol? type) =>
        type is INamedTypeSymbol { TypeArguments: [var element] } ? element : type is null ? null : ElementOf(type.BaseType);

    private static ITypeSymbol? Base(ITypeSymbol? type, string name) => type is null || type.Is(name) ? type : Base(type.BaseType, name);
}
