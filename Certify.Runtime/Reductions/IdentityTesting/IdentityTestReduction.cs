using System.Numerics;
using Certify.Core;

namespace Certify.Reductions;

/// <summary>
/// Verifies an integer product with a polynomial identity tester, as in Künnemann's Theorem 4.2: C = AB exactly if
/// g(X) = Σ (AB − C)[i, j]·X^(i + mj) is zero. It is for study; <see cref="MatMul.Verify"/> is the practical check.
/// </summary>
/// <remarks>
/// A is m×k, B is k×n and C is m×n, each of any integer type. A matrix that is null, ragged, not of integers or of a shape that
/// does not fit is an <see cref="ArgumentException"/>, and so is a modulus that is not prime.
/// </remarks>
public static class IdentityTestReduction
{
    /// <summary>The integers take the first primes above this: few are needed, and a random point is rarely a root.</summary>
    private const ulong PrimesStart = 1UL << 62;

    /// <summary>Circuits for g with at most 4(mk + kn + mn) + 2m wires each, which are all zero exactly if C = AB.</summary>
    /// <param name="a">The left operand.</param>
    /// <param name="b">The right operand.</param>
    /// <param name="c">The claimed product.</param>
    /// <param name="modulus">A prime, to ask for C ≡ AB modulo it. By default integers are the true integers.</param>
    /// <returns>
    /// One circuit for a modulus, or else one for each prime that the size of the entries calls for. The matrices are copied at
    /// once, and each circuit is built when it is reached.
    /// </returns>
    public static IEnumerable<ArithmeticCircuit> Reduce(MatrixView a, MatrixView b, MatrixView c, long? modulus = null)
    {
        if (modulus is { } number && (number < 2 || !Primes.IsPrime((ulong)number)))
        {
            throw new ArgumentException($"Identity testing needs a field, but {number} is not prime.", nameof(modulus));
        }

        CopiedClaim<BigInteger> claim = CopiedClaim.OfIntegers(a, b, c);
        IEnumerable<ulong> primes = modulus is { } prime ? [(ulong)prime] : PrimesFor(claim);
        return primes.Select(each => ErrorCircuit.Build(claim, each));
    }

    /// <summary>Is C = AB? It tests each circuit from <see cref="Reduce"/>, until one fails.</summary>
    /// <param name="a">The left operand.</param>
    /// <param name="b">The right operand.</param>
    /// <param name="c">The claimed product.</param>
    /// <param name="tester">Decides whether a circuit is zero.</param>
    /// <param name="modulus">A prime, to ask for C ≡ AB modulo it. By default integers are the true integers.</param>
    /// <param name="cancellation">Stops the check.</param>
    /// <returns>Whether the product passed, and a bound on the chance that a wrong one does.</returns>
    public static IdentityTestResult Verify(
        MatrixView a,
        MatrixView b,
        MatrixView c,
        IIdentityTester tester,
        long? modulus = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(tester);

        // A wrong product makes some circuit nonzero, perhaps only one, and passes only if that one does.
        // So the bound is the largest of the tests' bounds: neither their product nor their sum.
        double miss = 0;
        foreach (ArithmeticCircuit circuit in Reduce(a, b, c, modulus))
        {
            cancellation.ThrowIfCancellationRequested();
            IdentityTestResult result = tester.Test(circuit, cancellation);
            if (!result.Passed)
            {
                return result;
            }

            miss = Math.Max(miss, result.MissProbability);
        }

        return new IdentityTestResult(Passed: true, miss);
    }

    private static IEnumerable<ulong> PrimesFor(CopiedClaim<BigInteger> claim)
    {
        // No entry of AB − C exceeds this bound in magnitude. So it is zero if primes whose product is larger all divide it.
        BigInteger bound = (claim.Inner * Magnitude(claim.A) * Magnitude(claim.B)) + Magnitude(claim.C);
        BigInteger product = 1;
        ulong prime = PrimesStart;
        do
        {
            prime = Primes.Above(prime);
            product *= prime;
            yield return prime;
        }
        while (product <= bound);
    }

    private static BigInteger Magnitude(BigInteger[,] matrix) =>
        matrix.Cast<BigInteger>().Select(BigInteger.Abs).DefaultIfEmpty().Max();
}
