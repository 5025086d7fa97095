namespace Certify.Core;

/// <summary>
/// Sums of squares over the entries of a product, from which its <see cref="Accuracy"/> follows. They are kept in units of a
/// typical ‖a_i‖‖b_j‖, so that they stay within range.
/// </summary>
/// <param name="withoutAddends">As in <see cref="ProductNorms"/>.</param>
internal struct ErrorTally(in NormRange rows, in NormRange columns, double? withoutAddends = null)
{
    /// <summary>The trigger's threshold is about this many times the errors of a plain loop.</summary>
    private const int NoiseMargin = 8;

    private readonly double _rowUnit = rows.Typical;
    private readonly double _columnUnit = columns.Typical;
    private readonly double _scale = Math.Clamp(1 / rows.Typical / columns.Typical, 1e-300, 1e300);
    private double _entries;
    private double _values;
    private double _oddValues;
    private double _magnitudes;
    private double _termNorms;
    private double _errors;

    /// <summary>‖D‖_F.</summary>
    public readonly double ErrorNorm => Math.Sqrt(_errors) / _scale;

    /// <summary>Counts some entries of AB by the Euclidean norms of their values, of their M and of their √Σp_l².</summary>
    public void AddEntries(double count, double values, double magnitudes, double termNorms = 0)
    {
        _entries += count;
        _values += Squared(values);
        _magnitudes += Squared(magnitudes);
        _termNorms += Squared(termNorms);
    }

    /// <summary>Counts an error, or the norm of several.</summary>
    public void AddError(double error) => _errors += Squared(error);

    /// <summary>Counts errors that have been <see cref="Squared"/>.</summary>
    public void AddSquares(double squares) => _errors += squares;

    /// <summary>Counts the odd columns of the same product, whose entries are not typical ones.</summary>
    public void AddOdd(in ErrorTally odd)
    {
        _errors += odd._errors;
        _oddValues += odd._values;
    }

    /// <summary>In the tally's units.</summary>
    public readonly double Squared(double value)
    {
        double scaled = value * _scale;
        return scaled * scaled;
    }

    /// <param name="triggerLimit">The error that the trigger catches in a typical entry; 0 if all were judged.</param>
    public readonly Accuracy ToAccuracy(in Envelope envelope, double triggerLimit = 0)
    {
        double entries = Math.Max(_entries, 1);
        double value = Math.Sqrt(_values / entries);
        double magnitude = Math.Sqrt(_magnitudes / entries);
        var (leastTermNorm, mostTermNorm) = envelope.TermNorm(magnitude, _termNorms / entries);
        Envelope scaled = envelope.InUnitsOf(_rowUnit, _columnUnit);
        double judgeLimit = scaled.Allowance(new(value, magnitude, mostTermNorm), scaled.MostLosses(magnitude, 1, 1))
            + (envelope.Own * magnitude);
        double noise = (envelope.SumNoise * double.Hypot(value, leastTermNorm)) + (envelope.ResultNoise * value);

        // A mask makes the mean entry huge, and nobody would call that typical.
        double ofProduct = withoutAddends * _scale / Math.Sqrt(envelope.Terms) ?? value;
        double norm = Math.Sqrt(_values + _oddValues);
        double measured = _errors == 0 ? 0 : Math.Sqrt(_errors) / norm;
        return new Accuracy(
            MeasuredError: double.IsNaN(measured) ? double.PositiveInfinity : measured,
            TypicalError: FiniteOrZero(noise / NoiseMargin / value),
            ResolutionShare: FiniteOrZero(Math.Max(judgeLimit, triggerLimit * _scale) / Math.Min(value, ofProduct)),
            Norm: norm / _scale);
    }

    private static double FiniteOrZero(double ratio) => double.IsFinite(ratio) ? ratio : 0;
}
