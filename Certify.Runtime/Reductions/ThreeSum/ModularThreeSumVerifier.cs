using System.Collections.Immutable;
using Certify.Core;

namespace Certify.Reductions;

/// <summary>
/// The nondeterministic 3SUM verifier of Carmosino, Gao, Impagliazzo, Mihajlin, Paturi and Schneider (2016). For sets of N
/// numbers it checks a proof in Õ(N^1.5) without randomness, and finding the proof takes about N².
/// </summary>
/// <remarks>Sets whose sizes multiply to more than 2^44 are an <see cref="ArgumentException"/>.</remarks>
public sealed class ModularThreeSumVerifier : IThreeSumVerifier<ModularThreeSumProof>
{
    /// <summary>Keeps every count below the transform prime, and the transforms at 2^24 points or fewer.</summary>
    private const long MaxTriples = 1L << (TransformPrime.Bits - 1);

    /// <summary>A prime up to this is cheap to check, however small the instance.</summary>
    private const long AlwaysAffordable = 1 << 16;

    /// <inheritdoc/>
    public ModularThreeSumProof? Prove(ThreeSumInstance instance, CancellationToken cancellation = default)
    {
        // A nonzero x + y − z is below 2^65, so it has at most 65/log₂ P prime factors above P. More than P/(3 ln 2P) primes lie
        // in (P, 2P] (Finsler). So one of them has no more false solutions than this bound on their average.
        long triples = TriplesOf(instance);
        long start = Balance(triples);
        double budget = triples * (65 / Math.Log2(start)) / (start / (3 * Math.Log(2 * start)));
        for (ulong prime = Primes.Above((ulong)start); ; prime = Primes.Above(prime))
        {
            var listed = ImmutableArray.CreateBuilder<(int, int, int)>();
            foreach (var (first, second, third) in ModularSolutions.List(instance, new WordModulus(prime), cancellation))
            {
                if (instance.IsSolvedBy(first, second, third))
                {
                    return null;
                }

                listed.Add((first, second, third));
                if (listed.Count > budget)
                {
                    break;
                }
            }

            if (listed.Count <= budget)
            {
                return new ModularThreeSumProof((long)prime, listed.DrainToImmutable());
            }
        }
    }

    /// <inheritdoc/>
    public bool Verify(ThreeSumInstance instance, ModularThreeSumProof? proof, CancellationToken cancellation = default)
    {
        // The convolution's length follows from p, so the instance and not the proof says how large p may be.
        long maxPrime = Math.Max(2 * Balance(TriplesOf(instance)), AlwaysAffordable);
        cancellation.ThrowIfCancellationRequested();
        if (proof is not { Prime: >= 2, Triples.IsDefault: false } || proof.Prime > maxPrime
            || !Primes.IsPrime((ulong)proof.Prime))
        {
            return false;
        }

        // A solution is also one modulo p. Distinct solutions modulo p, as many as there are, are all of them.
        // So if none of those holds over the integers, there is no solution.
        var prime = new WordModulus((ulong)proof.Prime);
        if (proof.Triples.Length != ModularSolutions.Count(instance, prime, cancellation))
        {
            return false;
        }

        (int, int, int)? previous = null;
        foreach (var triple in proof.Triples.Sort())
        {
            cancellation.ThrowIfCancellationRequested();
            if (triple == previous || !HoldsOnlyModulo(prime, instance, triple.First, triple.Second, triple.Third))
            {
                return false;
            }

            previous = triple;
        }

        return true;
    }

    private static bool HoldsOnlyModulo(WordModulus prime, ThreeSumInstance instance, int first, int second, int third)
    {
        bool isInRange =
            (uint)first < instance.First.Length && (uint)second < instance.Second.Length && (uint)third < instance.Third.Length;
        if (!isInRange)
        {
            return false;
        }

        ulong sum = prime.Add(prime.Reduce(instance.First[first]), prime.Reduce(instance.Second[second]));
        return sum == prime.Reduce(instance.Third[third]) && !instance.IsSolvedBy(first, second, third);
    }

    /// <summary>The P at which a convolution of length P and a list of triples/P cost the same.</summary>
    private static long Balance(long triples) => Math.Max(2, (long)Math.Sqrt(triples));

    private static long TriplesOf(ThreeSumInstance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        var (first, second, third) = (instance.First.Length, instance.Second.Length, instance.Third.Length);
        Int128 triples = (Int128)first * second * third;
        return triples <= MaxTriples
            ? (long)triples
            : throw new ArgumentException(
                $"The 3SUM instance has {first}×{second}×{third} triples, but this verifier takes at most {MaxTriples}.",
                nameof(instance));
    }
}
