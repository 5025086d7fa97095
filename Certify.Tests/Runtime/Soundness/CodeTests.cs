using System.Numerics;
using Certify.Core;

namespace Certify.Tests.Runtime;

/// <summary>The weights of the exact checks, and the bounds that their proofs need.</summary>
public class CodeTests
{
    [Theory]
    [InlineData(0, 100, 8, 0, 101, 2, 8)]
    [InlineData(0, 100, 9, 0, 101, 3, 15)]
    [InlineData(0, 100, 8, 40, 1031, 2, 8)]
    [InlineData(0, 100, 1, 80, 1048583, 2, 8)]
    [InlineData(0, 3, 100, 40, 103, 3, 9)]
    [InlineData(2, 100, 1, 0, 256, 1, 3)]
    [InlineData(6, 256, 1, 40, 512, 3, 15)]
    public void A_code_has_a_field_larger_than_a_line_and_checks_for_both_its_claims(
        long modulus, int side, long t, int securityBits, int field, int checks, long proven)
    {
        var code = ChecksumCode.For(modulus == 0 ? Ring.Integers : Ring.Modulo(modulus), side, side, t, securityBits);

        Assert.Equal((field, checks), ((int)code.Fields.Min(each => each.Size), code.Checks));
        Assert.Equal(proven, code.ProvenErrors(side * side));
    }

    [Fact]
    public void The_longer_side_sizes_the_field_and_the_shorter_completes_the_proof()
    {
        var code = ChecksumCode.For(Ring.Integers, 2, 1000, 4, 40);
        long below = (1L << 60) - 1;

        Assert.Equal((true, false, 0.0), (code.IsComplete, code.IsRandom, code.MissProbability));
        Assert.Equal(1009UL, ChecksumCode.For(Ring.Integers, 1000, 2, 1, 0).Fields[0].Size);
        Assert.Equal((1 << 30) - 1, ChecksumCode.For(Ring.Integers, int.MaxValue, int.MaxValue, below, 0).Checks);
    }

    [Fact]
    public void Without_a_guard_the_weights_are_powers_of_their_positions()
    {
        const int Length = (1 << 14) + 3;
        var code = ChecksumCode.For(Ring.Integers, Length, Length, 4, 0);
        long prime = (long)code.Fields[0].Size;
        using var weights = new CodeWeights(code, Length, default);
        using IntegerVectors first = weights.Next(1), second = weights.Next(1);

        Assert.All(new[] { 0, 1, 9000, Length - 3, Length - 1 }, j =>
        {
            Assert.Equal([first[0, j], second[0, j]], weights.At(j).Select(weight => (BigInteger)weight));
            Assert.Equal((j + 1, (j + 1L) * (j + 1) % prime), (Oracle.Mod(first[0, j], prime), Oracle.Mod(second[0, j], prime)));
        });
    }

    [Fact]
    public void Under_a_modulus_the_weights_are_the_digits_of_each_field_modulo_its_prime()
    {
        var code = ChecksumCode.For(Ring.Modulo(2 * 3 * 257), 20, 20, 4, 0);
        using var weights = new CodeWeights(code, 20, default);
        using IntegerVectors all = weights.Next(code.Vectors);
        foreach (FiniteField field in code.Fields)
        {
            for (int j = 0; j < 20; j++)
            {
                long[] at = weights.At(j);
                Assert.Equal(Enumerable.Range(0, code.Vectors).Select(vector => (long)all[vector, j]), at);
                Assert.Equal(
                    [(ulong)j + 1, field.Multiply((ulong)j + 1, (ulong)j + 1)],
                    at.Chunk(code.Degree).Select(digits => digits.Reverse().Aggregate(
                        0UL, (element, digit) =>
                            (element * field.Characteristic) + (ulong)Oracle.Mod(digit, field.Characteristic))));
            }
        }
    }

    [Fact]
    public void Random_multipliers_take_every_value_but_zero()
    {
        var code = ChecksumCode.For(Ring.Integers, 4, 4, 1, 2);

        using IntegerVectors weights = code.NewWeights(400);

        Assert.Equal([-2, -1, 1, 2], Enumerable.Range(0, 400).Select(j => (int)weights[0, j]).Distinct().Order());
    }

    [Fact]
    public void A_probability_is_rounded_up_and_is_never_zero()
    {
        Assert.Equal((0.125, 1, 1e-300), (Guarantee.Odds(3), Guarantee.Odds(-1), Guarantee.Odds(5000)));
        Assert.InRange(Guarantee.Odds(0.5), Math.BitIncrement(Math.Pow(2, -0.5)), 0.71);
    }

    [Fact]
    public void Two_guarantees_together_are_the_weaker_in_each_figure()
    {
        Guarantee one = new(CheckAlgorithm.Recompute, 9, 0, 0.5), other = new(CheckAlgorithm.Checksum, 3, 0.25, 0.125);

        Assert.Equal(other with { Resolution = 0.5 }, one.And(other));
        Assert.Equal(other with { Resolution = 0.5 }, other.And(one));
    }

