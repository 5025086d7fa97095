namespace Certify.Tests.Runtime;

/// <summary>Products that invite a cause which they do not have.</summary>
public class RestraintTests
{
    private static readonly double[,] A =
        new Random(1).Gaussians(70, 40).Map(Math.Abs), B = new Random(2).Gaussians(40, 70).Map(Math.Abs);

    [Fact]
    public void One_wrong_entry_of_one_has_no_cause()
    {
        Assert.StartsWith("Found 1 ", MatMul.Verify(new[,] { { 1024.5f } }, new[,] { { 1f } }, new[,] { { 1025f } }).Diagnosis);
        Assert.StartsWith(
            "Found 1 ", MatMul.Verify(new[,] { { 1f, 2f } }, new[,] { { 3f }, { 4f } }, new[,] { { 10f } }).Diagnosis);
    }

    [Theory]
    [InlineData(-1, 0, "Wrong sign")]
    [InlineData(2, 0, "Constant factor")]
    [InlineData(-1, 69, "Wrong sign: in row 69")]
    [InlineData(double.NaN, 0, "NaN or infinity")]
    [InlineData(double.NaN, 66, "NaN or infinity")]
    public void Whole_rows_that_differ_in_one_bit_or_hold_NaN_are_neither_flipped_nor_unwritten(
        double factor, int firstRow, string start)
    {
        double[,] truth = Reals.Multiply(A, B), c = Grid.Of(70, 70, (i, j) => truth[i, j] * (i >= firstRow ? factor : 1));

        Assert.StartsWith(start, MatMul.Verify(A.Singles(), B.Singles(), c.Singles()).Diagnosis);
    }

    [Theory]
    [InlineData(2048, "Sums stall", "dropped tail (terms 2048–4095)")]
    [InlineData(4080, "Several causes fit", "dropped tail (terms 4080–4095)")]
    [InlineData(12288, "Several causes fit", "constant factor (3)")]
    public void Constant_operands_get_every_cause_that_fits_and_no_advice(float entry, string start, string rival)
    {
        float[,] ones = Grid.Of(32, 4096, (_, _) => 1f);

        string diagnosis = MatMul.Verify(ones, ones.Transposed(), Grid.Of(32, 32, (_, _) => entry)).Diagnosis;

        Assert.StartsWith(start, diagnosis);
        Assert.Contains(rival, diagnosis);
        Assert.DoesNotContain("unwritten", diagnosis);
        Assert.DoesNotContain("what you want", diagnosis);
    }

    [Fact]
    public void A_narrow_kernel_with_a_fault_of_logic_is_not_advised_to_state_its_format() => Property.ForSeeds(40, random =>
    {
        FloatFormat format = random.Pick(FloatFormat.TF32, FloatFormat.BFloat16, FloatFormat.Half);
        var (a, b) =
            random.Operands(12, random.Pick(64, 1000), 14, random.Pick(RealData.Gaussian, RealData.Positive, RealData.Constant));
        (a, b) = (a.In(FloatFormat.Single), b.In(FloatFormat.Single));
        double[,] narrow = Reals.Multiply(a.In(format), b.In(format));
        double size = Math.Pow(10, -1 - (2 * random.NextDouble()));
        double[,] c = random.Next(2) == 0 ? narrow.Map(x => x * (1 + size)) : narrow.Map(x => x + (size * narrow.Rms()));

        Assert.DoesNotContain("Format =",
            MatMul.Verify(a.Singles(), b.Singles(), c.Singles(), new() { Rounding = RoundingModel.Typical }).Diagnosis ?? "");
    });

    [Fact]
    public void An_integer_that_is_off_by_one_is_not_blamed_on_the_memory()
    {
        int[,] a = new Random(1).Integers(20, 20), c = Oracle.Multiply(a.Big(), a.Big()).As<int>();
        c[3, 4] ^= 1;

        Assert.Equal(
            "Found 1 wrong entry, in row 3 and column 4; there may be more. The difference is in bit 0 alone.", MatMul.Verify(
                a, a, c).Diagnosis);
    }

    [Fact]
    public void The_sample_does_not_fall_into_one_column()
    {
        int[,] a = new Random(1).Integers(64, 32), b = new Random(2).Integers(32, 512), truth = Oracle.Multiply(
            a.Big(), b.Big()).As<int>();
        var random = new Random(3);

        // In the first column alone, the errors have a common factor.
        int[,] c = Grid.Of(64, 512, (i, j) => truth[i, j] + (random.Next(1, 99) * (j == 0 ? 1_000_003 : 1)));

        Assert.DoesNotContain("multiple", MatMul.Verify(a, b, c).Diagnosis);
        Assert.DoesNotContain("multiple", MatMul.Correct(a, b, c).Diagnosis);
    }
}
