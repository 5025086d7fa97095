using Certify.Matrices.Elements;

namespace Certify.Algorithms.FloatingPoint;

/// <summary>What may happen to the small entries of one operand on their way to being multiplied.</summary>
/// <param name="Free">Below this an entry may always be read as zero.</param>
/// <param name="Capped">Below this it may be read as zero, under the cap.</param>
/// <param name="Coarse">Below this a conversion may move it by <paramref name="Step"/>, under the cap.</param>
/// <param name="Step">The gap between the subnormal numbers of that conversion.</param>
internal readonly record struct OperandUnderflow(double Free, double Capped, double Coarse = 0, double Step = 0)
{
    public static OperandUnderflow Of(NumberFormat stored, in KernelFormats formats)
    {
        var asStored = new OperandUnderflow(stored.HasWideRange ? stored.SmallestNormal : 0, stored.NarrowFlushLimit);
        return asStored.ConvertedTo(formats.Operands, stored).ConvertedTo(formats.Products, stored);
    }

    public OperandUnderflow InUnitsOf(double unit) => new(Free / unit, Capped / unit, Coarse / unit, Step / unit);

    private OperandUnderflow ConvertedTo(NumberFormat? format, NumberFormat stored)
    {
        if (format is null || format.Holds(stored))
        {
            return this;
        }

        if (format.HasWideRange)
        {
            return this with { Free = Math.Max(Free, format.SmallestNormal) };
        }

        return this with
        {
            Capped = Math.Max(Capped, format.NarrowFlushLimit),
            Coarse = Math.Max(Coarse, format.SmallestNormal),
            Step = Math.Max(Step, 2 * format.UnitRoundoff * format.SmallestNormal),
        };
    }
}
