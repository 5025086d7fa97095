using System.Numerics;

namespace Certify.Tests.Runtime;

/// <summary>Wrong products from public bug reports, at the reported size or one that is above the planner's cutoffs.</summary>
public class ReportedFaultTests
{
    private const int N = 100;

    public static TheoryData<CheckAlgorithm> Algorithms => IntegerTypeTests.Algorithms;

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Overflow(CheckAlgorithm algorithm)
    {
        foreach (int n in new[] { 1, N })
        {
            int[,] a = Grid.Of(n, 2, (_, _) => 50000), c = Grid.Of(n, n, (_, _) => 705032704);
            var options = new CertifyOptions { Algorithm = algorithm };

            foreach (Certificate certificate in new[]
            {
                MatMul.Verify(a, a.Transposed(), c, options), MatMul.Correct(a, a.Transposed(), c, options),
            })
            {
                Assert.Equal(
                    (Verdict.Rejected, 5000000000, 705032704),
                    (certificate.Verdict, (long)certificate.Mismatches[0].Expected, c[0, 0]));
                Assert.Contains("Overflow", certificate.Diagnosis);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Saturation(CheckAlgorithm algorithm)
    {
        foreach (int n in new[] { 1, N })
        {
            int[,] c = Grid.Of(n, n, (_, _) => 32767);

            Certificate certificate = MatMul.Correct(
                Grid.Of(n, 2, (_, _) => (byte)255), Grid.Of(2, n, (_, _) => (sbyte)127), c, new() { Algorithm = algorithm });

            Assert.Equal(n * n, certificate.RepairedEntries);
            Assert.All(c.Cast<int>(), entry => Assert.Equal(64770, entry));
        }
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Tail_rows_and_columns(CheckAlgorithm algorithm) =>
        AssertHandled(algorithm, 200, 3, 200, (a, b, truth) => Grid.Of(200, 200, (i, j) => i < 192 && j < 192 ? truth[i, j] : 0));

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Inner_tail(CheckAlgorithm algorithm) =>
        AssertHandled(algorithm, 30, 1152, 30, (a, b, _) => Oracle.Multiply(Grid.Of(30, 1024, (i, k) => a[i, k]), b));

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Nothing_written(CheckAlgorithm algorithm)
    {
        foreach (var (rows, inner, columns) in new[] { (N, 0, N), (1, N, N), (N, 1, N), (N, N, 1) })
        {
            AssertHandled(algorithm, rows, inner, columns, (_, _, truth) => truth.Map(_ => new BigInteger(7)));
        }
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Stale_output(CheckAlgorithm algorithm) =>
        AssertHandled(algorithm, N, 20, N, (_, _, truth) => truth.Plus(new Random(2).Integers(N, N).Big()));

    [Fact]
    public void Stale_NaN()
    {
        var random = new Random(1);
        float[,] a = random.Floats<float>(1, 544), b = random.Floats<float>(544, 512), c = FloatKernels.Multiply(a, b);
        float honest = c[0, 510];
        c[0, 510] = float.NaN;

        Assert.Equal(510, Assert.Single(MatMul.Correct(a, b, c).Mismatches).Column);
        Assert.Equal(honest, c[0, 510], 1e-3f);
    }

    [Theory]
    [InlineData(CheckAlgorithm.Auto, 500_000)]
    [InlineData(CheckAlgorithm.Checksum, 500_000)]
    [InlineData(CheckAlgorithm.Polynomial, 5000)]
    public void Race(CheckAlgorithm algorithm, int rows)
    {
        var random = new Random(1);
        int[,] a = random.Integers(rows, 2);
        int[,] b = random.Integers(2, 2);
        int[,] right = Oracle.Multiply(a.Big(), b.Big()).As<int>();
        int[,] c = right.Copy();
        Array.ForEach(random.Distinct(16, rows), row => c[row, row % 2]++);
        var options = new CertifyOptions { Algorithm = algorithm, MaxErrors = 16 };

        Assert.Equal(Verdict.Rejected, MatMul.Verify(a, b, c, options).Verdict);
        Assert.Equal(16, MatMul.Correct(a, b, c, options).RepairedEntries);
        Assert.True(right.Cast<int>().SequenceEqual(c.Cast<int>()));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void One_vector_lane(CheckAlgorithm algorithm) =>
        AssertHandled(
            algorithm,
            N,
            20,
            N,
            (_, _, truth) => Grid.Of(N, N, (i, j) => i % 30 == 1 && j % 8 == 3 ? truth[i, j] ^ 1024 : truth[i, j]));

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Wrong_layout_wrong_operation_and_aliasing(CheckAlgorithm algorithm)
    {
        AssertHandled(algorithm, 50, 50, 50, (a, b, _) => Oracle.Multiply(a.Transposed(), b));
        AssertHandled(algorithm, 50, 50, 50, (a, b, _) => Oracle.Multiply(b, a));
        AssertHandled(algorithm, 50, 50, 50, (_, _, truth) => truth.Transposed());
        AssertHandled(algorithm, 50, 50, 50, (a, b, _) => Grid.Of(50, 50, (i, j) => a[i, j] * b[i, j]));
        AssertHandled(algorithm, 50, 50, 50, (_, _, _) => new BigInteger[50, 50]);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void A_missing_CRT_prime(CheckAlgorithm algorithm) =>
        AssertHandled(algorithm, N, 10, N, (_, _, truth) => truth.Map(entry => entry % 8388593), magnitude: 1 << 20);

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Rounding_in_an_exact_product(CheckAlgorithm algorithm) => AssertHandled(
        algorithm,
        N,
        3,
        N,
        (a, b, _) => FloatKernels.Multiply(a.Map(x => (double)x), b.Map(x => (double)x)).Map(x => new BigInteger(x)),
        magnitude: 1 << 27);

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void The_checker_does_not_overflow(CheckAlgorithm algorithm)
    {
        long[,] a = Grid.Of(N, 2, (_, k) => k == 0 ? long.MinValue : long.MaxValue), b = Grid.Of(2, N, (_, _) => long.MaxValue);

        Assert.Equal(
            Verdict.Verified,
            MatMul.Verify(a, b, Grid.Of(N, N, (_, _) => -long.MaxValue), new() { Algorithm = algorithm }).Verdict);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Cancellation_from_the_papers_appendix(CheckAlgorithm algorithm)
    {
        foreach (int[,] d in new[] { new[,] { { 0, 1 }, { -1, 0 } }, new[,] { { 1, -1 }, { -1, 1 } } })
        {
            foreach (int n in new[] { 2, N })
            {
                AssertHandled(
                    algorithm, n, 2, n, (_, _, truth) => Grid.Of(n, n, (i, j) => truth[i, j] - (i < 2 && j < 2 ? d[i, j] : 0)));
            }
        }
    }

    private static void AssertHandled(
        CheckAlgorithm algorithm,
        int rows,
        int inner,
        int columns,
        Func<BigInteger[,], BigInteger[,], BigInteger[,], BigInteger[,]> fault,
        int magnitude = 127)
    {
        var random = new Random(1);
        IntegerType type = magnitude == 127 ? IntegerType.Int : IntegerType.Long;
        BigInteger[,] a = random.Integers(rows, inner, magnitude).Big(), b = random.Integers(inner, columns, magnitude).Big();
        var product = new ExactCase(random, a, b, type, type);

        Certificate certificate = product.AssertHandles(
            fault(a, b, product.Truth), new CertifyOptions { Algorithm = algorithm }, type);

        Assert.Equal(Verdict.Corrected, certificate.Verdict);
    }
}
