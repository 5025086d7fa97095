namespace Certify.Cli;

/// <summary>What a claim does to AB, in the order in which it is done.</summary>
internal enum StepKind
{
    LeftZeroPoint,
    RightZeroPoint,
    Alpha,
    RowScale,
    ColumnScale,
    Addend,
    Bias,
    RowBias,
}

/// <summary>One step of a claim, with a number, an array, or for an addend both.</summary>
internal sealed record TensorStep(StepKind Kind, Number? Number, Tensor? Tensor)
{
    public NumberKind NumberKind => (NumberKind)Math.Max((int)(Number?.Kind ?? default), (int)(Tensor?.Values.Kind ?? default));

    public bool IsAdded => Kind is StepKind.Addend or StepKind.Bias or StepKind.RowBias;

    public bool IsFactor => Kind is StepKind.Alpha or StepKind.RowScale or StepKind.ColumnScale;

    /// <summary>Whether its array has a number for each row of C, and not for each column.</summary>
    public bool IsPerRow => Kind is StepKind.LeftZeroPoint or StepKind.RowScale or StepKind.RowBias;

    public ProductExpression AppendTo(ProductExpression product) => Number switch
    {
        null => AppendView(product),
        { Kind: NumberKind.Integer } whole => Append(product, whole.Real.Integer!.Value),
        { Kind: NumberKind.Real } real => Append(product, real.Real.Value),
        { } complex => Append(product, (System.Numerics.Complex)complex.Value),
    };

    private ProductExpression Append<T>(ProductExpression product, T number)
        where T : struct => Kind switch
        {
            StepKind.LeftZeroPoint => product.LeftZeroPoint(number),
            StepKind.RightZeroPoint => product.RightZeroPoint(number),
            StepKind.Addend => product.Plus(Tensor!.View, number),
            _ => product.Times(number),
        };

    private ProductExpression AppendView(ProductExpression product) => Kind switch
    {
        StepKind.LeftZeroPoint => product.LeftZeroPoint(Tensor!.View),
        StepKind.RightZeroPoint => product.RightZeroPoint(Tensor!.View),
        _ => IsAdded ? product.Plus(Tensor!.View) : product.Times(Tensor!.View),
    };
}
