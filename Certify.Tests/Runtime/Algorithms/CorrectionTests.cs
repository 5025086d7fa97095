using System.Numerics;
using Certify.Core;
using static Certify.Tests.Runtime.ErrorPatterns;

namespace Certify.Tests.Runtime;

public class CorrectionTests
{
    public static MatrixTheoryData<CheckAlgorithm, int> AlgorithmsAndGuards =>
        new([CheckAlgorithm.Auto, CheckAlgorithm.Checksum, CheckAlgorithm.Polynomial, CheckAlgorithm.Recompute], [0, 40]);

    [Theory]
    [MemberData(nameof(AlgorithmsAndGuards))]
    public void Any_number_of_errors_is_repaired_and_counted(
        CheckAlgorithm algorithm, int securityBits) => Property.ForSeeds(12, random =>
    {
        int rows = random.Next(20, 70), columns = random.Next(20, 70), count = random.Pick(9, 20, 100, rows * columns);
        var product = ExactCase.Small(random, rows, random.Next(1, 30), columns);
        Pattern pattern = random.Pick(Pattern.Scattered, Pattern.OneRow, Pattern.OneColumn, Pattern.OneBlock);

        product.AssertHandles(
            product.Truth.Plus(Make(random, pattern, rows, columns, count, () => random.Next(1, 1000))),
            new CertifyOptions { Algorithm = algorithm, SecurityBits = securityBits });
    });

    [Theory]
    [InlineData(Pattern.Scattered, 40)]
    [InlineData(Pattern.OneRow, 40)]
    [InlineData(Pattern.OneColumn, 40)]
    public void More_than_t_errors_need_not_cost_a_recomputation(Pattern pattern, int count)
    {
        var random = new Random(3);
        var product = ExactCase.Small(random, 130, 110, 120);
        BigInteger[,] errors = Make(new Random(1), pattern, 130, 120, count, () => 5);

        Certificate certificate = product.AssertHandles(
            product.Truth.Plus(errors), new CertifyOptions { Algorithm = CheckAlgorithm.Checksum });

        Assert.Equal((CheckAlgorithm.Checksum, count), (certificate.Algorithm, (int)certificate.RepairedEntries));
    }

    [Fact]
    public void Without_a_guard_a_broken_promise_uncovers_the_errors_that_the_checksums_cannot_see() =>
        Property.ForSeeds(5, random =>
    {
        var product = ExactCase.Small(random, 40, 5, 40);
        BigInteger[,] visible = Grid.Of(40, 40, (i, j) => (BigInteger)(i == j && i < 5 ? 1 : 0));

        product.AssertHandles(
            product.Truth.Plus(visible).Plus(Invisible(random, 40, 40, 4)), Deterministic(CheckAlgorithm.Checksum, 4));
    });

    [Fact]
    public void Syndrome_decoding_stays_within_t_dot_products_and_O_of_root_t_lines() => Property.ForSeeds(60, random =>
    {
        int t = random.Pick(8, 16, 35), s = (int)Math.Sqrt(t), n = 90;
        long p = ChecksumPrime(n, n, t);
        Pattern pattern = random.Pick(Enum.GetValues<Pattern>());
        BigInteger[,] errors = Make(random, pattern, n, n, t, () => random.Pick(1, -7, p, p * p));
        var zero = new int[n, n].ToMatrix();
        var problem = new ExactProblem(new Product(zero, zero, errors.ToMatrix()), Ring.Integers, default);
        using var syndromes = Syndromes.Of(problem, ChecksumCheck.CodeFor(problem, new Demand(t, 0)));
        var repair = new SyndromeRepair(syndromes);

        Assert.True(repair.TryFindAll());

        Assert.Equal(
            Oracle.Differences(errors, new BigInteger[n, n]), repair.Errors.Select(error => (error.Row, error.Column)).Order());
        Assert.InRange(repair.Work.Entries, 0, t);
        Assert.InRange(repair.Work.Lines, 0, pattern == Pattern.OneColumn ? 0 : 2 * (s + 1));
    });

    [Theory]
    [InlineData(2L)]
    [InlineData(243L)]
    [InlineData(1_000_000_000L)]
    [InlineData(998_244_353L)]
    public void Decoding_places_half_s_errors_a_row_in_every_ring(long modulus) => Property.ForSeeds(5, random =>
    {
        const int N = 50, T = 36;
        Ring ring = Ring.Modulo(modulus);
        var errors = new long[N, N];
        foreach (var (row, column) in random.Distinct(8, N)
            .SelectMany(row => random.Distinct(3, N).Select(column => (row, column))))
        {
            errors[row, column] = random.Pick(1, modulus / (long)random.Pick(ring.PrimeFactors));
        }

        var zero = new int[N, N].ToMatrix();
        var problem = new ExactProblem(new Product(zero, zero, errors.ToMatrix()), ring, default);
        using var syndromes = Syndromes.Of(problem, ChecksumCheck.CodeFor(problem, new Demand(T, 40)));
        var repair = new SyndromeRepair(syndromes);

        Assert.True(repair.TryFindAll());

        Assert.Equal((24, 0), (repair.Errors.Count, repair.Work.Lines));
    });

    [Theory]
    [MemberData(nameof(AlgorithmsAndGuards))]
    public void One_entry_that_does_not_fit_leaves_all_of_C_as_it_was(CheckAlgorithm algorithm, int securityBits)
    {
        var random = new Random(1);
        BigInteger[,] a = random.Integers(40, 6).Big(), b = random.Integers(6, 40).Big();
        (a[39, 0], b[0, 39]) = (100_000, 100_000);
        var product = new ExactCase(random, a, b, IntegerType.Int, IntegerType.Int);
        BigInteger[,] claim = product.Truth.Plus(Grid.Of(40, 40, (i, _) => (BigInteger)(i == 0 ? 1 : 0)))
            .Map(IntegerType.Int.Wrap);

        Certificate certificate = product.AssertHandles(
            claim, new CertifyOptions { Algorithm = algorithm, SecurityBits = securityBits }, IntegerType.Int);

        Assert.Equal(Verdict.Rejected, certificate.Verdict);
        Assert.Contains(certificate.Mismatches, mismatch => (mismatch.Row, mismatch.Column) == (39, 39));
    }

    [Theory]
    [MemberData(nameof(AlgorithmsAndGuards))]
    public void A_repair_that_is_cancelled_at_any_step_leaves_C_as_it_was(CheckAlgorithm algorithm, int securityBits)
    {
        var random = new Random(1);
        int[,] a = random.Integers(150, 10), b = random.Integers(10, 150), wrong = Oracle.Multiply(a.Big(), b.Big()).As<int>();
        (wrong[3, 4], wrong[140, 9]) = (1, 2);
        foreach (double fraction in new[] { 0.01, 0.4, 0.6, 1 })
        {
            int[,] c = wrong.Copy();
            using var source = new CancellationTokenSource();
            var progress = new Listener(done =>
            {
                if (done >= fraction)
                {
                    source.Cancel();
                }
            });

            Assert.Throws<OperationCanceledException>(() => MatMul.Correct(
                a,
                b,
                c,
                new CertifyOptions { Algorithm = algorithm, SecurityBits = securityBits, Progress = progress },
                source.Token));

            Assert.True(wrong.Cast<int>().SequenceEqual(c.Cast<int>()));
        }
    }
}
