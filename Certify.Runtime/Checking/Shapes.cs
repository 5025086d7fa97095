namespace Certify.Checking;

/// <summary>Checks that the matrices of a call fit each other.</summary>
internal static class Shapes
{
    public static void Fit(ref Operand a, ref Operand b, ref Operand c, ref Operand addend)
    {
        int rows = a.Rows ?? (c.IsPresent ? c.Rows : null) ?? 0;
        int inner = a.Columns ?? b.Rows ?? 0;
        int columns = b.Columns ?? (c.IsPresent ? c.Columns : null) ?? 0;
        if (!a.TryShape(rows, inner) || !b.TryShape(inner, columns))
        {
            throw new ArgumentException(
                $"a is {a.Storage.Layout} and b is {b.Storage.Layout}, but b must have as many rows as a has columns.",
                nameof(b));
        }

        if (c.IsPresent && !c.TryShape(rows, columns))
        {
            throw NotTheProducts(c, a, b);
        }

        if (addend.IsPresent && !addend.TryShape(rows, columns))
        {
            throw NotTheProducts(addend, a, b);
        }
    }

    private static ArgumentException NotTheProducts(in Operand result, in Operand a, in Operand b) => new(
        $"{result.Name} is {result.Storage.Layout}, but a is {a.Storage.Layout} and b is {b.Storage.Layout}, " +
        $"so their product is {a.Storage.Layout.Rows}×{b.Storage.Layout.Columns}.",
        result.Name);
}
