namespace Certify.Tests.Runtime;

/// <summary>A few odd lines neither cost a recomputation nor hide an error, in themselves or beside them.</summary>
public class OddColumnTests
{
    private const int M = 24, K = 48, N = 256, Odd = 5;

    public static TheoryData<string, bool> Kinds =>
    [
        .. from kind in new[] { "loud", "masked", "infinite", "dead", "faint", "pruned", "padded" }
           from isPrepared in new[] { false, true }
           select (kind, isPrepared),
    ];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_trigger_serves_the_rest_as_sharply_and_a_secret_lasts(string kind, bool isPrepared)
    {
        var random = new Random(1);
        double[,] b = Grid.Of(K, N, (_, j) => random.Gaussian() / 7 * ScaleOf(kind, j)).In(FloatFormat.Single);
        PreparedOperand prepared = MatMul.Prepare(b.Singles());
        for (int call = 0; call < 3; call++)
        {
            double[,] a = Grid.Of(M, K, (i, _) => kind == "padded" && i > 3 ? 0 : random.Gaussian()).In(FloatFormat.Single);
            double[,] addend = Grid.Of(M, N, (_, j) => AddendOf(kind, j, random.Gaussian())).In(FloatFormat.Single);
            float[,] c = Reals.Multiply(a, b).Minus(addend.Map(entry => -entry)).Singles();

            Certificate right = Verify(a, addend, c);

            Assert.Equal((Verdict.Verified, CheckAlgorithm.Checksum), (right.Verdict, right.Algorithm));
            Assert.InRange(prepared.Operand.Renewals, 1, 2);
            foreach (int column in call == 2 ? new[] { Odd, Odd + 2, Odd + 1 } : [])
            {
                float[,] wrong = c.Copy();
                float error = kind == "faint" && column == Odd ? 1e-36f : Math.Max(0.003f, Math.Abs(c[7, column]) / 100);
                wrong[7, column] = float.IsFinite(error) ? c[7, column] + error : 0;
                Mismatch found = Assert.Single(Verify(a, addend, wrong).Mismatches);
                Assert.Equal((7, column), (found.Row, found.Column));
            }
        }

        Certificate Verify(double[,] a, double[,] addend, float[,] c) => isPrepared
            ? MatMul.Of(a.Singles(), prepared).Plus(addend.Singles()).Verify(c)
            : MatMul.Of(a.Singles(), b.Singles()).Plus(addend.Singles()).Verify(c, new() { Algorithm = CheckAlgorithm.Checksum });
    }

    [Theory]
    [InlineData(10, CheckAlgorithm.Checksum)]
    [InlineData(200, CheckAlgorithm.Recompute)]
    public void A_residual_is_recomputed_only_if_it_drowns_AB_and_the_certificate_says_so(double size, CheckAlgorithm ran)
    {
        const FloatFormat Format = FloatFormat.BFloat16;
        var random = new Random(1);
        Encoded a = new(Format, random.Gaussians(M, K)), b = new(Format, random.Gaussians(K, N, 1 / Math.Sqrt(K)));
        var residual = new Encoded(Format, random.Gaussians(M, N, size));
        var c = new Encoded(Format, Reals.Multiply(a.Values, b.Values).Minus(residual.Values.Map(entry => -entry)));
        ProductExpression claim = MatMul.Of(a.View, b.View).Plus(residual.View);
        var options = new CertifyOptions { Algorithm = CheckAlgorithm.Checksum };

        Certificate right = claim.Verify(c.View, options);

        Assert.Equal((Verdict.Verified, ran), (right.Verdict, right.Algorithm));
        Assert.Equal(Verdict.Rejected, claim.Verify(residual.View, options).Verdict);
    }

    [Theory]
    [InlineData(1, CheckAlgorithm.Checksum)]
    [InlineData(2, CheckAlgorithm.Recompute)]
    public void A_batch_says_so_when_most_of_its_products_were_recomputed(int tiny, CheckAlgorithm ran)
    {
        double[] entries = [.. Enumerable.Range(0, 3).Select(product => product < tiny ? 1e-200 : 1)];
        MatrixView<double> a = MatrixView.Strided(entries, [3, 1, 1]);

        Assert.Equal(ran, MatMul.Verify(a, new[,] { { 1.0 } }, a, new() { Algorithm = CheckAlgorithm.Checksum }).Algorithm);
    }

    [Fact]
    public void The_words_count_the_addends_in_the_bound_and_not_in_a_typical_entry()
    {
        var random = new Random(1);
        double[,] a = random.Gaussians(M, 64).In(FloatFormat.Single), b = random.Gaussians(64, N, 0.125).In(FloatFormat.Single);
        double[,] mask = Grid.Of(M, N, (i, j) => j > 10 * i ? -1e4 : 0);
        float[,] c = Reals.Multiply(a, b).Minus(mask.Map(entry => -entry)).Singles();

        Certificate certificate = MatMul.Of(a.Singles(), b.Singles()).Plus(mask.Singles())
            .Verify(c, new() { Algorithm = CheckAlgorithm.Checksum });

        Assert.Contains("The norms include the addends", certificate.ToString(), StringComparison.Ordinal);
        Assert.Contains("For a typical entry of AB", certificate.ToString(), StringComparison.Ordinal);
        Assert.InRange(certificate.Statement.Accuracy.ResolutionShare, 0.02, 20);
    }

