using System.Numerics;
using Certify.Core;

namespace Certify.Tests.Runtime;

/// <summary>The short way of a prepared check. It is tested alone, since the long way would make up for a wrong "no".</summary>
[Trait("Kernels", "true")]
public class WordRowCheckTests
{
    private static readonly Execution Threads = new(-1, null, default);

    [Fact]
    public void It_accepts_just_the_right_products() => Property.ForSeeds(48, random =>
    {
        int[] sides = [random.Pick(1, 3, 4, 32, 33, 70), random.Pick(1, 8, 9), random.Pick(7, 2047, 2048, 2049, 4100)];
        random.Shuffle(sides);
        long modulus = random.Pick(0, 0, 2, 998_244_353);
        Ring ring = modulus == 0 ? Ring.Integers : Ring.Modulo(modulus);
        BigInteger[,] a = Entries(sides[0], sides[1]), b = Entries(sides[1], sides[2]), addend = Entries(sides[0], sides[2]);
        long[,] c = Oracle.Multiply(a, b).Plus(addend).Map(entry => Oracle.Mod(entry, modulus)).As<long>();
        WordRowCheck check = Prepare(b.As<int>(), ring, guessedBits: random.Pick(1, 8, 24));

        Assert.NotNull(check.TryAccept(Claim(), Threads));
        c[random.Pick(0, sides[0] - 1), random.Pick(0, sides[2] - 1)] += modulus == 0 ? 1L << random.Next(62) : 1;
        Assert.Null(check.TryAccept(Claim(), Threads));

        Product Claim() => new(a.As<int>().ToMatrix(), b.As<int>().ToMatrix(), c.ToMatrix())
        {
            Addends = [addend.As<long>().ToMatrix()],
        };

        BigInteger[,] Entries(int rows, int columns)
        {
            int magnitude = 1 << random.Next(25);
            return Grid.Of(rows, columns, (i, j) => (BigInteger)(i + j == 0 ? 1 : random.Next(-magnitude, magnitude)));
        }
    });

    [Fact]
    public void A_difference_that_vanishes_in_128_bits_is_not_accepted()
    {
        // AB = 4·2^126 = 2^128.
        long[,] a = Grid.Of(1, 4, (_, _) => long.MinValue), b = a.Transposed();

        WordRowCheck check = Prepare(b, Ring.Integers, guessedBits: 63);

        Assert.Null(check.TryAccept(new Product(a.ToMatrix(), b.ToMatrix(), new long[1, 1].ToMatrix()), Threads));
    }

    private static WordRowCheck Prepare<T>(T[,] b, Ring ring, int guessedBits)
    {
        var code = ChecksumCode.ForRows(ring, b.GetLength(1), maxErrors: 3, securityBits: 0);
        var rows = new RowCheck(b.ToMatrix(), new Weights(code.NewWeights(b.GetLength(1))), ring, Threads);
        return WordRowCheck.TryPrepare(rows, ring, guessedBits, double.MaxValue);
    }
}
