using System.Collections.Immutable;
using System.Numerics;
using Certify.Core;

namespace Certify.Reductions;

/// <summary>The triples of a 3SUM instance with x + y ≡ z modulo p: listed for the prover, counted for the verifier.</summary>
internal static class ModularSolutions
{
    /// <summary>Their indices. It tries each pair from the two smaller sets, and looks the rest up in the largest.</summary>
    public static IEnumerable<(int First, int Second, int Third)> List(
        ThreeSumInstance instance, WordModulus modulus, CancellationToken cancellation)
    {
        // With z negated the condition is x + y + z ≡ 0, in which the sets can change places.
        ulong[][] sets =
        [
            [.. instance.First.Select(modulus.Reduce)],
            [.. instance.Second.Select(modulus.Reduce)],
            [.. instance.Third.Select(z => modulus.Subtract(0, modulus.Reduce(z)))],
        ];
        int[] bySize = [.. Enumerable.Range(0, 3).OrderBy(set => sets[set].Length)];
        var (small, middle, large) = (bySize[0], bySize[1], bySize[2]);
        Dictionary<ulong, int[]> completions = Enumerable.Range(0, sets[large].Length)
            .GroupBy(index => modulus.Subtract(0, sets[large][index]))
            .ToDictionary(group => group.Key, group => group.ToArray());

        int[] at = new int[3];
        for (at[small] = 0; at[small] < sets[small].Length; at[small]++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (at[middle] = 0; at[middle] < sets[middle].Length; at[middle]++)
            {
                ulong sum = modulus.Add(sets[small][at[small]], sets[middle][at[middle]]);
                foreach (int index in completions.TryGetValue(sum, out int[]? indices) ? indices : [])
                {
                    at[large] = index;
                    yield return (at[0], at[1], at[2]);
                }
            }
        }
    }

    /// <summary>Their number, in O(p log p), for an instance with at most 2^45 triples.</summary>
    public static long Count(ThreeSumInstance instance, WordModulus modulus, CancellationToken cancellation)
    {
        // Coefficient s of (Σ X^(x mod p))·(Σ X^(y mod p)) counts the pairs whose residues add up to s. That is below 2p, so the
        // cyclic product does not wrap. No count that is read exceeds the triples, so the transform prime leaves it as it is.
        int p = checked((int)modulus.Value);
        int size = (int)BitOperations.RoundUpToPowerOf2(2 * (uint)p);
        TransformPrime transform = TransformPrime.Exceeding(TransformPrime.Bits)[0];
        using var pairs = new PolynomialBatch<Scalar>(size, new Limbs(1, PolynomialBatch.LimbBits));
        double[] second = new double[size];
        Tally(instance.First, modulus, pairs.Limb(0));
        Tally(instance.Second, modulus, second);
        double[] spectrum = transform.Spectrum(second);
        cancellation.ThrowIfCancellationRequested();
        pairs.Convolve(transform.TwiddlesFor(size), spectrum);

        return instance.Third.Select(z => (int)modulus.Reduce(z)).Sum(residue => PairsAt(residue) + PairsAt(residue + p));

        long PairsAt(int sum) => (long)transform.Modulus.Reduce((long)pairs.Limb(0)[sum]);
    }

    private static void Tally(ImmutableArray<long> set, WordModulus modulus, Span<double> counts)
    {
        foreach (long number in set)
        {
            counts[(int)modulus.Reduce(number)]++;
        }
    }
}
