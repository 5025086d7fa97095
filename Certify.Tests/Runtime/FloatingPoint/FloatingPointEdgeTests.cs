using System.Numerics;
using static Certify.Tests.Runtime.FloatKernels;

namespace Certify.Tests.Runtime;

[Trait("Kernels", "true")]
public class FloatingPointEdgeTests
{
    private static readonly CertifyOptions Checksum = new() { Algorithm = CheckAlgorithm.Checksum };

    public static TheoryData<CheckAlgorithm> Algorithms =>
        [CheckAlgorithm.Auto, CheckAlgorithm.Checksum, CheckAlgorithm.Recompute];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Complex_products_are_checked_in_both_parts(CheckAlgorithm algorithm) => Property.ForSeeds(20, random =>
    {
        int rows = random.Next(1, 45);
        int inner = random.Next(1, 30);
        int columns = random.Next(1, 45);
        int i = random.Next(rows);
        int j = random.Next(columns);
        bool realRight = random.Next(3) == 0;
        Complex[,] a = Grid.Of(rows, inner, (_, _) => new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5));
        Complex[,] b = Grid.Of(
            inner, columns, (_, _) => new Complex(random.NextDouble() - 0.5, realRight ? 0 : random.NextDouble()));
        Complex[,] honest = Grid.Of(
            rows, columns, (r, c) => Enumerable.Range(0, inner).Aggregate(Complex.Zero, (sum, k) => sum + (a[r, k] * b[k, c])));
        Array right = realRight ? b.Map(entry => entry.Real) : b;
        Stored<Complex> left = random.Store(a, Complex.NaN), claim = random.Store(honest, Complex.NaN);
        var options = new CertifyOptions { Algorithm = algorithm };

        Assert.Equal(Verdict.Verified, MatMul.Verify(left.View, right, claim.View, options).Verdict);
        claim.View[i, j] += 1e-6 * random.Pick(Complex.One, Complex.ImaginaryOne, new Complex(1, -1));
        Mismatch mismatch = Assert.Single(MatMul.Correct(left.View, right, claim.View, options).Mismatches);

        Assert.Equal((i, j), (mismatch.Row, mismatch.Column));
        Assert.InRange(Complex.Abs(claim.View[i, j] - honest[i, j]), 0, 1e-13);
    });

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Mixed_precisions_pass_however_they_were_combined(CheckAlgorithm algorithm)
    {
        var random = new Random(1);
        var options = new CertifyOptions { Algorithm = algorithm };
        Half[,] a = random.Floats<Half>(40, 50), b = random.Floats<Half>(50, 40);
        float[,] fa = random.Floats<float>(40, 50), fb = random.Floats<float>(50, 40);
        double[,] da = random.Floats<double>(40, 50), db = random.Floats<double>(50, 40);
        float[,] widened = Multiply(a.Map(x => (float)x), b.Map(x => (float)x));
        (Array A, Array B, Array C)[] honest =
        [
            (a, b, widened),
            (
                a,
                b,
                Grid.Of(40, 40, (i, j) => Enumerable.Range(0, 50).Aggregate(0f, (sum, k) => sum + (float)(a[i, k] * b[k, j])))),
            (fa, fb, Multiply(fa, fb).Map(x => (double)x)),
            (da, db, Multiply(da.Map(x => (float)x), db.Map(x => (float)x))),
            (fa, db, Multiply(fa.Map(x => (double)x), db)),
        ];

        Assert.All(
            honest, product => Assert.Equal(Verdict.Verified, MatMul.Verify(product.A, product.B, product.C, options).Verdict));
        widened[3, 4] += 0.1f;
        Assert.Equal(Verdict.Rejected, MatMul.Verify(a, b, widened, options).Verdict);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Tolerance_admits_TF32(CheckAlgorithm algorithm)
    {
        var random = new Random(1);
        float[,] a = random.Floats<float>(60, 16);
        float[,] b = random.Floats<float>(16, 60);
        float[,] c = Multiply(a.Map(Truncate), b.Map(Truncate));
        var options = new CertifyOptions { Algorithm = algorithm };

        Assert.Equal(Verdict.Rejected, MatMul.Verify(a, b, c, options).Verdict);
        Assert.Equal(Verdict.Verified, MatMul.Verify(a, b, c, options with { Tolerance = 1 + (32768.0 / 16) }).Verdict);

        static float Truncate(float x) => BitConverter.Int32BitsToSingle(BitConverter.SingleToInt32Bits(x) & ~0x1FFF);
    }

    [Theory]
    [InlineData(1000, -1000)]
    [InlineData(-1000, 1000)]
    [InlineData(600, -700)]
    [InlineData(-480, -480)]
    [InlineData(505, 505)]
    public void Doubles_are_checked_over_their_whole_range(int leftExponent, int rightExponent)
    {
        var random = new Random(1);
        double[,] a = random.Floats<double>(30, 20).Map(x => Math.ScaleB(x, leftExponent));
        double[,] b = random.Floats<double>(20, 30).Map(x => Math.ScaleB(x, rightExponent)), c = Multiply(a, b);

        Assert.Equal(Verdict.Verified, MatMul.Verify(a, b, c, Checksum).Verdict);
        c[7, 9] += Math.ScaleB(1e-6, leftExponent + rightExponent);
        Assert.Equal(1, MatMul.Correct(a, b, c, Checksum).RepairedEntries);
    }

    [Fact]
    public void Terms_that_cancel_near_the_top_of_the_range_are_judged_without_overflow()
    {
        double[,] a = { { 1e308, -1e308, 1e308 } }, b = { { 1 }, { 1 }, { 1 } };

        Assert.Equal(Verdict.Verified, MatMul.Verify(a, b, new[,] { { 1e308 } }).Verdict);
        Assert.Equal(1e308, (double)Assert.Single(MatMul.Verify(a, b, new[,] { { -1e308 } }).Mismatches).Expected);
    }

    [Fact]
    public void Honest_rows_that_trip_the_trigger_raise_it_and_the_certificate_says_so()
    {
        // In a constant product every rounding errs the same way.
        const int Rows = 60, Inner = 4000, Columns = 40;
        float[,] a = Grid.Of(Rows, Inner, (_, _) => 0.1f), b = Grid.Of(Inner, Columns, (_, _) => 1f), c = Multiply(a, b);
        double usual = MatMul.Verify(a, b, c.Map(_ => 400f), Checksum).Resolution;

        Certificate certificate = MatMul.Verify(a, b, c, Checksum);

        Assert.Equal(Verdict.Verified, certificate.Verdict);
        Assert.True(certificate.Resolution > usual);
        c[Rows - 1, 5] += (float)(2 * certificate.Resolution * Norms(a, b, 0, 0));
        Assert.Equal(Rows - 1, Assert.Single(MatMul.Verify(a, b, c, Checksum).Mismatches).Row);
    }

    [Fact]
    public void Cancelling_errors_and_large_shapes_are_no_hiding_place()
    {
        var random = new Random(1);
        float[,] a = random.Floats<float>(300, 7), b = random.Floats<float>(7, 2100), c = Multiply(a, b);
        Assert.Equal(Verdict.Verified, MatMul.Verify(a, b, c, Checksum).Verdict);
        (c[298, 2098], c[298, 2099], c[299, 2098], c[299, 2099]) = (
            c[298, 2098] + 1, c[298, 2099] - 1, c[299, 2098] - 1, c[299, 2099] + 1);

        Assert.Equal(4, MatMul.Correct(a, b, c, Checksum with { SecurityBits = 0 }).RepairedEntries);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void AllZeroes_allows_for_rounding(CheckAlgorithm algorithm)
    {
        double[,] a = Grid.Of(40, 3, (i, k) => (i + 1) * (k == 2 ? -0.3 : 0.1 * (k + 1))), b = Grid.Of(3, 40, (_, j) => j + 1.0);
        var options = new CertifyOptions { Algorithm = algorithm };

        Assert.Equal(Verdict.Verified, MatMul.AllZeroes(a, b, options).Verdict);
        a[9, 0] += 1e-6;
        Assert.Equal([9], MatMul.AllZeroes(a, b, options).Mismatches.Select(mismatch => mismatch.Row).Distinct());
    }
}
