using Certify.Core;
using static Certify.FloatFormat;
using static Certify.Tests.Runtime.Shaped;
using static Certify.Tests.Runtime.Units;

namespace Certify.Tests.Runtime;

/// <summary>The formats that a kernel is taken to work in, and what it may lose at the bottom of their ranges.</summary>
public class UnderflowTests
{
    private const double Step16 = 1.0 / (1 << 24);

    private static readonly double Normal32 = Math.ScaleB(1, -126);
    private static readonly double Normal64 = Math.ScaleB(1, -1022);

    [Theory]
    [InlineData(F16, F16, F16, Default, "Half Half exact result")]
    [InlineData(F16, F16, F32, Default, "Half Single mixed exact result")]
    [InlineData(F16, F16, F64, Default, "Half Single mixed exact result")]
    [InlineData(F64, F32, F64, Default, "Single Double mixed exact result")]
    [InlineData(F32, F64, F64, Default, "Single Double mixed exact result")]
    [InlineData(F64, F64, F32, Default, "Single Single mixed exact result")]
    [InlineData(BFloat16, F32, F32, Default, "Single Single exact result")]
    [InlineData(F64, E4M3, F64, Default, "Single Single mixed exact result")]
    [InlineData(F16, F16, BFloat16, Default, "Single Single rounded result")]
    [InlineData(F16, F16, F16, F32, "Single Single rounded result")]
    [InlineData(F16, F32, F32, F16, "Half Half mixed exact result")]
    [InlineData(Default, F32, F32, Default, "Single Single mixed exact result")]
    [InlineData(F64, Default, F64, Default, "Double Double mixed exact result")]
    [InlineData(Default, Default, F16, Default, "Single Single exact sums rounded result")]
    [InlineData(Default, Default, F64, Default, "Double Double exact sums exact result")]
    [InlineData(Default, Default, F32, F32, "Single Single mixed exact result")]
    public void The_types_decide_the_products_and_the_sums(
        FloatFormat a, FloatFormat b, FloatFormat c, FloatFormat sums, string expected)
    {
        var formats = new KernelFormats(Product(a, b, c, 1), new CertifyOptions { SumFormat = sums });
        string traits = (formats.IsMixed ? " mixed" : "") + (formats.HasExactSums ? " exact sums" : "");
        string result = formats.RoundedResult is null ? "exact" : "rounded";

        Assert.Equal(expected, $"{formats.Products} {formats.Sums}{traits} {result} result");
    }

    [Theory]
    [InlineData(F32, F32, 2)]
    [InlineData(F16, F32, 1)]
    [InlineData(F32, F16, 1)]
    [InlineData(F16, F16, 0)]
    [InlineData(F16, Default, 1)]
    [InlineData(Default, F16, 1)]
    public void A_stated_format_narrows_the_operands_that_it_does_not_hold_and_both_under_a_factor(
        FloatFormat a, FloatFormat b, int narrowed)
    {
        Product product = Product(a, b, F32, 1);
        var options = new CertifyOptions { OperandFormat = TF32 };
        var formats = new KernelFormats(product, options);

        Assert.Equal((narrowed, narrowed > 0), (formats.NarrowedOperands, formats.Operands is not null));
        Assert.Equal(2, new KernelFormats(product with { A = product.A.Times(3) }, options).NarrowedOperands);
        Assert.Equal(2, new KernelFormats(product with { B = product.B.Times(3) }, options).NarrowedOperands);
    }

    [Fact]
    public void Without_a_result_the_finer_operand_stands_for_it() =>
        Assert.Equal(F64, new KernelFormats(Product(F16, F64, F16, 1) with { C = null }, new()).Stored.Name);

    [Fact]
    public void Each_product_and_sum_may_lose_the_smallest_normal_number_of_a_wide_format()
    {
        UnderflowBounds singles = Of(Product(F32, 100));

        Assert.Equal((200 * Normal32, Normal32, 0), (singles.InSums, singles.InResult, singles.InCheck));
        Assert.Equal(new OperandUnderflow(Normal32, 0), singles.Left);
        Assert.Equal(200 * double.Epsilon, Of(Product(F64, F32, F32, 100)).InCheck);
        Assert.Equal(200 * double.Epsilon, Of(Product(F32, F64, F32, 100)).InCheck);
        Assert.Equal(Normal32, Of(Product(F32, F32, BFloat16, 100)).InResult);
    }

    [Fact]
    public void Half_underflows_gradually_or_is_flushed()
    {
        UnderflowBounds halves = Of(Product(F16, 100));
        UnderflowBounds widened = Of(Product(F16, F16, F32, 100));

        Assert.Equal(new OperandUnderflow(0, Normal16), halves.Right);
        Assert.Equal(((50 * Step16) + (100 * Normal16), 100 * Normal16), (halves.InSums, halves.InTerms));
        Assert.Equal(10 * Step16, halves.TypicalInSums);
        Assert.Equal((Normal16, 40 * Normal16, 50 * Step16), (widened.FlushedTerm, widened.InTerms, widened.InSums));
        Assert.Equal(4 * Normal16, Of(Product(F16, F16, F32, 4)).InTerms);
        Assert.Equal(2 * Normal16, Of(Product(F16, 1, isComplex: true), new() { SumFormat = F32 }).FlushedResult);
    }

