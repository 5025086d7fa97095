using System.Numerics;

namespace Certify.Tests.Runtime;

/// <summary><c>SumFormat</c>, <c>OperandFormat</c> and <c>Rounding</c>.</summary>
public class StatedFormatTests
{
    private static readonly CertifyOptions Typical = new() { Rounding = RoundingModel.Typical };
    private static readonly CheckAlgorithm[] Algorithms = [CheckAlgorithm.Checksum, CheckAlgorithm.Recompute];

    public static TheoryData<RealData> Data => [.. Enum.GetValues<RealData>()];

    [Theory]
    [MemberData(nameof(Data))]
    public void An_honest_kernel_passes_in_the_formats_that_it_states(RealData data) => Property.ForSeeds(30, random =>
    {
        FloatFormat sums =
            random.Pick(FloatFormat.Double, FloatFormat.Single, FloatFormat.Single, FloatFormat.Half, FloatFormat.BFloat16);
        FloatFormat operands = random.Pick(Enum.GetValues<FloatFormat>());
        FloatFormat stored = random.Pick(data == RealData.UnevenInner ? Formats.Stored[..2] : Formats.Stored);
        if (data == RealData.UnevenInner && operands is FloatFormat.E4M3 or FloatFormat.E5M2)
        {
            operands = FloatFormat.TF32;
        }

        // Longer sums in 16 bits may stall, which the cap refuses.
        int k = random.Next(1, sums switch { FloatFormat.Half => 200, FloatFormat.BFloat16 => 30, _ => 3000 });
        var (x, y) = random.Operands(random.Next(1, 5), k, random.Next(1, 12), data);
        Encoded a = new(stored, x), b = new(stored, y);
        bool cuts = operands != FloatFormat.Default && random.Next(2) == 0;
        double[,] sum = Reals.Multiply(
            a.Values.Map(Narrow), b.Values.Map(Narrow), sums, random.Pick(1, 3, 8, 12), isFused: random.Next(2) == 0);
        var c = new Encoded(random.Pick(Formats.Stored.Where(format => format != FloatFormat.E4M3).ToArray()), sum);

        foreach (var (algorithm, rounding) in Algorithms.SelectMany(_ => Enum.GetValues<RoundingModel>(), (x, y) => (x, y)))
        {
            var options =
                new CertifyOptions { Algorithm = algorithm, SumFormat = sums, OperandFormat = operands, Rounding = rounding };
            Certificate certificate = MatMul.Verify(a.View, b.View, c.View, options);
            Assert.True(certificate.Verdict == Verdict.Verified, $"{stored} → {c.Format}: {certificate}");
        }

        double Narrow(double value) => Formats.Round(sums, cuts ? Formats.Cut(operands, value) : Formats.Round(operands, value));
    });

    [Theory]
    [InlineData(1)]
    [InlineData(4096)]
    [InlineData(20_000)]
    public void Constant_complex_data_passes_however_its_parts_are_summed(int k) => Property.ForSeeds(20, random =>
    {
        Complex x = new(random.Pick(1, (float)random.NextDouble()), (float)(random.Pick(1, 1e-3) * random.NextDouble()));
        Complex y = new(random.Pick(1, (float)random.NextDouble()), (float)random.NextDouble());
        float[] terms = Array.ConvertAll(
            [x.Real * y.Real, -x.Imaginary * y.Imaginary, x.Real * y.Imaginary, x.Imaginary * y.Real], term => (float)term);
        Func<float, float, float>[] orders =
        [
            (p, q) => Enumerable.Range(0, k).Aggregate(0f, (sum, _) => sum + (p + q)),
            (p, q) => Enumerable.Range(0, k).Aggregate(0f, (sum, _) => sum + p + q),
            (p, q) => Enumerable.Range(0, k).Aggregate(0f, (sum, _) => sum + p) + Enumerable.Range(0, k).Aggregate(
                0f, (sum, _) => sum + q),
        ];

        Assert.All(orders, order => Assert.Equal(Verdict.Verified, MatMul.Verify(
            Grid.Of(1, k, (_, _) => x),
            Grid.Of(k, 1, (_, _) => y),
            new Complex[,] { { new(order(terms[0], terms[1]), order(terms[2], terms[3])) } },
            Typical with { SumFormat = FloatFormat.Single }).Verdict));
    });

