using System.Numerics;

namespace Certify.Tests.Runtime;

/// <summary>Floating-point expressions: honest kernels pass, and what is plainly wrong does not.</summary>
public class FloatingPointStepTests
{
    private static readonly CertifyOptions Checksum = new() { Algorithm = CheckAlgorithm.Checksum };

    public static TheoryData<CheckAlgorithm, RoundingModel, bool> Checks => new()
    {
        { CheckAlgorithm.Checksum, RoundingModel.WorstCase, false },
        { CheckAlgorithm.Checksum, RoundingModel.Typical, false },
        { CheckAlgorithm.Checksum, RoundingModel.Typical, true },
        { CheckAlgorithm.Recompute, RoundingModel.Typical, false },
        { CheckAlgorithm.Auto, RoundingModel.WorstCase, false },
    };

    [Theory]
    [MemberData(nameof(Checks))]
    public void Every_chain_passes_when_each_step_is_rounded_and_a_wrong_row_is_repaired(
        CheckAlgorithm algorithm, RoundingModel rounding, bool isPrepared) => Property.ForSeeds(48, random =>
    {
        var options = new CertifyOptions { Algorithm = algorithm, Rounding = rounding };
        Action test = random.Next(6) switch
        {
            0 => () => Check(random, options, isPrepared, () => (float)random.Gaussian(), () => (float)random.Gaussian(), x => x),
            1 => () => Check(
                random, options, isPrepared, random.Gaussian, () => random.Gaussian() * Math.Pow(10, random.Next(-9, 9)), x => x),
            2 => () => Check(
                random, options, isPrepared, () => (Half)random.Gaussian(), () => (Half)(random.NextDouble() + 0.3), x => x),
            3 => () => Check(random, options, isPrepared, Z, Z, x => x),
            4 => () => Check(random, options, isPrepared, random.Gaussian, Z, x => (Complex)x),
            _ => () => Check(
                random, options, isPrepared, () => (sbyte)random.Next(-128, 128), () => (float)random.Gaussian(), x => (float)x),
        };
        test();

        Complex Z() => new(random.Gaussian(), random.Gaussian());
    });

    [Theory]
    [InlineData(CheckAlgorithm.Checksum)]
    [InlineData(CheckAlgorithm.Recompute)]
    public void Sparse_matrices_take_factors_and_addends(CheckAlgorithm algorithm) => Property.ForSeeds(30, random =>
    {
        int m = random.Next(1, 40), k = random.Next(1, 40), n = random.Next(1, 40);
        double[,] a = random.Thinned(random.Gaussians(m, k)), b = random.Thinned(random.Gaussians(k, n));
        Compressed<double> left = new(random, a, x => [x / 2, x / 2], double.NaN), right = new(random, b, x => [x], double.NaN);
        var chain = new RandomChain<double>(random, [], m, n, random.Gaussian, null);
        double[,] c = chain.Evaluate(0, a, b, Multiply, x => x);
        c[random.Next(m), random.Next(n)] += 1;

        Assert.Equal(
            1, chain.After(MatMul.Of(left.View, right.View)).Correct(c, new() { Algorithm = algorithm }).RepairedEntries);
    });

    [Theory]
    [InlineData(CheckAlgorithm.Checksum)]
    [InlineData(CheckAlgorithm.Recompute)]
    public void An_error_above_the_resolution_is_caught(CheckAlgorithm algorithm) => Property.ForSeeds(60, random =>
    {
        const int M = 40, K = 70, N = 50;
        double[,] a = random.Gaussians(M, K, Scale()).In(FloatFormat.Single);
        double[,] b = random.Gaussians(K, N, Scale()).In(FloatFormat.Single);
        double[,] old = random.Gaussians(M, N, Scale()).In(FloatFormat.Single);
        float[] bias = [.. Enumerable.Range(0, N).Select(_ => (float)Scale())];
        float alpha = (float)Scale();
        double[,] product = Multiply(a, b);
        float[,] c = Grid.Of(M, N, (i, j) => (float)((alpha * product[i, j]) + old[i, j] + bias[j]));
        ProductExpression expression =
            MatMul.Of(a.Singles(), b.Singles()).Times(alpha).Plus(old.Singles()).Plus(MatrixView.Row(bias));
        Certificate honest = expression.Verify(c, new() { Algorithm = algorithm });

        int row = random.Next(M), column = random.Next(N);
        double lambda = Enumerable.Range(0, M).Average(i => alpha * Norm(K, l => a[i, l]));
        double unit = double.Hypot(alpha * Norm(K, l => a[row, l]), lambda)
            * double.Hypot(Norm(K, l => b[l, column]), (Norm(M, i => old[i, column]) + bias[column]) / lambda);
        c[row, column] += (float)(1.1 * honest.Resolution * unit);

        Assert.Equal(Verdict.Verified, honest.Verdict);
        Assert.InRange(honest.Resolution, 1e-7, 0.25);
        Assert.Equal(Verdict.Rejected, expression.Verify(c, new() { Algorithm = algorithm }).Verdict);

        double Scale() => Math.Pow(10, random.Next(-3, 4));

        static double Norm(int length, Func<int, double> entry) =>
            Math.Sqrt(Enumerable.Range(0, length).Sum(l => entry(l) * entry(l)));
    });

