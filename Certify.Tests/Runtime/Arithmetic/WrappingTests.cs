using System.Numerics;
using Certify.Core;
using static Certify.Tests.Runtime.ErrorPatterns;

namespace Certify.Tests.Runtime;

/// <summary>The two shortcuts under wrapping: the check over the integers, and the sweep in words.</summary>
[Trait("Kernels", "true")]
public class WrappingTests
{
    private static readonly CertifyOptions Wrapping = Deterministic(CheckAlgorithm.Checksum, 8) with { Wrapping = true };

    [Fact]
    public void Products_on_both_sides_of_an_overflow_are_judged_alike() => Property.ForSeeds(300, random =>
    {
        IntegerType result = random.Pick(IntegerType.Fixed);
        int rows = random.Next(1, 24), inner = random.Pick(1, 4, 16, 17), columns = random.Next(1, 24);
        int bits = Math.Min((result.Width - Sizes.Log2Up(inner)) / 2, 62) + random.Next(-3, 2);
        IntegerType operand = random.Next(3) == 0 ? IntegerType.Fixed[7] : IntegerType.Long;
        var product = new ExactCase(random, Entries(rows, inner), Entries(inner, columns), operand, operand);
        BigInteger[,] errors = Make(
            random, random.Pick(Enum.GetValues<Pattern>()), rows, columns, 8, () => BigInteger.One << random.Next(result.Width));

        product.AssertHandles(product.Truth.Map(result.Wrap), Wrapping, result);
        product.AssertHandles(product.Truth.Plus(errors).Map(result.Wrap), Wrapping, result);

        // The first row is small, so that a glance at it is wrong about the rest.
        BigInteger[,] Entries(int height, int width)
        {
            BigInteger limit = BigInteger.One << Math.Max(bits, 0);
            BigInteger extreme = operand.Min.IsZero ? limit - 1 : random.Pick(-limit, limit - 1);
            return Grid.Of(height, width, (i, _) => i == 0 ? random.Next(2) : extreme);
        }
    });

    [Theory]
    [InlineData(127, 0, true)]
    [InlineData(8191, 0, true)]
    [InlineData(8192, 0, false)]
    [InlineData(-8192, 0, true)]
    [InlineData(-8193, 0, false)]
    [InlineData(127, (1 << 30) - 1, true)]
    [InlineData(127, 1 << 30, false)]
    public void The_integers_serve_only_while_every_entry_is_proven_small(int last, int lastAddend, bool serves)
    {
        int[,] a = new int[20, 16], b = new int[16, 20], addend = new int[20, 20];
        (a[19, 15], b[15, 19], addend[19, 19]) = (last, last, lastAddend);
        int[,] c = Oracle.Multiply(a.Big(), b.Big()).Plus(addend.Big()).As<int>();
        var product = new Product(a.ToMatrix(), b.ToMatrix(), c.ToMatrix()) { Addends = [addend.ToMatrix()] };
        var problem = new ExactProblem(product, Ring.Wrapping(32, isSigned: true), new Execution(1, null, default));

        Ruling? ruling = UnwrappedCheck.For(problem).TryRun(new Demand(8, 0), new Witnesses());

        Assert.Equal(serves, ruling is not null);
    }

    [Fact]
    public void An_addend_or_a_zero_point_that_makes_the_sum_wrap_is_right()
    {
        var random = new Random(1);
        int[,] a = random.Integers(20, 9), b = random.Integers(9, 20);
        int[,] addend = Grid.Of(20, 20, (i, _) => i == 0 ? 0 : int.MaxValue);
        int[,] sum = Wrapped(Oracle.Multiply(a.Big(), b.Big()).Plus(addend.Big()));
        int[,] shifted = Wrapped(Oracle.Multiply(a.Big().Map(entry => entry - 30_000_000), b.Big()));

        Assert.Equal(Verdict.Verified, MatMul.Of(a, b).Plus(addend).Verify(sum, Wrapping).Verdict);
        Assert.Equal(Verdict.Verified, MatMul.Of(a, b).LeftZeroPoint(30_000_000).Verify(shifted, Wrapping).Verdict);

        static int[,] Wrapped(BigInteger[,] entries) => entries.Map(IntegerType.Int.Wrap).As<int>();
    }

    [Fact]
    public void Powers_of_two_are_checked_in_words_across_tiles_and_blocks() => Property.ForSeeds(20, random =>
    {
        int[] sides = [random.Pick(1, 15, 16, 17, 33), random.Pick(2, 31, 40), random.Pick(255, 256, 257, 513, 1100)];
        random.Shuffle(sides);
        IntegerType left = random.Pick(IntegerType.Fixed[..8]), right = random.Pick(IntegerType.Fixed[..8]);
        var product = new ExactCase(
            random, left.Entries(random, sides[0], sides[1]), right.Entries(random, sides[1], sides[2]), left, right)
        {
            IsPrepared = random.Next(4) == 0,
        };
        int bits = random.Pick(1, 2, 8, 31, 32, 33);
        var options = Deterministic(CheckAlgorithm.Checksum, 3) with { Modulus = 1L << bits };
        BigInteger[,] truth = product.Truth.Map(entry => Oracle.Mod(entry, 1L << bits));
        BigInteger[,] errors = Make(
            random, random.Pick(Enum.GetValues<Pattern>()), sides[0], sides[2], 3, () => 1L << random.Pick(0, bits - 1));

        product.AssertHandles(truth, options, IntegerType.Long);
        product.AssertHandles(truth.Plus(errors), options, IntegerType.Long);
    });
}
