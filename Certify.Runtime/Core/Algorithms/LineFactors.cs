namespace Certify.Core;

/// <summary>
/// The factors that were folded into a product, line by line. What a kernel may lose to underflow in one entry depends on those
/// of its own row and column, and on no others.
/// </summary>
/// <param name="Rows">Each has a number for every row.</param>
/// <param name="Columns">Each has a number for every column.</param>
/// <param name="OfAddends">The factors that only addends have.</param>
internal sealed record LineFactors(Coefficients[] Rows, Coefficients[] Columns, Scaling OfAddends)
{
    private (int Row, int Column) First { get; init; }

    public LineFactors Transpose() => new(Columns, Rows, OfAddends) { First = (First.Column, First.Row) };

    public LineFactors Slice(Block block) => this with { First = (First.Row + block.Row, First.Column + block.Column) };

    /// <summary>Those of A, of B and of the addends at one entry.</summary>
    public (Scaling Left, Scaling Right, Scaling Addends) At(int row, int column)
    {
        Scaling left = OfLine(Rows, First.Row + row);
        Scaling right = OfLine(Columns, First.Column + column);
        return (left, right, OfAddends.And(left).And(right));
    }

    private static Scaling OfLine(Coefficients[] factors, int line)
    {
        Scaling scaling = Scaling.None;
        foreach (Coefficients factor in factors)
        {
            scaling = scaling.And(Scaling.Of(factor.SizeAt(line)));
        }

        return scaling;
    }
}