    [Theory]
    [InlineData(float.NegativeInfinity, false)]
    [InlineData(float.NegativeInfinity, true)]
    [InlineData(float.MinValue, false)]
    [InlineData(-1e9f, false)]
    [InlineData(-1e9f, true)]
    [InlineData(-1e4f, false)]
    public void A_mask_must_show_and_hides_no_other_entry(float masked, bool isPrepared)
    {
        var random = new Random(1);
        float[,] q = random.Gaussians(150, 64).Singles(), k = random.Gaussians(64, 150).Singles(), scores = Multiply(q, k);
        float[,] mask = Grid.Of(150, 150, (i, j) => j > i ? masked : 0);
        float[,] c = Grid.Of(150, 150, (i, j) => (scores[i, j] * 0.125f) + mask[i, j]), right = c.Copy();
        ProductExpression expression = (isPrepared ? MatMul.Of(q, MatMul.Prepare(k)) : MatMul.Of(q, k)).Times(0.125f).Plus(mask);
        Assert.Equal(Verdict.Verified, expression.Verify(c).Verdict);

        (c[3, 100], c[4, 100], c[5, 100]) = (0, -masked, float.NaN);
        c[100, 70] += 0.5f;
        c[149, 3] = masked;

        Assert.Equal(5, expression.Correct(c).RepairedEntries);
        Assert.All(c.Positions(), at => Assert.Equal(right[at.Row, at.Column], c[at.Row, at.Column], 1e-4f));
    }

    [Fact]
    public void NaN_is_no_infinity_in_a_narrow_type()
    {
        Half[,] one = { { Half.One } }, infinity = { { Half.PositiveInfinity } }, notANumber = { { Half.NaN } };

        Assert.Equal(Verdict.Verified, MatMul.Of(one, one).Plus(infinity).Verify(infinity).Verdict);
        Assert.Contains("Mask not applied", MatMul.Of(one, one).Plus(infinity).Verify(notANumber).Diagnosis);
        Assert.Contains(
            "NaN", Assert.Throws<ArgumentException>(() => MatMul.Of(one, one).Plus(notANumber).Verify(infinity)).Message);
        Assert.Throws<ArgumentException>(() => MatMul.Of(one, one).Plus(infinity).Plus(infinity, -1).Verify(infinity));
        Assert.Equal(Verdict.Corrected, MatMul.Of(one, one).Plus(infinity, -2).Correct(notANumber).Verdict);
        Assert.Equal(Half.NegativeInfinity, notANumber[0, 0]);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(90)]
    public void A_factor_of_0_ignores_NaN(int n)
    {
        float[,] ones = Grid.Of(n, n, (_, _) => 1f), poison = ones.Map(_ => float.NaN), c = ones.Map(_ => (float)n);
        float[] firstIgnored = [0, .. Enumerable.Repeat(1f, n - 1)];

        Assert.Equal(Verdict.Verified, MatMul.Of(ones, ones).Plus(poison, 0).Verify(c).Verdict);
        Assert.Equal(Verdict.Verified, MatMul.Of(poison, poison).Plus(poison).Times(0).Plus(ones, n).Verify(c).Verdict);
        Assert.Equal(
            Verdict.Verified,
            MatMul.Of(Grid.Of(n, n, (i, _) => i == 0 ? float.NaN : 1), ones).Times(MatrixView.Column(firstIgnored))
                .Verify(Grid.Of(n, n, (i, _) => i == 0 ? 0f : n), Checksum).Verdict);
    }

    [Fact]
    public void Exact_sums_show_an_error_of_one_unit_that_float_sums_would_hide()
    {
        var random = new Random(1);
        byte[,] a = Grid.Of(40, 1024, (_, _) => (byte)random.Next(256));
        sbyte[,] b = Grid.Of(1024, 50, (_, _) => (sbyte)random.Next(-128, 128));
        float[] scales = [.. Enumerable.Range(0, 50).Select(_ => 0.001f + (0.01f * random.NextSingle()))];
        int[,] sums = Multiply(a.Map(x => x - 128), b.Map(x => (int)x));
        ProductExpression expression = MatMul.Of(a, b).LeftZeroPoint(128).Times(0.02f).Times(MatrixView.Row(scales));
        var judged = new CertifyOptions { Algorithm = CheckAlgorithm.Recompute };

        Assert.Equal(Verdict.Verified, expression.Verify(Dequantized(), judged).Verdict);
        sums[7, 9]++;
        Assert.Equal((7, 9), expression.Verify(Dequantized(), judged).Mismatches.Select(at => (at.Row, at.Column)).Single());
        Assert.Equal(Verdict.Verified, expression.Verify(Dequantized(), judged with { SumFormat = FloatFormat.Single }).Verdict);

        float[,] Dequantized() => Grid.Of(40, 50, (i, j) => sums[i, j] * (0.02f * scales[j]));
    }

