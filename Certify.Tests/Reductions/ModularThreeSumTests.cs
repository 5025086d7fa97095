using System.Collections.Immutable;
using Certify.Core;
using Certify.Explaining;
using Certify.Reductions;
using Certify.Tests.Runtime;

namespace Certify.Tests.Reductions;

public class ModularThreeSumTests
{
    private static readonly ModularThreeSumVerifier Verifier = new();

    /// <summary>Even plus even is never odd.</summary>
    private static readonly ThreeSumInstance Unsolvable = new([-8, 0, 2, 14, 30], [-4, 6, 10, 22], [-7, 1, 3, 9, 17, 41]);

    [Fact]
    public void A_proof_exists_and_passes_exactly_if_there_is_no_solution()
    {
        HashSet<bool> seen = [];
        Property.ForSeeds(300, random =>
        {
            ThreeSumInstance instance = RandomInstance(random, random.Pick(20, 1000, long.MaxValue));
            bool unsolvable = !BruteForce.Solutions(instance).Any();
            ModularThreeSumProof? proof = Verifier.Prove(instance);

            Assert.Equal(unsolvable, proof is not null);
            Assert.Equal(unsolvable, Verifier.Verify(instance, proof));
            seen.Add(unsolvable);
        });
        Assert.Equal(2, seen.Count);
    }

    [Fact]
    public void A_shuffled_full_list_passes_exactly_if_there_is_no_solution() => Property.ForSeeds(200, random =>
    {
        ThreeSumInstance instance = RandomInstance(random, random.Pick(20, 1000, long.MaxValue));
        long prime = random.Pick(2, 3, 7, 31, 127, 131, 257, 65521);
        var triples = BruteForce.Solutions(instance, prime).ToArray();
        var listed = ModularSolutions.List(instance, new WordModulus((ulong)prime), default);
        Assert.Equal(triples, listed.Order());
        Assert.Equal(triples.Length, ModularSolutions.Count(instance, new WordModulus((ulong)prime), default));

        random.Shuffle(triples);
        Assert.Equal(!BruteForce.Solutions(instance).Any(), Verifier.Verify(instance, new(prime, [.. triples])));
    });

    [Fact]
    public void The_count_is_exact_at_the_largest_instance()
    {
        // All pairs fall on one coefficient, whose residues add up to more than p.
        long[] numbers = [.. Enumerable.Range(0, 1 << 16).Select(i => (1009L * i) + 1008)];
        var instance = new ThreeSumInstance(numbers, numbers, numbers[..(1 << 12)].Select(z => z - 1));

        Assert.Equal(1L << 44, ModularSolutions.Count(instance, new WordModulus(1009), default));
        Assert.False(Verifier.Verify(instance, new(1009, [])));
    }

    [Fact]
    public void A_solution_cannot_be_hidden()
    {
        var instance = new ThreeSumInstance(Unsolvable.First, Unsolvable.Second, [.. Unsolvable.Third, 52]);
        var solution = Assert.Single(BruteForce.Solutions(instance));
        ImmutableArray<(int, int, int)> others = [.. BruteForce.Solutions(instance, 7).Where(triple => triple != solution)];

        // Left out, or replaced by any triple at all: itself, a duplicate, one that fails modulo p, or one out of range.
        Assert.False(Verifier.Verify(instance, new(7, others)));
        Assert.All(
            from x in Enumerable.Range(-1, 7)
            from y in Enumerable.Range(-1, 6)
            from z in Enumerable.Range(-1, 9)
            select (x, y, z),
            filler => Assert.False(Verifier.Verify(instance, new(7, others.Add(filler)))));
    }

    [Fact]
    public void A_shortened_padded_or_malformed_proof_of_a_true_claim_is_rejected()
    {
        ImmutableArray<(int, int, int)> all = [.. BruteForce.Solutions(Unsolvable, 7)];
        ImmutableArray<(int, int, int)>[] forgeries =
        [
            default, [], all[1..], all[..^1], all.Add(all[0]), all.AddRange(all), all.SetItem(0, all[^1]),
            all.SetItem(0, (int.MinValue, 0, 0)), all.SetItem(0, (0, int.MaxValue, 0)), all.SetItem(0, (0, 0, 6)),
        ];

        Assert.True(Verifier.Verify(Unsolvable, new(7, all)));
        Assert.False(Verifier.Verify(Unsolvable, null));
        Assert.All(forgeries, triples => Assert.False(Verifier.Verify(Unsolvable, new(7, triples))));
    }

