namespace Certify.Tests.Runtime;

/// <summary>Matrices that are known only to within a stated bound.</summary>
public class UncertaintyTests
{
    private static readonly EntryUncertainty[] Bounds = [default, new(1e-3, 0), new(0, 1e-3), new(1e-4, 1e-2), new(0.3, 0.4)];

    [Fact]
    public void The_worst_matrices_within_the_bounds_pass() => Property.ForSeeds(200, random =>
    {
        var options = new CertifyOptions
        {
            LeftUncertainty = random.Pick(Bounds),
            RightUncertainty = random.Pick(Bounds),
            ResultUncertainty = random.Pick(Bounds),
        };
        RealData data = random.Pick(RealData.Positive, RealData.Constant, RealData.Gaussian, RealData.Relu);
        var (a, b) = random.Operands(random.Next(1, 6), random.Next(1, 80), random.Next(1, 20), data);

        // The kernel had larger operands than are known, and gave a smaller result.
        double[,] given = Reals.Multiply(
            a.Map(x => Larger(x, options.LeftUncertainty)), b.Map(x => Larger(x, options.RightUncertainty)));
        var (absolute, relative) = (options.ResultUncertainty.Absolute, options.ResultUncertainty.Relative);
        double[,] c = given.Map(x => (x + Math.CopySign(absolute, x)) / (1 - relative));

        Certificate certificate = MatMul.Verify(a, b, c, options);

        Assert.True(certificate.Verdict == Verdict.Verified, certificate.ToString());
    });

    [Theory]
    [InlineData(0.01, 0, 0, 0, 0, 0, 0.01 * 3 * 16)]
    [InlineData(0, 0.01, 0, 0, 0, 0, 0.01 * 96)]
    [InlineData(0, 0, 0.01, 0, 0, 0, 0.01 * 2 * 16)]
    [InlineData(0, 0, 0, 0.01, 0, 0, 0.01 * 96)]
    [InlineData(0, 0, 0, 0, 0.01, 0, 0.01)]
    [InlineData(0, 0, 0, 0, 0, 0.2, 24)]
    [InlineData(0.5, 0.25, 1, 0.5, 0, 0, (3 * 5.5 * 16) - 96)]
    public void The_allowance_is_tight_on_constant_data(
        double ofA, double shareOfA, double ofB, double shareOfB, double ofC, double shareOfC, double allowed)
    {
        var options = new CertifyOptions
        {
            LeftUncertainty = new(ofA, shareOfA),
            RightUncertainty = new(ofB, shareOfB),
            ResultUncertainty = new(ofC, shareOfC),
        };
        double[,] a = Grid.Of(1, 16, (_, _) => 2.0), b = Grid.Of(16, 1, (_, _) => 3.0);

        Certificate within = MatMul.Verify(a, b, new[,] { { 96 + (0.999 * allowed) } }, options);
        Certificate beyond = MatMul.Verify(a, b, new[,] { { 96 + (1.001 * allowed) } }, options);

        Assert.Equal((Verdict.Verified, Verdict.Rejected), (within.Verdict, beyond.Verdict));
        Assert.True(within.Resolution * 96 >= allowed);
    }

    [Fact]
    public void It_is_stored_in_format_2_and_a_recheck_needs_it_stated_again()
    {
        var options = new CertifyOptions { ResultUncertainty = new(0.5, 0.125) };
        double[,] one = { { 1 } }, near = { { 1.25 } };
        string json = MatMul.Verify(one, one, near, options).ToJson();

        Certificate saved = Certificate.FromJson(json);

        Assert.Contains("\"formatVersion\": 2", json);
        Assert.Equal(options, saved.Options);
        Assert.Equal(Verdict.Verified, saved.Recheck(one, one, near, options).Verdict);
        Assert.Contains("uncertainty", Assert.Throws<ArgumentException>(() => saved.Recheck(one, one, near)).Message);
    }

    [Fact]
    public void It_excuses_no_NaN_and_is_refused_for_integers()
    {
        var options = new CertifyOptions { ResultUncertainty = new(double.MaxValue, 0.5) };
        double[,] one = { { 1 } };
        int[,] whole = { { 1 } };

        Assert.Equal(Verdict.Rejected, MatMul.Verify(one, one, new[,] { { double.NaN } }, options).Verdict);
        Assert.Equal(Verdict.Rejected, MatMul.Verify(one, one, new[,] { { double.PositiveInfinity } }, options).Verdict);
        Assert.Contains(
            "ResultUncertainty", Assert.Throws<ArgumentException>(() => MatMul.Verify(whole, whole, whole, options)).Message);
    }

    [Theory]
    [InlineData(-1, 0)]
    [InlineData(double.NaN, 0)]
    [InlineData(double.PositiveInfinity, 0)]
    [InlineData(0, 0.51)]
    [InlineData(0, double.NaN)]
    public void A_bound_out_of_range_is_refused(double absolute, double relative) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new EntryUncertainty(absolute, relative));

    private static double Larger(double value, EntryUncertainty by) =>
        value + Math.CopySign(by.Absolute + (by.Relative * Math.Abs(value)), value);
}
