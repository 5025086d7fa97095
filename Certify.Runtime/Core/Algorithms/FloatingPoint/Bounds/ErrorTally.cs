namespace Certify.Core;

/// <summary>
/// Sums of squares over the entries of a product, from which its <see cref="Accuracy"/> follows. They are kept in units of a
/// typical ‖a_i‖‖b_j‖, so that they stay within range.
/// </summary>
internal struct ErrorTally(in NormRange rows, in NormRange columns)
{
    /// <summary>The trigger's threshold is about this many times the errors of a plain loop.</summary>
    private const int NoiseMargin = 8;

    private readonly double _rowUnit = rows.Typical;
    private readonly double _columnUnit = columns.Typical;
    private readonly double _scale = Math.Clamp(1 / rows.Typical / columns.Typical, 1e-300, 1e300);
    private double _entries;
    private double _values;
    private double _magnitudes;
    private double _termNorms;
    private double _acceptedErrors;
    private double _wrongErrors;
    private double _errorsAfterRepair;

    /// <summary>‖D‖_F, before any repair.</summary>
    public readonly double ErrorNorm => Math.Sqrt(_acceptedErrors + _wrongErrors) / _scale;

    /// <summary>Counts some entries of AB by the Euclidean norms of their values, of their M and of their √Σp_l².</summary>
    public void AddEntries(double count, double values, double magnitudes, double termNorms = 0)
    {
        _entries += count;
        _values += Squared(values);
        _magnitudes += Squared(magnitudes);
        _termNorms += Squared(termNorms);
    }

    /// <summary>Counts an error that stays in C, or the norm of several.</summary>
    public void AddError(double error) => _acceptedErrors += Squared(error);

    /// <summary>Counts the error of a wrong entry, and what a repair would leave of it.</summary>
    public void AddWrong(double error, double afterRepair)
    {
        _wrongErrors += Squared(error);
        _errorsAfterRepair += Squared(afterRepair);
    }

    /// <summary>Takes over the errors of another tally of the same product.</summary>
    public void AddErrorsOf(in ErrorTally other)
    {
        _acceptedErrors += other._acceptedErrors;
        _wrongErrors += other._wrongErrors;
        _errorsAfterRepair += other._errorsAfterRepair;
    }

    /// <param name="isRepaired">Whether the wrong entries are going to be overwritten.</param>
    /// <param name="triggerLimit">The error that the trigger catches in a typical entry; 0 if all were judged.</param>
    public readonly Accuracy ToAccuracy(in Envelope envelope, bool isRepaired, double triggerLimit = 0)
    {
        double entries = Math.Max(_entries, 1);
        double errors = _acceptedErrors + (isRepaired ? _errorsAfterRepair : _wrongErrors);
        double error = double.IsNaN(errors) ? double.PositiveInfinity : Math.Sqrt(errors / entries);
        double value = Math.Sqrt(_values / entries);
        double magnitude = Math.Sqrt(_magnitudes / entries);
        var (leastTermNorm, mostTermNorm) = envelope.TermNorm(magnitude, _termNorms / entries);

        Envelope scaled = envelope.InUnitsOf(_rowUnit, _columnUnit);
        double judgeLimit = scaled.Allowance(new(value, magnitude, mostTermNorm), scaled.MostLosses(magnitude, 1, 1))
            + (envelope.Own * magnitude);
        double noise = (envelope.SumNoise * double.Hypot(value, leastTermNorm)) + (envelope.ResultNoise * value);
        double measured = error == 0 ? 0 : error / value;
        return new Accuracy(
            MeasuredError: double.IsNaN(measured) ? double.PositiveInfinity : measured,
            TypicalError: FiniteOrZero(noise / NoiseMargin / value),
            ResolutionShare: FiniteOrZero(Math.Max(judgeLimit, triggerLimit * _scale) / value),
            Norm: Math.Sqrt(_values) / _scale);
    }

    private static double FiniteOrZero(double ratio) => double.IsFinite(ratio) ? ratio : 0;

    private readonly double Squared(double value)
    {
        double scaled = value * _scale;
        return scaled * scaled;
    }
}
