using System.Numerics;

namespace Certify.Tests.Runtime;

/// <summary>Claims whose result is an ordinary double, although a factor times an operand is not.</summary>
public class WideRangeTests
{
    [Theory]
    [InlineData(-660, 660, -450, 0)]
    [InlineData(660, -900, 600, 0)]
    [InlineData(660, -660, 0, -450)]
    [InlineData(-900, 660, 0, 600)]
    [InlineData(1020, -1000, 3, 0)]
    [InlineData(-1060, 1000, -20, 0)]
    public void The_right_result_passes_and_zeros_are_repaired(int ofA, int ofB, int ofRows, int ofColumns)
    {
        var random = new Random(1);
        int[,] left = random.Integers(5, 9, 7), right = random.Integers(9, 40, 7);
        double[,] a = left.Map(x => Math.ScaleB(x, ofA)), b = right.Map(x => Math.ScaleB(x, ofB));
        double[,] columns = Grid.Of(1, 40, (_, j) => Math.ScaleB(j, ofColumns));
        BigInteger[,] sums = Oracle.Multiply(left.Big(), right.Big());
        int exponent = ofA + ofB + ofRows + ofColumns;
        double[,] bias = Grid.Of(1, 40, (_, j) => Math.ScaleB(j, exponent));
        double[,] truth = Grid.Of(5, 40, (i, j) => Math.ScaleB(((double)sums[i, j] * 3 * j) + j, exponent));

        foreach (bool isPrepared in new[] { false, true })
        {
            ProductExpression claim = (isPrepared ? MatMul.Of(a, MatMul.Prepare(b)) : MatMul.Of(a, b))
                .Times(Math.ScaleB(3, ofRows)).Times(columns).Plus(bias);
            double[,] c = new double[5, 40];

            Assert.Equal(Verdict.Verified, claim.Correct(truth.Copy()).Verdict);
            Assert.Matches("^(Found|Left unwritten)", claim.Verify(c).Diagnosis);
            Assert.Equal(Verdict.Rejected, claim.Verify(truth.Map(entry => entry * (1 + 1e-11))).Verdict);
            Assert.Equal(Verdict.Corrected, claim.Correct(c).Verdict);
            Assert.Equal(truth, c);
        }
    }

    [Fact]
    public void Factors_may_overflow_together_and_an_addend_may_on_its_way()
    {
        double huge = Math.ScaleB(1, 800), tiny = 1 / huge;
        Complex[,] a = { { new(0, tiny) } }, b = { { 3 * tiny } };
        double[,] addend = { { huge } };

        Assert.Equal(Verdict.Verified, MatMul.Of(a, b).Times(huge).Times(huge).Verify(new Complex[,] { { new(0, 3) } }).Verdict);
        Assert.Equal(Verdict.Verified, MatMul.Of(a, b).Plus(addend, huge).Times(tiny).Verify(addend).Verdict);
    }

    [Fact]
    public void A_result_that_really_overflows_is_rejected_and_is_no_mask()
    {
        double[,] one = { { 1 } }, huge = { { 1e300 } }, infinite = { { double.PositiveInfinity } };

        Assert.Equal(Verdict.Rejected, MatMul.Of(huge, one).Times(1e300).Correct(one.Copy()).Verdict);
        Assert.Equal(Verdict.Rejected, MatMul.Of(one, one).Plus(huge, 1e300).Verify(infinite).Verdict);
        Assert.Equal(Verdict.Verified, MatMul.Of(huge, one).Plus(infinite).Times(1e300).Verify(infinite).Verdict);
    }

    [Fact]
    public void An_operand_that_is_not_finite_is_still_refused()
    {
        double[,] a = { { double.NaN, 1e-200 } }, b = { { 1 }, { 1e200 } };

        var refusal = Assert.Throws<ArgumentException>(() => MatMul.Of(a, b).Times(1e-200).Verify(new double[1, 1]));

        Assert.StartsWith("a[0, 0] is NaN", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Complex_factors_turn_complex_and_real_entries()
    {
        double huge = Math.ScaleB(1, 800), tiny = 1 / huge;
        Complex[,] a = { { new(tiny, 2 * tiny), tiny } }, b = { { 3 * tiny }, { tiny } };
        ProductExpression claim = MatMul.Of(a, b).Times(new Complex(huge, huge)).Times(huge);

        // (4 + 6i)(1 + i).
        Assert.Equal(Verdict.Verified, claim.Verify(new Complex[,] { { new(-2, 10) } }).Verdict);
        Assert.Equal(Verdict.Rejected, claim.Verify(new Complex[,] { { new(10, 2) } }).Verdict);
    }

    [Fact]
    public void An_addend_near_the_top_of_the_range_counts_as_a_term()
    {
        double large = Math.ScaleB(1, 1010);
        double[,] a = { { Math.ScaleB(1, 1000) } }, b = { { Math.ScaleB(1, -30), Math.ScaleB(1, -900) } };
        ProductExpression claim = MatMul.Of(a, b).Times(Math.ScaleB(1, 40)).Plus(new[,] { { large, 0 } });

        Certificate right = claim.Verify(new[,] { { 2 * large, Math.ScaleB(1, 140) } });

        Assert.Equal(Verdict.Verified, right.Verdict);
        Assert.InRange(right.Resolution / Units.U64, 4, 400);
        Assert.Equal(Verdict.Rejected, claim.Verify(new[,] { { large, Math.ScaleB(1, 140) } }).Verdict);
    }

    [Fact]
    public void A_zero_point_can_make_an_operand_too_large_to_fold()
    {
        double[,] a = { { 0 } }, b = { { Math.ScaleB(1, -900) } }, c = { { Math.ScaleB(-1, 200) } };
        ProductExpression claim = MatMul.Of(a, b).LeftZeroPoint(Math.ScaleB(1, 600)).Times(Math.ScaleB(1, 500));

        Assert.Equal(Verdict.Verified, claim.Verify(c).Verdict);
    }

    [Fact]
    public void A_factor_of_zero_hides_what_is_not_finite_also_here()
    {
        double[,] a = { { double.NaN }, { 1e-200 } }, b = { { 1e200 } }, factors = { { 0 }, { 1e-200 } };

        Assert.Equal(Verdict.Verified, MatMul.Of(a, b).Times(factors).Verify(factors).Verdict);
    }
}
