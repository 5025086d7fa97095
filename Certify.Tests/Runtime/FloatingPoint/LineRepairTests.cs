namespace Certify.Tests.Runtime;

/// <summary>A repair restores the whole of a faulty line or block, and leaves honest rounding alone.</summary>
public class LineRepairTests
{
    [Theory]
    [InlineData(0, CheckAlgorithm.Checksum)]
    [InlineData(0, CheckAlgorithm.Recompute)]
    [InlineData(-1, CheckAlgorithm.Checksum)]
    public void A_tile_in_Half_is_restored_with_its_small_entries(double factor, CheckAlgorithm algorithm)
    {
        var (a, b, truth) = Draw(80, 1024, 40, FloatFormat.Half);
        var c = new Encoded(FloatFormat.Half, Grid.Of(80, 40, (i, j) => i < 16 && j < 16 ? factor * truth[i, j] : truth[i, j]));

        Certificate repair = MatMul.Correct(a.View, b.View, c.View, new() { Algorithm = algorithm });

        Assert.Equal(Verdict.Corrected, repair.Verdict);
        Assert.InRange(c.Values.Minus(truth).Cast<double>().Max(Math.Abs), 0, factor == 0 ? 0.003 : 0.06);
        Assert.InRange(repair.MeasuredError, 1e-5, 0.003);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_column_is_restored_also_in_the_rows_that_the_trigger_passes(bool isPrepared)
    {
        var (a, b, truth) = Draw(64, 64, 4096, FloatFormat.BFloat16);
        var c = new Encoded(FloatFormat.BFloat16, Grid.Of(64, 4096, (i, j) => j == 7 ? 0 : truth[i, j]));

        Certificate repair = isPrepared ? MatMul.Prepare(b.View).Correct(a.View, c.View) : MatMul.Correct(a.View, b.View, c.View);

        Assert.Equal(64, repair.RepairedEntries);
        Assert.Equal(truth.In(FloatFormat.BFloat16), c.Values);
    }

    [Theory]
    [InlineData(RealData.Gaussian)]
    [InlineData(RealData.Constant)]
    [InlineData(RealData.Positive)]
    public void One_wrong_entry_among_honest_ones_is_the_only_repair(RealData data)
    {
        var (a, b) = new Random(2).Operands(40, 2000, 40, data);
        (a, b) = (a.In(FloatFormat.Single), b.In(FloatFormat.Single));
        float[,] c = Reals.Multiply(a, b, FloatFormat.Single).Singles();
        c[3, 5] += 20;

        Assert.Equal(1, MatMul.Correct(a.Singles(), b.Singles(), c).RepairedEntries);
    }

    [Fact]
    public void A_zero_that_is_right_stays_in_a_faulty_line()
    {
        double[,] a = { { 0.1, 0.2, 0.3 } }, b = { { 1, 1 }, { 1, 1 }, { -1, 1 } }, c = { { 0, 0 } };

        Assert.Equal(1, Assert.Single(MatMul.Correct(a, b, c).Mismatches).Column);
    }

    [Fact]
    public void A_faulty_column_is_rewritten_also_where_it_lies_within_the_allowance()
    {
        // 400 terms allow 400 roundings, and real kernels have a tenth of that.
        double[,] a = Grid.Of(6, 400, (_, _) => 1.0), b = Grid.Of(400, 3, (_, _) => 1.0);
        double[,] c = Grid.Of(6, 3, (i, j) => j != 1 ? 400 : i == 0 ? 500 : 400 * (1 + (200 * Units.U32)));

        Certificate repair = MatMul.Correct(a, b, c, new() { Algorithm = CheckAlgorithm.Recompute, SumFormat = Units.F32 });

        Assert.Equal(6, repair.RepairedEntries);
    }

    [Fact]
    public void Wrong_rows_raise_no_level_for_those_that_are_less_wrong()
    {
        double[,] a = Grid.Of(200, 1, (_, _) => 1.0), b = Grid.Of(1, 40, (_, _) => 1.0);
        double[,] c = Grid.Of(200, 40, (i, j) => i == j ? 1 + (1e-9 * (i + 1)) : 1);

        Assert.Equal(40, MatMul.Correct(a, b, c, new() { Algorithm = CheckAlgorithm.Checksum }).RepairedEntries);
    }

    private static (Encoded A, Encoded B, double[,] Truth) Draw(int m, int k, int n, FloatFormat format)
    {
        var random = new Random(1);
        Encoded a = new(format, random.Gaussians(m, k)), b = new(format, random.Gaussians(k, n, 1 / Math.Sqrt(k)));
        return (a, b, Reals.Multiply(a.Values, b.Values));
    }
}
