using System.Numerics;

namespace Certify.Cli;

/// <summary>What the printing of a claim's numbers can have changed.</summary>
/// <remarks>
/// 0.25 may be exact, or all that was printed of 0.2537. Rounded operands spoil nearly every entry of a product, so numbers of
/// few digits are taken as rounded only if most entries are off. Otherwise a wrong entry among exact ones could hide in that
/// allowance.
/// </remarks>
internal sealed class DigitAllowance
{
    /// <summary>Nobody types so many digits, and allowing for the last of them hides little.</summary>
    private const int ManyDigits = 5;

    /// <summary>A certificate names up to this many wrong entries.</summary>
    private const int MostMismatches = 16;

    private readonly TensorClaim _claim;
    private readonly bool _isWidespread;

    /// <param name="claim">The claim.</param>
    /// <param name="rejection">Its check, with every number taken as exact.</param>
    public DigitAllowance(TensorClaim claim, Certificate rejection)
    {
        _claim = claim;
        _isWidespread = rejection.Mismatches.Count >= Math.Min(MostMismatches, claim.C.Values.Count / 2.0);
    }

    /// <summary>The arrays that are taken as rounded.</summary>
    public IEnumerable<Tensor> Rounded => _claim.Inputs.Append(_claim.C).Where(tensor => Of(tensor) != default);

    public string Note
    {
        get
        {
            string files = string.Join(", ", Rounded.Select(tensor => $"{tensor.Name} has {tensor.Digits}").Distinct());
            return $"Allowed for the digits that were printed: {files}. Pass --exact if they are all there is.";
        }
    }

    public CertifyOptions AddTo(CertifyOptions options)
    {
        // Few digits do not tell floats from doubles.
        bool mayBeSingles = _isWidespread && _claim.Inputs.Append(_claim.C).All(MayBeSingles);
        double ofAddends = _claim.Steps.Where(step => step.IsAdded).Sum(step => SizeOf(step.Number) * Absolute(step.Tensor!));
        EntryUncertainty result = Of(_claim.C);
        return options with
        {
            SumFormat = mayBeSingles && options.SumFormat == FloatFormat.Default ? FloatFormat.Single : options.SumFormat,
            LeftUncertainty = OfOperand(_claim.A, StepKind.LeftZeroPoint, StepKind.Alpha, StepKind.RowScale),
            RightUncertainty = OfOperand(_claim.B, StepKind.RightZeroPoint, StepKind.ColumnScale),
            ResultUncertainty = new EntryUncertainty(Finite(result.Absolute + ofAddends), result.Relative),
        };
    }

    private static bool MayBeSingles(Tensor tensor) => tensor switch
    {
        { Digits: { } digits } => digits.MayBeSingles,
        { Values: BinaryValues { Kind: > NumberKind.Integer } values } => values.Type.PartSize == sizeof(float),
        _ => true,
    };

    private static double SizeOf(Number? number) => number is { } given ? Complex.Abs((Complex)given.Value) : 1;

    private static double Finite(double bound) => double.IsFinite(bound) ? bound : double.MaxValue;

    private EntryUncertainty Of(Tensor tensor)
    {
        if (tensor.Digits is not { } digits)
        {
            return default;
        }

        bool isResult = ReferenceEquals(tensor, _claim.C);
        bool hasManyDigits = digits.Significant >= ManyDigits;

        // Integers are exact, unless they are all that was printed of a product that has fractions.
        bool isRounded = digits.ArePlainIntegers
            ? isResult && _isWidespread && hasManyDigits && _claim.InputKind > NumberKind.Integer
            : isResult || _isWidespread || hasManyDigits;
        return isRounded ? digits.Uncertainty : default;
    }

    /// <summary>One bound for all its entries.</summary>
    private double Absolute(Tensor tensor)
    {
        EntryUncertainty bound = Of(tensor);
        return bound == default ? 0 : bound.Absolute + (bound.Relative * tensor.Values.Largest());
    }

    /// <summary>That of an operand's entries after its zero point and its factors, which may be printed too.</summary>
    private EntryUncertainty OfOperand(Tensor operand, params StepKind[] kinds)
    {
        var (absolute, relative) = (Of(operand).Absolute, Of(operand).Relative);
        TensorStep[] steps = Array.FindAll(_claim.Steps, step => kinds.Contains(step.Kind));
        double largest = steps.Length == 0 ? 0 : operand.Values.Largest();
        foreach (TensorStep step in steps)
        {
            double size = step.Tensor?.Values.Largest() ?? SizeOf(step.Number);
            double own = step.Tensor is null ? 0 : Absolute(step.Tensor);
            if (step.IsFactor)
            {
                absolute = (absolute * (size + own)) + (own * largest * (1 + relative));
                largest *= size;
            }
            else
            {
                // |x| is at most |x − z| + |z|.
                absolute += own + (relative * size);
                largest += size;
            }
        }

        return new EntryUncertainty(Finite(absolute), relative);
    }
}
