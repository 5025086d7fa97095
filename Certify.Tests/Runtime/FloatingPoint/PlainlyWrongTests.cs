namespace Certify.Tests.Runtime;

/// <summary>What anyone can see is wrong must not pass at the default options, whatever the type and the scaling.</summary>
public class PlainlyWrongTests
{
    private static readonly CertifyOptions Checksum = new() { Algorithm = CheckAlgorithm.Checksum };

    public static TheoryData<FloatFormat, int> TypesAndLengths =>
    [
        .. from format in Formats.Stored from k in new[] { 1, 7, 512, 4096 } select (format, k),
        (FloatFormat.Single, 40_000),
        (FloatFormat.Half, 40_000),
        (FloatFormat.Half, 130_000),
    ];

    [Theory]
    [MemberData(nameof(TypesAndLengths))]
    public void A_row_that_is_zeroed_negated_doubled_or_swapped_never_passes(FloatFormat format, int k)
    {
        var random = new Random(k);
        int columns = k >= 4096 ? 12 : 48;
        Encoded a = new(format, random.Gaussians(3, k)), b = new(format, random.Gaussians(k, columns, k > 4096 ? 0.1 : 0.5));
        double[,] truth = Reals.Multiply(a.Values, b.Values);
        PreparedOperand prepared = MatMul.Prepare(b.View);
        Func<int, double>[] faults = [_ => 0, j => -truth[1, j], j => 2 * truth[1, j], j => truth[2, j]];

        Assert.Equal(Verdict.Verified, prepared.Verify(a.View, new Encoded(format, truth).View).Verdict);
        foreach (Func<int, double> fault in faults)
        {
            var c = new Encoded(format, Grid.Of(3, columns, (i, j) => i == 1 ? fault(j) : truth[i, j]));

            Assert.Equal(Verdict.Rejected, MatMul.Verify(a.View, b.View, c.View).Verdict);
            Assert.Equal(Verdict.Rejected, prepared.Verify(a.View, c.View).Verdict);
            Assert.All(MatMul.Correct(a.View, b.View, c.View, Checksum).Mismatches, mismatch => Assert.Equal(1, mismatch.Row));
            Assert.InRange(c.Values.Minus(truth).Rms() / truth.Rms(), 0, 0.2);
            Assert.Equal(Verdict.Verified, MatMul.Verify(a.View, b.View, c.View, Checksum).Verdict);
        }
    }

    [Theory]
    [InlineData(RealData.Gaussian)]
    [InlineData(RealData.Outliers)]
    [InlineData(RealData.UnevenInner)]
    public void One_small_error_shows_however_the_inner_dimension_is_scaled(RealData data) => Property.ForSeeds(2, random =>
    {
        var (a, b) = random.Operands(20, 1024, 200, data);
        double[,] c = Reals.Multiply(a.In(FloatFormat.Single), b.In(FloatFormat.Single), FloatFormat.Single);
        c[7, 9] += 0.003 * c.Rms();

        Assert.Single(MatMul.Verify(a.Singles(), b.Singles(), c.Singles(), Checksum).Mismatches);
        Assert.Single(MatMul.Prepare(b.Singles()).Verify(a.Singles(), c.Singles()).Mismatches);
    });

    /// <summary>One row of B decides all its column norms but one, and A makes that row count no more than the others.</summary>
    [Fact]
    public void A_column_that_misses_the_dominant_row_of_B_does_not_drown_the_others()
    {
        var random = new Random(1);
        double[,] a = Grid.Of(20, 64, (_, l) => random.Gaussian() * (l == 5 ? 1e-12 : 1)).In(FloatFormat.Single);
        double[,] b = Grid.Of(64, 100, (l, j) => random.Gaussian() * (l != 5 ? 1 : j == 0 ? 0 : 1e12)).In(FloatFormat.Single);
        double[,] c = Reals.Multiply(a, b, FloatFormat.Single);
        Assert.Equal(Verdict.Verified, MatMul.Verify(a.Singles(), b.Singles(), c.Singles(), Checksum).Verdict);
        c[3, 40] += 0.01;

        Assert.Single(MatMul.Verify(a.Singles(), b.Singles(), c.Singles(), Checksum).Mismatches);
        Assert.Single(MatMul.Prepare(b.Singles()).Verify(a.Singles(), c.Singles()).Mismatches);
    }

