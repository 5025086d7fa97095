using System.Numerics;
using Certify.Core;

namespace Certify.Tests.Runtime;

/// <summary>The norms that a resolution is relative to.</summary>
public class NormTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(-540)]
    [InlineData(-1060)]
    [InlineData(600)]
    public void Norms_hold_over_the_whole_range_of_doubles(int exponent)
    {
        double unit = Math.ScaleB(1, exponent);
        Matrix matrix = new[,] { { 3 * unit, -4 * unit }, { 0, 0 }, { 5, 12 } }.ToMatrix();
        double[] squares = [25 * unit * unit];

        Assert.Equal([5 * unit, 0, 13], LineNorms.OfRows(matrix, "a", false, default).Values);
        Assert.Equal(exponent == 0, LineNorms.TryTakeRoots(matrix, squares, new double[1]));
    }

    [Fact]
    public void Floats_under_a_factor_can_underflow_too()
    {
        Matrix scaled = new[,] { { 3f, 4f } }.ToMatrix().Times(Math.ScaleB(1, -700));

        Assert.Equal([Math.ScaleB(5, -700)], LineNorms.OfRows(scaled, "a", false, default).Values);
    }

    [Fact]
    public void A_range_leaves_zeros_out_of_its_least()
    {
        Assert.Equal(new NormRange(2, 3.5, 6, HasZero: true), NormRange.Of([3, 0, 6, 2]));
        Assert.Equal(new NormRange(2, 2, 2, HasZero: false), NormRange.Of([2, 2]));
        Assert.Equal(new NormRange(1, 1, 1, HasZero: true), NormRange.Of([0, 0]));
    }

    [Fact]
    public void Addends_lengthen_the_norms()
    {
        // The rows of A have the norms 1 and 3, so λ is 2.
        Matrix bias = Matrix.OfRepeatedRow(new double[] { 6, 0, 0 }, 2, new double[1, 1].ToMatrix().Element);
        var product = new Product(new[,] { { 1.0 }, { 3 } }.ToMatrix(), new[,] { { 4.0, 12, 0 } }.ToMatrix(), null)
        {
            Addends = [bias, new[,] { { 0.0, 6, 0 }, { 4, 8, 14 } }.ToMatrix()],
        };

        var (rows, columns, _) = ProductNorms.Of(product, default);

        Near.Equal([Math.Sqrt(5), Math.Sqrt(13)], rows.Values);
        Near.Equal([Math.Sqrt(16 + 25), 13, 7], columns.Values);
        Near.Equal([6 + Math.Sqrt(8), Math.Sqrt(50), Math.Sqrt(98)], AddendNorms.Of(product, default).Entries);
    }

    [Theory]
    [InlineData(0, 1e200, 1, 1e200)]
    [InlineData(0, 1e-200, 1, 1e-200)]
    [InlineData(1e-200, 1e200, 1.4142135623730951e-200, double.MaxValue)]
    public void Lengthened_norms_stay_in_range(double a, double addend, double row, double column)
    {
        var product = new Product(new[,] { { a } }.ToMatrix(), new double[1, 1].ToMatrix(), null)
        {
            Addends = [new[,] { { addend } }.ToMatrix()],
        };

        var (rows, columns, _) = ProductNorms.Of(product, default);

        Near.Equal([row, column], [rows.Values[0], columns.Values[0]]);
    }

    [Fact]
    public void A_mask_counts_only_by_its_finite_entries()
    {
        const double Masked = double.NegativeInfinity;
        var product = new Product(new[,] { { 1.0 }, { 1 }, { 1 } }.ToMatrix(), new double[1, 2].ToMatrix(), null)
        {
            Addends = [new[,] { { -7, Masked }, { Masked, 2 }, { 3, 5 } }.ToMatrix()],
        };

        Assert.True(AddendNorms.Of(product, default).HasInfinity);
        Assert.Equal([7, 5], ProductNorms.Of(product, default).Columns.Values);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Duplicates_that_cancel_make_the_resolution_as_much_coarser(bool isRight)
    {
        // The middle row stores 8 and −6 in one place, so its norm shrinks from 10 to 2.
        MatrixView<double> sparse =
            MatrixView.CompressedRows(3, 1, [0, 1, 3, 5], [0, 0, 0, 0, 0], new double[] { 2, 8, -6, 10, 10 });
        MatrixView<double> apart =
            MatrixView.CompressedRows(3, 2, [0, 1, 3, 5], [0, 0, 1, 0, 1], new double[] { 2, 8, -6, 10, 10 });
        double[,] one = { { 1 } }, ones = { { 1 }, { 1 } }, c = { { 2 }, { 2 }, { 20 } };
        var options = new CertifyOptions { Algorithm = CheckAlgorithm.Recompute };

        Certificate certificate = isRight
            ? MatMul.Verify(one, sparse.Transpose(), c.Transposed(), options)
            : MatMul.Verify(sparse, one, c, options);

        Near.Equal(5 * Math.Sqrt(2), certificate.Resolution / MatMul.Verify(apart, ones, c, options).Resolution, 1e-5);
    }

    [Fact]
    public void An_operand_that_is_not_finite_is_named_however_the_product_is_turned()
    {
        Complex[,] tall = new Complex[40, 2], square = new Complex[2, 2], faulty = tall.Copy();
        faulty[17, 1] = new Complex(0, double.NaN);

        Assert.StartsWith("a[17, 1] is", Assert.Throws<ArgumentException>(() => MatMul.Verify(faulty, square, tall)).Message);
        Assert.StartsWith(
            "b[1, 17] is",
            Assert.Throws<ArgumentException>(() => MatMul.Verify(square, faulty.Transposed(), tall.Transposed())).Message);
    }

    [Theory]
    [InlineData(-600)]
    [InlineData(600)]
    public void A_typical_norm_is_right_where_the_squares_leave_the_range(int exponent)
    {
        double unit = Math.ScaleB(1, exponent);

        Near.Equal(3.5 * unit, NormRange.Of([3 * unit, 0, 6 * unit, 2 * unit]).Typical);
    }
}
