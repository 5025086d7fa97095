using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// Arithmetic modulo any number from 2 to 2^63 − 1, without division: Möller and Granlund, "Improved division by invariant
/// integers" (2011), algorithm 4. Operands are least non-negative residues.
/// </summary>
internal readonly struct WordModulus
{
    private readonly ulong _normalized;
    private readonly ulong _reciprocal;
    private readonly int _shift;

    public WordModulus(ulong value)
    {
        Value = value;
        _shift = BitOperations.LeadingZeroCount(value);
        _normalized = value << _shift;
        _reciprocal = (ulong)(UInt128.MaxValue / _normalized);
    }

    public ulong Value { get; }

    /// <summary>(high·2^64 + low) mod m, for high &lt; m.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Reduce(ulong high, ulong low) => ReduceNormalized((high << _shift) | (low >> (64 - _shift)), low << _shift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Reduce(long value)
    {
        ulong residue = Reduce(0, (ulong)(value ^ (value >> 63)));
        return value < 0 ? Value - 1 - residue : residue;
    }

    public ulong Reduce(BigInteger value)
    {
        long remainder = (long)(value % Value);
        return (ulong)(remainder < 0 ? remainder + (long)Value : remainder);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Multiply(ulong left, ulong right)
    {
        ulong high = Math.BigMul(left << _shift, right, out ulong low);
        return ReduceNormalized(high, low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Add(ulong left, ulong right) => Wrap(left + right - Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Subtract(ulong left, ulong right) => Wrap(left - right);

    public ulong Power(ulong value, ulong exponent)
    {
        ulong result = 1;
        for (; exponent != 0; exponent >>= 1, value = Multiply(value, value))
        {
            if ((exponent & 1) != 0)
            {
                result = Multiply(result, value);
            }
        }

        return result;
    }

    /// <summary>The inverse modulo a prime, by Fermat's little theorem.</summary>
    public ulong Invert(ulong value) => Power(value, Value - 2);

    /// <summary>The representative of least magnitude.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Centre(ulong residue) => (long)(residue - (Value & (ulong)((long)((Value / 2) - residue) >> 63)));

    /// <summary>Brings a number in [−m, m) into [0, m), without a branch that random residues would mispredict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Wrap(ulong value) => value + (Value & (ulong)((long)value >> 63));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong ReduceNormalized(ulong high, ulong low)
    {
        ulong quotient = Math.BigMul(_reciprocal, high, out ulong fraction);
        fraction += low;
        quotient += high + 1 + (fraction < low ? 1UL : 0UL);
        ulong remainder = low - (quotient * _normalized);
        remainder += _normalized & (0 - (remainder > fraction ? 1UL : 0UL));
        return (remainder >= _normalized ? remainder - _normalized : remainder) >> _shift;
    }
}
