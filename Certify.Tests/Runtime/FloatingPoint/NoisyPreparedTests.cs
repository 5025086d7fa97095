namespace Certify.Tests.Runtime;

/// <summary>Honest products that trip the trigger of a prepared operand.</summary>
public class NoisyPreparedTests
{
    private const int Inner = 4096;

    private static readonly float[,] B = new Random(1).Integers(Inner, 1024).Map(x => x > 0 ? 1f : 0f);
    private static readonly float[,] Constant = Grid.Of(4, Inner, (_, _) => 0.1f);
    private static readonly float[,] Ordinary = new Random(2).Gaussians(4, Inner).Singles();
    private static readonly float[,] OfConstant =
        FloatKernels.Multiply(Constant, B), OfOrdinary = FloatKernels.Multiply(Ordinary, B);

    [Fact]
    public void They_do_not_each_cost_a_new_preparation_even_among_ordinary_ones()
    {
        PreparedOperand prepared = MatMul.Prepare(B);

        for (int call = 0; call < 200; call++)
        {
            bool isNoisy = call < 100 || call % 3 == 0;
            Assert.Equal(
                Verdict.Verified, prepared.Verify(isNoisy ? Constant : Ordinary, isNoisy ? OfConstant : OfOrdinary).Verdict);
        }

        Assert.InRange(prepared.Operand.Renewals, 2, 6);
    }

    [Fact]
    public void The_raised_threshold_shows_in_the_resolution_and_lapses_when_products_are_quiet()
    {
        PreparedOperand prepared = MatMul.Prepare(B);
        double usual = prepared.Verify(Ordinary, OfOrdinary).Resolution;
        prepared.Verify(Constant, OfConstant);

        Assert.InRange(prepared.Verify(Ordinary, OfOrdinary).Resolution, 2 * usual, 100 * usual);
        Assert.Equal(usual, prepared.Verify(Ordinary, OfOrdinary).Resolution, 1e-12);
    }

    [Fact]
    public void Noise_beyond_any_threshold_gets_the_full_check_and_few_preparations()
    {
        // Half sums of 400 terms are allowed to be this far off.
        double[,] a = Grid.Of(2, 400, (_, _) => 0.61).In(FloatFormat.Half), b = Grid.Of(400, 50, (_, _) => 1.0);
        Half[,] c = Reals.Multiply(a, b).Map(x => 1.15 * x).Halves();
        PreparedOperand prepared = MatMul.Prepare(b.Halves());

        Assert.All(Enumerable.Range(0, 200), _ => Assert.Equal(Verdict.Verified, prepared.Verify(a.Halves(), c).Verdict));
        Assert.InRange(prepared.Operand.Renewals, 2, 12);
        c[1, 7] = Half.Zero;
        Assert.Single(prepared.Verify(a.Halves(), c).Mismatches);
    }

    [Fact]
    public void A_noisier_result_type_gets_more_vectors_once()
    {
        var narrow = new Encoded(FloatFormat.E5M2, OfOrdinary.Map(x => (double)x));
        PreparedOperand prepared = MatMul.Prepare(B);

        for (int call = 0; call < 3; call++)
        {
            Assert.InRange(prepared.Verify(Ordinary, OfOrdinary).MissProbability, 0, Math.Pow(2, -40));
            Assert.InRange(prepared.Verify(Ordinary, narrow.View).MissProbability, 0, Math.Pow(2, -40));
        }

        Assert.Equal(2, prepared.Operand.Renewals);
    }
}
