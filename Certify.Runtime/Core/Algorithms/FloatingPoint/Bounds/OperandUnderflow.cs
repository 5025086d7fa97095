namespace Certify.Core;

/// <summary>What may happen to the small entries of one operand on their way to being multiplied.</summary>
/// <param name="Wide">Below this any entry may be read as zero, in a format of wide range.</param>
/// <param name="Narrow">Below this all entries may be read as zero, in Half.</param>
/// <param name="Coarse">Below this a conversion may move an entry by <paramref name="Step"/>.</param>
/// <param name="Step">The gap between the subnormal numbers of that conversion.</param>
internal readonly record struct OperandUnderflow(double Wide, double Narrow, double Coarse = 0, double Step = 0)
{
    /// <summary>The most that one entry can change by.</summary>
    public double Most => Wide + Narrow + Step;

    /// <param name="stored">The operand's format.</param>
    /// <param name="own">Its factors, which the limits are in the units of.</param>
    /// <param name="other">Those of the other operand.</param>
    /// <param name="formats">The kernel's.</param>
    public static OperandUnderflow Of(NumberFormat stored, Scaling own, Scaling other, in KernelFormats formats)
    {
        if (formats.HasExactSums)
        {
            return default;
        }

        var asStored = new OperandUnderflow(stored.HasWideRange ? stored.SmallestNormal : 0, stored.NarrowFlushLimit);
        if (formats.Scaling.Left.Steps + formats.Scaling.Right.Steps == 0)
        {
            return asStored.ConvertedTo(formats.Operands, stored).ConvertedTo(formats.Products, stored);
        }

        // A kernel may apply any of the factors to either operand first, and round the result.
        OperandUnderflow scaled = asStored.ConvertedTo(formats.Operands, NumberFormat.Double)
            .ConvertedTo(formats.Products, NumberFormat.Double)
            .InUnitsOf(1 / own.Growth);
        double flushed = Math.Max(scaled.Wide, own.Growth * NumberFormat.Double.SmallestNormal);
        return scaled with { Wide = flushed * other.Shrinkage };
    }

    public OperandUnderflow InUnitsOf(double unit) => new(Wide / unit, Narrow / unit, Coarse / unit, Step / unit);

    private OperandUnderflow ConvertedTo(NumberFormat? format, NumberFormat stored)
    {
        if (format is null || format.Holds(stored))
        {
            return this;
        }

        if (format.HasWideRange)
        {
            return this with { Wide = Math.Max(Wide, format.SmallestNormal) };
        }

        return this with
        {
            Narrow = Math.Max(Narrow, format.NarrowFlushLimit),
            Coarse = Math.Max(Coarse, format.SmallestNormal),
            Step = Math.Max(Step, 2 * format.UnitRoundoff * format.SmallestNormal),
        };
    }
}