    [Fact]
    public void Float_activations_take_quantized_weights_and_one_secret_serves_every_call()
    {
        var random = new Random(1);
        byte[,] weights = Grid.Of(200, 100, (_, _) => (byte)random.Next(16));
        float[] scales = [.. Enumerable.Range(0, 100).Select(j => j == 5 ? 0 : 0.01f * (j + 1))], bias = [.. scales.Reverse()];
        PreparedOperand prepared = MatMul.Prepare(weights, new() { Rounding = RoundingModel.Typical });
        for (int call = 1; call <= 10; call++)
        {
            float[,] x = random.Gaussians(8, 200).Singles();
            float[,] sums = Multiply(x, Grid.Of(200, 100, (l, j) => (weights[l, j] - 8) * scales[j]));
            float alpha = 1 + (call / 10f);

            Certificate certificate = MatMul.Of(x, prepared).RightZeroPoint(8).Times(MatrixView.Row(scales)).Times(alpha)
                .Plus(MatrixView.Row(bias))
                .Verify(Grid.Of(8, 100, (i, j) => (alpha * sums[i, j]) + bias[j]));

            Assert.Equal((Verdict.Verified, CheckAlgorithm.Checksum), (certificate.Verdict, certificate.Algorithm));
        }

        Assert.Equal(1, prepared.Operand.Renewals);
    }

    [Fact]
    public void A_large_bias_in_one_column_or_an_uneven_inner_scale_hides_no_wrong_row()
    {
        var random = new Random(1);
        var (a, b) = random.Operands(60, 300, 200, RealData.UnevenInner);
        float[] bias = [.. Enumerable.Range(0, 200).Select(j => j == 7 ? 1e9f : (float)random.Gaussian())];
        float[,] product = Multiply(a.Singles(), b.Singles());
        float[,] c = Grid.Of(60, 200, (i, j) => (i == 31 ? 0 : product[i, j]) + bias[j]);

        Certificate certificate = MatMul.Of(a.Singles(), b.Singles()).Plus(MatrixView.Row(bias)).Verify(c, Checksum);

        Assert.Equal([31], certificate.Mismatches.Select(at => at.Row).Distinct());
    }

    private static T[,] Multiply<T>(T[,] a, T[,] b)
        where T : INumberBase<T> => Grid.Of(a.GetLength(0), b.GetLength(1), (i, j) =>
            Enumerable.Range(0, a.GetLength(1)).Aggregate(T.Zero, (sum, l) => sum + (a[i, l] * b[l, j])));

    private static void Check<TOperand, T>(
        Random random, CertifyOptions options, bool isPrepared, Func<TOperand> operand, Func<T> step, Func<TOperand, T> widen)
        where TOperand : INumberBase<TOperand>
        where T : struct, INumberBase<T>
    {
        int[] batch = random.Pick<int[]>([], [], [3], [2, 2]);
        int most = random.Pick(5, 50);
        int m = random.Next(1, most), k = random.Next(most), n = random.Next(1, most);
        var a = random.Stack(batch, () => Grid.Of(m, k, (_, _) => operand()), TOperand.CreateSaturating(double.NaN));
        var b =
            random.Stack(random.PartOf(batch), () => Grid.Of(k, n, (_, _) => operand()), TOperand.CreateSaturating(double.NaN));
        Func<T>? zeroPoint = typeof(T) == typeof(Complex) ? null : () => T.CreateChecked(random.Next(-2, 3));
        var chain = new RandomChain<T>(random, batch, m, n, step, zeroPoint);
        T[][,] honest =
        [
            .. Enumerable.Range(0, batch.Count()).Select(index =>
                chain.Evaluate(index, a.For(index, batch).Map(widen), b.For(index, batch).Map(widen), Multiply, x => x)),
        ];
        var c = new NdArray<T>(random, batch, honest, T.CreateSaturating(double.NaN));
        ProductExpression expression =
            chain.After(isPrepared ? MatMul.Of(a.View, MatMul.Prepare(b.View, options)) : MatMul.Of(a.View, b.View));

        Certificate verified = expression.Verify(c.View, options);
        Assert.True(verified.Verdict == Verdict.Verified, verified.ToString());

        // Far off even for an entry that is small beside its terms.
        int wrong = random.Next(honest.Length), row = random.Next(m);
        T largest = honest[wrong].Cast<T>().Aggregate(T.One, T.MaxMagnitude);
        for (int j = 0; j < n; j++)
        {
            c[wrong, row, j] += largest * T.CreateChecked(4);
        }

        Certificate corrected = expression.Correct(c.View, options);

        Assert.Equal((Verdict.Corrected, n), (corrected.Verdict, corrected.RepairedEntries));
        Assert.All(corrected.Mismatches, at => Assert.Equal((wrong, row), (at.Batch, at.Row)));
        Assert.Equal(Verdict.Verified, expression.Verify(c.View, options).Verdict);
    }
}
