using System.Numerics;
using Certify.Core;
using static Certify.Tests.Runtime.Units;

namespace Certify.Tests.Runtime;

/// <summary>The measured error, and the limit for a typical entry, which a certificate gives beside its bounds.</summary>
public class EstimateTests
{
    private static readonly CertifyOptions FloatSums = new() { SumFormat = FloatFormat.Single };

    [Fact]
    public void A_tally_gives_root_mean_squares_in_any_units()
    {
        // The entries' squares would overflow.
        const double Unit = 1e200;
        NormRange norms = NormRange.Of([1e100]);
        var envelope = new Envelope(Shaped.Product(FloatFormat.Double, FloatFormat.Double, FloatFormat.Half, 100), FloatSums);
        ErrorTally tally = new(norms, norms), odd = new(norms, norms), masked = new(norms, norms, withoutAddends: 5 * Unit);
        tally.AddError(3 * Unit);
        tally.AddEntries(count: 4, values: 20 * Unit, magnitudes: 60 * Unit, termNorms: 14 * Unit);
        odd.AddError(4 * Unit);
        odd.AddEntries(count: 1, values: 15 * Unit, magnitudes: 99 * Unit);
        tally.AddOdd(odd);
        masked.AddEntries(count: 4, values: 20 * Unit, magnitudes: 60 * Unit);

        Accuracy accuracy = tally.ToAccuracy(envelope, triggerLimit: 2 * Unit);

        Near.Equal(5 * Unit, tally.ErrorNorm);
        Near.Equal([0.2, 0.2, 25 * Unit], [accuracy.MeasuredError, accuracy.ResolutionShare, accuracy.Norm]);
        Near.Equal(((envelope.SumNoise * Math.Sqrt(149)) + (envelope.ResultNoise * 10)) / 80, accuracy.TypicalError);
        Near.Equal(2 / 0.5, masked.ToAccuracy(envelope, triggerLimit: 2 * Unit).ResolutionShare);
    }

    [Fact]
    public void In_doubles_the_typical_limit_includes_the_checks_own_rounding()
    {
        var envelope = new Envelope(Shaped.Product(FloatFormat.Double, 100), new());
        var tally = new ErrorTally(NormRange.Of([1]), NormRange.Of([1]));
        tally.AddEntries(1, values: 2, magnitudes: 3);

        Near.Equal(2 * envelope.Own * 3 / 2, tally.ToAccuracy(envelope).ResolutionShare);
    }

