using System.Numerics;
using static Certify.Tests.Runtime.ErrorPatterns;

namespace Certify.Tests.Runtime;

[Trait("Kernels", "true")]
public class IntegerTypeTests
{
    public static TheoryData<CheckAlgorithm> Algorithms =>
        [CheckAlgorithm.Auto, CheckAlgorithm.Checksum, CheckAlgorithm.Polynomial, CheckAlgorithm.Recompute];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Any_mix_of_types_and_layouts_agrees_with_the_oracle_at_full_range(CheckAlgorithm algorithm) =>
        Property.ForSeeds(60, random =>
    {
        var product = ExactCase.OfAnyTypes(random, random.Next(1, 28), random.Next(0, 40), random.Next(1, 28));
        CertifyOptions options = Deterministic(algorithm, 8) with { SecurityBits = random.Pick(0, 0, 40, 256) };
        BigInteger[,] errors = Make(
            random,
            Pattern.Scattered,
            product.Rows,
            product.Columns,
            8,
            () => BigInteger.One << random.Pick(0, 16, 32, 53, 64, 128));

        product.AssertHandles(product.Truth, options);
        product.AssertHandles(product.Truth.Plus(errors), options);
    });

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void All_extreme_entries_pass_when_right_and_fail_when_one_off(CheckAlgorithm algorithm)
    {
        var random = new Random(1);
        foreach (IntegerType type in IntegerType.All)
        {
            foreach (var (x, y) in new[] { (type.Min, type.Min), (type.Min, type.Max), (type.Max, type.Max) })
            {
                var product = new ExactCase(random, Grid.Of(5, 300, (_, _) => x), Grid.Of(300, 6, (_, _) => y), type, type);
                BigInteger[,] claim = product.Truth.Copy();
                product.AssertHandles(claim, Deterministic(algorithm, 3));
                claim[4, 5] -= 1;
                product.AssertHandles(claim, Deterministic(algorithm, 3));
            }
        }
    }

    /// <summary>Each dimension in turn crosses the edges of vectors, tiles, blocks, the small path and the threads.</summary>
    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Every_cutoff_is_crossed_in_every_dimension(CheckAlgorithm algorithm)
    {
        var random = new Random(2);
        foreach (int size in new[] { 15, 16, 17, 32, 33, 63, 64, 65, 255, 256, 257, 511, 513, 1024, 1025, 2047, 2049, 4100 })
        {
            for (int dimension = 0; dimension < 3; dimension++)
            {
                int[] shape = [random.Next(1, 7), random.Next(1, 7), random.Next(1, 7)];
                shape[dimension] = size;
                ExactCase product = random.Next(2) == 0
                    ? ExactCase.Small(random, shape[0], shape[1], shape[2])
                    : ExactCase.OfAnyTypes(random, shape[0], shape[1], shape[2]);
                BigInteger[,] claim = product.Truth.Copy();
                claim[shape[0] - 1, shape[2] - 1] += 1;
                product.AssertHandles(claim, Deterministic(algorithm, 1));
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Threads_agree_with_the_oracle(int threads)
    {
        var random = new Random(1);
        var product = ExactCase.Small(random, 600, 9, 530);
        BigInteger[,] claim = product.Truth.Plus(Make(random, Pattern.Scattered, 600, 530, 8, () => 1));

        product.AssertHandles(claim, Deterministic(CheckAlgorithm.Checksum, 8) with { MaxDegreeOfParallelism = threads });
        product.AssertHandles(
            product.Truth, Deterministic(CheckAlgorithm.Polynomial, 8) with { MaxDegreeOfParallelism = threads });
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void BigIntegers_of_thousands_of_bits_are_exact(CheckAlgorithm algorithm) => Property.ForSeeds(4, random =>
    {
        int bits = random.Pick(300, 340, 400, 3000);
        BigInteger[,] Entries(int rows, int columns) => Grid.Of(rows, columns, (_, _) => random.Bits(bits) - random.Bits(bits));
        var product = new ExactCase(random, Entries(7, 5), Entries(5, 9), IntegerType.Big, IntegerType.Big);

        product.AssertHandles(
            product.Truth.Plus(Make(random, Pattern.Scattered, 7, 9, 4, () => BigInteger.One << random.Next(2 * bits))),
            Deterministic(algorithm, 4));
    });

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void An_accumulating_product_is_checked_against_its_addend(CheckAlgorithm algorithm) => Property.ForSeeds(20, random =>
    {
        int rows = random.Next(1, 50), inner = random.Next(0, 9), columns = random.Next(1, 50);
        BigInteger[,] a = random.Integers(rows, inner).Big(), b = random.Integers(inner, columns).Big();
        BigInteger[,] addend = IntegerType.Long.Entries(random, rows, columns), right = Oracle.Multiply(a, b).Plus(addend);
        BigInteger[,] c = right.Plus(Make(random, Pattern.Scattered, rows, columns, 8, () => 1));
        CertifyOptions options = Deterministic(algorithm, 8);

        Assert.Equal(Verdict.Verified, Accumulating.Verify(a, b, addend.As<long>(), right, options).Verdict);
        Assert.Equal(Verdict.Rejected, Accumulating.Verify(a, b, addend.As<long>(), c, options).Verdict);
        Assert.Equal(Verdict.Corrected, Accumulating.Correct(a, b, addend.As<long>(), c, options).Verdict);
        Assert.Empty(Oracle.Differences(right, c));
    });
}
