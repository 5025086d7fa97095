namespace Certify.Cli;

/// <summary>Infers from the numbers of a file how they were printed.</summary>
/// <remarks>
/// A program prints all its numbers to some decimals, or all to some significant digits, and may drop trailing zeros. So the
/// finest last digit and the most significant digits that occur each bound the rounding, if it was of their kind.
/// </remarks>
internal sealed class DigitTally
{
    private int _finestPlace = int.MaxValue;
    private int _coarsestPlace = int.MinValue;
    private int _highestPlace = int.MinValue;
    private int _mostDigits;
    private int _fewestDigits = int.MaxValue;
    private double _magnitudes;
    private long _nonzeros;
    private bool _arePlainIntegers = true;
    private bool _areSingles = true;

    public void Add(in Numeral numeral)
    {
        if (numeral.LastPlace is not { } lastPlace)
        {
            return;
        }

        _arePlainIntegers &= numeral.IsPlainInteger;
        _areSingles &= (float)numeral.Value == numeral.Value;
        _finestPlace = Math.Min(_finestPlace, lastPlace);

        // A zero is often printed bare, and has no significant digit.
        if (numeral.Significant > 0)
        {
            _coarsestPlace = Math.Max(_coarsestPlace, lastPlace);
            _highestPlace = Math.Max(_highestPlace, lastPlace + numeral.Significant - 1);
            _mostDigits = Math.Max(_mostDigits, numeral.Significant);
            _fewestDigits = Math.Min(_fewestDigits, numeral.Significant);
            _magnitudes += Math.Abs(numeral.Value);
            _nonzeros++;
        }
    }

    /// <returns>Null if it has seen no digit but zeros.</returns>
    public Digits? ToDigits() => _nonzeros == 0 ? null : new Digits(_mostDigits, _finestPlace, Uncertainty())
    {
        IsFixed = _finestPlace == _coarsestPlace && _finestPlace <= 0,
        ArePlainIntegers = _arePlainIntegers,
        AreSingles = _areSingles,
    };

    private static double HalfOf(int place) => 0.5 * Math.Pow(10, Math.Clamp(place, -300, 300));

    private EntryUncertainty Uncertainty()
    {
        double reading = Digits.OfDoubles.Uncertainty.Relative;
        double ofDecimals = HalfOf(_finestPlace);
        double ofDigits = Math.Min(HalfOf(1 - _mostDigits) + reading, 0.5);

        // Both kinds of rounding stay below either of these bounds, so the one that is smaller for a typical number is taken.
        double ofLargest = Math.Max(ofDecimals, HalfOf(_highestPlace - _mostDigits + 1));
        double floor = _fewestDigits == _mostDigits && _finestPlace != _coarsestPlace ? 0 : ofDecimals;
        return ofLargest <= floor + (ofDigits * _magnitudes / _nonzeros) ? new(ofLargest, reading) : new(floor, ofDigits);
    }
}
