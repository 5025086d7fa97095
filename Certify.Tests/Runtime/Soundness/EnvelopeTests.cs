using Certify.Core;
using static Certify.FloatFormat;
using static Certify.Tests.Runtime.Shaped;
using static Certify.Tests.Runtime.Units;

namespace Certify.Tests.Runtime;

/// <summary>Each term of the allowance, against the formulas of docs/rounding-bounds.md.</summary>
public class EnvelopeTests
{
    /// <summary>What gradual underflow loses in Half.</summary>
    private const double Lost16 = 1.0 / (1 << 25);

    private static readonly CertifyOptions Usual = new();
    private static readonly CertifyOptions Typical = new() { Rounding = RoundingModel.Typical };
    private static readonly CertifyOptions FloatSums = new() { SumFormat = F32 };

    /// <summary>Its size is 5.</summary>
    private static readonly EntrySizes Entry = new(Value: 3, Magnitude: 10, TermNorm: 4, Addend: 2);

    [Fact]
    public void An_integer_operand_is_converted_to_the_format_of_the_other()
    {
        var formats = new KernelFormats(null, NumberFormat.Of(FloatFormat.Half), NumberFormat.Single, new());

        Assert.Equal((NumberFormat.Of(FloatFormat.Half), true), (formats.Left, formats.IsMixed));
    }

    [Fact]
    public void Each_operand_keeps_its_uncertainty_in_a_transposed_product()
    {
        var options = new CertifyOptions { LeftUncertainty = new(1, 0), RightUncertainty = new(10, 0) };

        Near.Equal(
            new UncertaintyBounds(options, isTransposed: false, 1, 4).AbsolutePart(rowNorm: 3, columnNorm: 5),
            new UncertaintyBounds(options, isTransposed: true, 1, 4).AbsolutePart(rowNorm: 5, columnNorm: 3));
    }

    [Fact]
    public void The_worst_case_is_gamma_times_M_times_the_tolerance()
    {
        Near.Equal(10 * Gamma(100 * U32), Allowance(Product(F32, 100), Usual));
        Near.Equal(30 * Gamma(100 * U32), Allowance(Product(F32, 100), Usual with { Tolerance = 3 }));
        Near.Equal(10 * Gamma(200 * U32), Allowance(Product(F32, 100, isComplex: true), Usual));
        Near.Equal(10 * Gamma((100 * U32) + (3 * U32)), Allowance(Product(F64, F32, F32, 100), Usual));
        Near.Equal(10 * Gamma((100 * U32) + (4 * U16)), Allowance(Product(F32, 100), Usual with { OperandFormat = TF32 }));
    }

    [Theory]
    [InlineData(512, 1.0 / 3)]
    [InlineData(1024, 1)]
    [InlineData(4096, 6.38905609893065)]
    public void Gamma_has_no_pole(int k, double gamma)
    {
        // So small an M stays below the cap.
        var entry = new EntrySizes(Value: 1000, Magnitude: 1, TermNorm: 0);

        Near.Equal(gamma + (k * (Lost16 + Normal16)) + Lost16, new Envelope(Product(F16, k), Usual).Allowance(entry, default));
    }

    [Fact]
    public void The_cap_comes_after_every_allowance_but_the_last_rounding()
    {
        var losses = new Losses(Flushed: 100, Narrowing: 1, Drift: 0, Uncertain: 0);
        var envelope = new Envelope(Product(F16, 4), Usual with { Tolerance = 2 });
        Product stepped = Product(F32, F32, E5M2, 4) with { Addends = [Zeros(F32), Zeros(F32), Zeros(F32)] };

        Near.Equal((2 * 1.25) + Lost16, envelope.Allowance(Entry, losses));
        Near.Equal(
            (20 * Gamma(4 * U16)) + 0.125 + (4 * Normal16) + (5 * Lost16),
            envelope.Allowance(Entry, losses with { Flushed = 0.125 }));
        Near.Equal(1.25 + (4.25 / 8) + (Normal16 / 8), Allowance(stepped, Usual));
        Near.Equal(1.25, Allowance(Product(F32, 4), Usual with { OperandFormat = BFloat16 }, losses));
        Near.Equal(1.25 + 1, Allowance(Product(F32, 4), Usual with { OperandFormat = E4M3 }, losses));
    }