    [Theory]
    [InlineData(64)]
    [InlineData(1000)]
    [InlineData(4096)]
    public void Typical_rounding_rejects_TF32_until_it_is_stated(int k)
    {
        var random = new Random(k);
        double[,] a = random.Gaussians(20, k).In(FloatFormat.Single), b = random.Gaussians(k, 30).In(FloatFormat.Single);
        foreach (Func<FloatFormat, double, double> narrow in new[] { Formats.Round, Formats.Cut })
        {
            float[,] c = Reals.Multiply(
                a.Map(x => narrow(FloatFormat.TF32, x)), b.Map(x => narrow(FloatFormat.TF32, x)), FloatFormat.Single).Singles();
            CertifyOptions stated = Typical with { OperandFormat = FloatFormat.TF32 };

            Assert.EndsWith(
                "set OperandFormat = FloatFormat.TF32.", MatMul.Verify(a.Singles(), b.Singles(), c, Typical).Diagnosis);
            Assert.Equal(Verdict.Rejected, MatMul.Prepare(b.Singles(), Typical).Verify(a.Singles(), c).Verdict);
            Assert.Equal(Verdict.Verified, MatMul.Verify(a.Singles(), b.Singles(), c, stated).Verdict);
            Assert.Equal(Verdict.Verified, MatMul.Prepare(b.Singles(), stated).Verify(a.Singles(), c).Verdict);
        }
    }

    [Theory]
    [InlineData(FloatFormat.Half)]
    [InlineData(FloatFormat.BFloat16)]
    public void Eight_missing_terms_show_in_a_narrow_result_with_float_sums(FloatFormat format)
    {
        var random = new Random(1);
        Encoded a = new(format, random.Gaussians(20, 4096)), b = new(format, random.Gaussians(4096, 30, 0.02));
        var c = new Encoded(format, Reals.Multiply(Grid.Of(20, 4088, (i, l) => a[i, l]), b.Values, FloatFormat.Single));

        Assert.All(Enum.GetValues<RoundingModel>(), rounding => Assert.Equal(
            Verdict.Rejected,
            MatMul.Verify(a.View, b.View, c.View, new() { SumFormat = FloatFormat.Single, Rounding = rounding }).Verdict));
    }

    [Fact]
    public void Typical_rounding_allows_the_drift_of_constant_data_and_no_more()
    {
        float[,] ones = Grid.Of(1, 32767, (_, _) => 1f), tenths = ones.Map(_ => 0.1f);
        float drifted = FloatKernels.Multiply(tenths, ones.Transposed())[0, 0];
        double truth = 32767 * (double)0.1f;

        Assert.Equal(Verdict.Verified, Verify(ones, 32768, RoundingModel.WorstCase));
        Assert.Equal(Verdict.Rejected, Verify(ones, 32768, RoundingModel.Typical));
        Assert.Equal(Verdict.Verified, Verify(tenths, truth + (3.9 * (drifted - truth)), RoundingModel.Typical));
        Assert.Equal(Verdict.Rejected, Verify(tenths, truth + (4.2 * (drifted - truth)), RoundingModel.Typical));

        Verdict Verify(float[,] a, double c, RoundingModel rounding) =>
            MatMul.Verify(a, ones.Transposed(), new[,] { { (float)c } }, new() { Rounding = rounding }).Verdict;
    }

    [Theory]
    [InlineData(FloatFormat.BFloat16, 1.0078125, Verdict.Rejected)]
    [InlineData(FloatFormat.BFloat16, 1, Verdict.Verified)]
    [InlineData(FloatFormat.E4M3, 1.125, Verdict.Rejected)]
    [InlineData(FloatFormat.E4M3, 1, Verdict.Verified)]
    public void A_narrow_result_is_rounded_once(FloatFormat format, double claimed, Verdict expected) => Assert.Equal(
        expected,
        MatMul.Verify(new[,] { { 1.003f } }, new[,] { { 1f } }, new Encoded(format, new[,] { { claimed } }).View).Verdict);

    [Fact]
    public void Formats_that_contradict_the_entries_or_their_role_are_refused()
    {
        int[,] integers = { { 1 } };
        bool[,] bits = { { true } };

        BadInputTests.Refused(
            "options", "SumFormat is for floating point", () =>
                MatMul.MultiplySparse(integers, integers, new() { SumFormat = FloatFormat.Single }));
        BadInputTests.Refused(
            "options", "OperandFormat is for", () => MatMul.AllZeroes(bits, bits, new() { OperandFormat = FloatFormat.TF32 }));
        BadInputTests.Refused("options", "Rounding is for", () => MatMul.Verify(integers, integers, integers, Typical));
        BadInputTests.Refused(
            "SumFormat", "are for OperandFormat", () => _ = new CertifyOptions { SumFormat = FloatFormat.TF32 });
        BadInputTests.Refused(
            "SumFormat", "are for OperandFormat", () => _ = new CertifyOptions { SumFormat = FloatFormat.E4M3 });
        BadInputTests.Refused("OperandFormat", "a FloatFormat", () => _ = new CertifyOptions { OperandFormat = (FloatFormat)8 });
        BadInputTests.Refused("Rounding", "a RoundingModel", () => _ = new CertifyOptions { Rounding = (RoundingModel)2 });
    }
}
