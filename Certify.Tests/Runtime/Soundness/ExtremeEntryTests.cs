using System.Numerics;
using Certify.Core;

namespace Certify.Tests.Runtime;

/// <summary>Entries at the ends of the range of doubles, where the check's own sums overflow or underflow.</summary>
public class ExtremeEntryTests
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly CertifyOptions Recompute = new() { Algorithm = CheckAlgorithm.Recompute };
    private static readonly double[,] One = { { 1 } };

    [Fact]
    public void Terms_whose_sizes_overflow_do_not_allow_everything()
    {
        double[,] a = { { 1.5e308, -1.5e308 } }, b = { { 1 }, { 1 } };

        Assert.Equal(Verdict.Verified, MatMul.Verify(a, b, new[,] { { 1e291 } }, Recompute).Verdict);
        Assert.Equal(Verdict.Rejected, MatMul.Verify(a, b, new[,] { { 1e300 } }, Recompute).Verdict);
    }

    [Theory]
    [InlineData(0.5e308 + 1e300, Verdict.Verified)]
    [InlineData(0.5e308, Verdict.Rejected)]
    [InlineData(1e300, Verdict.Rejected)]
    public void Finite_addends_whose_sizes_overflow_are_no_mask(double claimed, Verdict expected)
    {
        ProductExpression product =
            MatMul.Of(new[,] { { 1e300 } }, One).Plus(new[,] { { 1.5e308 } }).Plus(new[,] { { -1e308 } });

        Assert.Equal(expected, product.Verify(new[,] { { claimed } }, Recompute).Verdict);
    }

    [Theory]
    [InlineData(1e300, Verdict.Verified)]
    [InlineData(1.001e300, Verdict.Rejected)]
    [InlineData(6, Verdict.Rejected)]
    public void A_huge_addend_to_exact_sums_is_allowed_only_its_rounding(double claimed, Verdict expected)
    {
        ProductExpression product = MatMul.Of(new[,] { { 2 } }, new[,] { { 3 } }).Plus(new[,] { { 1e300 } });

        Assert.Equal(expected, product.Verify(new[,] { { claimed } }, Recompute).Verdict);
    }

    [Fact]
    public void A_sum_of_terms_that_each_underflow_in_the_check_is_not_held_against_the_kernel()
    {
        double[,] a = Grid.Of(1, 64, (_, _) => Math.ScaleB(1, -540)), b = Grid.Of(64, 1, (_, _) => Math.ScaleB(1, -536));

        Assert.Equal(Verdict.Verified, MatMul.Verify(a, b, new[,] { { Math.ScaleB(1, -1070) } }, Recompute).Verdict);
        Assert.Equal(Verdict.Rejected, MatMul.Verify(a, b, new[,] { { Math.ScaleB(1, -1060) } }, Recompute).Verdict);
    }

    [Fact]
    public void Factors_on_both_sides_can_make_the_checks_own_products_underflow()
    {
        Product floats = Shaped.Product(FloatFormat.Single, 1);

        Assert.Equal(0, new Envelope(floats, new()).Underflow.InCheck);
        Assert.NotEqual(0, new Envelope(floats with { A = floats.A.Times(2), B = floats.B.Times(2) }, new()).Underflow.InCheck);
    }

    [Theory]
    [InlineData(FloatFormat.Single)]
    [InlineData(FloatFormat.BFloat16)]
    public void Infinite_sizes_make_a_bound_infinite_and_never_NaN(FloatFormat result)
    {
        Product product = Shaped.Product(FloatFormat.Single, FloatFormat.Single, result, 4);
        var envelope = new Envelope(product, new() { SumFormat = FloatFormat.Single });

        Assert.Equal(Infinity, envelope.Allowance(new(Infinity, Infinity, Infinity), default));
        Assert.True(double.IsFinite(envelope.Allowance(new(1, 1, 1), envelope.MostLosses(1, Infinity, Infinity))));
        Assert.Equal(Infinity, NormRange.Of([Infinity]).Typical);
    }

    [Theory]
    [InlineData(Infinity)]
    [InlineData(-Infinity)]
    public void NaN_in_a_narrow_format_is_not_taken_for_a_mask(double mask)
    {
        double[,] masks = { { mask } };

        Assert.Equal(Verdict.Verified, MatMul.Of(One, One).Plus(masks).Verify(masks.Halves()).Verdict);
        Assert.Equal(Verdict.Rejected, MatMul.Of(One, One).Plus(masks).Verify(NaN()).Verdict);
        Assert.Throws<ArgumentException>(() => MatMul.Of(One, One).Plus(NaN()).Verify(masks));

        MatrixView<byte> NaN() => MatrixView.Of(new[,] { { (byte)(mask > 0 ? 0x7F : 0xFF) } }).As(FloatFormat.E4M3);
    }

    [Theory]
    [InlineData(3, 1)]
    [InlineData(1, 3)]
    public void An_addend_that_no_result_can_match_is_refused_by_its_place(int rows, int columns)
    {
        double[,] a = new double[rows, 1], b = new double[1, columns], c = new double[rows, columns];
        double[,] real = Grid.Of(rows, columns, (i, j) => i + j == 2 ? double.NaN : 0);
        Complex[,] complex = real.Map(entry => new Complex(0, entry == 0 ? 0 : Infinity));
        string place = $"at [{rows - 1}, {columns - 1}]";

        Assert.Contains(place, Assert.Throws<ArgumentException>(() => MatMul.Of(a, b).Plus(real).Verify(c)).Message);
        Assert.Contains(place, Assert.Throws<ArgumentException>(() => MatMul.Of(a, b).Plus(complex).Verify(complex)).Message);
    }

    [Fact]
    public void A_tiny_error_in_a_column_of_zeros_is_found_without_a_row_of_zeros()
    {
        double[,] a = { { 1, -1 } }, b = { { 1, 0 }, { 1, 0 } }, c = { { 0, double.Epsilon } };

        Assert.Equal(Verdict.Rejected, MatMul.Verify(a, b, c, new() { Algorithm = CheckAlgorithm.Checksum }).Verdict);
    }
}
