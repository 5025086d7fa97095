using System.Numerics;
using Certify.Core;

namespace Certify.Tests.Runtime;

public class NumberTheoryTests
{
    [Theory]
    [MemberData(nameof(ModularTests.Moduli), MemberType = typeof(ModularTests))]
    public void Factors_are_found(long number, long[] primes) =>
        Assert.Equal(primes, Primes.Factors((ulong)number).Select(prime => (long)prime));

    [Fact]
    public void Primality_agrees_with_trial_division()
    {
        foreach (int number in Enumerable.Range(0, 5000))
        {
            Assert.Equal(
                number > 1 && Enumerable.Range(2, Math.Max(0, number - 2)).All(d => number % d != 0),
                Primes.IsPrime((ulong)number));
        }
    }

    [Theory]
    [InlineData(25_326_001UL)]
    [InlineData(3_215_031_751UL)]
    [InlineData(3_825_123_056_546_413_051UL)]
    public void Strong_pseudoprimes_are_composite(ulong number) => Assert.False(Primes.IsPrime(number));

    [Fact]
    public void Word_arithmetic_agrees_with_BigInteger() => Property.ForSeeds(3000, random =>
    {
        ulong m = (ulong)BigInteger.Max(
            2, random.Pick(random.Bits(random.Next(1, 64)), long.MaxValue, BigInteger.One << random.Next(63)));
        ulong Residue() => random.Pick(0UL, m - 1, (ulong)(random.Bits(64) % m));
        var modulus = new WordModulus(m);
        ulong x = Residue(), y = Residue(), low = (ulong)random.Bits(64);
        long signed = random.Pick(long.MinValue, long.MaxValue, (long)low);

        Assert.Equal((BigInteger)x * y % m, modulus.Multiply(x, y));
        Assert.Equal(((BigInteger)x + y) % m, modulus.Add(x, y));
        Assert.Equal(Oracle.Mod((BigInteger)x - y, m), modulus.Subtract(x, y));
        Assert.Equal((((BigInteger)x << 64) + low) % m, modulus.Reduce(x, low));
        Assert.Equal(Oracle.Mod(signed, m), modulus.Reduce(signed));
        Assert.Equal(BigInteger.ModPow(x, low, m), modulus.Power(x, low));
        Assert.Equal(2 * (BigInteger)x > m ? (BigInteger)x - m : x, modulus.Centre(x));
    });

    [Theory]
    [InlineData(2UL, 255UL, 256UL)]
    [InlineData(2UL, 4096UL, 8192UL)]
    [InlineData(3UL, 255UL, 729UL)]
    [InlineData(17UL, 300UL, 4913UL)]
    [InlineData(31UL, 255UL, 961UL)]
    [InlineData(257UL, 255UL, 257UL)]
    public void An_extension_is_a_field(ulong prime, ulong above, ulong size)
    {
        var field = FiniteField.LargerThan(above, prime);
        var random = new Random(1);

        Assert.Equal(size, field.Size);
        for (ulong x = 1; x < size; x++)
        {
            ulong y = (ulong)random.Next((int)size), z = (ulong)random.Next((int)size);
            Assert.Equal(1UL, field.Multiply(x, field.Invert(x)));
            Assert.Equal(field.Multiply(x, field.Add(y, z)), field.Add(field.Multiply(x, y), field.Multiply(x, z)));
            Assert.Equal(x, field.Add(field.Subtract(x, y), y));
        }
    }

    [Theory]
    [InlineData(2UL)]
    [InlineData(41UL)]
    [InlineData(409UL)]
    public void A_generator_has_full_order(ulong prime)
    {
        ulong generator = Primes.Generator(new WordModulus(prime));

        Assert.Equal(
            (int)prime - 1,
            Enumerable.Range(0, (int)prime).Select(e => BigInteger.ModPow(generator, e, prime)).Distinct().Count());
    }

    [Fact]
    public void The_transform_primes_last_as_long_as_promised()
    {
        int count = 0;
        for (ulong candidate = (1UL << TransformPrime.Bits) + 1; candidate < 2UL << TransformPrime.Bits; candidate += 1 << 27)
        {
            count += Primes.IsPrime(candidate) ? 1 : 0;
        }

        Assert.True(count >= TransformPrime.MaxCount, $"There are {count}.");
        Assert.True(
            TransformPrime.Exceeding(136)
                .Aggregate(BigInteger.One, (product, prime) => product * prime.Modulus.Value) > BigInteger.One << 136);
    }

    [Fact]
    public void Random_draws_are_uniform_and_in_range()
    {
        ulong[] draws = new ulong[30_000];

        Entropy.FillBelow(draws, 3UL << 62);

        // Each third expects 10,000, give or take 82.
        Assert.All(draws.CountBy(draw => draw >> 62), third => Assert.InRange(third.Value, 9400, 10_600));
    }
}
