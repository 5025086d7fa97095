namespace Certify.Core;

/// <summary>The steps of a <c>ProductExpression</c>, by their public names.</summary>
internal enum StepKind
{
    LeftZeroPoint,
    RightZeroPoint,
    Times,
    Plus,
}

/// <summary>What a step was given.</summary>
internal enum StepOperand
{
    Value,
    Row,
    Column,
    Matrix,
}

/// <summary>One step of a claim, as a certificate states it.</summary>
/// <param name="Kind">What it does.</param>
/// <param name="Operand">With what.</param>
/// <param name="Value">Its one value, or the factor of an addend.</param>
/// <param name="Digest">That of its view, if the certificate is sealed.</param>
internal sealed record StepRecord(StepKind Kind, StepOperand Operand, EntryValue? Value = null, string? Digest = null)
{
    /// <summary>C += AB, the one step that format 1 can state.</summary>
    public static StepRecord Accumulation { get; } = new(StepKind.Plus, StepOperand.Matrix, 1);

    public static string Chain(IEnumerable<StepRecord> steps) => $"MatMul.Of(A, B){string.Concat(steps)}";

    public bool IsSameStep(StepRecord other) => (Kind, Operand, Value) == (other.Kind, other.Operand, other.Value);

    public override string ToString()
    {
        string? view = Operand switch
        {
            StepOperand.Row => "row",
            StepOperand.Column => "column",
            StepOperand.Matrix => "matrix",
            _ => null,
        };
        string? value = Kind == StepKind.Plus && Value == 1 ? null : Value?.Abridged();
        return $".{Kind}({string.Join(", ", new[] { view, value }.OfType<string>())})";
    }
}
