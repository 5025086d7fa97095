using System.Numerics;

namespace Certify.Core;

/// <summary>One step of an expression.</summary>
/// <param name="Kind">What it does.</param>
/// <param name="Value">Its one value, or the factor of an addend; null if it has only a view.</param>
/// <param name="HasView">Whether it has one.</param>
internal sealed record Step(StepKind Kind, EntryValue? Value, bool HasView)
{
    /// <summary>Its view, once that is pinned.</summary>
    public MatrixBatch View { get; init; }

    /// <summary>The public parameter to blame.</summary>
    public string Parameter => ParameterOf(Kind);

    public static string ParameterOf(StepKind kind) => kind switch
    {
        StepKind.Times => "factor",
        StepKind.Plus => "addend",
        _ => "zeroPoint",
    };

    /// <summary>A finite number of any element type.</summary>
    public static EntryValue Number<T>(T value, string name)
    {
        ElementType? element = Processor.Active.ElementOf(typeof(T));
        EntryValue number = (value, element) switch
        {
            (EntryValue given, _) => given,
            (_, null or BooleanElement) =>
                throw new ArgumentException($"The {name} is of type {typeof(T)}, which is not a supported number.", name),
            _ => Matrix.OfRows([new[] { value }], 1, element)[0, 0],
        };
        return number.IsFloatingPoint && !Complex.IsFinite((Complex)number)
            ? throw new ArgumentOutOfRangeException(name, $"The {name} is {number}, and must be finite.")
            : number;
    }

    /// <summary>The step as a certificate states it, in a product of this shape.</summary>
    public StepRecord ToRecord(int rows, int columns)
    {
        StepOperand operand = this switch
        {
            { HasView: false } => StepOperand.Value,
            { Kind: StepKind.Plus } when (View.First.Rows, View.First.Columns) == (rows, columns) => StepOperand.Matrix,
            { IsColumn: true } => StepOperand.Column,
            _ => StepOperand.Row,
        };
        return new StepRecord(Kind, operand, Value);
    }

    /// <summary>Whether its view has one number for each row.</summary>
    public bool IsColumn =>
        HasView && (Kind == StepKind.LeftZeroPoint || (Kind != StepKind.RightZeroPoint && View.First.Rows != 1));
}
