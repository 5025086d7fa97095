using System.Numerics;

namespace Certify.Core;

/// <summary>
/// The weights of the checksums: V[j][e] = r_j·x_j^e for e &lt; s, with distinct points x_j = j + 1 and nonzero multipliers r_j
/// in a finite field of characteristic q, written out as integers.
/// </summary>
/// <remarks>
/// Let d be a line of D that is not zero, and d·V = 0 in the ring. Divide d by the largest power of q that divides it: what
/// is left is not zero modulo q, and d·V = 0 still holds modulo q. Any s rows of V are a scaled Vandermonde matrix. So
/// <list type="bullet">
/// <item>d has more than s nonzeros, whatever the multipliers are; and</item>
/// <item>s of its multipliers are determined by the others, which random ones are with probability (|F| − 1)^−s at most.</item>
/// </list>
/// Over the integers any one prime will do for q. A modulus needs a field for each of its primes, since d may vanish modulo
/// the powers of all the others.
/// </remarks>
internal sealed class ChecksumCode
{
    /// <summary>Wider weights would cost more in extra limbs than they save in checks.</summary>
    private const int MaxGuardPrimeBits = 20;

    /// <summary>A smaller field would give a check too few bits of guard.</summary>
    private const int MinFieldSize = 255;

    /// <param name="ring">The arithmetic.</param>
    /// <param name="length">The entries in the longest line.</param>
    /// <param name="enough">So many checks of a line leave no error unseen.</param>
    /// <param name="proofChecks">The checks that the proof for t needs.</param>
    /// <param name="sides">2 if the columns are checked as well as the rows, or else 1.</param>
    /// <param name="securityBits">What all checks must give together.</param>
    private ChecksumCode(Ring ring, int length, int enough, long proofChecks, int sides, int securityBits)
    {
        proofChecks = Math.Min(proofChecks, enough);
        Fields = FieldsFor(ring, length, wantedBitsPerCheck: securityBits / ((double)sides * proofChecks));
        Degree = Fields.Max(field => field.Degree);

        // The small excess keeps the stated probability, which is rounded up, within the one that was asked for.
        double bitsPerCheck = Math.Log2(Fields.Min(field => field.Size) - 1);
        long guardChecks = securityBits == 0 ? 0 : (long)Math.Ceiling((securityBits + 1e-9) / (sides * bitsPerCheck));
        Checks = (int)Math.Min(enough, Math.Max(proofChecks, guardChecks));
        IsComplete = Checks == enough;
        IsRandom = securityBits > 0 && !IsComplete;
        BitsPerSide = IsRandom ? Checks * bitsPerCheck : 0;
    }

    public FiniteField[] Fields { get; }

    /// <summary>s: the checksums of each line, as field elements.</summary>
    public int Checks { get; }

    /// <summary>The integers that one field element is written as.</summary>
    public int Degree { get; }

    public int Vectors => checked(Checks * Degree);

    /// <summary>Whether the multipliers are drawn at random.</summary>
    public bool IsRandom { get; }

    /// <summary>Whether no wrong result at all can pass.</summary>
    public bool IsComplete { get; }

    /// <summary>The checksums of the rows alone, or of the columns alone, miss a wrong result with probability 2^−this.</summary>
    public double BitsPerSide { get; }

    /// <summary>
    /// For both sides: a wrong D has a nonzero row and a nonzero column, and each side draws its own multipliers.
    /// </summary>
    public double MissProbability => IsComplete ? 0 : Guarantee.Odds(2 * BitsPerSide);

    /// <summary>For the checksums of both the rows and the columns.</summary>
    public static ChecksumCode For(Ring ring, int rows, int columns, long maxErrors, int securityBits) =>
        new(ring, Math.Max(rows, columns), Math.Max(1, Math.Min(rows, columns)), SquareRoot(maxErrors), sides: 2, securityBits);

    /// <summary>For the checksums of the rows alone. All t errors may lie in one row, so it takes t checks.</summary>
    public static ChecksumCode ForRows(Ring ring, int columns, long maxErrors, int securityBits) =>
        new(ring, columns, Math.Max(1, columns), maxErrors, sides: 1, securityBits);

    /// <summary>
    /// For both sides: if D is not zero and all its checksums are, each of its nonzero rows and columns has more than s nonzeros.
    /// That takes more than s rows, more than s columns and (s + 1)² entries (Bennett, Gajulapalli, Golovnev and Warton, 2024).
    /// </summary>
    public long ProvenErrors(long entries) => IsComplete ? entries : ((Checks + 1L) * (Checks + 1L)) - 1;

    /// <summary>All the vectors of one draw at once, for lines of a length.</summary>
    public IntegerVectors NewWeights(int length, Execution execution = default)
    {
        using var weights = new CodeWeights(this, length, execution);
        return weights.Next(Vectors);
    }

    /// <summary>Where the errors of a line probably are, from its checksums: certainly, if there are at most s/2.</summary>
    public IEnumerable<int> Locate(BigInteger[] checksums, BigInteger modulus, int length, Execution execution) =>
        Fields.SelectMany(field => BerlekampMassey.Locate(field, PowerSums(field, checksums, modulus), length, execution));

    /// <summary>Each has a point for every entry of a line.</summary>
    private static FiniteField[] FieldsFor(Ring ring, int length, double wantedBitsPerCheck)
    {
        if (ring.PrimeFactors.Length > 0)
        {
            ulong size = (ulong)Math.Max(length, MinFieldSize);
            return Array.ConvertAll(ring.PrimeFactors, prime => FiniteField.LargerThan(size, prime));
        }

        // Over the integers the prime is free, so it is made large enough for the proof's checks to be the guard too.
        ulong forGuard = (ulong)Math.Pow(2, Math.Min(wantedBitsPerCheck, MaxGuardPrimeBits)) + 1;
        return [FiniteField.LargerThan(0, Primes.Above(Math.Max((ulong)length, forGuard)))];
    }

    private static long SquareRoot(long value)
    {
        long root = (long)Math.Sqrt(value);
        return root > value / root ? root - 1 : root;
    }

    /// <summary>The checksums as field elements, after dividing out the powers of q that would hide the errors.</summary>
    private ulong[] PowerSums(FiniteField field, BigInteger[] checksums, BigInteger modulus)
    {
        var prime = new WordModulus(field.Characteristic);
        BigInteger common = checksums.Aggregate(modulus, BigInteger.GreatestCommonDivisor);
        BigInteger divisor = 1;
        while (!common.IsZero && (common / divisor % prime.Value).IsZero)
        {
            divisor *= prime.Value;
        }

        ulong[] sums = new ulong[Checks];
        bool hasPrimeLeft = (modulus / divisor % prime.Value).IsZero;
        if (!hasPrimeLeft)
        {
            return sums;
        }

        for (int check = 0; check < Checks; check++)
        {
            for (int place = field.Degree - 1; place >= 0; place--)
            {
                sums[check] = (sums[check] * prime.Value) + prime.Reduce(checksums[(check * Degree) + place] / divisor);
            }
        }

        return sums;
    }
}
