using System.Numerics;
using Certify.Reductions;
using Certify.Tests.Runtime;

namespace Certify.Tests.Reductions;

public class IdentityTesterTests
{
    /// <summary>X(X − 1)(X − 2), which has as many roots as its degree allows.</summary>
    private static readonly int[] ThreeRoots = [0, 2, -3, 1];

    [Fact]
    public void The_deterministic_tester_goes_one_point_beyond_the_degree()
    {
        ArithmeticCircuit circuit = CircuitOf(ThreeRoots);

        Assert.Equal([0, 0, 0, 6], Enumerable.Range(0, 4).Select(x => circuit.Evaluate(x)));
        Assert.Equal(new IdentityTestResult(false, 0), new DeterministicIdentityTester().Test(circuit));
    }

    [Theory]
    [InlineData(2, 8)]
    [InlineData(3, 9)]
    [InlineData(7, 49)]
    public void A_polynomial_that_vanishes_on_the_whole_prime_field_is_not_zero(int prime, int fieldSize)
    {
        ArithmeticCircuit circuit = CircuitOf([0, -1, .. new int[prime - 2], 1], prime);

        Assert.Equal(fieldSize, circuit.FieldSize);
        Assert.Equal(Enumerable.Range(0, prime), Enumerable.Range(0, fieldSize).Where(x => circuit.Evaluate(x) == 0));
        Assert.False(new DeterministicIdentityTester().Test(circuit).Passed);
        Assert.False(new RandomizedIdentityTester().Test(circuit).Passed);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(2L)]
    [InlineData(601L)]
    public void The_stated_probability_is_a_true_bound_and_meets_every_request(long? modulus)
    {
        ArithmeticCircuit circuit = CircuitOf([1, .. new int[300]], modulus);
        foreach (int bits in Enumerable.Range(1, 256))
        {
            int points = Enumerable.Range(1, 256)
                .First(r => BigInteger.Pow(300, r) << bits <= BigInteger.Pow(circuit.FieldSize, r));
            double stated = new RandomizedIdentityTester(bits).Test(circuit).MissProbability;

            // Scaled by 2^400 the double is an integer, so the comparison is exact.
            var scaled = new BigInteger(Math.ScaleB(stated, 400));
            Assert.True(scaled * BigInteger.Pow(circuit.FieldSize, points) >= BigInteger.Pow(300, points) << 400);
            Assert.InRange(stated, 0, Math.ScaleB(1, -bits));
        }
    }

    [Fact]
    public void A_weak_randomized_tester_misses_as_often_as_it_admits()
    {
        ArithmeticCircuit circuit = CircuitOf(ThreeRoots, 7);
        var tester = new RandomizedIdentityTester(securityBits: 2);
        IdentityTestResult[] results = [.. Enumerable.Range(0, 49_000).Select(_ => tester.Test(circuit))];

        // Two points miss with probability (3/7)². That is 9000 times, give or take 86: seven deviations fail once in 10^11 runs.
        Assert.Equal(9.0 / 49, results[0].MissProbability, 1e-12);
        Assert.InRange(results.Count(result => result.Passed), 8400, 9600);
    }

    [Fact]
    public void The_randomized_tester_gives_a_proof_where_that_takes_no_more_points() =>
        Assert.Equal(new IdentityTestResult(true, 0), new RandomizedIdentityTester().Test(CircuitOf([0, 7, 14], 7)));

    [Fact]
    public void Bad_arguments_are_named_and_a_test_can_be_cancelled()
    {
        Assert.Throws<ArgumentOutOfRangeException>("securityBits", () => new RandomizedIdentityTester(0));
        Assert.Throws<ArgumentOutOfRangeException>("securityBits", () => new RandomizedIdentityTester(257));
        IIdentityTester[] testers = [new DeterministicIdentityTester(), new RandomizedIdentityTester()];
        foreach (IIdentityTester tester in testers)
        {
            Assert.Throws<ArgumentNullException>("circuit", () => tester.Test(null));
            Assert.Throws<OperationCanceledException>(() => tester.Test(CircuitOf(ThreeRoots), new(canceled: true)));
        }
    }

    /// <summary>With A a column, B = 1 and C = 0, the coefficients of g are the entries of A.</summary>
    private static ArithmeticCircuit CircuitOf(int[] coefficients, long? modulus = null) => IdentityTestReduction.Reduce(
        Grid.Of(coefficients.Length, 1, (i, _) => coefficients[i]), new[,] { { 1 } }, new int[coefficients.Length, 1], modulus)
        .Single();
}
