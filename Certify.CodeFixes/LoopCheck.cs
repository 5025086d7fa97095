using Certify.Analyzers;
using Certify.Analyzers.Inference;
using Certify.Analyzers.Symbolic;
using Certify.Analyzers.Usage.Binding;
using Certify.CodeFixes.Editing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.CodeFixes;

/// <summary>Writes the check of one claim around the loop nest that computes it.</summary>
internal sealed class LoopCheck(StatementSyntax nest, ClaimProver prover, Edit edit)
{
    private readonly FormulaText _text = new(edit.Model, nest);

    /// <summary>False if the claim cannot be spelled, or if to spell it could hide a slip.</summary>
    public bool TryWrite(ProvenClaim claim)
    {
        Formula[] sizes = claim.Sizes;
        Element?[] elements = [.. claim.Matrices.Select(matrix => ElementOf(matrix.Access.Buffer))];
        if (claim.Obstacle is not null || claim.HasConstantScale || sizes.Any(IsOffByConstant) || !CanCheck(elements, claim))
        {
            return false;
        }

        if (View(claim.Left, sizes[0], sizes[1], claim) is not { } a
            || View(claim.Right, sizes[1], sizes[2], claim) is not { } b
            || View(claim.Result, sizes[0], sizes[2], claim) is not { } c)
        {
            return false;
        }

        if (Steps(claim, c) is not { } steps || Options(claim) is not { } options)
        {
            return false;
        }

        string checker = edit.TypeName("MatMul", nest);
        bool isPlain = steps == "" && elements.Select(element => element!.IsExact).Distinct().Count() == 1;
        string check =
            isPlain ? $"{checker}.Verify({a}, {b}, {c}{options})" : $"{checker}.Of({a}, {b}){steps}.Verify({c}{options})";
        edit.InsertLineAfter(nest, CheckStatement.Head + check + CheckStatement.Tail(nest, edit));
        return true;
    }

    // Loops that start at 1, or stop one short, may do so by mistake.
    private static bool IsOffByConstant(Formula value) => !value.IsConstant && value.Terms.Any(term => term.Factors.Length == 0);

    private Container? ContainerOf(Atom buffer) =>
        FormulaText.TypeOf(buffer) is { } type && edit.Model.GetEnclosingSymbol(nest.SpanStart)?.ContainingType is { } within
            ? new Containers(edit.Model, nest.SpanStart, within).Of(type)
            : null;

    private Element? ElementOf(Atom buffer) =>
        ContainerOf(buffer) is { IsRaw: true, IsBatch: false, Access: "{0}" } container
            ? container.Element
            : null;

    private bool CanCheck(Element?[] elements, ProvenClaim claim)
    {
        if (elements is not [{ } left, { } right, { } result]
            || elements.Any(element => element!.Kind is ElementKind.Unsupported))
        {
            return false;
        }

        bool isRounded = result.Kind == ElementKind.FloatingPoint;
        bool fits = new[] { left, right }.All(operand =>
            operand.Kind == result.Kind || (operand.IsExact && (result.IsExact || isRounded)));
        return fits && prover.CanBeCheckedIn(result) && (claim.Modulus is null || !isRounded);
    }

