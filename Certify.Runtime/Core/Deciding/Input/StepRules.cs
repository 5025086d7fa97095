using System.Numerics;

namespace Certify.Core;

/// <summary>Refuses a step that does not fit its product, and says how to write it.</summary>
internal static class StepRules
{
    private const string Requantized =
        "A result that is rounded to integers is not linear in the product, so it cannot be checked. Check the sums before " +
        "they are requantized, or the floating-point result.";

    /// <param name="view">Its view, if it has one.</param>
    public static void Validate(Step step, in Operand view, in Claim claim)
    {
        string? problem = TypeProblem(step, view, claim) ?? (view.IsPresent ? ShapeProblem(step, view, claim) : null);
        if (problem is not null)
        {
            throw new ArgumentException(problem, step.Parameter);
        }
    }

    private static string? TypeProblem(Step step, in Operand view, in Claim claim)
    {
        bool isBoolean = claim.Planner.Kind == ArithmeticKind.Boolean;
        if (isBoolean || view.Element is BooleanElement)
        {
            return isBoolean && view.Element is BooleanElement && step is { Kind: StepKind.Plus } && step.Value == 1
                ? null
                : $"{step.Kind} mixes bool with numbers. An or-and product takes only Plus with a bool addend, and a " +
                    "product of numbers takes only numbers.";
        }

        bool isWhole = step.Value is not { IsFloatingPoint: true } value || Complex.IsInteger((Complex)value);
        if (claim.Planner.Kind != ArithmeticKind.FloatingPoint && (!isWhole || view.Element is { IsInteger: false }))
        {
            return $"{step.Kind} was given floating-point numbers, but c holds integers. {Requantized}";
        }

        if (step.Kind is not (StepKind.LeftZeroPoint or StepKind.RightZeroPoint))
        {
            return null;
        }

        if (view.Element is { Parts: 2 } || (step.Value is { IsFloatingPoint: true } point && ((Complex)point).Imaginary != 0))
        {
            return "A zero point must be a real number.";
        }

        return (step.Kind == StepKind.LeftZeroPoint ? claim.A : claim.B).First.IsSparse && step.Value != 0
            ? $"{step.Kind} would make a sparse operand dense. Subtract it from the stored values, or pass a dense view."
            : null;
    }

    private static string? ShapeProblem(Step step, in Operand view, in Claim claim)
    {
        var (m, n) = (claim.Rows, claim.Columns);
        var (rows, columns) = (view.Storage.Layout.Rows, view.Storage.Layout.Columns);
        bool isColumn = (rows == m || rows == 1) && columns == 1;
        bool isRow = rows == 1 && (columns == n || columns == 1);
        bool isWhole = (rows, columns) == (m, n);
        string? wanted = step.Kind switch
        {
            StepKind.LeftZeroPoint when !isColumn => $"one value, or a {m}×1 MatrixView.Column with one for each row of a",
            StepKind.RightZeroPoint when !isRow => $"one value, or a 1×{n} MatrixView.Row with one for each column of b",
            StepKind.Times when !isColumn && !isRow =>
                $"one value, a 1×{n} MatrixView.Row or a {m}×1 MatrixView.Column; for a row and a column, call it twice",
            StepKind.Plus when !isColumn && !isRow && !isWhole => $"a {m}×{n} matrix, a 1×{n} MatrixView.Row or a {m}×1 Column",
            _ when view.Storage.Sparse.IsPresent && !(step.Kind == StepKind.Plus && isWhole) => "a dense view for a vector",
            _ => null,
        };
        return wanted is null
            ? null
            : $"The {step.Parameter} is {view.Storage.Shape}, and the product is {m}×{n}. {step.Kind} takes {wanted}.";
    }
}
