using System.Numerics;
using System.Reflection;
using Certify.Core;
using static Certify.Tests.Runtime.ErrorPatterns;
using static Certify.Tests.Runtime.Units;

namespace Certify.Tests.Runtime;

/// <summary>The probabilities that the other algorithms, prepared operands and batches state, and the work behind them.</summary>
public class StatedOddsTests
{
    private const int Side = 40;

    private static readonly int[,] Zero = new int[Side, Side];
    private static readonly CertifyOptions Weak = new() { MaxErrors = 2, SecurityBits = 1 };

    [Theory]
    [InlineData(0, 1)]
    [InlineData(5, 1.0 / 1600)]
    public void Polynomial_states_t_and_what_its_guard_adds(int securityBits, double missProbability)
    {
        var options = new CertifyOptions { Algorithm = CheckAlgorithm.Polynomial, MaxErrors = 2, SecurityBits = securityBits };
        int[,] small = new int[2, 2];

        Certificate certificate = MatMul.Verify(Zero, Zero, Zero, options);

        Assert.Equal(securityBits == 0 ? 2 : 3, certificate.ProvenErrors);
        Near.Equal(missProbability, certificate.MissProbability, 1e-9);
        Assert.Equal(9, MatMul.Verify(Zero, Zero, Zero, options with { MaxErrors = 9 }).ProvenErrors);
        Assert.Equal(0, MatMul.Verify(small, small, small, options with { MaxErrors = 4 }).MissProbability);
    }

    [Fact]
    public void A_repair_by_rows_without_a_secret_pays_for_every_row()
    {
        Matrix zeros = new int[256, 256].ToMatrix();

        Assert.All(
            Enumerable.Range(20, 24), bits => Assert.InRange(MissProbability(bits), double.Epsilon, Math.ScaleB(1, -bits)));

        double MissProbability(int bits) => ExactPlanner.Integers
            .RunForEachRow(new(zeros, zeros, zeros), new() { MaxErrors = 1, SecurityBits = bits }, RepairGoal.Instance, default)
            .Guarantee.MissProbability;
    }

    [Fact]
    public void The_primes_of_the_transforms_have_the_size_that_their_lanes_assume() => Assert.All(
        TransformPrime.Exceeding(bits: 500),
        prime => Assert.InRange(prime.Modulus.Value, 1UL << TransformPrime.Bits, 2UL << TransformPrime.Bits));

    [Fact]
    public void The_products_of_a_batch_count_in_its_measured_error_by_their_norms()
    {
        Accuracy both = new Accuracy(MeasuredError: 0.5, 0, 0, Norm: 3).And(new Accuracy(MeasuredError: 1, 0, 0, Norm: 4));

        Near.Equal([double.Hypot(1.5, 4) / 5, 5], [both.MeasuredError, both.Norm]);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void A_promise_of_few_nonzeros_must_hold_in_every_product_of_a_batch(int promised, bool held)
    {
        int[,,] b = { { { 1, 0 } }, { { 1, 1 } } };

        Assert.Equal(held, MatMul.MultiplySparse(new[,] { { 1 } }, b, new() { MaxErrors = promised }).PromiseHeld);
    }

    [Fact]
    public void Random_numbers_are_uniform_where_a_plain_product_would_favour_some()
    {
        // Without the rejection step, half of them would be multiples of 3. The range is ten standard deviations each way.
        ulong[] values = new ulong[30_000];

        Entropy.FillBelow(values, 3UL << 62);

        Assert.InRange(values.Count(value => value % 3 == 0), 9_180, 10_820);
    }

    [Fact]
    public void Sampled_catches_what_its_proof_cannot_see_with_as_many_samples_as_it_states()
    {
        // A sparse operand makes the proof one by checksums. Each sample hits one of their 25 blind entries with odds of 1 in 16.
        const int Small = 20;
        MatrixView<int> a = MatrixView.CompressedRows(Small, 1, new int[Small + 1], [], Array.Empty<int>());
        BigInteger[,] c = Invisible(new Random(1), Small, Small, Small);
        var options = new CertifyOptions { Algorithm = CheckAlgorithm.Sampled, MaxErrors = 1, SecurityBits = 28 };
        int[,] b = new int[1, Small];

        Certificate right = MatMul.Verify(a, b, new int[Small, Small], options);

        Near.Equal(Math.Exp(-370 * 21.0 / 400), right.MissProbability, 1e-9);
        Assert.Equal((CheckAlgorithm.Sampled, 24), (right.Algorithm, right.ProvenErrors));
        Assert.Equal(Verdict.Verified, MatMul.Verify(a, b, c, options with { SecurityBits = 0 }).Verdict);
        Assert.Equal(Verdict.Rejected, MatMul.Verify(a, b, c, options).Verdict);
        Assert.Equal(25, MatMul.Correct(a, b, c, options).RepairedEntries);
    }

    [Fact]
    public void A_sample_in_the_first_row_counts_like_any_other()
    {
        // The first wrong entry is nearly always sampled, and is the first to be looked at.
        const int Small = 20;
        BigInteger[,] c = Enumerable.Range(0, 1000).Select(seed => Invisible(new Random(seed), Small, Small, Small))
            .First(errors => Enumerable.Range(0, Small).Any(j => !errors[0, j].IsZero));
        Matrix a = Internal.Pinned(MatrixView.CompressedRows(Small, 1, new int[Small + 1], [], Array.Empty<int>()));
        var product = new Product(a, new int[1, Small].ToMatrix(), c.ToMatrix());

        Assert.All(Enumerable.Range(0, 20).Select(_ => new Witnesses()), findings =>
        {
            SampledCheck.Run(new ExactProblem(product, Ring.Integers, default), new Demand(1, 28), findings);
            Assert.NotEmpty(findings.Listed);
        });
    }

    [Fact]
    public void Freivalds_over_the_integers_gets_twenty_bits_from_each_vector()
    {
        var options = new CertifyOptions { Algorithm = CheckAlgorithm.Freivalds, SecurityBits = 41 };

        Assert.Equal(Math.ScaleB(1, -60), MatMul.Verify(Zero, Zero, Zero, options).MissProbability);
        Near.Equal(Math.Pow(3, -26), MatMul.Verify(Zero, Zero, Zero, options with { Modulus = 45 }).MissProbability, 1e-9);
    }

    [Fact]
    public void A_prepared_secret_states_its_odds_for_all_its_uses()
    {
        // Two checks must give 34 bits, and so the prime is the first above 2^17 + 1.
        double perUse = Math.Pow(131101 - 1, -2);
        int[,] wrong = Grid.Of(Side, Side, (i, j) => i == 1 && j == 2 ? 1 : 0);
        PreparedOperand prepared = MatMul.Prepare(Zero, Weak);

        Certificate right = prepared.Verify(Zero, Zero);
        Certificate repair = prepared.Correct(Zero, wrong);

        Near.Equal(perUse * Math.ScaleB(1, 32), right.MissProbability, 1e-10);
        Near.Equal(perUse * (Math.ScaleB(1, 32) + Side), repair.MissProbability, 1e-10);
        Assert.Equal((2, 2), (right.ProvenErrors, repair.ProvenErrors));
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, Side)]
    public void Row_checksums_that_are_used_once_have_one_chance_or_one_for_each_row(bool findsAll, int chances)
    {
        var problem = new ExactProblem(new Product(Zero.ToMatrix(), Zero.ToMatrix(), Zero.ToMatrix()), Ring.Integers, default);
        var code = ChecksumCode.ForRows(Ring.Integers, Side, 2, 1);

        Guarantee guarantee = RowChecksums.Run(problem, code, findsAll, new Witnesses()).Guarantee;

        Near.Equal(chances / 1600.0, guarantee.MissProbability, 1e-9);
    }