    private string? View(MatrixUse matrix, Formula rows, Formula columns, ProvenClaim claim)
    {
        (rows, columns) = matrix.IsTransposed ? (columns, rows) : (rows, columns);
        if (_text.Of(matrix.Access.Buffer) is not { } buffer || _text.Integer(rows) is not { } height
            || _text.Integer(columns) is not { } width || IsOffByConstant(matrix.Offset)
            || _text.Integer(matrix.Offset) is not { } offset)
        {
            return null;
        }

        // A stride that is another of the sizes is more likely a mix-up than a padding.
        string? stride = matrix.Stride is null ? "" : _text.Integer(matrix.Stride);
        if (stride is null || claim.Sizes.Contains(matrix.Stride))
        {
            return null;
        }

        string factory = edit.TypeName("MatrixView", nest);
        string view;
        if (matrix.Access.Indices.Count == 2)
        {
            bool isWhole = IsLengthOf(rows, claim) && IsLengthOf(columns, claim);
            view = $"{factory}.Of({buffer}){(isWhole ? "" : $".Slice(0, 0, {height}, {width})")}";
        }
        else
        {
            string start = offset == "0" ? buffer : $"{buffer} + {offset}";
            string span = FormulaText.TypeOf(matrix.Access.Buffer) switch
            {
                IPointerTypeSymbol pointer => $"new global::System.Span<{pointer.PointedAtType}>({start}, int.MaxValue)",
                _ when offset == "0" => buffer,
                IArrayTypeSymbol => $"global::System.MemoryExtensions.AsSpan({buffer}, {offset})",
                _ => $"{buffer}.Slice({offset})",
            };
            view = $"{factory}.RowMajor({span}, {height}, {width}{(stride == "" ? "" : $", {stride}")})";
        }

        return matrix.IsTransposed ? $"{view}.Transpose()" : view;
    }

    private bool IsLengthOf(Formula size, ProvenClaim claim) =>
        size.AsAtom?.Kind == AtomKind.Length && prover.Layouts.IsShape(size, claim.Matrices);

    private string? Steps(ProvenClaim claim, string result)
    {
        string? bias = claim.Bias is null ? "" : Bias(claim.Bias, claim);
        if (bias is null || _text.Of(claim.Alpha) is not { } factor || _text.Of(claim.Beta) is not { } beta)
        {
            return null;
        }

        string alpha = factor == "1" ? "" : $".Times({factor})";

        if (claim.Beta.IsZero || IsStillZero(claim.Result))
        {
            return alpha + bias;
        }

        string before = edit.NewLocal(nest, "before");
        edit.InsertLineBefore(nest, $"var {before} = {result}.ToArray();");
        return $"{alpha}.Plus({before}{(beta == "1" ? "" : $", {beta}")}){bias}";
    }

    private string? Bias(Atom vector, ProvenClaim claim)
    {
        if (claim.Result.IsTransposed || ElementOf(vector) is null)
        {
            return null;
        }

        if (_text.Of(vector) is not { } bias || _text.Integer(claim.Sizes[2]) is not { } width)
        {
            return null;
        }

        string factory = edit.TypeName("MatrixView", nest);
        if (FormulaText.TypeOf(vector) is IPointerTypeSymbol pointer)
        {
            return $".Plus({factory}.Row(new global::System.Span<{pointer.PointedAtType}>({bias}, {width})))";
        }

        return ContainerOf(vector)!.IsFlat ? $".Plus({factory}.RowMajor({bias}, 1, {width}))" : $".Plus({bias})";
    }

    private string? Options(ProvenClaim claim)
    {
        if (claim.Modulus is null)
        {
            return "";
        }

        string? modulus = _text.Of(claim.Modulus);
        return modulus is null ? null : $", new {edit.TypeName("CertifyOptions", nest)} {{ Modulus = (long)({modulus}) }}";
    }

    // An array that was allocated in the same block, and that nothing has mentioned since.
    private bool IsStillZero(MatrixUse result)
    {
        SyntaxNode? declaration = (result.Symbol as ILocalSymbol)?.DeclaringSyntaxReferences[0].GetSyntax(edit.Cancellation);
        if (declaration is not VariableDeclaratorSyntax { Initializer.Value: var made } declarator)
        {
            return false;
        }

        bool isZeroed = edit.Model.GetOperation(made, edit.Cancellation)
            is IArrayCreationOperation { Initializer: null, Type: IArrayTypeSymbol { ElementType: not IArrayTypeSymbol } };
        bool isInSameBlock = declarator.Parent!.Parent!.Parent == nest.Parent;
        bool isMentioned = nest.Parent!.DescendantNodes().OfType<IdentifierNameSyntax>()
            .Any(name => name.SpanStart < nest.SpanStart && name.Identifier.ValueText == declarator.Identifier.ValueText);
        return isZeroed && isInSameBlock && !isMentioned;
    }
}
