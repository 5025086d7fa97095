using System.Numerics;
using static Certify.Tests.Runtime.ErrorPatterns;

namespace Certify.Tests.Runtime;

[Trait("Kernels", "true")]
public class ModularTests
{
    /// <summary>Hostile moduli, with their prime factors from an independent source.</summary>
    public static TheoryData<long, long[]> Moduli => new()
    {
        { 2, [2] },
        { 3, [3] },
        { 4, [2] },
        { 6, [2, 3] },
        { 31, [31] },
        { 251, [251] },
        { 257, [257] },
        { 243, [3] },
        { 30030, [2, 3, 5, 7, 11, 13] },
        { 1_000_000_000, [2, 5] },
        { 998_244_353, [998_244_353] },
        { 1L << 32, [2] },
        { 1L << 62, [2] },
        { (1L << 61) - 1, [(1L << 61) - 1] },
        { 2_147_483_647L * 2_147_483_647L, [2_147_483_647] },
        { 2_147_483_647L * 4_294_967_291L, [2_147_483_647, 4_294_967_291] },
        { long.MaxValue, [7, 73, 127, 337, 92737, 649657] },
        { long.MaxValue - 24, [long.MaxValue - 24] },
    };

    [Theory]
    [MemberData(nameof(Moduli))]
    public void Errors_that_vanish_modulo_all_but_one_prime_are_caught_and_repaired(long modulus, long[] primes) =>
        Property.ForSeeds(8, random =>
    {
        int t = random.Pick(1, 3, 8, 16);
        var product = ExactCase.OfAnyTypes(random, random.Next(5, 36), random.Next(1, 12), random.Next(5, 36));
        BigInteger[,] representatives = product.Truth.Map(
            entry => (entry % modulus) + (random.Next(-1, 2) * (BigInteger)modulus));
        Pattern pattern = random.Pick(Pattern.Scattered, Pattern.OneRow, Pattern.OneColumn, Pattern.OneBlock, Pattern.Cancelling);
        long prime = random.Pick(primes);
        BigInteger[,] errors = Make(
            random, pattern, product.Rows, product.Columns, t, () => modulus / prime * random.NextInt64(1, prime));
        CheckAlgorithm algorithm = random.Pick(CheckAlgorithm.Checksum, CheckAlgorithm.Checksum, CheckAlgorithm.Auto);
        CertifyOptions options = Deterministic(algorithm, t) with { Modulus = modulus, SecurityBits = random.Pick(0, 0, 40) };

        product.AssertHandles(representatives, options);
        Certificate certificate = product.AssertHandles(representatives.Plus(errors), options);

        Assert.Equal((ArithmeticKind.Modular, modulus), (certificate.Arithmetic, certificate.Modulus));
        Assert.True(algorithm == CheckAlgorithm.Auto || certificate.Algorithm == algorithm);
    });

    /// <summary>The proof rests on this: no line with at most s errors of m/q has checksums of zero.</summary>
    [Theory]
    [InlineData(2L, 2L, 4, 26)]
    [InlineData(1L << 32, 2L, 3, 40)]
    [InlineData(6L, 3L, 3, 24)]
    [InlineData(6L, 2L, 2, 300)]
    [InlineData(1_000_000_000L, 5L, 2, 140)]
    public void Any_s_rows_of_the_weights_are_independent_modulo_each_prime(long modulus, long prime, int s, int length)
    {
        foreach (int securityBits in new[] { 0, 1 })
        {
            using var weights = Core.ChecksumCode
                .For(Core.Ring.Modulo(modulus), length, length, s * s, securityBits).NewWeights(length);
            long[,] rows = Grid.Of(length, weights.Count, (j, e) => (long)weights[e, j]);

            Assert.False(HasDependency(new long[weights.Count], 0, s));

            bool HasDependency(long[] sum, int from, int left) => left > 0 && Enumerable.Range(from, length - from).Any(j =>
                Enumerable.Range(1, from == 0 ? 1 : (int)prime - 1)
                    .Select(factor => sum.Select((partial, e) => (partial + (factor * rows[j, e])) % prime).ToArray())
                    .Any(next => next.All(entry => entry == 0) || HasDependency(next, j + 1, left - 1)));
        }
    }