    [Fact]
    public void A_repair_allows_the_noise_of_an_entry_or_twice_its_drift_and_no_flushing()
    {
        Envelope envelope = new Envelope(Product(F32, 100), Usual).ForRepair();

        Near.Equal(20 * U32 * 5, envelope.Allowance(Entry, new(Flushed: 1, 0, Drift: 40 * U32, 0)));
        Near.Equal(120 * U32, envelope.Allowance(Entry, new(0, 0, Drift: 60 * U32, 0)));
        Near.Equal(10 * Gamma(100 * U32), envelope.Allowance(Entry, new(0, 0, Drift: 1, 0)));
        Assert.Equal((true, false), (envelope.PlainlyAccepts(19 * U32, 0, 10), envelope.PlainlyAccepts(21 * U32, 0, 10)));
    }

    [Fact]
    public void Typical_rounding_is_root_k_plus_four_drifts_and_never_more_than_the_worst()
    {
        var drifting = new Losses(0, Narrowing: 1e-3, Drift: U32, 0);

        Near.Equal((200 * U32) + (4 * U32), Allowance(Product(F32, 100), Typical, drifting));
        Near.Equal(10 * Gamma(100 * U32), Allowance(Product(F32, 100), Typical, drifting with { Drift = 1 }));
        Near.Equal(10 * Gamma(U32), Allowance(Product(F32, 1), Typical));
        Near.Equal(10 * ((20 * U32) + Gamma(3 * U32)), Allowance(Product(F64, F32, F32, 100), Typical));
        Near.Equal(
            (200 * U32) + 4e-4 + 1e-3 + (8 * U16 * 5),
            Allowance(Product(F32, 100), Typical with { OperandFormat = TF32 }, drifting with { Drift = 1e-4 }, Entry with
            {
                Magnitude = 20,
            }) - (200 * U32));
    }

    [Fact]
    public void A_narrower_result_is_rounded_once_and_again_after_each_step()
    {
        Product plain = Product(F32, F32, F16, 100);
        Product stepped = plain with { A = plain.A.Times(0.5), B = plain.B.Times(0.5), Addends = [Zeros(F64).Times(0.5)] };
        double inSums = 10 * Gamma(100 * U32);

        // Three factors of two roundings each, and converting the addend.
        double withSteps = 10 * Gamma((101 * U32) + (7 * (U32 + U64)));

        Near.Equal(inSums + (U16 * (3 + inSums)) + Lost16, Allowance(plain, FloatSums));
        Near.Equal((2 * inSums) + (2 * U16 * (3 + (2 * inSums))) + Lost16, Allowance(plain, FloatSums with { Tolerance = 2 }));
        double beforeLast = withSteps + (8 * Lost16) + (4 * U16 * (3 + 2 + withSteps + (8 * Lost16)));
        Near.Equal(beforeLast + (U16 * (3 + beforeLast)) + Lost16, Allowance(stepped, FloatSums));
        Near.Equal(1.5 * U16 * Math.Sqrt(5), new Envelope(stepped, FloatSums).ResultNoise);
    }

    [Fact]
    public void Rounding_the_result_cannot_lose_more_than_there_is()
    {
        var envelope = new Envelope(Product(F64, F64, F16, 1, isComplex: true), new() { SumFormat = F64 });
        var tiny = new EntrySizes(0, Magnitude: 1e-12, 0);

        Near.Equal(
            1.25e-12 + 0.25e-12 + (U16 * 0.25e-12), envelope.Allowance(tiny with { TermNorm = 1e-12 }, new(1, 0, 0, 0)));
        Near.Equal(2 * Lost16, envelope.Underflow.InResult);
    }

