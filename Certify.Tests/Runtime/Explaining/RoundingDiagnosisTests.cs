namespace Certify.Tests.Runtime;

public class RoundingDiagnosisTests
{
    private static readonly double[,] A = new Random(1).Gaussians(20, 256), B = new Random(2).Gaussians(256, 30);

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void A_sum_that_stalls_is_refused_as_rounding(int lanes)
    {
        double[,] ones =
            Grid.Of(3, 4096 * lanes, (_, _) => 1.0), c = Reals.Multiply(ones, ones.Transposed(), FloatFormat.Half, lanes);

        Certificate certificate = MatMul.Verify(ones.Halves(), ones.Transposed().Halves(), c.Halves());

        Assert.Equal(2048.0 * lanes, (double)certificate.Mismatches[0].Actual);
        Assert.StartsWith("Sums stall", certificate.Diagnosis);
        Assert.StartsWith("Left unwritten", MatMul.Verify(ones.Halves(), ones.Transposed().Halves(), new Half[3, 3]).Diagnosis);
    }

    [Theory]
    [InlineData(1e-3, null)]
    [InlineData(1e-4, "Underflow")]
    public void Flushing_in_Half_passes_only_under_the_cap(double scale, string? cause)
    {
        double[,] a = A.Map(x => scale * x).In(FloatFormat.Half), b = B.Map(x => 200 * x).In(FloatFormat.Half);
        double[,] c = Reals.Multiply(a.Map(x => Half.IsSubnormal((Half)x) ? 0 : x), b, FloatFormat.Single);

        Certificate certificate = MatMul.Verify(a.Halves(), b.Halves(), c.Singles(), new() { SumFormat = FloatFormat.Single });

        Assert.Equal(cause, certificate.Diagnosis?.Split(':')[0]);
    }

    [Theory]
    [InlineData(FloatFormat.Double, FloatFormat.Single)]
    [InlineData(FloatFormat.Single, FloatFormat.Half)]
    [InlineData(FloatFormat.BFloat16, FloatFormat.BFloat16)]
    public void Narrow_sums_are_named_with_the_option_that_states_them(FloatFormat stored, FloatFormat sums)
    {
        Encoded a = new(stored, A), b = new(stored, B);
        var c = new Encoded(stored, Reals.Multiply(a.Values.In(sums), b.Values.In(sums), sums));

        Assert.EndsWith($"set SumFormat = FloatFormat.{sums}.", MatMul.Verify(a.View, b.View, c.View).Diagnosis);
        Assert.Equal(Verdict.Verified, MatMul.Verify(a.View, b.View, c.View, new() { SumFormat = sums }).Verdict);
    }

    [Theory]
    [InlineData(FloatFormat.BFloat16)]
    [InlineData(FloatFormat.E4M3)]
    [InlineData(FloatFormat.E5M2)]
    public void Narrow_operands_are_named_with_the_option_that_states_them(FloatFormat format)
    {
        float[,] c = Reals.Multiply(A.In(FloatFormat.Single).In(format), B.In(FloatFormat.Single).In(format)).Singles();

        Assert.EndsWith($"set OperandFormat = FloatFormat.{format}.", MatMul.Verify(A.Singles(), B.Singles(), c).Diagnosis);
    }

    [Fact]
    public void A_small_logic_fault_is_never_called_rounding() => Property.ForSeeds(20, random =>
    {
        double size = Math.Pow(10, -3 * random.NextDouble());
        double[,] bias = random.Gaussians(1, 30, size), truth = Reals.Multiply(A, B);
        bool isScaled = random.Next(2) == 0;
        double[,] c = isScaled ? truth.Map(x => x * (1 + size)) : Grid.Of(20, 30, (i, j) => truth[i, j] + bias[0, j]);

        Assert.StartsWith(
            isScaled ? "Constant factor" : "Bias by column",
            MatMul.Verify(A.Singles(), B.Singles(), c.Singles(), new() { Rounding = RoundingModel.Typical }).Diagnosis);
    });
}
