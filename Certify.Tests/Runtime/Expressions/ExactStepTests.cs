using System.Numerics;

namespace Certify.Tests.Runtime;

/// <summary>Integer expressions against the oracle, over layouts and broadcasts, without randomness to hide behind.</summary>
public class ExactStepTests
{
    private const int T = 4;

    public static TheoryData<CheckAlgorithm, long?, bool> Checks => new()
    {
        { CheckAlgorithm.Checksum, null, false },
        { CheckAlgorithm.Checksum, null, true },
        { CheckAlgorithm.Checksum, 1_000_000_000, false },
        { CheckAlgorithm.Checksum, 998244353, true },
        { CheckAlgorithm.Polynomial, null, false },
        { CheckAlgorithm.Polynomial, 998244353, false },
        { CheckAlgorithm.Recompute, null, false },
        { CheckAlgorithm.Recompute, 6, false },
        { CheckAlgorithm.Sampled, null, false },
        { CheckAlgorithm.Auto, null, false },
    };

    [Theory]
    [MemberData(nameof(Checks))]
    public void Every_chain_is_verified_and_up_to_t_errors_in_each_product_are_repaired(
        CheckAlgorithm algorithm, long? modulus, bool isPrepared) => Property.ForSeeds(20, random =>
    {
        var options = new CertifyOptions { Algorithm = algorithm, Modulus = modulus, SecurityBits = 0, MaxErrors = T };
        int bits = random.Pick(3, 8, 20, 40, 62);
        Action test = random.Next(4) switch
        {
            0 => () => Check(random, options, isPrepared, () => (byte)random.Next(256), Long, x => x),
            1 => () => Check(random, options, isPrepared, () => random.Next(int.MinValue, int.MaxValue), Long, x => x),
            2 => () => Check(random, options, isPrepared, Long, () => random.Bits(90) - random.Bits(90), x => x),
            _ => () => Check(random, options, isPrepared, () => random.Bits(70) - random.Bits(70), Long, x => x),
        };
        test();

        long Long() => random.NextInt64(-1L << bits, 1L << bits);
    });

    [Theory]
    [InlineData(CheckAlgorithm.Checksum, false)]
    [InlineData(CheckAlgorithm.Checksum, true)]
    [InlineData(CheckAlgorithm.Auto, false)]
    public void Wrapping_serves_every_chain(CheckAlgorithm algorithm, bool isPrepared) => Property.ForSeeds(30, random => Check(
        random,
        new CertifyOptions { Algorithm = algorithm, Wrapping = true, SecurityBits = 0, MaxErrors = T },
        isPrepared,
        () => random.Next(int.MinValue, int.MaxValue),
        () => random.Next(int.MinValue, int.MaxValue),
        int.CreateTruncating));

    [Theory]
    [InlineData(CheckAlgorithm.Checksum)]
    [InlineData(CheckAlgorithm.Polynomial)]
    [InlineData(CheckAlgorithm.Recompute)]
    public void Sparse_matrices_take_factors_and_addends(CheckAlgorithm algorithm) => Property.ForSeeds(30, random =>
    {
        int m = random.Next(1, 30), k = random.Next(1, 30), n = random.Next(1, 30);
        int[,] a = random.Thinned(random.Integers(m, k)), b = random.Thinned(random.Integers(k, n));
        int[,] old = random.Thinned(random.Integers(m, n));
        Compressed<int> left = Sparse(a), right = Sparse(b), addend = Sparse(old);
        var chain = new RandomChain<long>(random, [], m, n, () => random.NextInt64(-1L << 20, 1L << 20), null);
        BigInteger[,] truth =
            chain.Evaluate(0, a.Big(), b.Big(), (x, y) => Oracle.Multiply(x, y).Plus(old.Map(z => (BigInteger)(3 * z))), x => x);
        BigInteger[,] c = truth.Copy();
        c[random.Next(m), random.Next(n)]++;

        Certificate certificate = chain.After(MatMul.Of(left.View, right.View).Plus(addend.View, 3))
            .Correct(c, new() { Algorithm = algorithm, SecurityBits = 0 });

        Assert.Equal(1, certificate.RepairedEntries);
        Assert.Equal(truth, c);

        Compressed<int> Sparse(int[,] entries) => new(random, entries, entry => [entry - 5, 5], 99);
    });

