using System.Numerics;

namespace Certify.Core;

/// <summary>
/// Turns steps into the one claim that the algorithms know. A factor multiplies all that came before it: it goes to the rows of
/// A or the columns of B, and to each earlier addend.
/// </summary>
internal sealed class StepFolder
{
    /// <summary>Longer coefficients would make every entry of a check as long.</summary>
    private const int MostBits = 1 << 14;

    private readonly int _index;
    private readonly bool _isFloatingPoint;
    private readonly Execution _execution;
    private readonly List<UnfoldedMatrix> _addends = [];
    private Product _product;
    private Adjustment _left = Adjustment.None;
    private Adjustment _right = Adjustment.None;
    private Scaling _ofAddends = Scaling.None;

    private StepFolder(in Product product, int index, bool isFloatingPoint, Execution execution)
    {
        _product = product;
        _index = index;
        _isFloatingPoint = isFloatingPoint;
        _execution = execution;
    }

    /// <param name="product">The matrices as they are stored.</param>
    /// <param name="steps">What is done to them.</param>
    /// <param name="index">Which product of the batch it is.</param>
    /// <param name="kind">The arithmetic of the check.</param>
    /// <param name="unfolded">What the steps do to each matrix.</param>
    public static Product Apply(
        in Product product, Step[] steps, int index, ArithmeticKind kind, Execution execution, out UnfoldedProduct unfolded)
    {
        var folder = new StepFolder(product, index, kind == ArithmeticKind.FloatingPoint, execution);
        Array.ForEach(steps, folder.Take);
        unfolded = new(new(folder._product.A, folder._left), new(folder._product.B, folder._right), [.. folder._addends]);
        bool hasFactors = unfolded.A.HasFactors || unfolded.B.HasFactors || folder._ofAddends.Steps > 0;
        return folder._product with
        {
            A = folder.Adjusted(folder._product.A, folder._left),
            B = folder.Adjusted(folder._product.B, folder._right),
            Addends = [.. folder._addends.Select(addend => folder.Adjusted(addend.Stored, addend.Adjustment))],
            Factors = hasFactors && folder._isFloatingPoint
                ? new LineFactors(folder._left.Rows.EachFactor, folder._right.Columns.EachFactor, folder._ofAddends)
                : null,
        };
    }

    private static bool IsOne(Step step) => !step.HasView && step.Value == 1;

    /// <summary>One value goes along the vector that an addend repeats, so that it stays a repeated vector.</summary>
    private static bool TakesValuesPerRow(in Matrix addend) => addend.Layout is { IsRepeated: true, IsColumnMajor: true };

    private void Take(Step step)
    {
        var subtraction = new Scaling(1, 1, 1);
        switch (step.Kind)
        {
            case StepKind.LeftZeroPoint when step.Value != 0:
                _left = new Adjustment(new(CoefficientsOf(step, isPerRow: true)), default, subtraction);
                break;
            case StepKind.RightZeroPoint when step.Value != 0:
                _right = new Adjustment(default, new(CoefficientsOf(step, isPerRow: false)), subtraction);
                break;
            case StepKind.Times when step.Value == 0:
                // As in BLAS, nothing that it multiplies is read.
                _product = _product.WithTerms(0, 0);
                _addends.Clear();
                break;
            case StepKind.Times when !IsOne(step):
                Multiply(step);
                break;
            case StepKind.Plus when step.Value != 0:
                Add(step);
                break;
        }
    }

    private void Multiply(Step step)
    {
        // One value goes to A, so that it can change from call to call without touching a prepared B.
        bool isOneValue = !step.HasView || step.View.First is { Rows: 1, Columns: 1 };
        bool isPerRow = isOneValue || step.IsColumn;
        Coefficients factors = CoefficientsOf(step, isPerRow);
        if (isPerRow)
        {
            _left = _left.Times(factors, isPerRow);
        }
        else
        {
            _right = _right.Times(factors, isPerRow);
        }

        for (int i = 0; i < _addends.Count; i++)
        {
            var (matrix, adjustment) = _addends[i];
            bool alongRows = isOneValue ? TakesValuesPerRow(matrix) : isPerRow;
            Coefficients ofAddend = alongRows == isPerRow ? factors : CoefficientsOf(step, alongRows);
            _addends[i] = new(matrix, adjustment.Times(ofAddend, alongRows));
        }
    }

    private void Add(Step step)
    {
        Matrix addend = step.View.Readable(_index, _execution);
        if (addend.Rows != _product.Rows || addend.Columns != _product.Columns)
        {
            addend = MatrixCopy.Repeated(addend, _product.Rows, _product.Columns, _execution);
        }

        Step factor = step with { HasView = false };
        bool isPerRow = TakesValuesPerRow(addend);
        Adjustment scaled = IsOne(factor) ? Adjustment.None : Adjustment.None.Times(CoefficientsOf(factor, isPerRow), isPerRow);
        _addends.Add(new(addend, scaled));
        _ofAddends = _ofAddends.And(scaled.Scaling);
    }

    private Coefficients CoefficientsOf(Step step, bool isPerRow)
    {
        int length = isPerRow ? _product.Rows : _product.Columns;
        Matrix? vector = step.HasView ? step.View.Readable(_index, _execution) : null;
        Coefficients coefficients = vector switch
        {
            null => Coefficients.Constant(AsNumber(step.Value!.Value), length),
            { Rows: 1, Columns: 1 } one => Coefficients.Constant(one[0, 0], length),
            { } line => Coefficients.Of(isPerRow ? line.Transpose() : line),
        };
        string name = step.Kind == StepKind.Plus ? "factor" : step.Parameter;
        if (!double.IsFinite(coefficients.Largest) && (_isFloatingPoint || !coefficients.IsInteger))
        {
            throw Refusal.Of($"The {name} holds NaN or infinity, and must be finite.", name);
        }

        return coefficients.Bits <= MostBits
            ? coefficients
            : throw Refusal.Of($"The {name} has {coefficients.Bits} bits, and may have up to {MostBits}.", name);
    }

    /// <summary>In exact arithmetic a floating-point value has been shown to be whole.</summary>
    private EntryValue AsNumber(EntryValue value) =>
        value.IsFloatingPoint && !_isFloatingPoint ? new BigInteger((double)value) : value;

    private Matrix Adjusted(in Matrix matrix, Adjustment adjustment) =>
        AdjustedMatrices.Of(matrix, adjustment, _isFloatingPoint, _execution);
}
