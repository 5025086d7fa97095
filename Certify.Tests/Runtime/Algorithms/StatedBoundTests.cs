using System.Numerics;
using Certify.Core;

namespace Certify.Tests.Runtime;

/// <summary>The figures in a certificate, against the formulas in the manual, and the randomness that they rest on.</summary>
public class StatedBoundTests
{
    private static readonly CertifyOptions Trigger = new() { Algorithm = CheckAlgorithm.Checksum };

    [Fact]
    public void Floating_point_states_five_bits_a_vector_less_its_union_bounds()
    {
        double[,] zero = new double[64, 64];
        CertifyOptions unguarded = Trigger with { SecurityBits = 0 };

        Assert.Equal(Math.Pow(2, -8 * 5), MatMul.Verify(zero, zero, zero, Trigger).MissProbability);
        Assert.Equal(Math.Pow(2, -(10 * 5) + 6), MatMul.Correct(zero, zero, zero.Copy(), Trigger).MissProbability);
        Assert.Equal(Math.Pow(2, -(16 * 5) + 32), MatMul.Prepare(zero).Verify(zero, zero).MissProbability);
        Assert.Equal(1, MatMul.Verify(zero, zero, zero, unguarded).MissProbability);
        Assert.Equal(1, MatMul.Prepare(zero, unguarded).Verify(zero, zero).MissProbability);
    }

    [Fact]
    public void The_resolution_is_32_thresholds_plus_the_triggers_own_rounding()
    {
        // With ones, a row's scaled terms have the norm √n, its entries √(kn), and ‖a_i‖ is √k.
        const int K = 100, N = 400;
        double threshold = 2 * Math.Sqrt(N * (K + 1.0));
        double own =
            (Math.Sqrt(N) * threshold / 2 / Math.Sqrt(K))
                + (2.0 * (N + K + 4) * N * (Math.Sqrt(K + 1) + 1 + Math.Sqrt(K)) / Math.Sqrt(K));

        Assert.InRange(Math.ScaleB(OfOnes<float>(), 24) / (32 * threshold), 1, 1.001);
        Assert.InRange(Math.ScaleB(OfOnes<double>(), 53) / (32 * (threshold + own)), 1, 1.001);

        static double OfOnes<T>()
            where T : INumber<T> => MatMul.Verify(
                Grid.Of(8, K, (_, _) => T.One),
                Grid.Of(K, N, (_, _) => T.One),
                Grid.Of(8, N, (_, _) => T.CreateChecked(K)),
                Trigger).Resolution;
    }

    [Theory]
    [InlineData(1024, 14)]
    [InlineData(4096, 20)]
    [InlineData(16384, 40)]
    public void Noisy_sums_get_more_vectors_of_fewer_bits(int k, int vectors)
    {
        Certificate certificate = MatMul.Verify(new Half[2, k], new Half[k, 2], new Half[2, 2], Trigger);

        Assert.Equal(Math.Pow(2, -vectors * Math.Ceiling(40.0 / vectors)), certificate.MissProbability);
    }

    [Theory]
    [InlineData(256, 292, 1, Verdict.Verified)]
    [InlineData(256, 293, 1, Verdict.Rejected)]
    [InlineData(512, 640, 1, Verdict.Verified)]
    [InlineData(512, 641, 1, Verdict.Rejected)]
    [InlineData(2048, 1536, 1, Verdict.Verified)]
    [InlineData(2048, 1535, 1, Verdict.Rejected)]
    [InlineData(2048, 1024, 2, Verdict.Verified)]
    [InlineData(2048, 1023, 2, Verdict.Rejected)]
    public void The_envelope_is_gamma_or_a_quarter_of_the_size(int k, int claimed, int tolerance, Verdict expected)
    {
        Half[,] ones = Grid.Of(1, k, (_, _) => Half.One), c = { { (Half)claimed } };

        Assert.Equal(expected, MatMul.Verify(ones, ones.Transposed(), c, new() { Tolerance = tolerance }).Verdict);
    }

    [Theory]
    [InlineData(1.0014f, Verdict.Verified)]
    [InlineData(1.0016f, Verdict.Rejected)]
    public void A_coarser_operand_on_either_side_allows_three_of_its_roundings(float claimed, Verdict expected)
    {
        Half[,] coarse = { { Half.One } };
        float[,] fine = { { 1 } }, c = { { claimed } };

        Assert.Equal(expected, MatMul.Verify(coarse, fine, c).Verdict);
        Assert.Equal(expected, MatMul.Verify(fine, coarse, c).Verdict);
    }