    [Theory]
    [InlineData(1.005, false)]
    [InlineData(1.02, true)]
    public void An_error_above_one_percent_draws_a_remark_also_under_an_uncertainty(double claimed, bool isRemarked)
    {
        double[,] one = { { 1 } };

        Certificate certificate = MatMul.Verify(one, one, new[,] { { claimed } }, new() { LeftUncertainty = new(0.5, 0) });

        Assert.Equal(Verdict.Verified, certificate.Verdict);
        Assert.Equal(isRemarked, certificate.ToString().Contains("over 1%", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(20, 60)]
    [InlineData(590, 599)]
    public void Wrong_entries_in_pruned_columns_show_wherever_they_stand_and_however_many_they_are(int first, int second)
    {
        double[,] a = { { 1 }, { 2 } }, b = Grid.Of(1, 600, (_, j) => j < 10 ? 1.0 : 0), bias = b.Map(_ => 3.0);
        double[,] c = Grid.Of(2, 600, (i, j) => (a[i, 0] * b[0, j]) + 3);
        c[1, first] = c[1, second] = 4;

        Certificate certificate = MatMul.Of(a, b).Plus(bias).Verify(c, new() { Algorithm = CheckAlgorithm.Checksum });

        Assert.Equal([(1, first), (1, second)], certificate.Mismatches.Select(at => (at.Row, at.Column)));
    }

    [Theory]
    [InlineData(19, CheckAlgorithm.Checksum)]
    [InlineData(21, CheckAlgorithm.Recompute)]
    public void Once_most_rows_have_been_recomputed_so_are_the_rest(int drowned, CheckAlgorithm ran)
    {
        float[,] a = Grid.Of(40, 1, (i, _) => i < drowned ? 1e-9f : 1), b = Grid.Of(1, 9, (_, _) => 1f);
        float[,] c = Grid.Of(40, 9, (i, _) => a[i, 0] + 1);

        Assert.Equal(ran, MatMul.Of(a, b).Plus(b).Verify(c, new() { Algorithm = CheckAlgorithm.Checksum }).Algorithm);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_bias_that_is_loud_in_half_of_the_columns_hides_no_small_error_in_the_others(bool isPrepared)
    {
        var random = new Random(1);
        double[,] a = random.Gaussians(M, K).In(FloatFormat.Single), b = random.Gaussians(K, N, 0.15).In(FloatFormat.Single);
        double[,] product = Reals.Multiply(a, b);
        PreparedOperand prepared = MatMul.Prepare(b.Singles());

        // The last call must not rest on the scales of the first.
        foreach (float loudness in new[] { 1e4f, 1e4f, 0 })
        {
            float[,] bias = Grid.Of(1, N, (_, j) => j % 2 * loudness);
            float[,] c = Grid.Of(M, N, (i, j) => (float)(product[i, j] + bias[0, j]));
            Certificate right = Verify(bias, c);
            c[7, loudness > 0 ? 4 : 5] += 0.05f;

            Assert.Equal((Verdict.Verified, CheckAlgorithm.Checksum), (right.Verdict, right.Algorithm));
            Assert.InRange(right.Resolution, 1e-6, 1e-3);
            Assert.Equal(Verdict.Rejected, Verify(bias, c).Verdict);
            Assert.Equal(Verdict.Verified, Verify(bias, Grid.Of(M, N, (i, j) => (float)(product[i, j] + bias[0, j]))).Verdict);
        }

        Certificate Verify(float[,] bias, float[,] c) => isPrepared
            ? MatMul.Of(a.Singles(), prepared).Plus(bias).Verify(c)
            : MatMul.Of(a.Singles(), b.Singles()).Plus(bias).Verify(c, new() { Algorithm = CheckAlgorithm.Checksum });
    }

    [Fact]
    public void A_secret_lasts_however_loud_one_column_of_the_bias_is() => Assert.All(Enumerable.Range(0, 30), step =>
    {
        double[,] a = Grid.Of(M, 4, (_, _) => 1.0), b = Grid.Of(4, N, (_, _) => 1.0);
        double[,] bias = Grid.Of(1, N, (_, j) => j == Odd ? Math.Pow(1.3, step) : 0);
        double[,] c = Grid.Of(M, N, (_, j) => 4 + bias[0, j]);
        PreparedOperand prepared = MatMul.Prepare(b);

        Assert.All(new int[3], _ => Assert.Equal(Verdict.Verified, MatMul.Of(a, prepared).Plus(bias).Verify(c).Verdict));
        Assert.InRange(prepared.Operand.Renewals, 1, 2);
    });

    [Theory]
    [InlineData(5, true)]
    [InlineData(4, false)]
    public void Scales_serve_only_norms_that_are_at_least_as_long(double lengthened, bool fit) =>
        Assert.Equal(fit, Core.AddendScales.Fit([1, 5], new([2, lengthened])));

    private static double ScaleOf(string kind, int column) => kind switch
    {
        "dead" when column == Odd => 1e-8,
        "faint" when column == Odd => 1e-42,
        "pruned" when column % 2 == 1 => 0,
        _ => 1,
    };

    private static double AddendOf(string kind, int column, double usual) => kind switch
    {
        "loud" when column == Odd => 1e5 * usual,
        "masked" when column == Odd => -1e9,
        "infinite" when column == Odd => double.NegativeInfinity,
        "faint" when column == Odd => 0,
        _ => usual,
    };
}
