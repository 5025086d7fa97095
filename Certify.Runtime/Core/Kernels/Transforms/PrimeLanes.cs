using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>Arithmetic modulo a prime p &lt; 2^46 on integers held in doubles.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct PrimeLanes<TSimd>(double prime)
    where TSimd : struct, ISimd<TSimd>
{
    /// <summary>Adding this and taking it away again rounds a number below 2^51 to an integer.</summary>
    private const double Rounder = 3L << 51;

    private readonly TSimd _negated = TSimd.Broadcast(-prime);
    private readonly TSimd _inverse = TSimd.Broadcast(1 / prime);
    private readonly TSimd _rounder = TSimd.Broadcast(Rounder);

    /// <summary>A number congruent to value·factor and at most ¾p in magnitude, for |value| ≤ 2^51 and |factor| ≤ p/2.</summary>
    /// <remarks>
    /// high + low is the exact product. |product/p| ≤ 2^50 and two roundings keep the quotient within ½ + ¼ of it. So
    /// high − quotient·p is an integer below 2^47, which a fused operation gives exactly.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TSimd Multiply(TSimd value, TSimd factor)
    {
        TSimd high = value * factor;
        TSimd quotient = TSimd.FusedMultiplyAdd(high, _inverse, _rounder) - _rounder;
        return TSimd.FusedMultiplyAdd(quotient, _negated, high) + TSimd.FusedMultiplySubtract(value, factor, high);
    }

    /// <summary>
    /// addends[i] + left[i]·right[i], where all are least non-negative residues. The length is a multiple of the lanes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public unsafe void MultiplyAdd(ulong* left, ulong* right, ulong* addends, ulong* results, int length)
    {
        // Two residues are smaller together than the factors that Multiply allows. Multiplying by 1 reduces the sum.
        PrimeLanes<TSimd> field = this;
        for (int i = 0; i < length; i += TSimd.Count)
        {
            TSimd product = field.Multiply(Load(left + i), Load(right + i));
            TSimd sum = field.Multiply(addends is null ? product : product + Load(addends + i), TSimd.Broadcast(1));
            field.ToResidue(sum).Store((double*)(results + i));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static TSimd Load(ulong* residues) => TSimd.ToDoubles(TSimd.Load((double*)residues));
    }

    /// <summary>The least non-negative residue of an integer between −p and p, as an integer lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TSimd ToResidue(TSimd value)
    {
        TSimd isNotNegative = TSimd.AddIntegers((value + TSimd.Broadcast(0.5)) >>> 63, TSimd.BroadcastBits(-1));
        TSimd residue = value - _negated + (_negated & isNotNegative);
        return (residue + TSimd.Broadcast(1L << 52)) & TSimd.BroadcastBits((1L << 52) - 1);
    }
}