    [Fact]
    public void A_subnormal_factor_may_be_read_as_zero_under_the_cap_but_a_normal_one_may_not()
    {
        float[,] b = { { 1e30f }, { 1 } }, flushed = { { 1e-6f } };

        Assert.Equal(Verdict.Verified, MatMul.Verify(new[,] { { 1e-39f, 1e-6f } }, b, flushed).Verdict);
        Assert.Equal(Verdict.Rejected, MatMul.Verify(new[,] { { 1e-37f, 1e-6f } }, b, flushed).Verdict);
        Assert.Equal(Verdict.Rejected, MatMul.Verify(new[,] { { 1e-39f, 0 } }, b, new float[1, 1]).Verdict);
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(-6.0)]
    public void A_small_floating_point_product_is_neither_zero_nor_its_negative(double claimed) =>
        Assert.Equal(Verdict.Rejected, MatMul.Verify(new[,] { { 2.0 } }, new[,] { { 3.0 } }, new[,] { { claimed } }).Verdict);

    [Fact]
    public void An_error_that_the_fixed_vectors_cannot_see_is_caught_by_random_ones()
    {
        double[,] a = { { 1 } }, b = Grid.Of(1, 1100, (_, _) => 1.0);
        var product = new Product(a.ToMatrix(), b.ToMatrix(), null);
        using var sketch = product.NewSketch(isLasting: false, isRandom: false, vectors: 16);
        Probe probe = sketch.Probes[0];
        List<double[]> basis = [];
        double[] spike = [1, .. new double[1099]];
        foreach (double[] vector in Enumerable.Range(0, 16).Select(v => probe.Weights[v].ToArray()).Append(spike))
        {
            basis.Add(basis.Aggregate(vector, Orthogonal));
        }

        double[,] c = Grid.Of(1, 1100, (_, j) => 1 + (1e-3 * basis[^1][j]));
        CertifyOptions unguarded = Trigger with { SecurityBits = 0 };

        Assert.Equal(Verdict.Verified, MatMul.Verify(a, b, c, unguarded).Verdict);
        Assert.Equal(Verdict.Verified, MatMul.Prepare(b, unguarded).Verify(a, c).Verdict);
        Assert.Equal(Verdict.Rejected, MatMul.Verify(a, b, c, Trigger).Verdict);
        Assert.Equal(Verdict.Rejected, MatMul.Prepare(b).Verify(a, c).Verdict);

        static double[] Orthogonal(double[] vector, double[] other)
        {
            double share = vector.Zip(other, (x, y) => x * y).Sum() / other.Sum(y => y * y);
            return [.. vector.Zip(other, (x, y) => x - (share * y))];
        }
    }

    [Fact]
    public void Freivalds_states_the_bits_of_the_least_prime_less_its_union_bound()
    {
        int[,] zero = new int[16, 16];
        var freivalds = new CertifyOptions { Algorithm = CheckAlgorithm.Freivalds };

        Assert.Equal(0.25, MatMul.Verify(zero, zero, zero, freivalds with { Modulus = 6, SecurityBits = 2 }).MissProbability);
        Assert.Equal(Math.Pow(2, -(3 * 20) + 4), MatMul.Correct(zero, zero, zero.Copy(), freivalds).MissProbability);
    }

    [Fact]
    public void A_confirming_guard_needs_both_sides_to_pass()
    {
        // Without randomness the weights of a line are 1, 2, 3, …, so this row has a checksum of zero and its columns do not.
        int[,] zero = new int[4, 4], c = new int[4, 4];
        (c[0, 0], c[0, 1]) = (2, -1);
        var product = new Product(zero.ToMatrix(), zero.ToMatrix(), c.ToMatrix());
        var problem = new ExactProblem(product, Ring.Integers, new Execution(1, null, default));
        ChecksumCode guard = ChecksumCheck.CodeFor(problem, new Demand(1, 0));

        Assert.Null(ChecksumCheck.TryFreshGuard(problem, guard, []));
        Assert.Null(ChecksumCheck.TryFreshGuard(problem.Transpose(), guard, []));
        Assert.NotNull(ChecksumCheck.TryFreshGuard(problem, guard, [new(0, 0, -2), new(0, 1, 1)]));
    }

    [Fact]
    public void The_full_check_behind_a_prepared_operand_keeps_the_guard()
    {
        int[,] zero = new int[200, 200], c = new int[200, 200];
        c[3, 5] = 1;

        Certificate repair = MatMul.Prepare(zero).Correct(zero, c);

        Assert.Equal((Verdict.Corrected, CheckAlgorithm.Checksum), (repair.Verdict, repair.Algorithm));
        Assert.InRange(repair.MissProbability, double.Epsilon, Math.Pow(2, -41));
    }

    [Fact]
    public void A_recheck_with_options_of_its_own_still_compares_the_digests()
    {
        int[,] one = { { 1 } }, two = { { 2 } };
        Certificate original = MatMul.Verify(one, one, one, new() { Seal = true });

        Assert.Equal(Verdict.Verified, original.Recheck(one, one, one, new()).Verdict);
        Assert.Equal(Verdict.Rejected, original.Recheck(one, two, two, new()).Verdict);
    }
}
