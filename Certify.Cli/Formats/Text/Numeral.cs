using System.Globalization;
using System.Numerics;

namespace Certify.Cli;

/// <summary>A real number as it was printed, with a decimal point and no grouping.</summary>
internal readonly record struct Numeral
{
    /// <summary>An integer with more zeros than this in its exponent is no entry of a matrix.</summary>
    private const int MostExponent = 400;

    private const double MostExactInteger = 1L << 53;

    /// <summary>The nearest double.</summary>
    public double Value { get; private init; }

    /// <summary>The number, if it is whole.</summary>
    public BigInteger? Integer { get; private init; }

    /// <summary>Its digits from the first that is not zero on.</summary>
    public int Significant { get; private init; }

    /// <summary>The power of ten of its last digit; null for NaN and infinity.</summary>
    public int? LastPlace { get; private init; }

    /// <summary>Whether it is an integer that cannot have been rounded to be printed so.</summary>
    public bool IsPlainInteger { get; private init; }

    /// <summary>Fortran's D stands for E.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Numeral numeral)
    {
        numeral = default;
        bool isNegative = text is ['-' or '−', ..];
        text = isNegative || text is ['+', ..] ? text[1..] : text;
        if (SpecialValue(text) is { } special)
        {
            numeral = new Numeral { Value = isNegative ? -special : special };
            return true;
        }

        int mark = text.IndexOfAny("eEdD");
        ReadOnlySpan<char> mantissa = mark < 0 ? text : text[..mark];
        int point = mantissa.IndexOf('.');
        ReadOnlySpan<char> decimals = point < 0 ? [] : mantissa[(point + 1)..];
        string digits = string.Concat(point < 0 ? mantissa : mantissa[..point], decimals);
        short exponent = 0;
        if (digits.Length == 0 || digits.AsSpan().ContainsAnyExceptInRange('0', '9')
            || (mark >= 0 && !TryParseExponent(text[(mark + 1)..], out exponent)))
        {
            return false;
        }

        numeral = Of(isNegative, digits.AsSpan().TrimStart('0'), exponent - decimals.Length, isBare: point < 0 && mark < 0);
        return true;
    }

    private static bool TryParseExponent(ReadOnlySpan<char> text, out short exponent)
    {
        text = text is ['−', .. var rest] ? $"-{rest}" : text;
        return short.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent);
    }

    private static double? SpecialValue(ReadOnlySpan<char> text)
    {
        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        if (text.Equals("nan", AnyCase))
        {
            return double.NaN;
        }

        return text is "∞" || text.Equals("inf", AnyCase) || text.Equals("infinity", AnyCase) ? double.PositiveInfinity : null;
    }

    /// <summary>The number ±digits·10^lastPlace.</summary>
    private static Numeral Of(bool isNegative, ReadOnlySpan<char> digits, int lastPlace, bool isBare)
    {
        CultureInfo invariant = CultureInfo.InvariantCulture;
        ReadOnlySpan<char> leading = digits.TrimEnd('0');
        int zeros = lastPlace + digits.Length - leading.Length;
        double magnitude = leading.IsEmpty ? 0 : double.Parse(string.Create(invariant, $"{leading}e{zeros}"), invariant);
        BigInteger? integer = null;
        if (leading.IsEmpty || (zeros >= 0 && lastPlace <= MostExponent))
        {
            integer = magnitude < MostExactInteger
                ? new BigInteger(magnitude)
                : BigInteger.Parse(leading, provider: invariant) * BigInteger.Pow(10, zeros);
        }

        return new Numeral
        {
            Value = isNegative ? -magnitude : magnitude,
            Integer = isNegative ? -integer : integer,
            Significant = digits.Length,
            LastPlace = lastPlace,
            IsPlainInteger = isBare || (integer is not null && lastPlace <= 0 && magnitude < MostExactInteger),
        };
    }
}
