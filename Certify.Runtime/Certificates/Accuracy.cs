namespace Certify.Certificates;

/// <summary>How close a floating-point product is, in terms that a person can use. In exact arithmetic all are 0.</summary>
/// <param name="MeasuredError">An estimate of ‖AB − C‖_F / ‖AB‖_F.</param>
/// <param name="TypicalError">What a plain loop in the stated formats would give for that; 0 if it is not known.</param>
/// <param name="ResolutionShare">The resolution at a typical entry, as a share of that entry; 0 if it is not known.</param>
internal readonly record struct Accuracy(double MeasuredError, double TypicalError, double ResolutionShare);