    [Fact]
    public void A_complex_factor_takes_six_roundings_and_may_double_the_error_of_a_sum()
    {
        Product product = Product(F32, 100, isComplex: true);
        var envelope = new Envelope(product with { A = product.A.Times(0.5) }, Typical);
        double steps = 6 * (U32 + U64);

        Near.Equal(10 * Gamma((400 * U32) + steps), envelope.Allowance(Entry, new(0, 0, Drift: 1, 0)));
        Near.Equal(10 * ((4 * Math.Sqrt(200) * U32) + Gamma(steps)), envelope.Allowance(Entry, default));
        Near.Equal((4 * Math.Sqrt(200) * U32) + steps, envelope.SumNoise);
    }

    [Fact]
    public void Exact_sums_leave_only_the_roundings_of_the_steps()
    {
        Product product = Product(Default, Default, F32, 100);
        product =
            product with { A = product.A.Times(0.5), B = product.B.Times(), Addends = [Zeros(F32), Zeros(Default).Times()] };
        var envelope = new Envelope(product, Usual);
        double afterSums = Gamma((1 + 3 + 2) * U32);

        Near.Equal((afterSums * (3 + 4)) + (10 * Gamma(3 * U64)), envelope.Allowance(Entry, default));
        Near.Equal(afterSums + (3 * U64), envelope.SumNoise);
        Assert.True(envelope.PlainlyAccepts(0.99 * afterSums * 3, 3, 10));
        Assert.False(envelope.PlainlyAccepts(1.01 * afterSums * 3, 3, 10));
    }

    [Fact]
    public void The_noise_of_the_trigger_counts_one_mixed_rounding_and_each_cut()
    {
        var options = new CertifyOptions { OperandFormat = BFloat16, Tolerance = 3 };

        Near.Equal(3 * ((20 * U32) + U16 + (4.0 / 256)), new Envelope(Product(F16, F32, F32, 100), options).SumNoise);
    }

    [Fact]
    public void The_quick_test_accepts_nothing_that_the_allowance_would_not() => Assert.All(
        from k in new[] { 1, 100, 4096 }
        from format in new[] { F16, F32 }
        from options in new[] { Usual, Typical, FloatSums with { Tolerance = 2 } }
        from isComplex in new[] { false, true }
        select new Envelope(Product(format, k, isComplex), options),
        envelope =>
        {
            var least = new EntrySizes(0.01, 10, envelope.TermNorm(10, squares: 0).Least);
            double most = envelope.Allowance(least, default);

            Assert.False(envelope.PlainlyAccepts(1.001 * most, 0.01, 10));
            Assert.False(envelope.PlainlyAccepts(new(1.001 * most), new(0.01), new System.Numerics.Vector<double>(10)));
            Assert.True(envelope.PlainlyAccepts(0.9 * most, 0.01, 10));
            Assert.True(envelope.PlainlyAccepts(new(0.9 * most), new(0.01), new System.Numerics.Vector<double>(10)));
            Assert.False(envelope.PlainlyAccepts(1, 1, double.PositiveInfinity));
            Assert.False(envelope.PlainlyAccepts(new(1), new(1), new System.Numerics.Vector<double>(double.PositiveInfinity)));
        });

    [Fact]
    public void The_norm_of_the_terms_is_bounded_by_M_where_their_squares_are_of_no_use()
    {
        var envelope = new Envelope(Product(F32, 4, isComplex: true), Usual);

        Assert.Equal((3, 3), envelope.TermNorm(8, 9));
        Assert.All(new[] { 0, 1e-290, double.PositiveInfinity }, squares => Assert.Equal((2, 8), envelope.TermNorm(8, squares)));
    }