    [Fact]
    public void Long_vectors_cross_the_stretches_of_the_thin_terms()
    {
        var random = new Random(1);
        int[,] a = random.Integers(1030, 3), b = random.Integers(3, 2050);
        int[] zeros = [.. Enumerable.Range(0, 2050)], scales = [.. Enumerable.Range(-500, 1030)];
        long[,] c = Grid.Of(1030, 2050, (i, j) =>
            (scales[i] * Enumerable.Range(0, 3).Sum(l => (a[i, l] - 9L) * (b[l, j] - zeros[j]))) + zeros[j]);
        c[1029, 2049]++;

        Certificate certificate = MatMul.Of(a, b).LeftZeroPoint(9).RightZeroPoint(MatrixView.Row(zeros))
            .Times(MatrixView.Column(scales))
            .Plus(MatrixView.Row(zeros))
            .Correct(c, new() { Algorithm = CheckAlgorithm.Checksum, SecurityBits = 0 });

        Assert.Equal((CheckAlgorithm.Checksum, 1), (certificate.Algorithm, certificate.RepairedEntries));
    }

    [Fact]
    public void An_or_and_product_takes_Boolean_addends()
    {
        bool[,] a = { { true, false }, { false, false } }, c = new bool[2, 2];

        MatMul.Of(a, a).Plus(MatrixView.Column([false, true])).Correct(c);

        Assert.Equal(new[,] { { true, false }, { true, true } }, c);
    }

    private static void Check<TOperand, TStep, TResult>(
        Random random, CertifyOptions options, bool isPrepared, Func<TOperand> operand, Func<TStep> step,
        Func<BigInteger, TResult> store)
        where TOperand : IBinaryInteger<TOperand>
        where TStep : struct, IBinaryInteger<TStep>
        where TResult : IBinaryInteger<TResult>
    {
        int[] batch = random.Pick<int[]>([], [], [3], [2, 3]);
        int most = random.Pick(5, batch.Length == 0 ? 50 : 20);
        int m = random.Next(1, most), k = random.Next(most), n = random.Next(1, most);
        bool isLeftWhole = random.Next(2) == 0;
        var a = random.Stack(
            isLeftWhole ? batch : random.PartOf(batch), () => Grid.Of(m, k, (_, _) => operand()), TOperand.AllBitsSet);
        var b = random.Stack(
            isLeftWhole ? random.PartOf(batch) : batch, () => Grid.Of(k, n, (_, _) => operand()), TOperand.AllBitsSet);
        var chain = new RandomChain<TStep>(random, batch, m, n, step, step);
        TResult[][,] truth =
        [
            .. Enumerable.Range(0, batch.Count()).Select(index => chain
                .Evaluate(index, a.For(index, batch).Big(), b.For(index, batch).Big(), Oracle.Multiply, BigInteger.CreateChecked)
                .Map(entry => store(Oracle.Mod(entry, options.Modulus ?? 0)))),
        ];
        var c = new NdArray<TResult>(random, batch, truth, TResult.AllBitsSet);
        TResult[] right = [.. c.Buffer];
        ProductExpression expression =
            chain.After(isPrepared ? MatMul.Of(a.View, MatMul.Prepare(b.View, options)) : MatMul.Of(a.View, b.View));

        Certificate verified = expression.Verify(c.View, options);

        Assert.Equal((Verdict.Verified, truth.Length), (verified.Verdict, verified.Batches));
        Assert.InRange(verified.ProvenErrors, Math.Min(T, m * n), m * n);

        int[] wrongProducts = random.Distinct(random.Next(1, 4), truth.Length);
        (int Batch, int Row, int Column)[] wrong =
            [.. wrongProducts.SelectMany(index =>
                random.Distinct(random.Next(1, T + 1), m * n).Select(at => (index, at / n, at % n)))];
        Array.ForEach(wrong, at => c[at.Batch, at.Row, at.Column] += TResult.CreateChecked(random.Pick(-1, 1)));

        Certificate rejected = expression.Verify(c.View, options);
        Certificate corrected = expression.Correct(c.View, options);

        Assert.Equal(Verdict.Rejected, rejected.Verdict);
        Assert.Equal(wrongProducts.Order(), rejected.Mismatches.Select(at => at.Batch).Distinct());
        Assert.All(rejected.Mismatches, at => Assert.Contains((at.Batch, at.Row, at.Column), wrong));
        Assert.All(rejected.Mismatches, at => Assert.Equal(truth[at.Batch][at.Row, at.Column], store((BigInteger)at.Expected)));
        Assert.Equal((Verdict.Corrected, wrong.Length), (corrected.Verdict, corrected.RepairedEntries));
        Assert.Equal(right, c.Buffer);
    }
}
