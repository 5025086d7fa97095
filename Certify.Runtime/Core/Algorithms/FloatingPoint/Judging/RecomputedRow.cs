using System.Numerics;

namespace Certify.Core;

/// <summary>Some entries of one row computed again in doubles, with the sizes of their terms, beside what C claims.</summary>
/// <remarks>A span that is empty stands for zeros.</remarks>
internal readonly ref struct RecomputedRow
{
    public required ReadOnlySpan<double> Real { get; init; }

    public required ReadOnlySpan<double> Imaginary { get; init; }

    public required ReadOnlySpan<double> ClaimedReal { get; init; }

    public required ReadOnlySpan<double> ClaimedImaginary { get; init; }

    /// <summary>M.</summary>
    public required ReadOnlySpan<double> Magnitudes { get; init; }

    /// <summary>Σp_l², if the envelope needs it.</summary>
    public required ReadOnlySpan<double> Squares { get; init; }

    /// <summary>The sum of the sizes of the addends.</summary>
    public required ReadOnlySpan<double> Addends { get; init; }

    /// <summary>How many products each sum has; empty if all have k.</summary>
    public ReadOnlySpan<double> Products { get; init; }

    /// <summary>The column of each entry; empty if they follow each other from <see cref="FirstColumn"/> on.</summary>
    public ReadOnlySpan<int> Columns { get; init; }

    public int FirstColumn { get; init; }

    /// <summary>|re| + |im|, which is how the envelope measures a complex number.</summary>
    public static double SizeOf(Complex value) => Math.Abs(value.Real) + Math.Abs(value.Imaginary);

    public static double At(ReadOnlySpan<double> values, int entry) => values.IsEmpty ? 0 : values[entry];

    public int ColumnOf(int entry) => Columns.IsEmpty ? FirstColumn + entry : Columns[entry];
}
