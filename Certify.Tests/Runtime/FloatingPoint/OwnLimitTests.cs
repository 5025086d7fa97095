using System.Numerics;

namespace Certify.Tests.Runtime;

/// <summary>The limits of a line come from its own data, and no other line or factor can loosen them.</summary>
public class OwnLimitTests
{
    private static readonly CertifyOptions Recompute = new() { Algorithm = CheckAlgorithm.Recompute };
    private static readonly CertifyOptions Checksum = new() { Algorithm = CheckAlgorithm.Checksum };

    [Theory]
    [InlineData(1e-20f, FloatFormat.Default)]
    [InlineData(1e-36f, FloatFormat.Default)]
    [InlineData(1e-36f, FloatFormat.Single)]
    [InlineData(1e-44f, FloatFormat.Default)]
    [InlineData(1e30f, FloatFormat.Single)]
    public void One_extreme_scale_loosens_no_other_column(float extreme, FloatFormat sumFormat)
    {
        var random = new Random(1);
        int[,] a = random.Integers(40, 64), b = random.Integers(64, 48);
        float[,] scales = Grid.Of(1, 48, (_, j) => j == 7 ? extreme : 1e-3f);
        BigInteger[,] sums = Oracle.Multiply(a.Big(), b.Big());
        float[,] right = Grid.Of(40, 48, (i, j) => (float)sums[i, j] * (0.02f * scales[0, j]));
        float[,] wrong = Grid.Of(40, 48, (i, j) => j == 8 ? 1.002f * right[i, j] : right[i, j]);
        ProductExpression claim = MatMul.Of(a, b).Times(0.02f).Times(scales);

        foreach (CertifyOptions options in new[] { Recompute, Checksum })
        {
            Assert.Equal(Verdict.Verified, claim.Verify(Rounded(right), options with { SumFormat = sumFormat }).Verdict);
            Assert.Equal(Verdict.Rejected, claim.Verify(Rounded(wrong), options with { SumFormat = sumFormat }).Verdict);
        }

        // A factor that a float cannot hold at all has lost the column, which is then rounded from the true value.
        float[,] Rounded(float[,] c) =>
            Grid.Of(40, 48, (i, j) => j == 7 && extreme < 1e-40 ? (float)((double)sums[i, j] * 0.02f * extreme) : c[i, j]);
    }

    [Theory]
    [InlineData(1e-20)]
    [InlineData(1e-30)]
    public void A_tiny_factor_leaves_the_check_as_sharp(double alpha)
    {
        var (a, b) = new Random(1).Operands(40, 64, 48, RealData.Gaussian);
        (a, b) = (a.In(FloatFormat.Single), b.In(FloatFormat.Single));
        double[,] product = Reals.Multiply(a, b);
        ProductExpression claim = MatMul.Of(a.Singles(), b.Singles()).Times(alpha);

        Assert.Equal(Verdict.Verified, claim.Verify(product.Map(entry => (float)(alpha * entry)), Recompute).Verdict);
        Assert.Equal(Verdict.Rejected, claim.Verify(product.Map(entry => (float)(1.001 * alpha * entry)), Recompute).Verdict);
    }

    [Theory]
    [InlineData(16384, 1e-4)]
    [InlineData(65536, 4e-4)]
    public void Half_with_small_entries_rejects_zeros(int k, double typical)
    {
        var random = new Random(1);
        double scale = Math.Sqrt(typical / Math.Sqrt(k));
        Half[,] a = random.Gaussians(3, k, scale).Halves(), b = random.Gaussians(k, 8, scale).Halves();
        Half[,] right = Reals.Multiply(a.Map(x => (double)x), b.Map(x => (double)x)).Halves();

        Assert.Equal(Verdict.Verified, MatMul.Verify(a, b, right).Verdict);
        Assert.Equal(Verdict.Rejected, MatMul.Verify(a, b, new Half[3, 8]).Verdict);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(48)]
    public void Tiny_rows_beside_a_bias_hide_no_tile(int firstTiny)
    {
        var random = new Random(1);
        float[,] a = Grid.Of(64, 32, (i, _) => (float)(random.Gaussian() * (i / 16 == firstTiny / 16 ? 1e-9 : 1)));
        float[,] b = random.Gaussians(32, 96, 0.2).Singles();
        float[,] bias = Grid.Of(1, 96, (_, j) => j / 32 == 1 ? 0 : (float)random.Gaussian());
        double[,] product = Reals.Multiply(a.Map(x => (double)x), b.Map(x => (double)x));
        float[,] c = Grid.Of(64, 96, (i, j) => i / 16 == 1 && j < 16 ? 0 : (float)(product[i, j] + bias[0, j]));

        Assert.Equal(Verdict.Rejected, MatMul.Of(a, b).Plus(bias).Verify(c, Checksum).Verdict);
        Assert.Equal(Verdict.Rejected, MatMul.Of(a, MatMul.Prepare(b)).Plus(bias).Verify(c).Verdict);
    }

