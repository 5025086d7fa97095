using System.Numerics;
using Certify.Core;

namespace Certify.Tests.Runtime;

/// <summary>Each way in which a matrix is read with its steps gives the claimed entries.</summary>
public class StepReadingTests
{
    [Theory]
    [InlineData(2, 3)]
    [InlineData(3, 2)]
    public void Long_integers_get_the_factor_of_their_own_row(int rows, int inner)
    {
        BigInteger[,] a = Grid.Of(rows, inner, (i, l) => (BigInteger.One << 200) + i + (7 * l));
        BigInteger[,] b = Grid.Of(inner, 2, (l, j) => (BigInteger)(1 + l + j)), plain = Oracle.Multiply(a, b);
        int[] factors = [.. Enumerable.Range(2, rows)];
        ProductExpression product = MatMul.Of(a, b).Times(MatrixView.Column(factors));

        Assert.Equal(Verdict.Verified, product.Verify(Grid.Of(rows, 2, (i, j) => factors[i] * plain[i, j])).Verdict);
        Assert.Equal(Verdict.Rejected, product.Verify(plain).Verdict);
    }

    [Fact]
    public void Sparse_integers_that_outgrow_a_word_stay_exact() => Assert.All(Enumerable.Range(29, 6), bits =>
    {
        long factor = (1L << bits) - 1;
        MatrixView<uint> a = MatrixView.CompressedRows(1, 1, [0, 1], [0], new[] { uint.MaxValue });
        Int128[,] c = { { (Int128)uint.MaxValue * factor } };

        Assert.Equal(Verdict.Verified, MatMul.Of(a, new[,] { { 1 } }).Times(factor).Verify(c).Verdict);
    });

    [Fact]
    public void The_copy_of_a_sparse_matrix_stays_where_it_is()
    {
        Matrix scaled = Internal.Pinned(MatrixView.CompressedRows(1, 1, [0, 1], [0], new[] { 3.0 })).Times(2);

        GC.Collect(1, GCCollectionMode.Forced, blocking: true, compacting: true);
        Assert.All(Enumerable.Range(0, 1000), _ => Array.Fill(new long[1000], -1));

        Assert.Equal(6, (double)scaled[0, 0]);
    }

    [Fact]
    public void A_sparse_matrix_is_complex_if_its_entries_or_its_factors_are()
    {
        MatrixView<double> real = MatrixView.CompressedRows(1, 1, [0, 1], [0], new[] { 3.0 });
        MatrixView<Complex> complex = MatrixView.CompressedRows(1, 1, [0, 1], [0], new Complex[] { new(2, 1) });
        Complex[,] one = { { 1 } }, c = { { new(6, 3) } };

        Assert.Equal(Verdict.Verified, MatMul.Of(real, one).Times(new Complex(2, 1)).Verify(c).Verdict);
        Assert.Equal(Verdict.Verified, MatMul.Of(complex, one).Times(3).Verify(c).Verdict);
    }

    [Fact]
    public void One_integer_operand_is_read_as_floating_point()
    {
        sbyte[,] whole = { { 3, -5 } };
        float[,] real = { { 0.5f }, { 0.25f } }, c = { { 0.25f } };
        var options = new CertifyOptions { Algorithm = CheckAlgorithm.Checksum };

        Assert.Equal(Verdict.Verified, MatMul.Of(whole, real).Verify(c, options).Verdict);
        Assert.Equal(Verdict.Verified, MatMul.Of(real.Transposed(), whole.Transposed()).Verify(c, options).Verdict);
    }

    [Fact]
    public void A_whole_factor_that_is_written_as_a_double_keeps_the_product_exact()
    {
        const long Odd = (1L << 60) + 1;
        ProductExpression product = MatMul.Of(new[,] { { Odd } }, new[,] { { 1 } }).Times(3.0);

        Assert.Equal(Verdict.Verified, product.Verify(new[,] { { 3 * Odd } }).Verdict);
        Assert.Equal(Verdict.Rejected, product.Verify(new[,] { { 3 * (Odd - 1) } }).Verdict);
    }

    [Fact]
    public void A_factor_beyond_the_range_of_doubles_serves_only_exact_products_and_up_to_a_limit()
    {
        BigInteger giant = BigInteger.One << 2000;
        int[,] whole = { { 1 } };
        double[,] real = { { 1 } };

        Assert.Equal(Verdict.Verified, MatMul.Of(whole, whole).Times(giant).Verify(new[,] { { giant } }).Verdict);
        BadInputTests.Refused("factor", "NaN or infinity", () => MatMul.Of(real, real).Plus(real, giant).Verify(real));
        BadInputTests.Refused("factor", "up to 16384", () => MatMul.Of(whole, whole).Times(giant << 20_000).Verify(whole));
    }

    [Fact]
    public void A_slice_of_a_sparse_matrix_takes_the_factors_of_its_own_columns_and_zero_hides_NaN()
    {
        Matrix whole = Internal.Pinned(MatrixView.CompressedRows(1, 5, [0, 5], [0, 1, 2, 3, 4], new[] { 1.0, 2, 3, 4, 5 }));
        whole.Stored.Storage.Entry<double>(0, 2) = double.NaN;
        Adjustment factors = Adjustment.None.Times(Coefficients.Of(new[,] { { 10.0, 0, 30 } }.ToMatrix()), isPerRow: false);

        Matrix scaled = AdjustedMatrices.Of(whole.Slice(0, 1, 1, 3), factors, isFloatingPoint: true, default);

        Assert.Equal([20, 0, 120], Enumerable.Range(0, 3).Select(j => (double)scaled[0, j]));
    }

    [Fact]
    public void A_step_that_cannot_be_read_as_it_is_meant_is_refused()
    {
        int[,] numbers = { { 1, 1 }, { 1, 1 } };
        bool[,] truths = numbers.Map(_ => true);

        BadInputTests.Refused("addend", "mixes bool", () => MatMul.Of(numbers, numbers).Plus(truths).Verify(numbers));
        BadInputTests.Refused("addend", "mixes bool", () => MatMul.Of(truths, truths).Plus(numbers).Verify(truths));
        BadInputTests.Refused("addend", "mixes bool", () => MatMul.Of(truths, truths).Plus(truths, 2).Verify(truths));
        BadInputTests.Refused("zeroPoint", "dense", () => MatMul.Of(numbers, Sparse(2)).RightZeroPoint(1).Verify(numbers));
        BadInputTests.Refused("addend", "dense view", () => MatMul.Of(numbers, numbers).Plus(Sparse(1)).Verify(numbers));

        static MatrixView Sparse(int rows) => MatrixView.CompressedRows(rows, 2, new int[rows + 1], [], Array.Empty<int>());
    }

    [Fact]
    public void Long_integers_of_a_sparse_matrix_are_scaled_too()
    {
        Matrix stored = Internal.Pinned(MatrixView.CompressedRows(1, 2, [0, 2], [0, 1], new[] { 1L << 60, 3 }));

        Assert.Equal([Math.ScaleB(1, 59), 1.5], Enumerable.Range(0, 2).Select(j => (double)stored.Times(0.5)[0, j]));
    }
}
