namespace Certify.Core;

/// <summary>Checks that the matrices of a call fit each other.</summary>
internal static class Shapes
{
    public static void Fit(ref Operand a, ref Operand b, ref Operand c)
    {
        int rows = a.Rows ?? (c.IsPresent ? c.Rows : null) ?? 0;
        int inner = a.Columns ?? b.Rows ?? 0;
        int columns = b.Columns ?? (c.IsPresent ? c.Columns : null) ?? 0;
        if (!a.TryShape(rows, inner) || !b.TryShape(inner, columns))
        {
            throw new ArgumentException(
                $"a is {a.Storage.Shape} and b is {b.Storage.Shape}, but b must have as many rows as a has columns.",
                nameof(b));
        }

        if (c.IsPresent && !c.TryShape(rows, columns))
        {
            throw NotTheProducts(c, a, b);
        }
    }

    /// <summary>The batch that all the inputs broadcast to, which must be that of C.</summary>
    public static BatchLayout BatchOf(in Operand a, in Operand b, in Operand c, in Chain chain)
    {
        int[]? shape = BatchLayout.Broadcast(a.Storage.Batch.Shape, b.Storage.Batch.Shape);
        for (int view = 0; view < chain.Views && shape is not null; view++)
        {
            shape = BatchLayout.Broadcast(shape, chain[view].Storage.Batch.Shape);
        }

        if (shape is null)
        {
            throw new ArgumentException(
                $"{Inputs(a, b, chain)}, but their leading dimensions do not broadcast: counted from the last, they must be " +
                "equal or 1.",
                nameof(b));
        }

        if (c.IsPresent && !WithoutLeadingOnes(c.Storage.Batch.Shape).SequenceEqual(WithoutLeadingOnes(shape)))
        {
            string product = string.Join('×', [.. shape, a.Storage.Layout.Rows, b.Storage.Layout.Columns]);
            throw new ArgumentException(
                $"c is {c.Storage.Shape}, but {Inputs(a, b, chain)}, so the result is {product}.", nameof(c));
        }

        shape = c.IsPresent && c.Storage.Batch.Shape.Length > shape.Length ? c.Storage.Batch.Shape : shape;
        return shape.Length == 0 ? BatchLayout.Single : BatchLayout.Contiguous(shape, entries: 1);
    }

    private static ReadOnlySpan<int> WithoutLeadingOnes(ReadOnlySpan<int> shape) => shape.TrimStart(1);

    private static string Inputs(in Operand a, in Operand b, in Chain chain)
    {
        string text = $"a is {a.Storage.Shape} and b is {b.Storage.Shape}";
        for (int view = 0; view < chain.Views; view++)
        {
            text += $"{(view == 0 ? ", with steps of" : " and")} {chain[view].Storage.Shape}";
        }

        return text;
    }

    private static ArgumentException NotTheProducts(in Operand result, in Operand a, in Operand b) => new(
        $"{result.Name} is {result.Storage.Shape}, but a is {a.Storage.Shape} and b is {b.Storage.Shape}, " +
        $"so their product is {a.Storage.Layout.Rows}×{b.Storage.Layout.Columns}.",
        result.Name);
}