    [Theory]
    [InlineData(false, false, CheckAlgorithm.Checksum)]
    [InlineData(false, true, CheckAlgorithm.Checksum)]
    [InlineData(true, false, CheckAlgorithm.Checksum)]
    [InlineData(true, true, CheckAlgorithm.Checksum)]
    [InlineData(false, false, CheckAlgorithm.Recompute)]
    [InlineData(true, true, CheckAlgorithm.Recompute)]
    public void One_full_line_of_a_sparse_operand_loosens_no_other(bool isRight, bool isAcross, CheckAlgorithm algorithm)
    {
        // Line 0 of the operand is full, and every other has one entry. Errors of 50 roundings are in all those others.
        const int Size = 20_000;
        int[] lines = [.. new int[Size], .. Enumerable.Range(1, Size - 1)];
        int[] positions = [.. Enumerable.Range(0, Size), .. Enumerable.Range(1, Size - 1)];
        var (major, minor) = isAcross ? (positions, lines) : (lines, positions);
        int[] order = [.. Enumerable.Range(0, major.Length).OrderBy(at => major[at])];
        int[] indices = [.. order.Select(at => minor[at])];
        int[] starts = new int[Size + 1];
        Array.ForEach(major, line => starts[line + 1]++);
        Enumerable.Range(0, Size).ToList().ForEach(line => starts[line + 1] += starts[line]);
        float[] ones = [.. order.Select(_ => 1f)];
        MatrixView<float> sparse = isAcross
            ? MatrixView.CompressedColumns(Size, Size, starts, indices, ones)
            : MatrixView.CompressedRows(Size, Size, starts, indices, ones);
        MatrixView<float> dense = MatrixView.Of(Grid.Of(Size, 2, (_, _) => 1f));
        var options = new CertifyOptions { Algorithm = algorithm };

        foreach (var (entry, verdict) in new[] { (1f, Verdict.Verified), (1 + (50f / (1 << 24)), Verdict.Rejected) })
        {
            MatrixView<float> c = MatrixView.Of(Grid.Of(Size, 2, (i, _) => i == 0 ? Size : entry));
            Certificate certificate = isRight
                ? MatMul.Verify(dense.Transpose(), sparse.Transpose(), c.Transpose(), options)
                : MatMul.Verify(sparse, dense, c, options);
            Assert.Equal(verdict, certificate.Verdict);
        }
    }

    [Theory]
    [InlineData(2, 2)]
    [InlineData(4, 2)]
    [InlineData(8, 2)]
    [InlineData(16, 2)]
    [InlineData(32, 4)]
    [InlineData(64, 8)]
    [InlineData(12, 6)]
    [InlineData(24, 2)]
    public void Typical_rounding_accepts_alternating_terms_in_lanes(int lanes, int period)
    {
        int k = 3000 * lanes;
        double[,] a = Grid.Of(3, k, (i, _) => (double)(float)(0.1 + (0.01 * i)));
        double[,] b = Grid.Of(k, 8, (l, j) => (double)(float)((l % period < period / 2 ? 1 : -1.01) * (0.3 + (0.001 * j))));

        Assert.All([false, true], isFused => Assert.Equal(
            Verdict.Verified,
            MatMul.Verify(
                a.Singles(),
                b.Singles(),
                Reals.Multiply(a, b, FloatFormat.Single, lanes, isFused).Singles(),
                Recompute with { Rounding = RoundingModel.Typical }).Verdict));
    }

    [Theory]
    [InlineData(CheckAlgorithm.Recompute)]
    [InlineData(CheckAlgorithm.Checksum)]
    public void Integers_that_no_double_holds_raise_no_false_alarm(CheckAlgorithm algorithm)
    {
        var random = new Random(1);
        long[,] a = Grid.Of(48, 48, (_, _) => random.NextInt64(-1L << 58, 1L << 58));
        int[,] b = random.Integers(48, 48);
        double[,] c = Oracle.Multiply(a.Big(), b.Big()).Map(sum => new Dyadic(sum, 0).ToDouble());
        var options = new CertifyOptions { Algorithm = algorithm };

        Assert.Equal(Verdict.Verified, MatMul.Of(a, b).Correct(c, options).Verdict);
        Assert.Equal(Verdict.Verified, MatMul.Of(b.Transposed(), a.Transposed().Big()).Verify(c.Transposed(), options).Verdict);
        Assert.Equal(Verdict.Rejected, MatMul.Of(a, b).Verify(c.Map(entry => entry * (1 + 1e-12)), options).Verdict);
    }
}
