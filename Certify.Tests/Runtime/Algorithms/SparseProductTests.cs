using System.Numerics;
using static Certify.Tests.Runtime.ErrorPatterns;

namespace Certify.Tests.Runtime;

public class SparseProductTests
{
    [Theory]
    [MemberData(nameof(CorrectionTests.AlgorithmsAndGuards), MemberType = typeof(CorrectionTests))]
    public void Every_nonzero_is_listed_whether_or_not_the_promise_holds(
        CheckAlgorithm algorithm, int securityBits) => Property.ForSeeds(16, random =>
    {
        // (X, X, identity)·(Y; −Y; E) = E, through dense terms that cancel.
        int rows = random.Next(1, 40), columns = random.Next(1, 40), t = random.Pick(3, 8, 20);
        BigInteger[,] x = random.Integers(rows, 3).Big(), y = random.Integers(3, columns).Big();
        BigInteger[,] sparse = random.Next(5) == 0
            ? new BigInteger[rows, columns]
            : Make(
                random,
                random.Pick(Pattern.Scattered, Pattern.OneRow, Pattern.Cancelling),
                rows,
                columns,
                random.Pick(t, t, 5 * t),
                () => random.NextInt64());
        long[,] a = Grid.Of(rows, 6 + rows, (i, k) => k < 6 ? x[i, k % 3] : k - 6 == i ? 1 : 0).As<long>();
        long[,] b = Grid.Of(6 + rows, columns, (k, j) => k < 3 ? y[k, j] : k < 6 ? -y[k - 3, j] : sparse[k - 6, j]).As<long>();
        BigInteger[,] truth = Oracle.Multiply(a.Big(), b.Big());
        SparseEntry[] expected =
        [
            .. truth.Positions()
                .Select(at => new SparseEntry(at.Row, at.Column, truth[at.Row, at.Column]))
                .Where(entry => entry.Value != 0),
        ];
        CertifyOptions options = Deterministic(algorithm, t) with { SecurityBits = securityBits };

        SparseProduct product = MatMul.MultiplySparse(a, b, options);
        Certificate zero = MatMul.AllZeroes(a, b, options with { MaxErrors = 5 * t });

        Assert.Equal(expected, product.Entries);
        Assert.Equal((expected.Length <= t, Verdict.Verified), (product.PromiseHeld, product.Certificate.Verdict));
        Assert.Equal(product.PromiseHeld, product.Certificate.Diagnosis?.Contains("promise was broken") != true);
        Assert.Equal(expected.Length == 0 ? Verdict.Verified : Verdict.Rejected, zero.Verdict);
        Assert.All(
            zero.Mismatches,
            mismatch => Assert.Contains(new SparseEntry(mismatch.Row, mismatch.Column, (BigInteger)mismatch.Expected), expected));
    });

    [Theory]
    [InlineData(CheckAlgorithm.Auto)]
    [InlineData(CheckAlgorithm.Polynomial)]
    public void A_product_too_large_for_memory_is_never_built(CheckAlgorithm algorithm)
    {
        const int N = 50_000;
        int[,] a = Grid.Of(N, 3, (i, k) => k < 2 ? i + 1 : i is 17 or N - 1 ? 5 : 0);
        int[,] b = Grid.Of(3, N, (k, j) => k == 0 ? j : k == 1 ? -j : j == 40_000 ? -3 : 0);
        long before = GC.GetAllocatedBytesForCurrentThread();

        var (entries, certificate) = MatMul.MultiplySparse(
            algorithm == CheckAlgorithm.Auto ? a : MatrixView.Of(a).Slice(0, 0, 20, 3),
            b,
            new CertifyOptions { Algorithm = algorithm, MaxDegreeOfParallelism = 1 });

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 500_000_000);
        Assert.Equal(
            new SparseEntry[] { new(17, 40_000, -15), new(N - 1, 40_000, -15) }.Where(entry => entry.Row < certificate.Rows),
            entries);
        Assert.NotEqual(CheckAlgorithm.Recompute, certificate.Algorithm);
    }

    [Fact]
    public void Under_a_modulus_only_nonzero_residues_are_entries()
    {
        int[,] a = { { 2 }, { -1 } }, b = { { 3, 128 } };

        Assert.Equal(
            [new(0, 1, 4), new(1, 0, 3), new(1, 1, 4)], MatMul.MultiplySparse(a, b, new CertifyOptions { Modulus = 6 }).Entries);
        Assert.Equal(
            Verdict.Verified,
            MatMul.AllZeroes(new byte[,] { { 16 } }, new byte[,] { { 16 } }, new() { Wrapping = true }).Verdict);
        Assert.Equal(
            Verdict.Rejected,
            MatMul.AllZeroes(new byte[,] { { 16 } }, new short[,] { { 16 } }, new() { Wrapping = true }).Verdict);
    }
}