    [Theory]
    [MemberData(nameof(Moduli))]
    public void The_guard_catches_dense_errors_of_m_over_q(long modulus, long[] primes) => Property.ForSeeds(4, random =>
    {
        var product = ExactCase.Small(random, 32, 3, 32);
        BigInteger error = modulus / random.Pick(primes);

        product.AssertHandles(
            product.Truth.Map(entry => entry + error),
            new CertifyOptions { Algorithm = CheckAlgorithm.Checksum, Modulus = modulus, MaxErrors = 1 });
    });

    [Theory]
    [InlineData(CheckAlgorithm.Auto)]
    [InlineData(CheckAlgorithm.Checksum)]
    [InlineData(CheckAlgorithm.Recompute)]
    public void Wrapping_sees_errors_in_the_top_bit_and_nothing_above_it(CheckAlgorithm algorithm) =>
        Property.ForSeeds(40, random =>
    {
        IntegerType type = random.Pick(IntegerType.Fixed);
        var product = ExactCase.OfAnyTypes(random, random.Next(1, 30), random.Next(1, 12), random.Next(1, 30));
        CertifyOptions options = Deterministic(algorithm, 8) with { Wrapping = true, SecurityBits = random.Pick(0, 0, 40) };
        Pattern pattern = random.Pick(Pattern.Scattered, Pattern.OneRow, Pattern.OneBlock);
        BigInteger[,] errors = Make(random, pattern, product.Rows, product.Columns, 8, () => BigInteger.One << (type.Width - 1));

        product.AssertHandles(product.Truth.Map(type.Wrap), options, type);
        Certificate certificate = product.AssertHandles(product.Truth.Plus(errors).Map(type.Wrap), options, type);

        Assert.Equal((Verdict.Corrected, ArithmeticKind.Wrapping), (certificate.Verdict, certificate.Arithmetic));
    });

    [Theory]
    [InlineData(401L)]
    [InlineData(998_244_353L)]
    [InlineData((1L << 61) - 1)]
    [InlineData(long.MaxValue - 24)]
    public void Polynomial_serves_a_prime_above_the_number_of_entries(long prime) => Property.ForSeeds(12, random =>
    {
        var product = ExactCase.OfAnyTypes(
            random, random.Pick(20, random.Next(1, 21)), random.Next(1, 12), random.Pick(20, random.Next(1, 21)));
        int t = random.Pick(1, 8, 30);
        BigInteger[,] errors = Make(
            random, Pattern.Scattered, product.Rows, product.Columns, t, () => random.NextInt64(1, prime));

        Certificate certificate = product.AssertHandles(
            product.Truth.Plus(errors).Map(entry => entry % prime),
            Deterministic(CheckAlgorithm.Polynomial, t) with { Modulus = prime });

        Assert.Equal(CheckAlgorithm.Polynomial, certificate.Algorithm);
    });

    [Fact]
    public void A_residue_that_does_not_fit_C_is_an_overflow()
    {
        sbyte[,] c = { { 0 } };

        Certificate certificate = MatMul.Correct(new[,] { { 20 } }, new[,] { { 10 } }, c, new CertifyOptions { Modulus = 401 });

        Assert.Equal((Verdict.Rejected, (sbyte)0), (certificate.Verdict, c[0, 0]));
        Assert.StartsWith("Overflow", certificate.Diagnosis);
    }

    [Fact]
    public void A_repair_writes_the_negative_representative_if_only_that_fits()
    {
        sbyte[,] a = { { -1, 0 } }, b = { { 1, 127 }, { 0, 0 } }, c = { { 0, 0 } };

        Certificate repair = MatMul.Correct(a, b, c, new() { Modulus = 251 });

        Assert.Equal((Verdict.Corrected, -1, 124), (repair.Verdict, c[0, 0], c[0, 1]));
        Assert.DoesNotContain("Overflow", repair.Diagnosis);
        Assert.Equal(Verdict.Rejected, MatMul.Correct(a, b, new byte[1, 2], new() { Modulus = 1000 }).Verdict);
    }

    [Fact]
    public void Moduli_that_take_turns_are_each_factored_once()
    {
        var first = Core.Ring.Modulo(2147483647L * 2147483629);
        Core.Ring.Modulo(3037000493L * 3037000453);

        Assert.Same(first, Core.Ring.Modulo(2147483647L * 2147483629));
    }
}
