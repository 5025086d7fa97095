using System.Numerics;

namespace Certify.Kernels.Elements;

/// <summary><see cref="Int128"/>, <see cref="UInt128"/> and <see cref="BigInteger"/>, which no vector lane can hold.</summary>
internal sealed unsafe class WideElement<T> : IntegerElement<T>
    where T : struct, IBinaryInteger<T>
{
    public static ElementType Instance { get; } = new WideElement<T>();

    public override bool Pack(in Matrix source, Limbs limbs, Panel target, nint limbStride)
    {
        var (lineStep, step) = source.Layout.IsColumnMajor ? (1, target.Stride) : (target.Stride, (nint)1);
        long mask = (1L << limbs.Bits) - 1;
        T limit = T.CreateTruncating(mask);
        for (int line = 0; line < source.Layout.Lines; line++)
        {
            double* output = target.Start + (line * lineStep);
            foreach (T entry in source.Storage.Line<T>(line))
            {
                T rest = entry;
                for (int limb = 0; limb < limbs.Count - 1; limb++, rest >>= limbs.Bits)
                {
                    output[limb * limbStride] = long.CreateTruncating(rest) & mask;
                }

                if ((T.IsNegative(rest) ? ~rest : rest) > limit)
                {
                    return false;
                }

                output[(limbs.Count - 1) * limbStride] = long.CreateTruncating(rest);
                output += step;
            }
        }

        return true;
    }
}
