using System.Globalization;
using Certify.Analyzers.Symbolic;
using Certify.Analyzers.Usage;
using Certify.Analyzers.Usage.Binding;
using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Inference;

/// <summary>Spells a claim as attribute arguments, and finds those in which an attribute departs from it.</summary>
internal sealed class Differences(ProvenClaim claim, Names names, Layouts layouts)
{
    private static readonly string[] s_sizes = ["Rows", "Inner", "Columns"];

    private readonly string?[] _holders =
        [names.Of(claim.Left.Holder), names.Of(claim.Right.Holder), names.OfResult(claim.Result)];

    /// <summary>The arguments that name the operands, the result and the sizes. Null if one of those has no name.</summary>
    public string[]? Bindings()
    {
        string?[] sizes = [.. claim.Sizes.Select(size => layouts.IsShape(size, claim.Matrices) ? "" : names.Of(size))];
        if (_holders.Contains(null) || sizes.Contains(null))
        {
            return null;
        }

        IEnumerable<string> dimensions =
            s_sizes.Zip(sizes, (argument, size) => size == "" ? null : Naming(argument, size!)).OfType<string>();
        string operands = $"{Naming("Left", _holders[0]!)}, {Naming("Right", _holders[1]!)}";
        return [operands, Naming("Result", _holders[2]!), string.Join(", ", dimensions)];
    }

    /// <summary>Whether the attribute is about the same three matrices, in whichever roles.</summary>
    public bool IsAbout(BoundProduct bound)
    {
        string[] sources = [bound.Matrices.Left.Source.Name, bound.Matrices.Right.Source.Name];
        bool hasOperands = (Is(sources[0], claim.Left) && Is(sources[1], claim.Right)) || IsSwapped(bound);
        return hasOperands && (bound.Matrices.Result.Source.Name == _holders[2]
            || Is(bound.Matrices.Result.Source.Name, claim.Result));
    }

    /// <summary>Whether the strides are those that the check will use. No argument sets them.</summary>
    public bool HasStridesOf(BoundProduct bound)
    {
        Value?[] strides = [bound.Dimensions.LeftStride, bound.Dimensions.RightStride, bound.Dimensions.ResultStride];
        return claim.Matrices.Zip(strides, Agree).All(agrees => agrees);

        bool Agree(MatrixUse matrix, Value? stride) =>
            stride is null ? matrix.Stride is null : matrix.Stride is { } used && names.Means(stride.Name, used);
    }

    /// <summary>The arguments to set, for an attribute that <see cref="IsAbout"/> the claim. Null if none can say it.</summary>
    public List<string>? From(BoundProduct bound, Annotation annotation)
    {
        List<string?> changes =
        [
            .. Placement(bound, annotation),
            .. Sizes(bound),
            .. Offsets(bound),
            .. Steps(bound),
            .. Arithmetic(bound, annotation),
        ];
        return changes.Contains(null) ? null : [.. changes.OfType<string>()];
    }

    private static string Naming(string argument, string name) => $"{argument} = {Names.Spell(name)}";

    private static IEnumerable<string> Flag(string argument, bool wanted, bool present) =>
        wanted == present ? [] : [$"{argument} = {(wanted ? "true" : "false")}"];

    private bool Is(string name, MatrixUse matrix) => names.Means(name, matrix.Holder);

    private bool IsSwapped(BoundProduct bound) =>
        !Is(bound.Matrices.Left.Source.Name, claim.Left)
        && Is(bound.Matrices.Left.Source.Name, claim.Right) && Is(bound.Matrices.Right.Source.Name, claim.Left);

    private IEnumerable<string?> Placement(BoundProduct bound, Annotation annotation)
    {
        var (left, right, result, _) = bound.Matrices;
        bool isSwapped = IsSwapped(bound);
        (left, right) = isSwapped ? (right, left) : (left, right);
        bool isColumnMajor = claim.Result.IsTransposed;
        if (isColumnMajor && !result.Container.IsRaw)
        {
            return [null];
        }

        // ColumnMajor says nothing of a result that knows its own layout.
        isColumnMajor = result.Container.IsRaw ? isColumnMajor : annotation.Flag("ColumnMajor");
        return
        [
            .. isSwapped ? [Naming("Left", left.Source.Name), Naming("Right", right.Source.Name)] : Array.Empty<string>(),
            .. Flag("ColumnMajor", isColumnMajor, annotation.Flag("ColumnMajor")),
            .. Transposition("TransposeLeft", claim.Left, left),
            .. Transposition("TransposeRight", claim.Right, right),
        ];

        IEnumerable<string> Transposition(string argument, MatrixUse use, Matrix operand) =>
            Flag(argument, use.IsTransposed != (isColumnMajor && operand.Container.IsRaw), annotation.Flag(argument));
    }

