using System.Globalization;

namespace Certify;

/// <summary>
/// How far the entries x of a matrix may lie from those that a kernel really had or gave, as after printing with few digits: by
/// up to <see cref="Absolute"/> + <see cref="Relative"/>·|x|, in each part of a complex number. By default they are exact.
/// </summary>
public readonly record struct EntryUncertainty
{
    /// <param name="absolute">Finite, and at least 0.</param>
    /// <param name="relative">From 0 to ½.</param>
    /// <exception cref="ArgumentOutOfRangeException">One of them is not.</exception>
    public EntryUncertainty(double absolute, double relative)
    {
        Absolute = absolute is >= 0 and <= double.MaxValue
            ? absolute
            : throw Refusal.OutOfRange("An uncertainty must be finite and at least 0.", nameof(absolute), absolute);
        Relative = relative is >= 0 and <= 0.5
            ? relative
            : throw Refusal.OutOfRange("A relative uncertainty must be from 0 to 0.5.", nameof(relative), relative);
    }

    /// <summary>0.0005 for numbers with three decimals.</summary>
    public double Absolute { get; }

    /// <summary>0.0005 for numbers with four significant digits.</summary>
    public double Relative { get; }

    /// <summary>The bound, for a person.</summary>
    public override string ToString() => (Absolute, Relative) switch
    {
        (_, 0) => string.Create(CultureInfo.InvariantCulture, $"±{Absolute:G3}"),
        (0, _) => string.Create(CultureInfo.InvariantCulture, $"±{Relative:G3}·|x|"),
        _ => string.Create(CultureInfo.InvariantCulture, $"±({Absolute:G3} + {Relative:G3}·|x|)"),
    };
}
