using System.Globalization;
using Certify.Analyzers;
using Certify.Analyzers.Symbolic;
using Certify.Analyzers.Usage;
using Certify.Analyzers.Usage.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.CodeFixes.Inference;

/// <summary>Writes the shortest attribute arguments that the generator's own binder reads back as the claim.</summary>
/// <param name="method">The method to annotate.</param>
/// <param name="body">Its body.</param>
/// <param name="prover">What established the claim.</param>
/// <param name="bind">Binds the method as if it had these arguments. Null if that gives any warning or error.</param>
internal sealed class AttributeWriter(IMethodSymbol method, IOperation body, ClaimProver prover, Func<string, Product?> bind)
{
    private static readonly string[] s_sizes = ["Rows", "Inner", "Columns"];

    public string? Write(Claim claim)
    {
        // A flat result could be either way round, so there the order of the operands decides.
        bool swaps = claim.Result.Access.Indices.Count == 1 && claim.Result.Holder.Equals(claim.Result.Access.Buffer)
            ? Position(claim.Left) > Position(claim.Right)
                || (Position(claim.Left) == Position(claim.Right) && claim.Result.IsTransposed)
            : claim.Result.IsTransposed;
        return WriteAs(swaps ? claim.Transposed() : claim) ?? WriteAs(swaps ? claim : claim.Transposed());
    }

    private static int Position(MatrixUse matrix) => (matrix.Symbol as IParameterSymbol)?.Ordinal ?? -1;

    private string? WriteAs(Claim claim)
    {
        string?[] holders = [NameOf(claim.Left.Holder), NameOf(claim.Right.Holder), ResultName(claim.Result)];
        string?[] sizes = [.. claim.Sizes.Select(size => prover.Layouts.IsShape(size, claim.Matrices) ? "" : NameOf(size))];
        if (holders.Contains(null) || sizes.Contains(null) || Arithmetic(claim) is not { } arithmetic)
        {
            return null;
        }

        bool isColumnMajor = claim.Result.IsTransposed;
        string operands = $"Left = {Spell(holders[0]!)}, Right = {Spell(holders[1]!)}";
        string result = $"Result = {Spell(holders[2]!)}";
        string dimensions = Join(s_sizes.Zip(sizes, (argument, size) => size == "" ? "" : $"{argument} = {Spell(size!)}"));
        List<string> arguments =
        [
            operands,
            result,
            dimensions,
            isColumnMajor ? "ColumnMajor = true" : "",
            claim.Left.IsTransposed != isColumnMajor ? "TransposeLeft = true" : "",
            claim.Right.IsTransposed != isColumnMajor ? "TransposeRight = true" : "",
            claim.Accumulates ? "Accumulates = true" : "",
            arithmetic,
        ];
        if (bind(Join(arguments)) is not { } bound || !Agrees(bound, claim, sizes))
        {
            return null;
        }

        foreach (string inferable in new[] { operands, result, dimensions }.Where(text => text != ""))
        {
            if (bind(Join(arguments.Where(argument => argument != inferable))) == bound)
            {
                arguments.Remove(inferable);
            }
        }

        return Join(arguments);
    }

    private bool Agrees(Product bound, Claim claim, string?[] sizes)
    {
        Matrix[] matrices = [bound.Matrices.Left, bound.Matrices.Right, bound.Matrices.Result];
        Value?[] boundSizes = [bound.Dimensions.Rows, bound.Dimensions.Inner, bound.Dimensions.Columns];
        Value?[] strides = [bound.Dimensions.LeftStride, bound.Dimensions.RightStride, bound.Dimensions.ResultStride];

        // The check allows for the rounding of the result's type, and for no coarser one.
        return prover.Precision >= Types.Precision(bound.Matrices.Result.Container.Element.Type.Split('.').Last())
            && Enumerable.Range(0, 3).All(i =>
                matrices[i].IsTransposed == claim.Matrices[i].IsTransposed && matrices[i].Container.Indexer?.IsColumnFirst != true
                && (boundSizes[i]?.Name ?? "") == sizes[i]
                && strides[i]?.Name == (claim.Matrices[i].Stride is { } stride ? NameOf(stride) ?? "" : null));
    }

    private string? Arithmetic(Claim claim) => claim.Modulus switch
    {
        null =>
            body.Syntax.DescendantNodes()
                .Any(node => node.Kind() is SyntaxKind.UncheckedExpression or SyntaxKind.UncheckedStatement)
            && prover.Precision == int.MaxValue ? "Wrapping = true" : "",
        { IsConstant: true } constant => ConstantModulus((long)constant.Value),
        { AsAtom.Key: long or ulong } large => ConstantModulus(large.AsAtom.Key!),
        var variable => NameOf(variable) is { } name ? $"ModulusFrom = {Spell(name)}" : null,
    };

    private string ConstantModulus(object value) => ConstantNamed(value) is { } constant
        ? $"Modulus = {(constant.Type.SpecialType == SpecialType.System_UInt64 ? "(long)" : "")}{constant.Identifier()}"
        : $"Modulus = {Digits(value)}";

    private static string Digits(object? number) => Convert.ToString(number, CultureInfo.InvariantCulture);

    private string? ResultName(MatrixUse result) =>
        result.Symbol is IParameterSymbol { RefKind: RefKind.Out } output ? output.Name
        : result.Holder.Kind is AtomKind.NewArray or AtomKind.Instance || !method.ReturnsVoid ? Scope.Return
        : NameOf(result.Holder);

    private string? NameOf(Formula value) => value switch
    {
        { IsConstant: true } => ConstantNamed((long)value.Value)?.Name ?? Digits((long)value.Value),
        { AsAtom: { Kind: AtomKind.Variable, Key: IParameterSymbol parameter } } => parameter.Name,
        { AsAtom: { Kind: AtomKind.Variable, Key: ISymbol member } } => IsInScope(member) ? member.Name : null,
        { AsAtom: { Kind: AtomKind.Member, Key: ISymbol member, Arguments: [var owner] } } =>
            owner.Equals(Machine.This) && IsInScope(member) ? member.Name : null,
        _ => value.Equals(Machine.This) ? Scope.This : null,
    };

    // The name stays right when the constant changes, and the number would not.
    private IFieldSymbol? ConstantNamed(object value) => body.Descendants().OfType<IFieldReferenceOperation>()
        .Select(use => use.Field)
        .Where(field =>
            field.HasConstantValue && IsInScope(field) && field.Type.IsInteger() && Digits(field.ConstantValue) == Digits(value))
        .Distinct<IFieldSymbol>(SymbolEqualityComparer.Default).ToList() is [var only] ? only : null;

    // A member that is assigned in the body, or hidden by a parameter, is not what the attribute would read.
    private bool IsInScope(ISymbol member) =>
        method.ContainingType.MembersWithInherited()
            .Any(visible => SymbolEqualityComparer.Default.Equals(visible.OriginalDefinition, member.OriginalDefinition))
        && !method.Parameters.Any(parameter => parameter.Name == member.Name)
        && !body.Descendants().OfType<IMemberReferenceOperation>().Any(use => use.Member.Name == member.Name && use.IsWritten());

    private static string Spell(string name) => name is Scope.This or Scope.Return || char.IsDigit(name[0])
        ? $"\"{name}\""
        : $"nameof({(SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? "" : "@")}{name})";

    private static string Join(IEnumerable<string> arguments) => string.Join(", ", arguments.Where(argument => argument != ""));
}
