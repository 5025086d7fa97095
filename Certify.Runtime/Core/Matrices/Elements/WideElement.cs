using System.Numerics;

namespace Certify.Core;

/// <summary><see cref="Int128"/>, <see cref="UInt128"/> and <see cref="BigInteger"/>, which no vector lane can hold.</summary>
internal unsafe class WideElement<T> : IntegerElement<T>
    where T : struct, IBinaryInteger<T>
{
    private const int FewLimbs = 16;

    public static ElementType Instance { get; } = new WideElement<T>();

    /// <summary>What an entry is packed as.</summary>
    public virtual T AsPacked(T entry) => entry;

    public override bool Pack(in Matrix source, Limbs limbs, Panel target, nint limbStride)
    {
        var (lineStep, step) = source.Layout.IsColumnMajor ? (1, target.Stride) : (target.Stride, (nint)1);
        for (int line = 0; line < source.Layout.Lines; line++)
        {
            double* output = target.Start + (line * lineStep);
            foreach (T entry in source.Storage.Line<T>(line))
            {
                if (!Cut(AsPacked(entry), limbs, output, limbStride))
                {
                    return false;
                }

                output += step;
            }
        }

        return true;
    }

    /// <summary>Writes the limbs of one integer; false if it is beyond their capacity.</summary>
    public static bool Cut(T rest, Limbs limbs, double* output, nint limbStride)
    {
        // Each shift copies a BigInteger, so a long one is halved first, or the time would be quadratic.
        if (typeof(T) == typeof(BigInteger) && limbs.Count > FewLimbs)
        {
            Limbs low = limbs with { Count = limbs.Count / 2 };
            Limbs high = limbs with { Count = limbs.Count - low.Count };
            return Cut(rest & ((T.One << low.Capacity) - T.One), low, output, limbStride)
                && Cut(rest >> low.Capacity, high, output + (low.Count * limbStride), limbStride);
        }

        long mask = (1L << limbs.Bits) - 1;
        for (int limb = 0; limb < limbs.Count - 1; limb++, rest >>= limbs.Bits)
        {
            output[limb * limbStride] = long.CreateTruncating(rest) & mask;
        }

        output[(limbs.Count - 1) * limbStride] = long.CreateTruncating(rest);
        return (T.IsNegative(rest) ? ~rest : rest) <= T.CreateTruncating(mask);
    }
}