    [Fact]
    public void The_most_losses_follow_from_the_norms_by_Cauchy_and_Schwarz()
    {
        Losses ofHalves = new Envelope(Product(F16, 8, isComplex: true), Usual).MostLosses(10, rowNorm: 2, columnNorm: 3);
        Losses ofMixed = new Envelope(Product(F32, F64, F16, 4), FloatSums with { OperandFormat = F16 }).MostLosses(10, 2, 3);
        Losses ofWide = new Envelope(Product(F32, F64, F64, 4), new() { SumFormat = F64 }).MostLosses(10, 2, 3);

        Near.Equal((Normal16 * 2 * 4 * (2 + 3)) + (32 * Normal16), ofHalves.Flushed);
        Near.Equal(((Normal16 + (2 * Lost16)) * 2 * (2 + 3)) + Normal16, ofMixed.Flushed);
        Near.Equal(Math.ScaleB(2 * 3, -126), ofWide.Flushed);
        Near.Equal(10 * Gamma(4 * U16), ofMixed.Narrowing);
        Assert.Equal(double.PositiveInfinity, ofWide.Drift);
    }

    [Fact]
    public void The_resolution_is_the_largest_allowance_at_the_least_norms_plus_the_checks_own_error()
    {
        const double Slack = Envelope.Slack * Envelope.Slack;
        NormRange ones = new(1, 5, 9, false), tiny = ones with { Least = Math.ScaleB(1, -500) };
        var complex = new Envelope(Product(F64, 50, isComplex: true), Usual);
        double gamma = Gamma(100 * U64);

        // Of the 200 real terms, the kernel may lose each twice. So may the two parts of the result.
        Near.Equal(Slack * 4 * gamma, complex.Resolution(ones, ones));
        Near.Equal(Slack * ((4 * gamma) + Math.ScaleB(402, -22)), complex.Resolution(tiny, tiny));
        Assert.Equal((0, 0), (complex.OwnUnderflow(0, 1), complex.OwnUnderflow(1, 0)));
        Assert.Equal(Math.ScaleB(6, -1070), complex.OwnUnderflow(Math.ScaleB(1, -535), Math.ScaleB(3, -535)));
    }

    [Fact]
    public void An_uncertainty_widens_the_allowance_and_the_resolution()
    {
        var options = FloatSums with
        {
            LeftUncertainty = new(0.5, 0.25),
            RightUncertainty = new(2, 0.5),
            ResultUncertainty = new(3, 0.2),
        };
        var envelope = new Envelope(Product(F32, F32, F16, 8, isComplex: true), options);
        double absolute = (2 * 4 * 0.5 * 1.5 * 7) + (2 * 4 * 2 * 1.25 * 5) + (2 * (16 + 3));
        double rounding = Allowance(Product(F32, F32, F16, 8, isComplex: true), FloatSums);
        double others = rounding + ((absolute + (10 * 0.875)) * (1 + Gamma(16 * U32) + U16));
        NormRange ones = new(1, 1, 1, false);

        Near.Equal(absolute, envelope.MostLosses(10, rowNorm: 5, columnNorm: 7).Uncertain);
        Near.Equal(absolute / 35, envelope.InUnitsOf(5, 7).LeastLosses(1, 1).Uncertain);
        Near.Equal(others + ((3 + others) / 4), envelope.Allowance(Entry, envelope.LeastLosses(5, 7)));
        Assert.Equal(double.PositiveInfinity, envelope.Resolution(ones with { HasZero = true }, ones));
        Assert.Equal(double.PositiveInfinity, envelope.Resolution(ones, ones with { HasZero = true }));
        Assert.True(double.IsFinite(envelope.Resolution(ones, ones)));
    }

    private static double Gamma(double ku) => ku / (1 - ku);

    private static double Allowance(Product product, CertifyOptions options, Losses losses = default, EntrySizes? entry = null) =>
        new Envelope(product, options).Allowance(entry ?? Entry, losses);
}
