using System.Numerics;

namespace Certify.Tests.Runtime;

public class ExactSparseTests
{
    public static TheoryData<CheckAlgorithm> Algorithms =>
        [CheckAlgorithm.Auto, CheckAlgorithm.Checksum, CheckAlgorithm.Polynomial, CheckAlgorithm.Recompute,
            CheckAlgorithm.Sampled];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Up_to_t_errors_are_repaired_without_the_guard(CheckAlgorithm algorithm) => Property.ForSeeds(30, random =>
    {
        long? modulus = random.Pick<long?>(null, null, 998_244_353, algorithm == CheckAlgorithm.Polynomial ? null : 1000);
        var options =
            new CertifyOptions { Algorithm = algorithm, SecurityBits = 0, MaxErrors = random.Pick(1, 8, 30), Modulus = modulus };
        switch (random.Next(3))
        {
            case 0:
                Check<sbyte, int>(
                    random, options with { Wrapping = modulus is null && algorithm != CheckAlgorithm.Polynomial }, 5);
                break;
            case 1:
                Check<long, Int128>(random, options, 58);
                break;
            default:
                Check<BigInteger, BigInteger>(random, options, random.Pick(10, 100, 1500));
                break;
        }
    });

    [Fact]
    public void The_guard_catches_a_product_that_is_wrong_everywhere() => Property.ForSeeds(20, random =>
    {
        int[,] a = random.Thinned(random.Integers(40, 50)), b = random.Thinned(random.Integers(50, 60));
        Compressed<int> left =
            Store(random, a), right = Store(random, b), c = Store(random, random.Thinned(random.Integers(40, 60)));
        var options = new CertifyOptions { Algorithm = random.Pick(CheckAlgorithm.Checksum, CheckAlgorithm.Freivalds) };
        int[,] repaired = new int[40, 60];

        Assert.Equal(Verdict.Rejected, MatMul.Verify(left.View, right.View, c.View, options).Verdict);
        MatMul.Correct(left.View, right.View, repaired, options);
        Assert.Equal(Oracle.Multiply(a.Big(), b.Big()), repaired.Big());
    });

    [Fact]
    public void Duplicates_add_up_beyond_their_type()
    {
        MatrixView<sbyte> a = MatrixView.CompressedRows<sbyte>(1, 1, [0, 3], [0, 0, 0], [100, 100, 100]);
        var options = new CertifyOptions { Seal = true, Algorithm = CheckAlgorithm.Checksum };

        Certificate certificate = MatMul.Verify(a, a, new[,] { { 90_000 } }, options);

        Assert.Equal(Verdict.Verified, certificate.Recheck(new[,] { { 300 } }, a, new[,] { { 90_000 } }).Verdict);
        Assert.Throws<OverflowException>(() => MatrixView.CompressedRows<sbyte>(1, 1, [0, 2], [0, 0], [100, 100]).ToArray());
    }

    [Fact]
    public void Boolean_products_are_or_and() => Property.ForSeeds(30, random =>
    {
        bool[,] a = random.Thinned(Grid.Of(12, 20, (_, _) => true)), b = random.Thinned(Grid.Of(20, 15, (_, _) => true));
        bool[,] c = Grid.Of(12, 15, (i, j) => Enumerable.Range(0, 20).Any(l => a[i, l] && b[l, j]));
        Compressed<bool> left = Bits(a, mayBeDense: false), right = Bits(b, mayBeDense: true);
        Assert.Equal(Verdict.Verified, MatMul.Verify(left.View, right.View, Bits(c, mayBeDense: true).View).Verdict);
        c[4, 5] ^= true;

        Mismatch mismatch = Assert.Single(MatMul.Verify(left.View, right.View, Bits(c, mayBeDense: true).View).Mismatches);

        Assert.Equal((4, 5, c[4, 5] ? 0 : 1), (mismatch.Row, mismatch.Column, (long)mismatch.Expected));

        Compressed<bool> Bits(bool[,] entries, bool mayBeDense) =>
            new(random, entries, bit => [bit, false, bit], true, mayBeDense);
    });

