using Certify.Core;

namespace Certify.Tests.Runtime;

public class MeasuredErrorTests
{
    private const string Warning = "far above typical rounding";

    public static TheoryData<CheckAlgorithm> Algorithms =>
        [CheckAlgorithm.Auto, CheckAlgorithm.Checksum, CheckAlgorithm.Recompute];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void It_estimates_the_error_of_right_and_wrong_products(CheckAlgorithm algorithm) => Property.ForSeeds(15, random =>
    {
        int m = random.Pick(16, 60), k = random.Pick(16, 300), n = random.Pick(16, 60);
        double[] scales = [.. Enumerable.Range(0, n).Select(_ => random.Next(2) == 0 ? 1 : 1e-6)];
        var (a, x) = random.Operands(m, k, n, random.Pick(RealData.Gaussian, RealData.Positive, RealData.UnevenInner));
        double[,] b = (random.Next(2) == 0 ? x : Grid.Of(k, n, (l, j) => x[l, j] * scales[j])).In(FloatFormat.Single);
        a = a.In(FloatFormat.Single);
        double[,] truth = Reals.Multiply(a, b), honest = Reals.Multiply(a, b, FloatFormat.Single), single = honest.Copy();
        single[1, Array.IndexOf(scales, 1e-6)] *= 2;
        var options = new CertifyOptions { Algorithm = algorithm };

        foreach (double[,] c in new[] { honest, single, new double[m, n] })
        {
            double measured = MatMul.Verify(a.Singles(), b.Singles(), c.Singles(), options).MeasuredError;
            Assert.InRange(measured / (c.Minus(truth).Rms() / truth.Rms()), 0.4, 2.5);
        }

        double prepared = MatMul.Prepare(b.Singles()).Verify(a.Singles(), honest.Singles()).MeasuredError;
        Assert.InRange(prepared / (honest.Minus(truth).Rms() / truth.Rms()), 0.4, 2.5);
        Assert.InRange(MatMul.Correct(a.Singles(), b.Singles(), new float[m, n], options).MeasuredError, 1e-9, 1e-4);
    });

    [Fact]
    public void It_is_zero_in_exact_arithmetic_and_infinite_for_NaN()
    {
        Assert.Equal(0, MatMul.Verify(new[,] { { 2 } }, new[,] { { 3 } }, new[,] { { 7 } }).MeasuredError);
        Assert.Equal(0, MatMul.Verify(new float[2, 2], new float[2, 2], new float[2, 2]).MeasuredError);
        Assert.Equal(
            double.PositiveInfinity, MatMul.Verify(new[,] { { 2f } }, new[,] { { 3f } }, new[,] { { float.NaN } }).MeasuredError);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Hidden_TF32_that_passes_is_pointed_out_in_words(CheckAlgorithm algorithm)
    {
        var random = new Random(1);
        double[,] a = random.Gaussians(40, 4096).In(FloatFormat.Single), b = random.Gaussians(4096, 30).In(FloatFormat.Single);
        float[,] hidden = Reals.Multiply(a.In(FloatFormat.TF32), b.In(FloatFormat.TF32), FloatFormat.Single).Singles();
        float[,] honest = Reals.Multiply(a, b, FloatFormat.Single).Singles();
        var options = new CertifyOptions { Algorithm = algorithm };

        Certificate certificate = MatMul.Verify(a.Singles(), b.Singles(), hidden, options);

        Assert.Equal(Verdict.Verified, certificate.Verdict);
        Assert.Contains(Warning, certificate.ToString());
        Assert.Equal(certificate.ToString(), Certificate.FromJson(certificate.ToJson()).ToString());
        Assert.DoesNotContain(Warning, MatMul.Verify(a.Singles(), b.Singles(), honest, options).ToString());
        Assert.DoesNotContain(
            Warning, MatMul.Verify(
                a.Singles(), b.Singles(), hidden, options with { OperandFormat = FloatFormat.TF32 }).ToString());
    }

    /// <summary>Otherwise a user could learn the guard by making small errors and reading the certificates.</summary>
    [Fact]
    public void A_prepared_operand_measures_with_vectors_that_are_not_its_guard()
    {
        float[,] a = { { 1 } }, b = Grid.Of(1, 2000, (_, _) => 1f), c = b.Copy();
        var product = new Product(a.ToMatrix(), b.ToMatrix(), c.ToMatrix());
        var execution = new Execution(1, null, default);
        var sketch = product.NewSketch(isLasting: true, isRandom: true, vectors: 16);
        Probe probe = sketch.Probes[0];
        c[0, 5] = 1.5f;

        using var readings = new Readings(product with { C = c.ToMatrix() }, parts: 1, probe, execution);

        double ofGauge = Enumerable.Range(16, 4).Sum(vector => Math.Pow(0.5 * probe.Weights[vector][5], 2));
        Assert.Equal(3 * ofGauge / 4, readings.ErrorSquares[0], 1e-9);
    }
}
