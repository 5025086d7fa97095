using System.Numerics;
using Certify.Core;

namespace Certify.Explaining;

/// <summary>When two values count as the same entry in a product's arithmetic.</summary>
/// <param name="kind">The arithmetic.</param>
/// <param name="ring">Its ring, if it is exact.</param>
/// <param name="envelope">Its rounding, if it is floating point.</param>
internal sealed class Numbers(ArithmeticKind kind, Ring? ring, Envelope? envelope)
{
    /// <summary>With fewer values than this, an entry often agrees with a guess by chance.</summary>
    private const int FewValues = 256;

    private readonly double _sumNoise = envelope?.SumNoise ?? 0;
    private readonly double _resultNoise = envelope?.ResultNoise ?? 0;

    /// <summary>What gradual underflow loses in one sum.</summary>
    private readonly double _leastNoise = envelope is { Formats: var formats, Terms: var terms }
        ? Math.Max(
            double.Epsilon,
            2 * (formats.Stored.SmallestNormal * formats.Stored.UnitRoundoff)
            + (2 * Math.Sqrt(terms) * formats.Sums.SmallestNormal * formats.Sums.UnitRoundoff))
        : 0;

    public ArithmeticKind Kind => kind;

    public Ring? Ring => ring;

    public Envelope? Envelope => envelope;

    public bool IsFloatingPoint => kind == ArithmeticKind.FloatingPoint;

    public bool IsBoolean => kind == ArithmeticKind.Boolean;

    /// <summary>0 if there is none.</summary>
    public BigInteger Modulus => ring?.Modulus ?? 0;

    public bool HasFewValues => IsBoolean || (!Modulus.IsZero && Modulus < FewValues);

    /// <summary>The entry that a plain sum of terms stands for.</summary>
    public EntryValue Canonical(EntryValue sum)
    {
        if (IsBoolean)
        {
            return sum == 0 ? 0 : 1;
        }

        return ring?.Canonical((BigInteger)sum) ?? sum;
    }

    /// <summary>Of residues, the one that is nearest to zero.</summary>
    public EntryValue Difference(EntryValue left, EntryValue right)
    {
        if (IsBoolean)
        {
            return Canonical(left) - Canonical(right);
        }

        if (Modulus.IsZero)
        {
            return left - right;
        }

        BigInteger residue = (BigInteger)(left - right) % Modulus;
        return 2 * BigInteger.Abs(residue) > Modulus ? residue - (residue.Sign * Modulus) : residue;
    }

    /// <summary>What typical rounding stays below in an entry; 0 in exact arithmetic.</summary>
    /// <param name="value">The entry.</param>
    /// <param name="termNorm">The Euclidean norm of its terms.</param>
    public double NoiseOf(EntryValue value, double termNorm) => IsFloatingPoint
        ? (_sumNoise * double.Hypot(value.Size, termNorm)) + (_resultNoise * value.Size) + _leastNoise
        : 0;
}