    [Theory]
    [InlineData(double.NaN, 1)]
    [InlineData(1, 0)]
    [InlineData(double.PositiveInfinity, double.PositiveInfinity)]
    public void An_error_that_cannot_be_measured_is_infinite(double error, double value)
    {
        var tally = new ErrorTally(NormRange.Of([1]), NormRange.Of([1]));
        tally.AddEntries(1, value, magnitudes: 1);
        tally.AddError(error);

        Accuracy accuracy = tally.ToAccuracy(new Envelope(Shaped.Product(FloatFormat.Single, 1), new()));

        Assert.Equal(double.PositiveInfinity, accuracy.MeasuredError);
        Assert.True(double.IsFinite(accuracy.ResolutionShare + accuracy.TypicalError));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1e-200, 1)]
    [InlineData(1, 1e-200)]
    public void A_small_product_gets_the_estimates_of_the_judge(double ofA, double ofB)
    {
        double[,] a = { { 3 * ofA, -ofA } }, b = { { 2 * ofB }, { ofB } }, c = { { 5 * ofA * ofB * (1 + Math.ScaleB(1, -52)) } };
        double error = Math.Abs((c[0, 0] / Math.FusedMultiplyAdd(a[0, 1], b[1, 0], a[0, 0] * b[0, 0])) - 1);
        var product = new Product(a.ToMatrix(), b.ToMatrix(), c.ToMatrix());
        Accuracy judged = FloatingPointCheck.Recompute(product, new(), false, default, new Witnesses()).Guarantee.Accuracy;

        Accuracy? small = SmallCheck.TryAccept(new(product), new CertifyOptions())?.Guarantee.Accuracy;

        Assert.InRange(judged.MeasuredError, error / 2, 2 * error);
        Assert.Equal(ofA == ofB, small is not null);
        Near.Equal(judged.MeasuredError, (small ?? judged).MeasuredError);
        Near.Equal(judged.ResolutionShare, (small ?? judged).ResolutionShare);
    }

    [Theory]
    [InlineData(RoundingModel.WorstCase, 20 * U32)]
    [InlineData(RoundingModel.Typical, 20 * U32)]
    [InlineData(RoundingModel.WorstCase, 3)]
    public void The_judge_counts_every_error_whichever_way_it_was_settled(RoundingModel rounding, double error)
    {
        // Enough entries that most of the wrong ones are only marked, or only counted.
        double[,] a = Grid.Of(60, 30, (_, _) => 1.0), c = Grid.Of(60, 60, (_, _) => 30 * (1 + error));
        var options = FloatSums with { Rounding = rounding, Algorithm = CheckAlgorithm.Recompute };

        Near.Equal(error, MatMul.Verify(a, a.Transposed(), c, options).MeasuredError, 1e-6);
    }

    [Theory]
    [InlineData(3.0)]
    [InlineData(1e140)]
    public void An_error_beyond_the_plain_test_is_measured_too(double entry)
    {
        double[,] a = Grid.Of(1, 700, (_, _) => entry), c = { { 1.1 * 700 * entry * entry } };
        var options = new CertifyOptions { SumFormat = FloatFormat.Half, Algorithm = CheckAlgorithm.Recompute };

        Certificate certificate = MatMul.Verify(a, a.Transposed(), c, options);

        Assert.Equal(Verdict.Verified, certificate.Verdict);
        Near.Equal(0.1, certificate.MeasuredError, 1e-9);
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 1)]
    [InlineData(true, 30)]
    public void The_trigger_estimates_from_its_projections_and_its_limits(bool isLasting, int k)
    {
        // Every column has the norm 3√k and every row 2√k, and the one error is 0.6 + 0.8i.
        const int Rows = 5, Columns = 7;
        Complex[,] a = Grid.Of(Rows, k, (_, _) => new Complex(2, 0)), b = Grid.Of(k, Columns, (_, _) => new Complex(0, 3));
        Complex[,] c = Grid.Of(Rows, Columns, (i, j) => new Complex(0, 6 * k) + (i + j == 0 ? new Complex(6e-7, 8e-7) : 0));
        var product = new Product(a.ToMatrix(), b.ToMatrix(), c.ToMatrix());
        var envelope = new Envelope(product, FloatSums);
        using var sketch = product.NewSketch(isLasting);
        using Trigger trigger = new Trigger(product, envelope, sketch, null, default);
        double scale = 3 * Math.Sqrt(k), entries = Rows * Columns, value = 6.0 * k, termNorm = 6 * Math.Sqrt(k);
        double weight = Math.Sqrt(Enumerable.Range(isLasting ? 8 : 0, isLasting ? 4 : 8)
            .Average(vector => 3 * Math.Pow(scale * sketch.Probes[0].Weights[vector][0], 2)));
        double limit = scale * new TriggerLimits(envelope, RowLengths.Of(product, default), trigger.Plan)
            .Of(Math.Sqrt(Columns) * termNorm / scale, Math.Sqrt(Columns) * value / scale, 1e3 * trigger.Thresholds[1]);

        Accuracy accuracy = TriggerGuarantee.Of(trigger, product, level: 1e3, bits: 40).Accuracy;

        Near.Equal(1e-6 * weight / Math.Sqrt(entries) / value, accuracy.MeasuredError, 1e-5);
        Near.Equal([limit / value, Math.Sqrt(entries) * value], [accuracy.ResolutionShare, accuracy.Norm], 1e-5);
        Near.Equal(envelope.SumNoise * double.Hypot(value, termNorm) / 8 / value, accuracy.TypicalError, 1e-5);
    }

    [Fact]
    public void The_errors_of_judged_rows_count_as_the_judge_found_them()
    {
        double[,] a = Grid.Of(4, 1, (_, _) => 2.0), b = Grid.Of(1, 4, (_, _) => 3.0);
        double[,] c = Grid.Of(4, 4, (i, j) => i + j == 0 ? 6.0024 : 6);

        Near.Equal(1e-4, MatMul.Verify(a, b, c, new() { Algorithm = CheckAlgorithm.Checksum }).MeasuredError, 1e-3);
    }

    [Fact]
    public void Where_the_judge_allows_more_than_the_trigger_the_typical_limit_is_the_judges()
    {
        // An entry is 3k, and ‖a_i‖‖b_j‖ is √10·k. A complex M can be twice that.
        const int K = 20_000;
        Complex[,] a = Grid.Of(2, K, (_, l) => (Complex)(l % 2 == 0 ? 2 : 0));
        Complex[,] b = Grid.Of(K, 2, (l, _) => (Complex)(l % 2 == 0 ? 3 : 1)), c = Grid.Of(2, 2, (_, _) => (Complex)(3 * K));
        var product = new Product(a.ToMatrix(), b.ToMatrix(), c.ToMatrix());
        double ku = 2 * K * U32;

        Accuracy accuracy = FloatingPointCheck.Checksum(product, FloatSums, false, default, new Witnesses()).Guarantee.Accuracy;

        Near.Equal(ku / (1 - ku) * 2 * Math.Sqrt(10) / 3, accuracy.ResolutionShare, 1e-3);
    }
}
