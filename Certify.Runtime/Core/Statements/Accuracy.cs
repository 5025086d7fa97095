namespace Certify.Core;

/// <summary>How close a floating-point product is, in terms that a person can use. In exact arithmetic all are 0.</summary>
/// <param name="MeasuredError">An estimate of ‖AB − C‖_F / ‖AB‖_F.</param>
/// <param name="TypicalError">What a plain loop in the stated formats would give for that; 0 if it is not known.</param>
/// <param name="ResolutionShare">The resolution at a typical entry, as a share of that entry; 0 if it is not known.</param>
/// <param name="Norm">An estimate of ‖AB‖_F, by which the products of a batch are weighed. It is not saved.</param>
internal readonly record struct Accuracy(double MeasuredError, double TypicalError, double ResolutionShare, double Norm = 0)
{
    /// <summary>That of two products together.</summary>
    public Accuracy And(Accuracy other)
    {
        double norm = Math.Min(double.Hypot(Norm, other.Norm), double.MaxValue);
        var (first, second) = norm == 0 ? (1, 1) : (Math.Min(Norm / norm, 1), Math.Min(other.Norm / norm, 1));
        return new Accuracy(
            Mean(MeasuredError, other.MeasuredError),
            Mean(TypicalError, other.TypicalError),
            Mean(ResolutionShare, other.ResolutionShare),
            norm);

        double Mean(double x, double y) => double.IsFinite(x + y) ? double.Hypot(first * x, second * y) : double.PositiveInfinity;
    }
}
