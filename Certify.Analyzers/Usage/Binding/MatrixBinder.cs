namespace Certify.Analyzers.Usage.Binding;

/// <summary>Decides which matrix is A, which is B and which is C.</summary>
internal sealed class MatrixBinder(BindingContext context, Scope scope, Steps steps, HashSet<string> returnedNames)
{
    private static readonly string[] s_leftNames = ["a", "left", "lhs"];
    private static readonly string[] s_rightNames = ["b", "right", "rhs"];
    private static readonly string[] s_outputNames =
        ["c", "result", "res", "output", "out", "dst", "dest", "destination", "product"];

    private readonly Annotation _annotation = context.Annotation;

    public Matrices? Bind()
    {
        Matrix? left = scope.NamedMatrix("Left", isInput: true);
        Matrix? right = scope.NamedMatrix("Right", isInput: true);
        Matrix? result = scope.NamedMatrix("Result", isInput: false);
        if (context.HasErrors)
        {
            return null;
        }

        List<Matrix> others = [.. Candidates().Where(matrix => matrix != left && matrix != right)];
        int missing = (left is null ? 1 : 0) + (right is null ? 1 : 0);

        // The named result is also an operand only if there is no other: an in-place product.
        if (others.Count(matrix => IsInput(matrix) && matrix != result) >= missing)
        {
            others.RemoveAll(matrix => matrix == result);
        }

        left ??= TakeInput(others);
        right ??= TakeInput(others);
        if (left is null || right is null)
        {
            string lacks = string.Join(", and ", scope.Lacks);
            Unclear(
                lacks == ""
                    ? "it needs two, so set Left and Right, or give the matrix type an AsMatrixView() method"
                    : $"it needs two, and {lacks}; add that, or an AsMatrixView() method",
                left is null ? [] : [$"Left = {Scope.Spell(left.Source)}, Right = {Scope.Spell(left.Source)}"]);
            return null;
        }

        if (!AreOperandsInOrder(left, right, others))
        {
            return null;
        }

        result ??= InferResult(left, right, others);
        if (result is null || !IsOutputInOrder(left, right, result))
        {
            return null;
        }

        Matrix? output = result.Source.Kind switch
        {
            ValueKind.Out => null,
            ValueKind.Returned =>
                others is [var only] && IsInput(only) && (IsReturned(only) || steps.AddToOutput(_annotation)) ? only : null,
            _ => result,
        };
        bool isHandedBack = result != output;
        List<Matrix> buffers = isHandedBack ? ReusedBuffers(left, right) : [];
        Matrix? reused = buffers is [{ Container: { Kind: not ContainerKind.Pointer, Indexer: null, Copier: null } } buffer]
            ? buffer
            : null;
        Matrix? orientedOutput = output is null ? null : Orient(output);
        return new Matrices(Operand(left, "TransposeLeft"), Operand(right, "TransposeRight"), Orient(result), orientedOutput)
        {
            Reused = reused,
        };

        Matrix Operand(Matrix operand, string transpose)
        {
            bool isReturned = (isHandedBack && IsReturned(operand)) || (buffers.Count > 0 && reused is null);
            bool isInPlace = operand.Source == result.Source || IsReturned(operand);
            return Orient(operand, transpose) with { IsReturned = isReturned, IsLate = operand.Source.IsLate && !isInPlace };
        }
    }

    private List<Matrix> ReusedBuffers(Matrix left, Matrix right) =>
    [
        .. returnedNames.OrderBy(name => name, StringComparer.Ordinal).Select(scope.MemberMatrix).OfType<Matrix>()
            .Where(member => member.Source != left.Source && member.Source != right.Source),
    ];

    private static bool IsInput(Matrix matrix) => matrix.Source.Kind != ValueKind.Out;

    private static Matrix? TakeInput(List<Matrix> matrices)
    {
        Matrix? first = matrices.Find(IsInput);
        matrices.RemoveAll(matrix => matrix == first);
        return first;
    }

    // A string[], or one bool[] mask, beside two matrices is just another parameter. With too few matrices, its element type is
    // what needs reporting.
    private List<Matrix> Candidates()
    {
        List<Matrix> all = [.. scope.Matrices.Where(matrix => steps.All.All(step => step.Source != matrix.Source))];

        // An array of rank 3 is only a workspace if the product is complete without it.
        bool hasResult = scope.ReturnedMatrix is { Container.IsBatch: false } || _annotation.Has("Result");
        bool namesBatch = all.Exists(matrix => matrix.Container.IsBatch && Named(matrix, [.. s_leftNames, .. s_rightNames]));
        if (all.Count(matrix => !matrix.Container.IsBatch) >= (hasResult ? 2 : 3) && !namesBatch)
        {
            all.RemoveAll(matrix => matrix.Container.IsBatch);
        }

        bool canBeBoolean = all.Count(matrix => matrix.Container.Element.Kind == ElementKind.Boolean) >= 2;
        List<Matrix> likely = all.FindAll(matrix => matrix.Container.Element.Kind switch
        {
            ElementKind.Unsupported => false,
            ElementKind.Boolean => canBeBoolean,
            _ => true,
        });
        return likely.Count >= 2 ? likely : all;
    }

