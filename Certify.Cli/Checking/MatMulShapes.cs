namespace Certify.Cli;

/// <summary>
/// Fits arrays together by the rules of NumPy's matmul, in which a vector is a row on the left and a column on the right.
/// </summary>
/// <remarks>Text has no vectors, so a single row or column of it is taken as one where that makes the shapes fit.</remarks>
internal static class MatMulShapes
{
    public static TensorClaim Fit(Tensor a, Tensor b, Tensor c, IEnumerable<TensorStep> steps)
    {
        string operands = $"{a.Name} is {a.ShapeText} and {b.Name} is {b.ShapeText}";
        var (left, right) = AsMatrices(a, b);
        if (left.Shape[^1] != right.Shape[^2])
        {
            throw new BadInputException(
                $"{operands}, so they have no product: A's columns must be as many as B's rows.{Hint(a, b)}");
        }

        var (rows, columns) = (left.Shape[^2], right.Shape[^1]);
        TensorStep[] fitted =
            [.. steps.Select(step => step.Tensor is null ? step : step with { Tensor = Fit(step, rows, columns) })];
        long[] batch = left.Shape[..^2];
        foreach (Tensor next in fitted.Select(step => step.Tensor).OfType<Tensor>().Prepend(right))
        {
            batch = Broadcast(batch, next, operands);
        }

        long[] wanted = [.. batch, rows, columns];
        bool mayDifferInOnes = c.IsText || c.Rank != wanted.Length;
        if (mayDifferInOnes ? c.CanBe(wanted) : c.Shape.SequenceEqual(wanted))
        {
            return new TensorClaim(left, right, c.Reshaped(wanted), fitted);
        }

        long[] inNumPy = [.. batch, .. a.Rank == 1 ? [] : new[] { rows }, .. b.Rank == 1 ? [] : new[] { columns }];
        string product = (c with { Shape = inNumPy }).ShapeText;
        throw new BadInputException(
            $"{c.Name}: it is {c.ShapeText}, but {operands}, so their product is {product}.{Hint(a, b, c)}");
    }

    private static (Tensor Left, Tensor Right) AsMatrices(Tensor a, Tensor b)
    {
        if (Array.Find([a, b], operand => operand.Rank == 0) is { } number)
        {
            throw new BadInputException($"{number.Name}: it holds one number, and an operand must be a vector or a matrix.");
        }

        Tensor left = a.Rank == 1 ? a.Reshaped([1, a.Shape[0]]) : a;
        Tensor right = b.Rank == 1 ? b.Reshaped([b.Shape[0], 1]) : b;
        var (ofLeft, ofRight) = (left.Shape[^1], right.Shape[^2]);
        if (ofLeft != ofRight && a.IsText && a.CanBe([ofRight]))
        {
            left = a.Reshaped([1, ofRight]);
        }
        else if (ofLeft != ofRight && b.IsText && b.CanBe([ofLeft]))
        {
            right = b.Reshaped([ofLeft, 1]);
        }

        return (left, right);
    }

    private static string Hint(params Tensor[] tensors) => Array.Exists(tensors, tensor => tensor is DenseTensor { IsText: true })
        ? " If a table was misread, see --header, --labels and --decimal in the help."
        : "";

    private static long[] Broadcast(long[] batch, Tensor next, string operands)
    {
        long[] other = next.Shape[..^2];
        long[] common = new long[Math.Max(batch.Length, other.Length)];
        for (int back = 1; back <= common.Length; back++)
        {
            long one = back <= batch.Length ? batch[^back] : 1;
            long two = back <= other.Length ? other[^back] : 1;
            if (one != two && one != 1 && two != 1)
            {
                throw new BadInputException(
                    $"{next.Name}: its leading dimensions, {string.Join('×', other)}, do not broadcast with " +
                    $"{string.Join('×', batch)}; {operands}.");
            }

            common[^back] = one == 1 ? two : one;
        }

        return common;
    }

    private static Tensor Fit(TensorStep step, long rows, long columns)
    {
        Tensor tensor = step.Tensor!;
        if (tensor.Entries == 1)
        {
            return tensor.Reshaped([1, 1]);
        }

        if (step.Kind == StepKind.Addend)
        {
            return FitAddend(tensor, rows, columns);
        }

        long[] vector = step.IsPerRow ? [rows, 1] : [1, columns];
        if (tensor.CanBe(vector))
        {
            return tensor.ToDense().Reshaped(vector);
        }

        string lines = step.IsPerRow ? $"{rows} rows" : $"{columns} columns";
        return tensor.Rank > 2 && tensor.Shape.AsSpan(^2).SequenceEqual(vector)
            ? tensor
            : throw new BadInputException(
                $"{tensor.Name}: it is {tensor.ShapeText}, and must have one number, or one for each of the product's {lines}.");
    }

    /// <summary>An addend broadcasts as in NumPy, but a vector takes the shape of a C that is one.</summary>
    private static Tensor FitAddend(Tensor addend, long rows, long columns)
    {
        if ((addend.IsText || addend.Rank == 1) && addend.CanBe([rows, columns]))
        {
            return addend.Reshaped([rows, columns]);
        }

        Tensor matrix = addend.Rank == 1 ? addend.Reshaped([1, addend.Shape[0]]) : addend;
        bool rowsFit = matrix.Shape[^2] == rows || matrix.Shape[^2] == 1;
        bool columnsFit = matrix.Shape[^1] == columns || matrix.Shape[^1] == 1;
        return rowsFit && columnsFit
            ? matrix
            : throw new BadInputException($"{addend.Name}: it is {addend.ShapeText}, and the product is {rows}×{columns}.");
    }
}
