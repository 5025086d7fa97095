using System.Numerics;
using static Certify.Tests.Runtime.ErrorPatterns;

namespace Certify.Tests.Runtime;

public class RandomizedAlgorithmTests
{
    [Theory]
    [InlineData(CheckAlgorithm.Freivalds)]
    [InlineData(CheckAlgorithm.Sampled)]
    public void Right_products_pass_and_wrong_ones_are_repaired_in_every_ring(CheckAlgorithm algorithm) =>
        Property.ForSeeds(20, random =>
    {
        long? modulus = random.Pick<long?>(null, null, 2, 1_000_000_000, 998_244_353, long.MaxValue);
        var product = ExactCase.OfAnyTypes(random, random.Next(30, 40), random.Next(1, 6), random.Next(30, 40));
        var options = new CertifyOptions { Algorithm = algorithm, Modulus = modulus };
        BigInteger error = modulus == 1_000_000_000 ? 500_000_000 : 1;

        Assert.Equal(algorithm, product.AssertHandles(product.Truth, options).Algorithm);
        product.AssertHandles(
            product.Truth.Plus(
                Make(random, Pattern.Cancelling, product.Rows, product.Columns, random.Pick(1, 4, 400), () => error)),
            options);
    });

    [Fact]
    public void Freivalds_proves_nothing_and_misses_as_often_as_it_admits()
    {
        // Over GF(2) one vector misses a single error exactly half the time.
        var options = new CertifyOptions { Algorithm = CheckAlgorithm.Freivalds, Modulus = 2, SecurityBits = 2 };
        int[,] zero = new int[3, 3], c = new int[3, 3];
        c[1, 2] = 1;

        Certificate[] certificates = [.. Enumerable.Range(0, 4000).Select(_ => MatMul.Verify(zero, zero, c, options))];

        Assert.Equal((0L, 0.25), (certificates[0].ProvenErrors, certificates[0].MissProbability));
        Assert.InRange(certificates.Count(certificate => certificate.Verdict == Verdict.Verified), 810, 1190);
    }

    [Fact]
    public void Sampled_catches_n_errors_for_certain_and_more_by_sampling()
    {
        // Column by column, the errors are the coefficients of (X − ω^0)…(X − ω^39), which has 41 terms.
        const int N = 40, Prime = 1_000_003;
        var product = ExactCase.Small(new Random(1), N, 2, N);
        BigInteger[] coefficients = [1];
        for (int v = 0; v < N; v++)
        {
            coefficients = [.. coefficients.Prepend(0)
                .Zip(coefficients.Append(0), (shifted, same) => (shifted - (same << v)) % Prime)];
        }

        BigInteger[,] claim = product.Truth.Plus(Grid.Of(N, N, (i, j) => coefficients.ElementAtOrDefault(i + (N * j))));
        CertifyOptions unsampled = Deterministic(CheckAlgorithm.Sampled, 1) with { Modulus = Prime };

        Certificate passed = product.Verify(claim, unsampled);
        Assert.Equal((Verdict.Verified, N, 1.0), (passed.Verdict, (int)passed.ProvenErrors, passed.MissProbability));
        Certificate caught = product.Verify(claim, unsampled with { SecurityBits = 40 });
        Assert.Equal((Verdict.Rejected, CheckAlgorithm.Sampled), (caught.Verdict, caught.Algorithm));

        // One bit takes 28 samples, which all miss 41 of 1600 entries with probability 0.483.
        Certificate[] weak =
            [.. Enumerable.Range(0, 600).Select(_ => product.Verify(claim, unsampled with { SecurityBits = 1 }))];
        Assert.InRange(weak[0].MissProbability, 0.483, 0.5);
        Assert.InRange(weak.Count(certificate => certificate.Verdict == Verdict.Verified), 205, 375);

        claim[0, 0] = product.Truth[0, 0];
        Assert.Equal(Verdict.Rejected, product.Verify(claim, unsampled).Verdict);
    }

    [Fact]
    public void Sampled_recomputes_when_that_takes_fewer_entries() => Assert.Equal(
        CheckAlgorithm.Recompute,
        MatMul.Verify(new int[20, 3], new int[3, 20], new int[20, 20], new() { Algorithm = CheckAlgorithm.Sampled }).Algorithm);
}
