using Certify.Analyzers.Libraries;
using Certify.Analyzers.Usage;
using Certify.Analyzers.Usage.Binding;
using Certify.CodeFixes.Editing;
using Microsoft.CodeAnalysis;

namespace Certify.CodeFixes;

/// <summary>How to show a library's matrices to the check.</summary>
internal static class LibraryViews
{
    private const string Factory = "MatrixView";

    /// <summary>Spells a view of the matrix, or gives null for one whose entries cannot be checked.</summary>
    /// <param name="matrix">An expression that can be repeated.</param>
    /// <param name="type">Its type.</param>
    /// <param name="isTransposed">Whether to view its transpose.</param>
    /// <param name="place">Where the view will stand.</param>
    /// <param name="edit">The changes to that file.</param>
    public static string? Of(string matrix, ITypeSymbol? type, bool isTransposed, SyntaxNode place, Edit edit)
    {
        if (ElementOf(type) is not { } element || Element.Of(element).Kind != ElementKind.FloatingPoint)
        {
            return null;
        }

        // An extension method needs its namespace imported, which TypeName does wherever that is safe.
        string factory = edit.TypeName(Factory, place);
        string qualifier = factory.Substring(0, factory.Length - Factory.Length);
        string transposition = isTransposed ? ".Transpose()" : "";
        if (Adapter.For(type, edit.Model.Compilation) is var (adapter, _))
        {
            return qualifier.Length == 0
                ? $"{matrix}.{Adapter.ViewMethod}(){transposition}"
                : $"{qualifier}{adapter.Class}.{Adapter.ViewMethod}({matrix}){transposition}";
        }

        return Base(type, "CSparse.Storage.DenseColumnMajorStorage`1") is null
            ? null
            : $"{factory}.ColumnMajor({matrix}.Values, {matrix}.RowCount, {matrix}.ColumnCount){transposition}";
    }

    /// <summary>Whether the library lets the output of a product be one of its operands.</summary>
    public static bool MultipliesInPlace(ITypeSymbol? type) => Base(type, "MathNet.Numerics.LinearAlgebra.Matrix`1") is not null;

    /// <summary>Which operands the call transposes, or null if that is not known or it does more to them.</summary>
    public static (bool Left, bool Right)? Transposes(LibraryCall call)
    {
        bool isReal = ElementOf(call.Operands[0].Type)?.SpecialType is SpecialType.System_Single or SpecialType.System_Double;
        object?[] flags =
        [
            .. call.Operands
                .Where(operand => operand.Type?.SpecialType == SpecialType.System_Boolean)
                .Select(flag => flag.ConstantValue.Value),
        ];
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

    private static ITypeSymbol? ElementOf(ITypeSymbol? type) => type switch
    {
        null => null,
        INamedTypeSymbol { TypeArguments: [var element] } => element,
        _ => ElementOf(type.BaseType),
    };

    private static ITypeSymbol? Base(ITypeSymbol? type, string name) =>
        type is null || type.Is(name) ? type : Base(type.BaseType, name);
}