    [Fact]
    public void A_small_column_stays_visible_beside_large_ones()
    {
        var random = new Random(1);
        double[,] a = random.Gaussians(20, 64).In(FloatFormat.Single);
        double[,] b = Grid.Of(64, 100, (_, j) => random.Gaussian() * (j == 8 ? 1e-15 : 1e15)).In(FloatFormat.Single);
        double[,] c = Reals.Multiply(a, b, FloatFormat.Single);
        c[3, 8] *= 1.01;

        Assert.Single(MatMul.Verify(a.Singles(), b.Singles(), c.Singles(), Checksum).Mismatches);
    }

    [Theory]
    [InlineData(10.0)]
    [InlineData(1e4)]
    [InlineData(1e200)]
    [InlineData(double.MaxValue)]
    public void A_huge_wrong_entry_does_not_hide_behind_the_threshold_that_it_raises(double value)
    {
        var random = new Random(1);
        double[,] a = random.Gaussians(20, 64), b = random.Gaussians(64, 40), c = Reals.Multiply(a, b);
        c[3, 8] += value;

        foreach (FloatFormat sums in new[] { FloatFormat.Default, FloatFormat.BFloat16 })
        {
            Assert.Single(MatMul.Verify(a, b, c, Checksum with { SumFormat = sums }).Mismatches);
        }
    }

    [Fact]
    public void One_zero_in_Half_shows_when_the_kernel_is_better_than_its_type()
    {
        var random = new Random(1);
        double[,] a = random.Gaussians(4, 4096).In(FloatFormat.Half), b = random.Gaussians(4096, 1000, 0.02).In(FloatFormat.Half);
        double[,] c = Reals.Multiply(a, b);
        c[2, Enumerable.Range(0, 1000).First(j => Math.Abs(c[2, j]) is > 1 and < 1.5)] = 0;

        Assert.Single(MatMul.Verify(a.Halves(), b.Halves(), c.Halves(), Checksum).Mismatches);
        Assert.Single(MatMul.Prepare(b.Halves()).Verify(a.Halves(), c.Halves()).Mismatches);
    }

    [Fact]
    public void Small_Half_terms_do_not_excuse_a_wrong_float_result()
    {
        var random = new Random(1);
        double[,] weights = Grid.Of(20, 4096, (_, _) => Math.Exp(random.Gaussian()) / (1.65 * 4096)).In(FloatFormat.Half);
        double[,] small = random.Gaussians(20, 4096, 0.02).In(FloatFormat.Half);
        double[,] c = Reals.Multiply(small, small.Transposed());
        c[0, 1] += 0.2 * 0.02 * 0.02 * 64;

        Assert.Single(MatMul.Verify(small.Halves(), small.Transposed().Halves(), c.Singles(), Checksum).Mismatches);
        Assert.Equal(
            Verdict.Rejected, MatMul.Verify(weights.Halves(), random.Gaussians(4096, 20).Halves(), new float[20, 20]).Verdict);
    }

    [Fact]
    public void The_least_double_shows_where_a_row_or_column_is_zero()
    {
        double[,] a = Grid.Of(9, 9, (i, _) => i == 4 ? 0 : 1e100), b = a.Transposed(), c = Reals.Multiply(a, b);
        c[4, 1] = c[7, 4] = double.Epsilon;

        Assert.Equal(2, MatMul.Correct(a, b, c, Checksum).RepairedEntries);
    }
}
