using System.Numerics;

namespace Certify.Testing;

/// <summary>The sizes of one dimension: the multiples of a step between two of them. There are none if those cross.</summary>
internal readonly record struct SupportedSizes(long Least, long Largest, long Step)
{
    public bool IsEmpty => Least > Largest;

    /// <summary>The sizes that all the rules allow.</summary>
    public static SupportedSizes Of(params KernelSizes[] rules)
    {
        BigInteger common = 1;
        foreach (KernelSizes rule in rules)
        {
            common *= rule.MultipleOf / BigInteger.GreatestCommonDivisor(common, rule.MultipleOf);
        }

        long step = (long)BigInteger.Min(common, 1L << 32);
        long least = (rules.Max(rule => rule.Min) + step - 1) / step * step;
        return new SupportedSizes(least, rules.Min(rule => rule.Max) / step * step, step);
    }

    /// <summary>
    /// The size that stands in for a wanted one. That just below a tile's width stays below it, and any other stays at or above
    /// it.
    /// </summary>
    public int Near(long wanted)
    {
        bool staysBelow = wanted > Step && (wanted + 1) % Step == 0;
        long size = (staysBelow ? wanted : wanted + Step - 1) / Step * Step;
        return (int)Math.Clamp(size, Least, Largest);
    }

    /// <summary>A supported size strictly between two others; null if there is none.</summary>
    public int? Between(int low, int high) => high - low > Step ? (int)(low + ((high - low) / Step / 2 * Step)) : null;

    /// <summary>The first few sizes, and those at which kernels are likely to change their ways, in order.</summary>
    public IEnumerable<int> Landmarks(int first)
    {
        SupportedSizes sizes = this;
        IEnumerable<long> leading = Enumerable.Range(0, first).Select(index => sizes.Least + (index * sizes.Step));
        IEnumerable<long> powers = Enumerable.Range(2, 22).SelectMany(bits => LikelySizes.Around(1 << bits)).Select(x => (long)x);
        return leading.Concat(powers).Concat(LikelySizes.Edges.Select(size => (long)size)).Select(Near).Distinct().Order();
    }
}