    // A size that is read from a shape, or that the attribute leaves to one, may well be equal to the other.
    private IEnumerable<string?> Sizes(BoundProduct bound)
    {
        Value?[] given = [bound.Dimensions.Rows, bound.Dimensions.Inner, bound.Dimensions.Columns];
        string?[] used = [.. claim.Sizes.Select(size => layouts.IsShape(size, claim.Matrices) ? null : names.Of(size))];
        bool differs = Enumerable.Range(0, 3).Any(
            i => given[i] is { } size && used[i] is not null && !names.Means(size.Name, claim.Sizes[i]));

        // An attribute that departs from a convention must give every size.
        return differs
            ? s_sizes.Zip(used, (argument, name) => name is null ? null : Naming(argument, name)).OfType<string>()
            : [];
    }

    private IEnumerable<string?> Offsets(BoundProduct bound) =>
    [
        .. Step("LeftOffset", bound.Matrices.Left.Offset, claim.Left.Offset, Formula.Zero),
        .. Step("RightOffset", bound.Matrices.Right.Offset, claim.Right.Offset, Formula.Zero),
        .. Step("ResultOffset", bound.Matrices.Result.Offset, claim.Result.Offset, Formula.Zero),
    ];

    private IEnumerable<string?> Steps(BoundProduct bound)
    {
        bool isPlainSum = claim.Beta.Equals(Formula.One) || claim.Beta.IsZero;
        return
        [
            .. Step("Alpha", bound.Steps.Alpha?.Source, claim.Alpha, Formula.One),
            .. isPlainSum && bound.Steps.Beta is null
                ? Flag("Accumulates", !claim.Beta.IsZero, bound.Accumulates)
                : Step("Beta", bound.Steps.Beta?.Source, claim.Beta, Formula.Zero),
            .. claim.Bias is null ? [] : Bias(bound, claim.Bias),
        ];
    }

    // The attribute has no way to add a vector to each column.
    private IEnumerable<string?> Bias(BoundProduct bound, Atom bias) =>
        claim.Result.IsTransposed ? [null] : Step("Bias", bound.Steps.Bias?.Source, bias, Formula.Zero);

    // A step that the body ignores may always be neutral.
    private IEnumerable<string?> Step(string argument, Value? given, Formula value, Formula neutral)
    {
        bool agrees = given is null ? value.Equals(neutral) : names.Means(given.Name, value) || value.IsConstant;
        if (agrees)
        {
            return [];
        }

        return [names.Of(value) is { } name ? Naming(argument, name) : null];
    }

    private IEnumerable<string?> Arithmetic(BoundProduct bound, Annotation annotation)
    {
        object? constant = claim.Modulus switch
        {
            { IsConstant: true } small => (long)small.Value,
            { AsAtom.Key: long or ulong } large => large.AsAtom.Key,
            _ => null,
        };
        long? stated = annotation.Number<long>("Modulus");
        bool mayDivide = stated is { } divisor && (constant is not long used || used % divisor == 0);
        bool mayAgree = bound.Modulus is not null || annotation.Flag("Wrapping") || mayDivide;
        if (claim.Modulus is null || mayAgree)
        {
            return [];
        }

        if (bound.Matrices.Result.Container.Element.Kind == ElementKind.FloatingPoint)
        {
            return [null];
        }

        if (constant is null)
        {
            return [names.Of(claim.Modulus) is { } name ? Naming("ModulusFrom", name) : null];
        }

        return names.ConstantNamed(constant) is { } field
            ? [$"Modulus = {(field.Type.SpecialType == SpecialType.System_UInt64 ? "(long)" : "")}{field.Identifier()}"]
            : [$"Modulus = {Convert.ToString(constant, CultureInfo.InvariantCulture)}"];
    }
}
