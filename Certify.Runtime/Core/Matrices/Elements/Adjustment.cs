using System.Numerics;

namespace Certify.Core;

/// <summary>
/// What is done to each row of a matrix, or to each column: its zero point is subtracted, and its factor applied.
/// </summary>
internal readonly record struct LineAdjustment(Coefficients? ZeroPoints = null, Coefficients? Factors = null)
{
    public bool IsSameAs(LineAdjustment other) =>
        Coefficients.AreEqual(ZeroPoints, other.ZeroPoints) && Coefficients.AreEqual(Factors, other.Factors);

    /// <summary>The factors one by one, whose product <see cref="Factors"/> is.</summary>
    public Coefficients[] EachFactor { get => field ?? []; private init; }

    public LineAdjustment Times(Coefficients factors) =>
        this with { Factors = Factors?.Times(factors) ?? factors, EachFactor = [.. EachFactor, factors] };
}

/// <summary>How the factors of a matrix, applied in any order, can add to a kernel's rounding and underflow.</summary>
/// <param name="Steps">How many factors and zero points there are.</param>
/// <param name="Growth">The most that some of the factors together can enlarge a number by.</param>
/// <param name="Shrinkage">The most that some of them can divide it by.</param>
internal readonly record struct Scaling(int Steps, double Growth, double Shrinkage)
{
    public static Scaling None => new(0, 1, 1);

    public static Scaling Of(Coefficients factors) => new(1, Math.Max(1, factors.Largest), Math.Max(1, 1 / factors.Least));

    public static Scaling Of(double size) => new(1, Math.Max(1, size), size == 0 ? 1 : Math.Max(1, 1 / size));

    public Scaling And(Scaling other) => new(
        Steps + other.Steps,
        Math.Min(Growth * other.Growth, double.MaxValue),
        Math.Min(Shrinkage * other.Shrinkage, double.MaxValue));
}

/// <summary>Turns the stored entry x of [i, j] into r_i·(x − y_i − z_j)·s_j. A factor of 0 gives 0, whatever x is.</summary>
internal sealed record Adjustment(LineAdjustment Rows, LineAdjustment Columns, Scaling Scaling)
{
    public static Adjustment None { get; } = new(default, default, Scaling.None);

    public bool HasZeroPoints => Rows.ZeroPoints is not null || Columns.ZeroPoints is not null;

    public bool HasComplexFactors => Rows.Factors?.Imaginary is not null || Columns.Factors?.Imaginary is not null;

    /// <summary>The bits that the factors add to an integer.</summary>
    public int FactorBits => (Rows.Factors?.Bits ?? 0) + (Columns.Factors?.Bits ?? 0);

    /// <summary>A matrix has zero points for its rows or for its columns, and never for both.</summary>
    public Coefficients? ZeroPoints => Rows.ZeroPoints ?? Columns.ZeroPoints;

    /// <summary>A b with −2^b ≤ y &lt; 2^b for every y that it makes of an integer of so many bits.</summary>
    public int BitsOf(int storedBits) => Math.Max(storedBits, ZeroPoints?.Bits ?? 0) + (HasZeroPoints ? 1 : 0) + FactorBits;

    public bool IsSameAs(Adjustment other) => Rows.IsSameAs(other.Rows) && Columns.IsSameAs(other.Columns);

    public Adjustment Transpose() => new(Columns, Rows, Scaling);

    public Adjustment Times(Coefficients factors, bool isPerRow) => new(
        isPerRow ? Rows.Times(factors) : Rows, isPerRow ? Columns : Columns.Times(factors), Scaling.And(Scaling.Of(factors)));

    /// <summary>Integers stay exact for as long as all numbers are.</summary>
    public EntryValue Apply(EntryValue stored, int row, int column)
    {
        EntryValue entry = Minus(Minus(stored, Rows.ZeroPoints, row), Columns.ZeroPoints, column);
        return Times(Times(entry, Rows.Factors, row), Columns.Factors, column);
    }

    private static EntryValue Minus(EntryValue entry, Coefficients? zeroPoints, int index) => zeroPoints switch
    {
        null => entry,
        { IsInteger: true } when !entry.IsFloatingPoint => (BigInteger)entry - (BigInteger)zeroPoints[index],
        _ => (Complex)entry - zeroPoints.Real[index],
    };

    private static EntryValue Times(EntryValue entry, Coefficients? factors, int index) => factors switch
    {
        null => entry,
        { IsInteger: true } when !entry.IsFloatingPoint => (BigInteger)entry * (BigInteger)factors[index],
        _ => Times((Complex)entry, (Complex)factors[index]),
    };

    /// <summary>Real numbers stay real even if one is infinite.</summary>
    private static Complex Times(Complex entry, Complex factor)
    {
        if (factor == 0)
        {
            return 0;
        }

        return entry.Imaginary == 0 && factor.Imaginary == 0 ? entry.Real * factor.Real : entry * factor;
    }
}
