using System.Numerics;

namespace Certify.Tests.Runtime;

/// <summary>Public reports of wrong products that are more than a plain AB, or are too large or too narrow for it.</summary>
public class ReportedStepFaultTests
{
    private readonly Random _random = new(1);

    [Fact]
    public void Size_limit_of_rows()
    {
        float[,] a = Grid.Of(600_000, 16, (i, l) => 1f + ((i + l) % 5)), b = Grid.Of(16, 16, (l, j) => l == j ? 2f : 0);
        float[,] c = Grid.Of(600_000, 16, (i, j) => i < 1 << 19 ? 2 * a[i, j] : 0);

        Assert.All(MatMul.Verify(a, b, c).Mismatches, at => Assert.True(at.Row >= 1 << 19));
        Assert.Equal((600_000 - (1 << 19)) * 16, MatMul.Correct(a, b, c).RepairedEntries);
        Assert.Equal(2 * a[599_999, 15], c[599_999, 15]);
    }

    [Fact]
    public void Size_limit_of_products()
    {
        float[] a = [.. Enumerable.Range(0, 100_000).Select(index => 1f + (index % 7))];
        float[] c = [.. a.Select((x, index) => index < 65535 ? x * x : 0)];
        long[] shape = [100_000, 1, 1];

        Certificate certificate =
            MatMul.Correct(MatrixView.Strided(a, shape), MatrixView.Strided(a, shape), MatrixView.Strided(c, shape));

        Assert.Equal(65535, certificate.Mismatches[0].Batch);
        Assert.StartsWith("34465 of the 100000 products were wrong: 65535,", certificate.Diagnosis);
        Assert.Contains("up to 99999. The errors begin at product 65535, which is 2^16 − 1.", certificate.Diagnosis);
        Assert.Equal(a.Select(x => x * x), c);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(120)]
    public void Beta_mishandled(int n)
    {
        double[,] a = _random.Gaussians(n, n), old = _random.Gaussians(n, n), ab = Reals.Multiply(a, a);
        double[,] right = Grid.Of(n, n, (i, j) => (10 * ab[i, j]) + (20 * old[i, j]));
        ProductExpression gemm = MatMul.Of(a, a).Times(10).Plus(old, 20);

        AssertRepaired(gemm, ab.Map(x => 10 * x), right);
        AssertRepaired(gemm, Grid.Of(n, n, (i, j) => j == n - 1 ? 20 * old[i, j] : right[i, j]), right);
        AssertRepaired(MatMul.Of(a, a).Plus(old.Map(_ => double.NaN), 0), old.Map(_ => double.NaN), ab);
    }

    [Fact]
    public void Bias_scaled()
    {
        double[,] a = _random.Gaussians(8, 1024).In(FloatFormat.Single), b = _random.Gaussians(1024, 16).In(FloatFormat.Single);
        double[,] bias = Grid.Of(1, 16, (_, j) => j - 7.5), ab = Reals.Multiply(a, b);

        AssertRepaired(
            MatMul.Of(a.Singles(), b.Singles()).Times(2).Plus(bias.Singles()),
            Grid.Of(8, 16, (i, j) => (float)(2 * (ab[i, j] + bias[0, j]))),
            Grid.Of(8, 16, (i, j) => (2 * ab[i, j]) + bias[0, j]));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(120)]
    public void Zero_point_ignored(int n)
    {
        byte[,] a = Grid.Of(n, n, (_, _) => (byte)_random.Next(256));
        sbyte[,] b = Grid.Of(n, n, (_, _) => (sbyte)_random.Next(-128, 128));

        AssertRepaired(
            MatMul.Of(a, b).LeftZeroPoint(42).RightZeroPoint(-26),
            Oracle.Multiply(a.Big(), b.Big()).As<int>(),
            Oracle.Multiply(a.Map(x => x - 42).Big(), b.Map(x => x + 26).Big()).Map(x => (double)x));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(120)]
    public void No_conjugate(int n)
    {
        Complex[,] a = Grid.Of(n, n, (_, _) => new Complex(_random.Gaussian(), _random.Gaussian()));
        Complex[,] c = Gram(z => z), right = Gram(Complex.Conjugate);

        Assert.Equal(n * n, MatMul.Correct(a, MatrixView.Of(a).Transpose().Conjugate(), c).RepairedEntries);
        Assert.All(c.Positions(), at => Assert.InRange((c[at.Row, at.Column] - right[at.Row, at.Column]).Magnitude, 0, 1e-10));

        Complex[,] Gram(Func<Complex, Complex> second) =>
            Grid.Of(n, n, (i, j) => Enumerable.Range(0, n).Select(l => a[i, l] * second(a[j, l])).Aggregate(Complex.Add));
    }

    [Fact]
    public void Hidden_TF32()
    {
        double[,] a = _random.Gaussians(40, 1000).In(FloatFormat.Single), b = _random.Gaussians(1000, 40).In(FloatFormat.Single);
        double[,] right = Reals.Multiply(a, b);
        float[,] c = Reals.Multiply(a.In(FloatFormat.TF32), b.In(FloatFormat.TF32), FloatFormat.Single).Singles();
        double before = c.Map(x => (double)x).Minus(right).Rms();
        var typical = new CertifyOptions { Rounding = RoundingModel.Typical };

        Assert.Contains("TF32", MatMul.Correct(a.Singles(), b.Singles(), c, typical).Diagnosis);
        Assert.InRange(c.Map(x => (double)x).Minus(right).Rms(), 0, before / 8);
    }

    [Fact]
    public void Zero_in_Half()
    {
        double[,] a = _random.Gaussians(1, 4096).In(FloatFormat.Half), b = _random.Gaussians(4096, 33).In(FloatFormat.Half);
        double[,] right = Reals.Multiply(a, b);
        Half[,] c = right.Halves();
        c[0, 32] = Half.Zero;

        AssertRepaired(MatMul.Of(a.Halves(), b.Halves()), c, right, 1e-3);
    }

    [Fact]
    public void Half_sum_stalls()
    {
        Half[,] ones = Grid.Of(1, 4096, (_, _) => Half.One);

        AssertRepaired(MatMul.Of(ones, ones.Transposed()), new[,] { { (Half)2048 } }, new[,] { { 4096.0 } });
    }

    private static void AssertRepaired<T>(ProductExpression expression, T[,] c, double[,] right, double tolerance = 1e-6)
        where T : INumber<T>
    {
        double limit = tolerance * 5 * right.Rms();
        Certificate rejected = expression.Verify(c);

        Assert.Equal(Verdict.Rejected, rejected.Verdict);
        Assert.All(rejected.Mismatches, at => Assert.False(IsRight(at.Row, at.Column)));
        Assert.Equal(Verdict.Corrected, expression.Correct(c).Verdict);
        Assert.All(c.Positions(), at => Assert.True(IsRight(at.Row, at.Column)));

        bool IsRight(int i, int j) => Math.Abs(double.CreateChecked(c[i, j]) - right[i, j]) <= limit;
    }
}
