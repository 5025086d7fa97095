using System.Globalization;
using System.Numerics;

namespace Certify.Tests.Runtime;

public class CertificateTests
{
    private static readonly int[,] Zeros = new int[300, 300];

    [Fact]
    public void The_default_verdict_is_a_rejection() => Assert.Equal(Verdict.Rejected, default);

    [Fact]
    public void The_text_states_the_guarantee_that_was_established()
    {
        Assert.Contains("300×300 · 300×300 over the integers, by Checksum", MatMul.Verify(Zeros, Zeros, Zeros).ToString());
        Assert.Contains(
            "up to 8 wrong entries can pass; one with more passes with probability at most 2^-40",
            MatMul.Verify(Zeros, Zeros, Zeros).ToString());
        Assert.Contains("nothing is claimed", MatMul.Verify(Zeros, Zeros, Zeros, new() { SecurityBits = 0 }).ToString());
        Assert.Contains(
            "Every entry is proven right",
            MatMul.Verify(Zeros, Zeros, Zeros, new() { Algorithm = CheckAlgorithm.Recompute }).ToString());
        Assert.Contains("An entry off by more than", MatMul.AllZeroes(new float[300, 300], new float[300, 300]).ToString());
    }

    [Fact]
    public void The_text_names_wrong_entries_the_same_in_every_culture()
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NegativeSign = "~", NumberDecimalSeparator = "," } };
        try
        {
            double[,] a = { { -1.5 } }, c = { { 2 } };
            Certificate rejection = MatMul.Verify(a, a, c);

            Assert.Contains("C[0, 0] is 2, expected 2.25", new CertificationException(rejection).Message);
            Assert.Contains("C[0, 0] was 2, and is now 2.25", MatMul.Correct(a, a, c).ToString());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Mismatches_are_the_first_sixteen_in_order()
    {
        int[,] c = Grid.Of(300, 20, (_, _) => 1);

        Certificate certificate = MatMul.Correct(Zeros, new int[300, 20], c);

        Assert.Equal(
            Enumerable.Range(0, 16).Select(j => (0, j)),
            certificate.Mismatches.Select(mismatch => (mismatch.Row, mismatch.Column)));
    }

    [Fact]
    public void Entry_values_compare_and_convert_as_numbers()
    {
        EntryValue huge = BigInteger.One << 70, two = 2, complex = new Complex(1, -2);

        Assert.True(
            two == 2.0 && two != 2.5 && huge == Math.ScaleB(1, 70) && huge != (BigInteger.One << 70) + 1
                && (EntryValue)double.NaN == double.NaN);
        Assert.Equal(two.GetHashCode(), ((EntryValue)2.0).GetHashCode());
        Assert.Equal((2L, 2.0, "1 - 2i"), ((long)two, (double)two, complex.ToString()));
        Assert.Throws<OverflowException>(() => (long)huge);
        Assert.Throws<InvalidCastException>(() => (double)complex);
        Assert.Throws<InvalidCastException>(() => (long)complex);
    }

    [Fact]
    public void A_small_check_allocates_only_its_certificate()
    {
        int[,] integers = new int[8, 8];
        double[,] reals = new double[8, 8];
        foreach (Array matrix in new Array[] { integers, reals })
        {
            MatMul.Verify(matrix, matrix, matrix);
            long before = GC.GetAllocatedBytesForCurrentThread();

            MatMul.Verify(matrix, matrix, matrix);

            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 1, 200);
        }
    }
}