    private Matrix? InferResult(Matrix left, Matrix right, List<Matrix> others)
    {
        Matrix? returned = scope.ReturnedMatrix;
        switch (others)
        {
            case [] when returned is not null:
                return returned;
            case [var output] when returned is null:
                return output;
            case [var output] when IsReturned(output):
                return returned;
            case []:
                Unclear("it returns no matrix and has no output parameter, so set Result", Results([left, right]));
                return null;
            default:
                List<Matrix> choices = Outputs([left, right], returned is null ? others : [returned, .. others]);
                string places = string.Join(" or ", choices.Select(choice => $"'{choice.Source.Name}'"));
                Unclear($"the product could be in {places}, so set Result", Results(choices));
                return null;
        }
    }

    // A name like 'output' counts wherever it stands. What cannot be written is no output.
    private static List<Matrix> Outputs(Matrix[] operands, List<Matrix> others)
    {
        IEnumerable<Matrix> named = operands.Where(operand => Named(operand, s_outputNames));
        List<Matrix> writable =
            [.. named.Concat(others).Where(matrix => matrix.Container.IsWritable || matrix.Source.Kind == ValueKind.Returned)];
        List<Matrix> likely =
            writable.FindAll(matrix => Named(matrix, s_outputNames) || matrix.Source.Kind == ValueKind.Returned);
        if (likely.Exists(matrix => Named(matrix, s_outputNames)))
        {
            return likely;
        }

        return writable.Count > 0 ? writable : others;
    }

    // Order decides, unless the names say that it is not the usual order: (rhs, lhs), or a matrix's own method (a, b).
    private bool AreOperandsInOrder(Matrix left, Matrix right, List<Matrix> others)
    {
        if (_annotation.Has("Left") || _annotation.Has("Right") || !Named(right, s_leftNames))
        {
            return true;
        }

        string first = Scope.Spell(left.Source);
        string second = Scope.Spell(right.Source);
        if (Named(left, s_rightNames))
        {
            Unclear(
                $"'{left.Source.Name}' stands before '{right.Source.Name}', so set Left",
                [$"Left = {second}", $"Left = {first}"]);
        }
        else if (others.Find(other => Named(other, s_rightNames)) is { } next)
        {
            string result = Scope.Spell((scope.ReturnedMatrix ?? left).Source);
            Unclear(
                $"'{left.Source.Name}' would be A and '{right.Source.Name}' would be B, so set Left, Right and Result",
                [$"Left = {second}, Right = {Scope.Spell(next.Source)}, Result = {result}"]);
        }

        return !context.HasErrors;
    }

    // The same for (result, x, y).
    private bool IsOutputInOrder(Matrix left, Matrix right, Matrix result)
    {
        if (_annotation.Has("Result") || result.Source.Kind is ValueKind.Out or ValueKind.Returned)
        {
            return true;
        }

        Matrix? misplaced = Misplaced(left, right, result);
        if (misplaced is not null)
        {
            Unclear(
                $"'{misplaced.Source.Name}' seems out of the order A, B, output, so set Result",
                Results(misplaced == result ? [left] : [misplaced]));
        }

        return misplaced is null;
    }

    private Matrix? Misplaced(Matrix left, Matrix right, Matrix result)
    {
        if (!_annotation.Has("Left") && Named(left, s_outputNames))
        {
            return left;
        }

        if (!_annotation.Has("Right") && Named(right, s_outputNames))
        {
            return right;
        }

        bool isReadOnly = result.Container is { IsFlat: true, IsWritable: false };
        return isReadOnly || Named(result, [.. s_leftNames, .. s_rightNames]) ? result : null;
    }

    private static bool Named(Matrix matrix, string[] names) => names.Contains(matrix.Source.Name.PlainName());

    private Matrix Orient(Matrix matrix, string? transpose = null) => matrix with
    {
        IsTransposed =
            (transpose is not null && _annotation.Flag(transpose)) != (matrix.Container.IsRaw && _annotation.Flag("ColumnMajor")),
    };

    private bool IsReturned(Matrix matrix) => returnedNames.Contains(matrix.Source.Name);

    private static IEnumerable<string> Results(List<Matrix> choices) =>
        choices.Select(choice => $"Result = {Scope.Spell(choice.Source)}");

    private void Unclear(string reason, IEnumerable<string> alternatives) =>
        context.Report(UsageRules.UnknownMatrices, null, BindingContext.Setting(alternatives), reason);
}
