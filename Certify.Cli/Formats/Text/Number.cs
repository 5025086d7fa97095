using System.Globalization;
using System.Numerics;

namespace Certify.Cli;

/// <summary>A real or complex number as it was printed.</summary>
internal readonly record struct Number(Numeral Real, Numeral? Imaginary = null)
{
    public NumberKind Kind => this switch
    {
        { Imaginary: not null } => NumberKind.Complex,
        { Real.Integer: not null } => NumberKind.Integer,
        _ => NumberKind.Real,
    };

    public EntryValue Value => this switch
    {
        { Imaginary: { } imaginary } => new Complex(Real.Value, imaginary.Value),
        { Real.Integer: { } integer } => (EntryValue)integer,
        _ => Real.Value,
    };

    /// <summary>Takes 1.5, and 1+2j, (1+2j) and 2i as NumPy and MATLAB write them.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Number number)
    {
        if (Numeral.TryParse(text, out Numeral real))
        {
            number = new Number(real);
            return true;
        }

        number = default;
        text = text is ['(', .. var inside, ')'] ? inside : text;
        if (text is not [.. var parts, 'j' or 'i'])
        {
            return false;
        }

        int sign = SignOfImaginaryPart(parts);
        ReadOnlySpan<char> front = sign == 0 ? "0" : parts[..sign].TrimEnd(' ');
        string back = parts[sign..].ToString().Replace(" ", "", StringComparison.Ordinal);
        back = back.Replace("+-", "-", StringComparison.Ordinal);
        if (!Numeral.TryParse(front, out real) || !Numeral.TryParse(back, out Numeral imaginary))
        {
            return false;
        }

        number = new Number(real, imaginary);
        return true;
    }

    /// <summary>Every digit that is needed to read a real number back.</summary>
    public static string Format(double value) => value switch
    {
        double.PositiveInfinity => "inf",
        double.NegativeInfinity => "-inf",
        _ => value.ToString(CultureInfo.InvariantCulture),
    };

    /// <summary>The first sign that neither starts the text nor belongs to an exponent; 0 if there is none.</summary>
    private static int SignOfImaginaryPart(ReadOnlySpan<char> parts)
    {
        for (int at = 1; at < parts.Length; at++)
        {
            if (parts[at] is '+' or '-' or '−' && parts[at - 1] is not ('e' or 'E' or 'd' or 'D'))
            {
                return at;
            }
        }

        return 0;
    }
}
