using System.Collections.Concurrent;
using System.Numerics;

namespace Certify.Core;

/// <summary>
/// An exact arithmetic: the integers, or the integers modulo something. Every exact algorithm is written over it.
/// </summary>
internal sealed class Ring
{
    private const int MostModularRings = 1024;

    /// <summary>By the number of value bits, which tells the signed from the unsigned.</summary>
    private static readonly Ring?[] WrappingRings = new Ring?[129];

    /// <summary>A program uses a few moduli, and factoring one can take milliseconds.</summary>
    private static readonly ConcurrentDictionary<long, Ring> ModularRings = new();

    private readonly WordModulus _word;

    private Ring(ArithmeticKind kind, BigInteger modulus, int wrappingBits = 0, bool isSigned = false)
    {
        (Kind, Modulus, WrappingBits, IsSigned) = (kind, modulus, wrappingBits, isSigned);
        _word = kind == ArithmeticKind.Modular ? new WordModulus((ulong)modulus) : default;
    }

    public static Ring Integers { get; } = new(ArithmeticKind.Exact, 0);

    public ArithmeticKind Kind { get; }

    /// <summary>0 for the integers.</summary>
    public BigInteger Modulus { get; }

    /// <summary>Whether the modulus divides 2^32, so that sums in words that wrap lose nothing.</summary>
    public bool DividesWord => Modulus.IsPowerOfTwo && Modulus <= 1L << 32;

    /// <summary>Under wrapping, the width of C's element type; otherwise 0.</summary>
    public int WrappingBits { get; }

    /// <summary>Under wrapping, whether C's element type is signed.</summary>
    public bool IsSigned { get; }

    /// <summary>The primes that divide the modulus; none for the integers.</summary>
    public ulong[] PrimeFactors => field ??= Kind switch
    {
        ArithmeticKind.Modular => Primes.Factors(_word.Value),
        ArithmeticKind.Wrapping => [2],
        _ => [],
    };

    public static Ring Modulo(long modulus)
    {
        if (ModularRings.TryGetValue(modulus, out Ring? known))
        {
            return known;
        }

        if (ModularRings.Count >= MostModularRings)
        {
            ModularRings.Clear();
        }

        return ModularRings.GetOrAdd(modulus, new Ring(ArithmeticKind.Modular, modulus));
    }

    public static Ring Wrapping(int bits, bool isSigned) =>
        WrappingRings[isSigned ? bits - 1 : bits] ??= new Ring(ArithmeticKind.Wrapping, BigInteger.One << bits, bits, isSigned);

    /// <summary>One side of a product with a few vectors, whose sums are going to be reduced.</summary>
    public ThinProduct Product(Weights weights, IntegerVectors sums) => new(weights, sums, DividesWord);

    /// <summary>Carries the vectors and reduces them, so that an entry is zero exactly if it is zero in the ring.</summary>
    public void Reduce(IntegerVectors vectors)
    {
        switch (Kind)
        {
            case ArithmeticKind.Modular when Modulus.IsPowerOfTwo:
                vectors.Truncate(BitOperations.Log2(_word.Value));
                break;
            case ArithmeticKind.Modular:
                vectors.Reduce(_word);
                break;
            case ArithmeticKind.Wrapping:
                vectors.Truncate(WrappingBits);
                break;
            default:
                vectors.Carry();
                break;
        }
    }

    public bool IsZero(long value) => value == 0 || Kind switch
    {
        ArithmeticKind.Modular => _word.Reduce(value) == 0,
        ArithmeticKind.Wrapping => BitOperations.TrailingZeroCount(value) >= WrappingBits,
        _ => false,
    };

    public bool IsZero(Int128 value) => value == 0 || Kind switch
    {
        ArithmeticKind.Modular => value % _word.Value == 0,
        ArithmeticKind.Wrapping => Int128.TrailingZeroCount(value) >= WrappingBits,
        _ => false,
    };

    /// <summary>The least non-negative residue; under wrapping, those bits read as C's element type reads them.</summary>
    public BigInteger Canonical(BigInteger value)
    {
        if (Modulus.IsZero)
        {
            return value;
        }

        BigInteger residue = value % Modulus;
        residue = residue.Sign < 0 ? residue + Modulus : residue;
        return IsSigned && residue.GetBitLength() == WrappingBits ? residue - Modulus : residue;
    }
}
