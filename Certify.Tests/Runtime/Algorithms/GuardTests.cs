using System.Numerics;
using Certify.Core;

namespace Certify.Tests.Runtime;

public class GuardTests
{
    [Theory]
    [InlineData(0L)]
    [InlineData(2L)]
    [InlineData(6L)]
    [InlineData(998_244_353L)]
    public void The_stated_probability_meets_every_request(long modulus)
    {
        foreach (int bits in Enumerable.Range(1, 256))
        {
            foreach (var (size, t) in new[] { (300, 1), (2048, 8), (100_000, 100) })
            {
                var code = ChecksumCode.For(modulus == 0 ? Ring.Integers : Ring.Modulo(modulus), size, size, t, bits);
                double proven = Math.Pow(code.Fields.Min(field => field.Size) - 1, -2 * code.Checks);
                Assert.InRange(code.MissProbability, proven, Math.ScaleB(1, -bits));
            }
        }
    }

    /// <summary>With F_5 and one check, this D passes with probability exactly (1/4)², which is the bound.</summary>
    [Fact]
    public void A_weak_guard_misses_as_often_as_its_certificate_admits()
    {
        const int Trials = 8000;
        var product = ExactCase.Small(new Random(1), 4, 2, 4);
        BigInteger[,] claim = product.Truth.Plus(
            Grid.Of(4, 4, (i, j) => (BigInteger)(i < 2 && j < 2 ? 1 - (2 * ((i + j) % 2)) : 0)));
        var options = new CertifyOptions { Algorithm = CheckAlgorithm.Checksum, MaxErrors = 1, SecurityBits = 2 };

        Certificate[] certificates = [.. Enumerable.Range(0, Trials).Select(_ => product.Verify(claim, options))];

        // 500 misses are expected, give or take 22: seven deviations fail once in 10^11 runs.
        Assert.Equal(1.0 / 16, certificates[0].MissProbability, 1e-9);
        Assert.InRange(certificates.Count(certificate => certificate.Verdict == Verdict.Verified), 350, 650);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(40, false)]
    public void Weights_repeat_only_without_a_guard(int securityBits, bool repeat)
    {
        var code = ChecksumCode.For(Ring.Integers, 100, 100, 8, securityBits);
        using var first = code.NewWeights(100);
        using var second = code.NewWeights(100);

        Assert.Equal(repeat, Enumerable.Range(0, 100).All(j => first[0, j] == second[0, j]));
    }

    [Fact]
    public void Errors_in_at_most_s_rows_are_caught_however_many_there_are() => Property.ForSeeds(10, random =>
    {
        var product = ExactCase.Small(random, 30, 4, 50);
        int[] rows = random.Distinct(2, 30);
        BigInteger[,] claim = product.Truth.Plus(
            Grid.Of(30, 50, (i, _) => (BigInteger)(rows.Contains(i) ? random.Next(-3, 4) : 0)));

        product.AssertHandles(claim, ErrorPatterns.Deterministic(CheckAlgorithm.Checksum, 8));
    });
}