    [Theory]
    [InlineData(long.MinValue)]
    [InlineData(-7L)]
    [InlineData(0L)]
    [InlineData(1L)]
    [InlineData(15L)]
    [InlineData(65_537L)]
    [InlineData(2_147_483_647L)]
    [InlineData(4_294_967_311L)]
    [InlineData(9_223_372_036_854_775_783L)]
    public void A_modulus_that_is_not_prime_or_is_too_large_is_rejected_even_with_its_full_list(long modulus) =>
        Assert.False(Verifier.Verify(Unsolvable, new(modulus, [.. BruteForce.Solutions(Unsolvable, modulus)])));

    [Fact]
    public void A_sum_that_wraps_is_not_a_solution()
    {
        var instance = new ThreeSumInstance([long.MaxValue], [4], [long.MinValue + 3]);

        Assert.True(Verifier.Verify(instance, Verifier.Prove(instance)));
        Assert.True(Verifier.Verify(instance, new(2, [(0, 0, 0)])));
    }

    [Fact]
    public void The_prover_passes_over_a_prime_that_divides_every_difference()
    {
        // The first candidate is the prime above √(100³), and all 100³ triples hold modulo it.
        long[] multiples = [.. Enumerable.Range(1, 100).Select(i => 1009L * i * i)];
        var instance = new ThreeSumInstance(multiples, multiples, multiples.Select(z => -z));
        ModularThreeSumProof proof = Verifier.Prove(instance);

        Assert.Equal(1013, proof.Prime);
        Assert.InRange(proof.Triples.Length, 1, 2000);
        Assert.True(Verifier.Verify(instance, proof));
    }

    [Fact]
    public void A_large_instance_has_a_proof_of_about_N_to_the_three_halves()
    {
        var random = new Random(1);
        long[] Numbers(int parity) => [.. Enumerable.Range(0, 1700).Select(_ => (2 * random.NextInt64(1L << 40)) + parity)];
        var instance = new ThreeSumInstance(Numbers(0), Numbers(0), Numbers(1));
        ModularThreeSumProof proof = Verifier.Prove(instance);

        Assert.InRange(proof.Prime, 70_000, 140_000);
        Assert.InRange(proof.Triples.Length, 35_000, 140_000);
        Assert.True(Verifier.Verify(instance, proof));
    }

    [Fact]
    public void An_instance_holds_sorted_sets() =>
        Assert.Equal<long>([-1, 2, 3], new ThreeSumInstance([], [3, -1, 3, 2], []).Second.AsEnumerable());

    [Fact]
    public void An_instance_that_is_missing_or_too_large_is_an_error_and_not_a_verdict()
    {
        long[] numbers = [.. Enumerable.Range(0, 26_008).Select(i => (long)i)];
        var tooLarge = new ThreeSumInstance(numbers, numbers, numbers);

        Assert.Contains("26008×26008×26008", Assert.Throws<ArgumentException>(() => Verifier.Prove(tooLarge)).Message);
        Assert.Throws<ArgumentException>("instance", () => Verifier.Verify(tooLarge, new(2, [])));
        Assert.Throws<ArgumentNullException>("instance", () => Verifier.Verify(null, new(2, [])));
        Assert.Throws<ArgumentNullException>("third", () => new ThreeSumInstance([], [], null));
    }

    [Fact]
    public void Proving_and_verifying_can_be_cancelled()
    {
        Assert.Throws<OperationCanceledException>(() => Verifier.Prove(Unsolvable, new(canceled: true)));
        Assert.Throws<OperationCanceledException>(() => Verifier.Verify(Unsolvable, new(2, []), new(canceled: true)));
    }

    private static ThreeSumInstance RandomInstance(Random random, long magnitude)
    {
        long[] Numbers() => [.. Enumerable.Range(0, random.Next(12)).Select(_ => random.NextInt64(-magnitude, magnitude))];
        return new ThreeSumInstance(Numbers(), Numbers(), Numbers());
    }
}