    [Fact]
    public void A_secret_serves_no_more_than_its_uses()
    {
        ExactSecret check = ExactSecret.TryDraw(Zero.ToMatrix(), Ring.Integers, Weak, default);
        typeof(PreparedSecret).GetField("_uses", BindingFlags.NonPublic | BindingFlags.Instance).SetValue(
            check, (1L << 32) - 1);

        Assert.Equal((true, false), (check.TryUse(), check.TryUse()));
    }

    [Fact]
    public void A_batch_states_the_odds_of_one_product_unless_all_must_be_repaired()
    {
        var options = new CertifyOptions { Algorithm = CheckAlgorithm.Freivalds, SecurityBits = 13 };
        int[,,] zeros = new int[5, 32, 32];

        // Five products take three more bits, and the rows of each five, so a repair needs a second vector.
        Assert.Equal(Math.ScaleB(1, -20), MatMul.Verify(zeros, zeros, zeros, options).MissProbability);
        Assert.Equal(5 * Math.ScaleB(1, -35), MatMul.Correct(zeros, zeros, new int[5, 32, 32], options).MissProbability);
    }

    [Fact]
    public void A_prepared_batch_adds_up_the_odds_of_each_secret_that_it_used()
    {
        PreparedOperand prepared = MatMul.Prepare(new int[3, Side, Side], new() { MaxErrors = 2 });
        int[,,] zeros = new int[3, Side, Side], wrong = new int[3, Side, Side];
        (wrong[0, 1, 1], wrong[2, 1, 1]) = (1, 1);
        double each = prepared.Verify(zeros, zeros).MissProbability;

        Assert.Equal(each, prepared.Correct(zeros, new int[3, Side, Side]).MissProbability);
        Near.Equal((3 + 2) * each, prepared.Correct(zeros, wrong).MissProbability, 1e-6);
    }

    [Fact]
    public void An_honest_product_that_trips_a_secret_has_had_two_chances()
    {
        double[,] a = Grid.Of(40, 900, (_, _) => 1.0), b = Grid.Of(900, 200, (_, _) => 1.0);
        double[,] c = Grid.Of(40, 200, (i, _) => 900 * (1 + (i == 0 ? 900 * U32 : 0)));
        var options = new CertifyOptions { SumFormat = FloatFormat.Single };
        double full = MatMul.Verify(a, b, c, options with { SecurityBits = 41 }).MissProbability;

        Assert.Equal(full + Math.ScaleB(1, -48), MatMul.Prepare(b, options).Verify(a, c).MissProbability);
    }
}
