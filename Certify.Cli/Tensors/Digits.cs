using System.Globalization;
using System.Numerics;

namespace Certify.Cli;

/// <summary>How finely the numbers of one file were printed, as far as the numbers themselves show.</summary>
/// <param name="Significant">The most significant digits of any number.</param>
/// <param name="LastPlace">The power of ten of the finest last digit.</param>
/// <param name="Uncertainty">How far the printing can have moved a number.</param>
internal sealed record Digits(int Significant, int LastPlace, EntryUncertainty Uncertainty)
{
    /// <summary>So many digits tell all floats apart.</summary>
    private const int DigitsOfSingle = 9;

    /// <summary>For numbers that lose only what reading them as doubles does.</summary>
    public static Digits OfDoubles { get; } = new(17, int.MinValue, new EntryUncertainty(0, Math.ScaleB(1, -52)));

    /// <summary>Whether every number has the same decimals.</summary>
    public bool IsFixed { get; init; }

    /// <summary>Whether all are integers with every digit given, which leaves no sign of any rounding.</summary>
    public bool ArePlainIntegers { get; init; }

    /// <summary>Whether each, as it was read, is a <see cref="float"/>.</summary>
    public bool AreSingles { get; init; }

    public bool MayBeSingles => AreSingles || Significant <= DigitsOfSingle;

    /// <summary>What a number of the file would be if it were printed as the others were.</summary>
    public EntryValue Round(EntryValue value)
    {
        var number = (Complex)value;
        return new Complex(Round(number.Real), Round(number.Imaginary));
    }

    public override string ToString() => (IsFixed, LastPlace) switch
    {
        (true, 0) => "no decimals",
        (true, -1) => "1 decimal",
        (true, < 0) => $"{-LastPlace} decimals",
        _ => Significant == 1 ? "1 significant digit" : $"up to {Significant} significant digits",
    };

    private double Round(double value)
    {
        if (!double.IsNormal(value))
        {
            return value;
        }

        int firstPlace = (int)Math.Floor(Math.Log10(Math.Abs(value)));
        long kept = Math.Min(firstPlace - (long)LastPlace + 1, IsFixed ? int.MaxValue : Significant);
        string format = kept >= 1 ? $"E{Math.Min(kept, 17) - 1}" : $"F{Math.Max(-LastPlace, 0)}";
        return double.Parse(value.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }
}