    [Fact]
    public void A_conversion_adds_the_underflow_of_its_format()
    {
        Assert.Equal(new(Normal32, 0), Of(Product(F64, F32, F32, 1)).Left);
        Assert.Equal(new(Normal32, Normal16, Normal16, Step16), Of(Product(F32, F16, F32, 1)).Left);
        Assert.Equal(new(Normal32, 0, 1.0 / 64, 1.0 / 512), Of(Product(F32, 1), new() { OperandFormat = E4M3 }).Right);
        Assert.Equal(new(0, Normal16, 1.0 / 64, 1.0 / 512), Of(Product(F16, 1), new() { OperandFormat = E4M3 }).Left);
        Assert.Equal(
            new(Normal32, Normal16, 1.0 / 64, 1.0 / 512),
            Of(Product(F32, 1), new() { OperandFormat = E4M3, SumFormat = F16 }).Left);
    }

    [Fact]
    public void What_is_lost_grows_with_the_factors()
    {
        Product product = Product(F16, 10);
        product = product with { A = product.A.Times(4, 0.5), B = product.B.Times(8) };
        UnderflowBounds bounds = Of(product);

        Assert.Equal(32 * 13 * ((Step16 / 2) + Normal16), bounds.InSums);
        Assert.Equal((32 * Normal16, Math.ScaleB(13, -1074 + 41)), (bounds.FlushedTerm, bounds.InCheck));
        Assert.Equal(new(4 * Normal64, 4 * Normal16, 4 * Normal16, 4 * Step16), bounds.Left);
        Assert.Equal(new(8 * 2 * Normal64, 8 * Normal16, 8 * Normal16, 8 * Step16), bounds.Right);
        Assert.Equal(3 * Step16, bounds.OfFactors);
        Assert.Equal(64 * Normal16, Of(product with { Addends = [Zeros(F16).Times(64)] }).FlushedTerm);
    }

    [Fact]
    public void A_change_of_units_loses_no_bound_on_the_way()
    {
        UnderflowBounds bounds = Of(Product(F16, 1), new() { SumFormat = F32 });
        UnderflowBounds doubles = Of(Product(F64, 1));
        var (huge, tiny) = (Math.ScaleB(1, 500), Math.ScaleB(1, -500));

        UnderflowBounds scaled = bounds.InUnitsOf(2, 8);

        Assert.Equal((Normal16 / 2, Normal16 / 8), (scaled.Left.Narrow, scaled.Right.Narrow));
        Assert.Equal((Step16 / 32, Normal16 / 16), (scaled.InResult, scaled.FlushedResult));
        Assert.Equal((Normal64, Normal64), (doubles.InUnitsOf(huge, tiny).InResult, doubles.InUnitsOf(tiny, huge).InResult));
        Assert.Equal(0, doubles.InUnitsOf(0, 1).InTerms);
    }

    [Fact]
    public void Each_entry_has_the_factors_of_its_own_lines_also_in_a_slice()
    {
        Coefficients rows = Coefficients.Of(new[,] { { 1.0, 4, 0.5 } }.ToMatrix());
        Coefficients columns = Coefficients.Of(new[,] { { 1.0, 1, 1, 8 } }.ToMatrix());
        LineFactors slice = new LineFactors([rows, rows], [columns], Scaling.None).Slice(new Block(1, 2, 2, 2));

        Assert.Equal((new(2, 16, 1), new(1, 8, 1), new(3, 128, 1)), slice.At(0, 1));
        Assert.Equal((new(1, 1, 1), new(2, 1, 4), new(3, 1, 4)), slice.Transpose().At(0, 1));
    }

    [Fact]
    public void Subnormal_factors_and_every_flushed_step_are_allowed_for()
    {
        Product halves = Product(F16, 1), tiny = halves with { A = halves.A.Times(1.0 / (1 << 20)) };
        var envelope = new Envelope(tiny, new());
        var entry = new EntrySizes(Value: 1000, Magnitude: 64, TermNorm: 0);

        // The factor is 16 steps above zero, so it may be off by a 32nd.
        Assert.InRange(envelope.Allowance(entry, default), 2, 2.2);
        Assert.Equal(3 * Normal16, Of(tiny, new() { SumFormat = F32 }).FlushedResult);
        Assert.Equal(envelope.Underflow.InCheck, envelope.OwnUnderflow(0, 0));
    }

    private static UnderflowBounds Of(Product product, CertifyOptions options = null) =>
        new Envelope(product, options ?? new()).Underflow;
}
