using System.Numerics;
using Certify.Reductions;
using Certify.Tests.Runtime;

namespace Certify.Tests.Reductions;

public class IdentityTestReductionTests
{
    private static readonly IIdentityTester[] Testers = [new DeterministicIdentityTester(), new RandomizedIdentityTester()];

    [Fact]
    public void The_circuit_evaluates_to_the_polynomial_of_the_errors() => Property.ForSeeds(100, random =>
    {
        var (a, b, product) = RandomProduct(random);
        BigInteger[,] c = product.Map(_ => random.Bits(70) - random.Bits(70));
        foreach (ArithmeticCircuit circuit in IdentityTestReduction.Reduce(a, b, c, random.Pick<long?>(null, 2, 7, 998_244_353)))
        {
            long x = random.NextInt64(circuit.Prime);
            int m = c.GetLength(0);
            BigInteger expected = c.Positions().Aggregate(BigInteger.Zero, (sum, at) => sum
                + ((product[at.Row, at.Column] - c[at.Row, at.Column]) * BigInteger.Pow(x, at.Row + (m * at.Column))));

            Assert.Equal(Oracle.Mod(expected, circuit.Prime), circuit.Evaluate(x));
            Assert.Equal(Oracle.Mod(expected, circuit.Prime), Oracle.Mod(Interpret(circuit, x), circuit.Prime));
        }
    });

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(64, 64, 64)]
    [InlineData(50, 0, 3)]
    [InlineData(1, 70, 9)]
    [InlineData(9, 70, 1)]
    public void The_circuit_has_a_few_wires_for_each_entry_and_the_degree_that_it_states(int m, int k, int n)
    {
        ArithmeticCircuit circuit = Assert.Single(IdentityTestReduction.Reduce(new int[m, k], new int[k, n], new int[m, n]));
        List<long> degrees = [];
        long wires = 0;
        foreach (var (kind, left, right, _) in circuit.Gates)
        {
            wires += kind is GateKind.Add or GateKind.Multiply ? 2 : 0;
            degrees.Add(kind switch
            {
                GateKind.Add => Math.Max(degrees[left], degrees[right]),
                GateKind.Multiply => degrees[left] + degrees[right],
                _ => kind == GateKind.Variable ? 1 : 0,
            });
        }

        Assert.Equal(((m * n) - 1, (m * n) - 1, wires), (circuit.Degree, degrees[^1], circuit.Wires));
        Assert.InRange(wires, 1, (4 * ((m * k) + (k * n) + (m * n))) + (2 * m));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(2L)]
    [InlineData(3L)]
    [InlineData(13L)]
    [InlineData(9_223_372_036_854_775_783L)]
    public void Both_testers_agree_with_the_oracle(long? modulus) => Property.ForSeeds(60, random =>
    {
        var (a, b, product) = RandomProduct(random);
        BigInteger[,] congruent = product.Map(entry => entry + ((BigInteger)(modulus ?? 0) * random.Next(-2, 3)));
        BigInteger[,] disturbed = congruent.Map(entry => entry + (random.Next(product.Length) == 0 ? random.Next(-3, 4) : 0));
        bool isRight = Oracle.Differences(product, disturbed, modulus ?? 0).Count == 0;

        Assert.All(Testers, tester => Assert.True(IdentityTestReduction.Verify(a, b, congruent, tester, modulus).Passed));
        Assert.All(Testers, tester =>
            Assert.Equal(isRight, IdentityTestReduction.Verify(a, b, disturbed, tester, modulus).Passed));
    });

    [Fact]
    public void An_error_that_the_first_primes_divide_gets_one_prime_more()
    {
        BigInteger[,] zero = { { 0 } }, one = { { 1 } };
        BigInteger error = 1;
        for (int primes = 1; primes <= 5; primes++)
        {
            BigInteger[,] large = { { -error } };
            ArithmeticCircuit[] circuits = [.. IdentityTestReduction.Reduce(zero, zero, large)];

            Assert.Equal(primes, circuits.Length);
            Assert.False(IdentityTestReduction.Verify(zero, zero, large, Testers[0]).Passed);
            Assert.False(IdentityTestReduction.Verify(large, one, zero, Testers[0]).Passed);
            Assert.False(IdentityTestReduction.Verify(one, large, zero, Testers[0]).Passed);
            error *= circuits[^1].Prime;
        }
    }

    [Fact]
    public void The_bound_on_an_error_adds_up_all_its_terms()
    {
        // Each term is a third of the first prime, and together they are that prime.
        long prime = IdentityTestReduction.Reduce(new int[1, 1], new int[1, 1], new int[1, 1]).Single().Prime, third = prime / 3;
        long[,] a = { { third, third } }, c = { { (2 * third) - prime } };

        Assert.False(IdentityTestReduction.Verify(a, new byte[,] { { 1 }, { 1 } }, c, Testers[0]).Passed);
    }

    [Fact]
    public void The_miss_probability_is_the_largest_that_a_replaced_tester_states()
    {
        BigInteger[,] large = { { BigInteger.One << 70 } }, square = { { BigInteger.One << 140 } };
        var tester = new ScriptedTester(new([new(true, 0.125), new(true, 0.25), new(true, 0)]));

        Assert.Equal(new IdentityTestResult(true, 0.25), IdentityTestReduction.Verify(large, large, square, tester));
        Assert.Empty(tester.Answers);
    }

    [Fact]
    public void The_matrices_are_copied_before_the_circuits_are_built()
    {
        int[][] a = [[2]], c = [[4]];
        IEnumerable<ArithmeticCircuit> circuits = IdentityTestReduction.Reduce(a, a, c);
        c[0][0] = 5;

        Assert.Equal(0, circuits.Single().Evaluate(1));
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        int[,] square = new int[2, 2];
        ArithmeticCircuit circuit = IdentityTestReduction.Reduce(square, square, square, modulus: 7).Single();

        Assert.Throws<ArgumentException>("a", () => IdentityTestReduction.Reduce(new double[2, 2], square, square));
        Assert.Throws<ArgumentException>("b", () => IdentityTestReduction.Reduce(square, new bool[2, 2], square));
        Assert.Throws<ArgumentException>("c", () => IdentityTestReduction.Reduce(square, square, new int[2, 3]));
        Assert.Throws<ArgumentNullException>("tester", () => IdentityTestReduction.Verify(square, square, square, null));
        Assert.Throws<ArgumentOutOfRangeException>("point", () => circuit.Evaluate(-1));
        Assert.Throws<ArgumentOutOfRangeException>("point", () => circuit.Evaluate(7));
        Assert.All([-59, 0, 1, 6], modulus =>
            Assert.Throws<ArgumentException>(nameof(modulus), () => IdentityTestReduction.Reduce(square, square, square,
                modulus)));
    }

    /// <summary>Runs the gates over the integers, as a tester that looks inside a circuit would.</summary>
    private static BigInteger Interpret(ArithmeticCircuit circuit, BigInteger x)
    {
        List<BigInteger> values = [];
        foreach (var (kind, left, right, value) in circuit.Gates)
        {
            values.Add(kind switch
            {
                GateKind.Add => values[left] + values[right],
                GateKind.Multiply => values[left] * values[right],
                _ => kind == GateKind.Variable ? x : value,
            });
        }

        return values[^1];
    }

    private static (BigInteger[,] A, BigInteger[,] B, BigInteger[,] C) RandomProduct(Random random)
    {
        int m = random.Next(6), k = random.Next(6), n = random.Next(6), bits = random.Pick(1, 8, 31, 100);
        BigInteger Entry(int row, int column) => random.Bits(bits) - random.Bits(bits);
        BigInteger[,] a = Grid.Of(m, k, Entry), b = Grid.Of(k, n, Entry);
        return (a, b, Oracle.Multiply(a, b));
    }

    private sealed record ScriptedTester(Queue<IdentityTestResult> Answers) : IIdentityTester
    {
        public IdentityTestResult Test(ArithmeticCircuit circuit, CancellationToken cancellation = default) => Answers.Dequeue();
    }
}