    /// <summary>A line of more than a chunk, more lines than a piece, and more vectors than a batch.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_huge_product_takes_no_dense_memory_and_its_error_is_found(bool byColumns)
    {
        // A is the identity with ones in its first row, so A² has 1, 2, 2, … there.
        const int N = 150_000;
        int[] starts = [0, .. Enumerable.Range(N, N)], indices = [.. Enumerable.Range(0, N), .. Enumerable.Range(1, N - 1)];
        int[] ones = [.. indices.Select(_ => 1)], squared = [.. indices.Select((_, at) => at is > 0 and < N ? 2 : 1)];
        var options = new CertifyOptions { Algorithm = CheckAlgorithm.Checksum, SecurityBits = 0, MaxErrors = 9 };
        Assert.Equal(Verdict.Verified, MatMul.Verify(View(ones), View(ones), View(squared), options).Verdict);
        squared[N + 99_998]++;

        Mismatch mismatch = Assert.Single(MatMul.Verify(View(ones), View(ones), View(squared), options).Mismatches);

        Assert.Equal((99_999, 99_999), (mismatch.Row, mismatch.Column));
        Assert.Equal((2 * N) - 1, MatMul.MultiplySparse(View(ones), View(ones)).Entries.Count);

        MatrixView<int> View(int[] values) => byColumns
            ? MatrixView.CompressedColumns(N, N, starts, indices, values)
            : MatrixView.CompressedRows(N, N, starts, indices, values);
    }

    private static Compressed<T> Store<T>(Random random, T[,] entries, bool mayBeDense = true)
        where T : IBinaryInteger<T> =>
        new(random, entries, entry => [T.CreateChecked(-9), entry + T.CreateChecked(5), T.CreateChecked(4)], T.CreateChecked(99),
            mayBeDense);

    private static void Check<T, TResult>(Random random, CertifyOptions options, int bits)
        where T : IBinaryInteger<T>
        where TResult : IBinaryInteger<TResult>
    {
        int m = random.Next(1, 25), k = random.Next(25), n = random.Next(1, 25);
        BigInteger[,] a =
            random.Thinned(Entries(m, k)), b = random.Thinned(Entries(k, n)), truth = Oracle.Multiply(a, b), wrong = truth.Copy();
        (int Row, int Column)[] errors =
            [.. random.Distinct(random.Next(1, (int)options.MaxErrors + 1), m * n).Select(at => (at / n, at % n)).Order()];
        Array.ForEach(errors, at => wrong[at.Row, at.Column] += random.Pick(-1, 1, 3));
        Compressed<T> left = Store(random, a.As<T>()), right = Store(random, b.As<T>());
        Compressed<TResult> c = Store(random, truth.As<TResult>(), mayBeDense: false), claim = Store(random, wrong.As<TResult>());
        PreparedOperand prepared = MatMul.Prepare(right.View, options with { Algorithm = CheckAlgorithm.Auto });
        BigInteger[,] expected = options.Modulus is { } modulus ? truth.Map(entry => Oracle.Mod(entry, modulus)) : truth;

        Assert.Equal(Verdict.Verified, MatMul.Verify(left.View, right.View, c.View, options).Verdict);
        Assert.Equal(Verdict.Verified, prepared.Verify(left.View, c.View).Verdict);
        foreach (Certificate rejection in
            new[] { MatMul.Verify(left.View, right.View, claim.View, options), prepared.Verify(left.View, claim.View) })
        {
            Assert.Equal(Verdict.Rejected, rejection.Verdict);
            Assert.All(rejection.Mismatches, at => Assert.Contains((at.Row, at.Column), errors));
            Assert.All(rejection.Mismatches, at => Assert.Equal(expected[at.Row, at.Column], (BigInteger)at.Expected));
        }

        TResult[,] repaired = wrong.As<TResult>();
        Assert.Equal(errors.Length, MatMul.Correct(left.View, right.View, repaired, options).RepairedEntries);
        Assert.All(
            errors, at => Assert.Equal(expected[at.Row, at.Column], BigInteger.CreateChecked(repaired[at.Row, at.Column])));
        Assert.Equal(
            expected.Positions().Where(at => !expected[at.Row, at.Column].IsZero).Select(
                at => new SparseEntry(at.Row, at.Column, expected[at.Row, at.Column])),
            MatMul.MultiplySparse(left.View, right.View, options with { MaxErrors = m * n, Wrapping = false }).Entries);

        BigInteger[,] Entries(int rows, int columns) => Grid.Of(rows, columns, (_, _) => random.Pick(-1, 1) * random.Bits(bits));
    }
}
