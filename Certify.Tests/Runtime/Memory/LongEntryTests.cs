using System.Numerics;
using Certify.Core;

namespace Certify.Tests.Runtime;

/// <summary>A few entries that are far longer than the others, and batches of vectors.</summary>
public class LongEntryTests
{
    public static TheoryData<CheckAlgorithm> Algorithms => [.. Enum.GetValues<CheckAlgorithm>()];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Giants_anywhere_agree_with_the_oracle(CheckAlgorithm algorithm) => Property.ForSeeds(12, random =>
    {
        int m = random.Next(1, 12), k = random.Next(1, 12), n = random.Next(1, 12);
        BigInteger[,] a =
            WithGiants(m, k), b = WithGiants(k, n), addend = WithGiants(m, n), truth = Oracle.Multiply(a, b).Plus(addend);
        BigInteger[,] c = truth.Copy();
        int[] wrong = random.Distinct(random.Next(1, 4), m * n);
        Array.ForEach(wrong, at => c[at / n, at % n] += random.Pick(1, -Giant(), BigInteger.One << 9000));
        var options = new CertifyOptions
        {
            Algorithm = algorithm,
            SecurityBits = algorithm == CheckAlgorithm.Freivalds ? 40 : 0,
            Modulus = random.Pick<long?>(null, null, 998_244_353),
        };

        Assert.Equal(Verdict.Verified, Accumulating.Verify(a, b, addend, truth, options).Verdict);
        Assert.Equal(Verdict.Rejected, Accumulating.Verify(a, b, addend, c, options).Verdict);
        Assert.Equal(wrong.Length, Accumulating.Correct(a, b, addend, c, options).RepairedEntries);
        Assert.All(c.Positions(), at => Assert.Equal(Reduced(truth[at.Row, at.Column]), Reduced(c[at.Row, at.Column])));

        BigInteger Reduced(BigInteger value) => options.Modulus is { } modulus ? Oracle.Mod(value, modulus) : value;

        BigInteger Giant() => (BigInteger.One << random.Pick(127, 128, 1023, 1024, 2500)) + random.Next(-1, 2);

        BigInteger[,] WithGiants(int rows, int columns)
        {
            int period = random.Pick(3, 30, int.MaxValue);
            return Grid.Of(
                rows, columns, (_, _) => random.Next(period) == 0 ? random.Pick(-1, 1) * Giant() : random.Next(-9, 10));
        }
    });

    [Fact]
    public void A_giant_in_C_is_named_as_it_is_and_is_not_printed()
    {
        BigInteger[,] zero = new BigInteger[100, 100], c = zero.Copy();
        c[7, 8] = -BigInteger.One << 100_000;

        foreach (Certificate certificate in new[] { MatMul.Verify(zero, zero, c), MatMul.Prepare(zero).Verify(zero, c) })
        {
            Assert.Equal(
                (CheckAlgorithm.Checksum, c[7, 8]), (certificate.Algorithm, (BigInteger)certificate.Mismatches.Single().Actual));
            Assert.Contains("C[7, 8] is an integer of 100000 bits, expected 0", certificate.ToString());
        }
    }

    [Fact]
    public void An_algorithm_that_cannot_fit_names_its_limit()
    {
        BigInteger[,] giant = { { BigInteger.One << 800_000 } };

        BadInputTests.Refused(
            "options", "up to 720000 bits", () =>
                MatMul.AllZeroes(giant, giant, new() { Algorithm = CheckAlgorithm.Polynomial }));
    }

    /// <summary>Modulo 6 there are two fields and 15 vectors for each check, and a batch ends in the middle of one.</summary>
    [Fact]
    public void Weights_are_the_same_in_batches_at_once_and_one_by_one()
    {
        var code = ChecksumCode.For(Ring.Modulo(6), 20_000, 20_000, maxErrors: 9, securityBits: 0);
        using IntegerVectors whole = code.NewWeights(20_000);
        using var weights = new CodeWeights(code, 20_000, default);

        for (int first = 0; first < code.Vectors; first += 9)
        {
            using IntegerVectors batch = weights.Next(9);
            foreach (var (vector, j) in
                Enumerable.Range(0, 9).SelectMany(_ => new[] { 0, 16_383, 16_384, 19_999 }, (v, j) => (v, j)))
            {
                Assert.Equal(whole[first + vector, j], batch[vector, j]);
                Assert.Equal(whole[first + vector, j], weights.At(j)[first + vector]);
            }
        }
    }

    [Theory]
    [InlineData(CheckAlgorithm.Checksum)]
    [InlineData(CheckAlgorithm.Recompute)]
    public void Errors_are_repaired_across_batches_blocks_and_panels(CheckAlgorithm algorithm)
    {
        var random = new Random(1);
        foreach (var (m, k, n, t) in new[] { (70, 2, 20_000, 25), (3, 400_000, 2, 1) })
        {
            int[,] a =
                random.Integers(m, k, 9), b = random.Integers(k, n, 9), truth = Oracle.Multiply(a.Big(), b.Big()).As<int>();
            int[,] c = truth.Copy();
            Array.ForEach(random.Distinct(t, m * n), at => c[at / n, at % n] += 1 << random.Next(31));

            MatMul.Correct(a, b, c, new() { Algorithm = algorithm, SecurityBits = 0, MaxErrors = t, Wrapping = true });

            Assert.True(truth.Cast<int>().SequenceEqual(c.Cast<int>()));
        }
    }

    [Theory]
    [InlineData(15)]
    [InlineData(16)]
    public void A_long_narrow_Boolean_product_is_taken_in_parts(int n)
    {
        const int K = (1 << 20) + 5;
        bool[,] a = new bool[2, K], b = new bool[K, n], c = new bool[2, n];
        a[0, 3] = b[3, 1] = a[1, K - 1] = b[K - 1, n - 1] = true;

        Assert.Equal([(0, 1), (1, n - 1)], MatMul.Correct(a, b, c).Mismatches.Select(at => (at.Row, at.Column)));
    }
}
