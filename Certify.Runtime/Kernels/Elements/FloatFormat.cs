namespace Certify.Kernels.Elements;

/// <summary>How a floating-point type rounds.</summary>
/// <param name="UnitRoundoff">u: the largest relative error of rounding to nearest.</param>
/// <param name="SmallestNormal">η: below it, a result loses precision or is flushed to zero.</param>
/// <param name="Parts">2 for a complex type, or else 1.</param>
internal sealed record FloatFormat(double UnitRoundoff, double SmallestNormal, int Parts = 1)
{
    public static FloatFormat Half { get; } = new(Math.ScaleB(1, -11), Math.ScaleB(1, -14));

    public static FloatFormat Single { get; } = new(Math.ScaleB(1, -24), Math.ScaleB(1, -126));

    public static FloatFormat Double { get; } = new(Math.ScaleB(1, -53), Math.ScaleB(1, -1022));

    public Limbs Limbs => new(Parts, 0);
}