    [Fact]
    public void No_sum_of_limbs_exceeds_53_bits() => Assert.All(
        from bits in new[] { 0, 7, 31, 64, 200 }
        from weights in new[] { 1, 20, 90 }
        from terms in new[] { 1, 300, 1 << 20 }
        select (bits, Row: new LimbPlan.Side(2, weights, terms), Column: new LimbPlan.Side(3, 11, 2048)),
        sides =>
        {
            var plan = LimbPlan.For(sides.bits, sides.Row, sides.Column);

            Assert.InRange(plan.Entries.Bits + plan.RowWeights.Bits + Math.Log2(sides.Row.Terms), 2, 53);
            Assert.InRange(plan.Entries.Bits + plan.ColumnWeights.Bits + 11, 2, 53);
            Assert.True(plan.Entries.Capacity >= sides.bits && plan.RowWeights.Capacity >= sides.Row.Bits);
        });

    [Theory]
    [InlineData(10, 20, 5, 0, 35)]
    [InlineData(10, 20, 5, 90, 92)]
    public void The_primes_cover_the_product_and_the_other_terms(int left, int right, int inner, int terms, int bits) =>
        Assert.Equal(bits, PolynomialCheck.DifferenceBits(left, right, inner, terms));

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void An_error_that_is_a_multiple_of_the_first_primes_is_caught_wherever_it_comes_from(int source)
    {
        BigInteger hidden = TransformPrime.Exceeding(3 * 45).Aggregate(BigInteger.One, (all, prime) => all * prime.Modulus.Value);
        BigInteger[][,] matrices = [.. Enumerable.Range(0, 4).Select(index => Grid.Of(2, 2, (i, j) => Entry(index, i, j)))];

        Certificate certificate = MatMul.Of(matrices[0], matrices[1]).Plus(matrices[2])
            .Verify(matrices[3], ErrorPatterns.Deterministic(CheckAlgorithm.Polynomial, 1));

        Assert.Equal(Verdict.Rejected, certificate.Verdict);

        // A and B have a 1 where the other has the multiple.
        BigInteger Entry(int index, int i, int j) => (i, j) switch
        {
            (0, 0) when index == source => hidden,
            (0, 0) when index + source == 1 => 1,
            _ => 0,
        };
    }

    [Theory]
    [InlineData(0)]
    [InlineData(200)]
    public void An_entry_of_C_that_is_too_long_stays_wrong_when_it_is_shortened(int addendBits)
    {
        // The true entry is as large as its bound allows, and is still not the stand-in.
        BigInteger most = -(BigInteger.One << 40), addend = (BigInteger.One << addendBits) - 1;
        BigInteger[,] a = Grid.Of(1, 16, (_, _) => most), c = { { BigInteger.One << 5000 } }, added = { { addend } };
        var product = new Product(a.ToMatrix(), a.Transposed().ToMatrix(), c.ToMatrix())
        {
            Addends = [.. Enumerable.Repeat(added.ToMatrix(), 8)],
        };

        var (shortened, bits) = EntryBits.Of(product, Ring.Integers, null, default);
        BigInteger standIn = IntegerProducts.AsPacked(shortened.C.Value, 0, 0);

        Assert.InRange(standIn, (16 * most * most) + (8 * addend) + 1, (BigInteger.One << bits.Terms) - 1);
        Assert.Equal((40, 40, Math.Max(84, addendBits + 3) + 3), (bits.Left, bits.Right, bits.Terms));
    }

    [Fact]
    public void The_longest_addend_decides_how_long_an_entry_of_C_may_be()
    {
        Matrix zero = new BigInteger[1, 1].ToMatrix(), giant = new[,] { { (BigInteger.One << 200) - 1 } }.ToMatrix();

        var (_, bits) = EntryBits.Of(new Product(zero, zero, zero) { Addends = [zero, giant] }, Ring.Integers, null, default);

        Assert.Equal((201, 201), (bits.Terms, bits.Widest));
    }

    [Fact]
    public void Many_addends_that_add_up_to_the_first_prime_take_a_second()
    {
        long prime = (long)TransformPrime.Exceeding(1)[0].Modulus.Value;
        Matrix zero = new int[1, 1].ToMatrix();
        long[] addends = [.. Enumerable.Repeat(prime / 63, 63), prime % 63];
        var product = new Product(zero, zero, zero) { Addends = [.. addends.Select(addend => new[,] { { addend } }.ToMatrix())] };
        var findings = new Witnesses();

        PolynomialCheck.Run(new ExactProblem(product, Ring.Integers, default), new Demand(1, 0), findings);

        Assert.Equal(1, findings.Count);
    }

    [Fact]
    public void An_error_that_one_prime_found_is_gone_when_another_searches()
    {
        long[,] c = new long[4, 4];
        (c[0, 0], c[3, 3]) = (1, (long)TransformPrime.Exceeding(1)[0].Modulus.Value);

        Certificate repair =
            MatMul.Correct(new int[4, 1], new int[1, 4], c, ErrorPatterns.Deterministic(CheckAlgorithm.Polynomial, 2));

        Assert.Equal((CheckAlgorithm.Polynomial, 2), (repair.Algorithm, repair.RepairedEntries));
    }

    [Theory]
    [InlineData(6, true)]
    [InlineData(7, false)]
    public void A_prime_modulus_needs_a_different_power_for_every_entry(int entries, bool isServed)
    {
        var product = new Product(new int[1, 1].ToMatrix(), new int[1, entries].ToMatrix(), null);

        Assert.Equal(isServed, PolynomialCheck.Obstacle(new ExactProblem(product, Ring.Modulo(7), default), 1) is null);
    }
}
