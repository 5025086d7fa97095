using System.Numerics;
using Certify.Core;
using static Certify.Tests.Runtime.ErrorPatterns;

namespace Certify.Tests.Runtime;

/// <summary>The proof up to t over the integers. There is no guard and no planner here to hide a hole in it.</summary>
public class DeterministicProofTests
{
    public static MatrixTheoryData<CheckAlgorithm, Pattern> AlgorithmsAndPatterns =>
        new([CheckAlgorithm.Checksum, CheckAlgorithm.Polynomial], Enum.GetValues<Pattern>());

    [Theory]
    [MemberData(nameof(AlgorithmsAndPatterns))]
    public void Up_to_t_errors_are_caught_and_repaired_without_recomputing(CheckAlgorithm algorithm, Pattern pattern) =>
        Property.ForSeeds(25, random =>
        {
            int rows = random.Next(1, 40), columns = random.Next(1, 40), t = random.Pick(1, 2, 3, 4, 8, 9, 15, 16, 24, 35);
            var product = ExactCase.Small(random, rows, random.Next(0, 20), columns);
            BigInteger p = ChecksumPrime(rows, columns, t);
            BigInteger[] primes = [.. TransformPrime.Exceeding(120).Select(prime => (BigInteger)prime.Modulus.Value)];
            BigInteger[] hostile =
                [1, p, p * p, 1L << 16, 1L << 32, BigInteger.One << 64, 8388593, .. primes, primes[0] * primes[1]];
            BigInteger? same = random.Next(2) == 0 ? random.Pick(hostile) : null;
            BigInteger[,] errors = Make(
                random, pattern, rows, columns, t, () => (same ?? random.Pick(hostile)) * random.Pick(-2, -1, 1, 3));

            Certificate certificate = product.AssertHandles(product.Truth.Plus(errors), Deterministic(algorithm, t));

            Assert.Equal(algorithm, certificate.Algorithm);
        });

