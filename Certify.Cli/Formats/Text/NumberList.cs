using System.Numerics;

namespace Certify.Cli;

/// <summary>Gathers the numbers of a text file. They stay exact if all are whole.</summary>
internal sealed class NumberList
{
    private const double MostExactInteger = 1L << 53;

    private readonly List<double> _real = [];
    private readonly List<double> _imaginary = [];

    /// <summary>The integers that doubles do not hold.</summary>
    private readonly Dictionary<int, BigInteger> _long = [];
    private readonly DigitTally _tally = new();

    /// <summary>The first place of a number that has digits and is beyond the range of doubles.</summary>
    private string? _placeOfHuge;

    public NumberKind Kind { get; private set; } = NumberKind.Integer;

    public int Count => _real.Count;

    public Digits? Digits => _tally.ToDigits();

    public EntryValue this[int index] => Kind switch
    {
        NumberKind.Integer => _long.TryGetValue(index, out BigInteger integer) ? integer : (long)_real[index],
        NumberKind.Real => _real[index],
        _ => new Complex(_real[index], index < _imaginary.Count ? _imaginary[index] : 0),
    };

    public void Add(in Number number, long line)
    {
        Kind = (NumberKind)Math.Max((int)Kind, (int)number.Kind);
        if (number.Real.Integer is { } integer && Math.Abs(number.Real.Value) >= MostExactInteger)
        {
            _long[Count] = integer;
        }

        if (number.Imaginary is { } imaginary)
        {
            _imaginary.AddRange(Enumerable.Repeat(0.0, Count - _imaginary.Count));
            _imaginary.Add(Tallied(imaginary, line));
        }

        _real.Add(Tallied(number.Real, line));
    }

    /// <summary>Must be called once all have been added.</summary>
    public void Finish(string file)
    {
        if (Kind != NumberKind.Integer && _placeOfHuge is not null)
        {
            throw new BadInputException(file, _placeOfHuge, "a number is too large for floating point");
        }
    }

    private double Tallied(in Numeral numeral, long line)
    {
        _tally.Add(numeral);
        _placeOfHuge ??= numeral.LastPlace is not null && double.IsInfinity(numeral.Value) ? $"line {line}" : null;
        return numeral.Value;
    }
}
