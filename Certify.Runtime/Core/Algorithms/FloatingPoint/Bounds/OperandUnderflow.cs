namespace Certify.Core;

/// <summary>What may happen to the small entries of one operand on their way to being multiplied.</summary>
/// <param name="Free">Below this an entry may always be read as zero.</param>
/// <param name="Capped">Below this it may be read as zero, under the cap.</param>
/// <param name="Coarse">Below this a conversion may move it by <paramref name="Step"/>, under the cap.</param>
/// <param name="Step">The gap between the subnormal numbers of that conversion.</param>
internal readonly record struct OperandUnderflow(double Free, double Capped, double Coarse = 0, double Step = 0)
{
    /// <param name="stored">The operand's format.</param>
    /// <param name="own">Its factors, which the limits are in the units of.</param>
    /// <param name="formats">The kernel's.</param>
    public static OperandUnderflow Of(NumberFormat stored, Scaling own, in KernelFormats formats)
    {
        var asStored = new OperandUnderflow(stored.HasWideRange ? stored.SmallestNormal : 0, stored.NarrowFlushLimit);
        Scaling all = formats.Scaling.Left.And(formats.Scaling.Right);
        if (all.Steps == 0)
        {
            return asStored.ConvertedTo(formats.Operands, stored).ConvertedTo(formats.Products, stored);
        }

        // A kernel may apply any of the factors to either operand first, and round the result.
        OperandUnderflow scaled = asStored.ConvertedTo(formats.Operands, NumberFormat.Double)
            .ConvertedTo(formats.Products, NumberFormat.Double)
            .InUnitsOf(1 / own.Growth);
        double flushed = Math.Max(scaled.Free, own.Growth * NumberFormat.Double.SmallestNormal);
        return scaled with { Free = flushed * all.Shrinkage };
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