    [Theory]
    [InlineData(CheckAlgorithm.Checksum, 3, 4, 3)]
    [InlineData(CheckAlgorithm.Checksum, 3, 3, 8)]
    [InlineData(CheckAlgorithm.Polynomial, 3, 3, 3)]
    public void Every_small_support_with_every_sign_is_caught(CheckAlgorithm algorithm, int rows, int columns, int t)
    {
        var product = ExactCase.Small(new Random(1), rows, 2, columns);
        int tried = 0;
        for (int code = 1; code < Math.Pow(3, rows * columns); code++)
        {
            int[] digits = new int[rows * columns];
            for (int at = 0, rest = code; rest > 0; at++, rest /= 3)
            {
                digits[at] = rest % 3 == 2 ? -1 : rest % 3;
            }

            if (digits.Length - digits.Count(0) <= t)
            {
                BigInteger[,] claim = product.Truth.Plus(Grid.Of(rows, columns, (i, j) => (BigInteger)digits[(i * columns) + j]));
                Assert.Equal(Verdict.Rejected, product.Verify(claim, Deterministic(algorithm, t)).Verdict);
                tried++;
            }
        }

        Assert.True(tried > 800);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    [InlineData(16)]
    public void The_bound_is_tight_and_the_guard_catches_what_lies_beyond(int t) => Property.ForSeeds(10, random =>
    {
        int s = (int)Math.Sqrt(t);
        var product = ExactCase.Small(random, 30, 7, 41);
        BigInteger[,] errors = Invisible(random, 30, 41, t), claim = product.Truth.Plus(errors);
        var wrong = Oracle.Differences(product.Truth, claim);
        Assert.Equal((s + 1) * (s + 1), wrong.Count);

        Certificate unguarded = product.Verify(claim, Deterministic(CheckAlgorithm.Checksum, t));
        Assert.Equal(
            (Verdict.Verified, wrong.Count - 1L, 1.0), (unguarded.Verdict, unguarded.ProvenErrors, unguarded.MissProbability));
        product.AssertHandles(claim, new CertifyOptions { Algorithm = CheckAlgorithm.Checksum, MaxErrors = t });

        claim[wrong[0].Row, wrong[0].Column] = product.Truth[wrong[0].Row, wrong[0].Column];
        product.AssertHandles(claim, Deterministic(CheckAlgorithm.Checksum, wrong.Count - 1));
    });

    [Fact]
    public void Polynomial_needs_all_t_test_values_and_its_guard_catches_one_error_more() => Property.ForSeeds(10, random =>
    {
        // Column 0 holds the coefficients of (X − ω^0)…(X − ω^(t−1)) modulo the prime, which has t + 1 terms.
        int t = random.Next(1, 12);
        const long Prime = 1_000_003, Omega = 2;
        var product = ExactCase.Small(random, 20, 3, 25);
        var errors = new BigInteger[20, 25];
        errors[0, 0] = 1;
        for (int v = 0; v < t; v++)
        {
            for (int i = v + 1; i >= 0; i--)
            {
                errors[i, 0] = Oracle.Mod((i > 0 ? errors[i - 1, 0] : 0) - (errors[i, 0] * BigInteger.Pow(Omega, v)), Prime);
            }
        }

        BigInteger[,] claim = product.Truth.Plus(errors);
        CertifyOptions options = Deterministic(CheckAlgorithm.Polynomial, t) with { Modulus = Prime };

        Assert.Equal(Verdict.Verified, product.Verify(claim, options).Verdict);
        product.AssertHandles(claim, options with { MaxErrors = t + 1 });
        product.AssertHandles(claim, options with { SecurityBits = 40 });
    });

    [Fact]
    public void Polynomial_doubles_its_granularity_to_find_errors_that_hide_from_the_first_test_values()
    {
        // The top left 4×4 quarter holds the coefficients of a polynomial that vanishes at the first 9 test points.
        const long Prime = 1_000_003;
        var product = ExactCase.Small(new Random(1), 8, 3, 8);
        BigInteger[] coefficients = [1];
        for (int v = 0; v < 9; v++)
        {
            coefficients = [.. coefficients.Prepend(0)
                .Zip(coefficients.Append(0), (shifted, same) => (shifted - (same << v)) % Prime)];
        }

        BigInteger[,] errors = Grid.Of(8, 8, (i, j) => i < 4 ? coefficients.ElementAtOrDefault(i + (4 * j)) : 0);

        Certificate certificate = product.AssertHandles(
            product.Truth.Plus(errors), Deterministic(CheckAlgorithm.Polynomial, 10) with { Modulus = Prime });

        Assert.Equal((CheckAlgorithm.Polynomial, 10L), (certificate.Algorithm, certificate.RepairedEntries));
    }

    [Theory]
    [InlineData(CheckAlgorithm.Checksum)]
    [InlineData(CheckAlgorithm.Polynomial)]
    public void Flipped_sign_bits_are_caught(CheckAlgorithm algorithm) => Property.ForSeeds(20, random =>
    {
        IntegerType type = random.Pick(IntegerType.Int, IntegerType.Long);
        var product = ExactCase.Small(random, 21, 9, 34);
        BigInteger[,] flips = Make(
            random, random.Pick(Pattern.Scattered, Pattern.OneBlock, Pattern.OneRow), 21, 34, 8, () => type.Min);

        product.AssertHandles(product.Truth.Plus(flips).Map(type.Wrap), Deterministic(algorithm, 8), type);
    });

    [Theory]
    [InlineData(CheckAlgorithm.Checksum, 23, 31, 713)]
    [InlineData(CheckAlgorithm.Polynomial, 23, 31, 713)]
    [InlineData(CheckAlgorithm.Polynomial, 45, 51, long.MaxValue)]
    public void With_t_at_the_number_of_entries_every_entry_is_proven(CheckAlgorithm algorithm, int rows, int columns, long t)
    {
        var random = new Random(1);
        var product = ExactCase.Small(random, rows, 5, columns);

        Certificate certificate = product.AssertHandles(
            product.Truth.Plus(Make(random, Pattern.Scattered, rows, columns, 5, () => 1)), Deterministic(algorithm, t));

        Assert.Equal(
            (algorithm, rows * columns, 0.0),
            (certificate.Algorithm, (int)certificate.ProvenErrors, certificate.MissProbability));
    }
}
