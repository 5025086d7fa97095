using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Certify.Reductions;
using Certify.Tests.Runtime;

namespace Certify.Tests.Reductions;

public class ThreeSumReductionTests
{
    private static readonly ModularThreeSumVerifier Verifier = new();

    [Fact]
    public void Of_all_2_by_2_claims_exactly_the_true_ones_have_a_proof()
    {
        for (int bits = 0; bits < 1 << 12; bits++)
        {
            bool[,] Part(int first) => Grid.Of(2, 2, (i, j) => ((bits >> (first + (2 * i) + j)) & 1) != 0);
            var (a, b, c) = (Part(0), Part(4), Part(8));
            bool isTrue = BruteForce.Multiply(a, b).Cast<bool>().SequenceEqual(c.Cast<bool>());
            var proof = ThreeSumReduction.Prove(a, b, c, Verifier);

            Assert.Equal(isTrue, proof is not null);
            Assert.Equal(isTrue, ThreeSumReduction.Verify(a, b, c, proof, Verifier));
        }
    }

    [Fact]
    public void The_solutions_of_the_instance_are_the_witnesses_of_false_entries() => Property.ForSeeds(200, random =>
    {
        var (a, b, product) = RandomProduct(random);
        bool[,] c = product.Map(_ => random.Next(2) == 0);
        int witnesses = c.Positions().Where(at => !c[at.Row, at.Column])
            .Sum(at => Enumerable.Range(0, a.GetLength(1)).Count(l => a[at.Row, l] && b[l, at.Column]));

        Assert.Equal(witnesses, BruteForce.Solutions(ThreeSumReduction.Reduce(a, b, c)).Count());
    });

    [Fact]
    public void A_product_of_any_shape_passes_and_a_flipped_entry_does_not() => AcceptsAndRejects(Verifier);

    [Fact]
    public void The_3SUM_verifier_can_be_replaced() => AcceptsAndRejects(new BruteForce());

    [Fact]
    public void Forged_shortened_padded_or_missing_witnesses_are_rejected()
    {
        bool[,] a = { { true, false, true }, { false, true, false } }, b = { { true, false }, { false, true }, { false, true } };
        bool[,] c = BruteForce.Multiply(a, b);
        var proof = ThreeSumReduction.Prove(a, b, c, Verifier);
        ImmutableArray<int>[] forgeries =
            [default, [], [0, 2], [0, 2, 1, 1], [2, 2, 1], [0, 1, 1], [0, 2, 2], [0, 2, 3], [-1, 2, 1], [0, int.MaxValue, 1]];

        Assert.True(ThreeSumReduction.Verify(a, b, c, proof with { Witnesses = [0, 2, 1] }, Verifier));
        Assert.All(forgeries, list => Assert.False(ThreeSumReduction.Verify(a, b, c, proof with { Witnesses = list }, Verifier)));
        Assert.False(ThreeSumReduction.Verify(a, b, c, null, Verifier));
        Assert.False(ThreeSumReduction.Verify(a, b, c, new(proof.Witnesses, null), new BruteForce()));
    }

    [Fact]
    public void Jagged_arrays_views_and_any_nonzero_byte_are_read_as_they_are_meant()
    {
        bool[][] a = [[true, false], [true, true]];
        var b = MatrixView.ColumnMajor(MemoryMarshal.Cast<byte, bool>(new byte[] { 0, 2, 255, 0 }.AsSpan()), 2, 2);
        bool[,] c = { { false, true }, { true, true } };

        Assert.True(ThreeSumReduction.Verify(a, b, c, ThreeSumReduction.Prove(a, b, c, Verifier), Verifier));
        Assert.NotNull(ThreeSumReduction.Prove(new bool[2, 0], Array.Empty<bool[]>(), new bool[2, 3], Verifier));
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        bool[,] square = new bool[2, 2];

        Assert.Throws<ArgumentNullException>("a", () => ThreeSumReduction.Reduce((bool[,])null, square, square));
        Assert.Throws<ArgumentException>("b", () => ThreeSumReduction.Reduce(square, new bool[3, 2], square));
        Assert.Throws<ArgumentException>("c", () => ThreeSumReduction.Reduce(square, square, new bool[2, 3]));
        Assert.Throws<ArgumentException>("c", () => ThreeSumReduction.Reduce(square, square, new byte[2, 2]));
        Assert.Throws<ArgumentNullException>("verifier", () => ThreeSumReduction.Prove<string>(square, square, square, null));
        Assert.Throws<ArgumentNullException>("verifier", () => ThreeSumReduction.Verify<string>(square, square, square,
            proof: null, verifier: null));
    }

    private static void AcceptsAndRejects<TProof>(IThreeSumVerifier<TProof> verifier)
        where TProof : class => Property.ForSeeds(100, random =>
    {
        var (a, b, c) = RandomProduct(random);
        var proof = ThreeSumReduction.Prove(a, b, c, verifier);
        Assert.True(ThreeSumReduction.Verify(a, b, c, proof, verifier));

        int ones = 0;
        foreach (var (i, j) in c.Positions())
        {
            // The best forgery keeps the witnesses of all the other entries in their places.
            bool[,] wrong = c.Copy();
            wrong[i, j] ^= true;
            var witnesses = c[i, j]
                ? proof.Witnesses.RemoveAt(ones++)
                : proof.Witnesses.Insert(ones, random.Next(a.GetLength(1)));
            TProof zeroes = verifier.Prove(ThreeSumReduction.Reduce(a, b, wrong)) ?? proof.Zeroes;

            Assert.Null(ThreeSumReduction.Prove(a, b, wrong, verifier));
            Assert.False(ThreeSumReduction.Verify(a, b, wrong, new(witnesses, zeroes), verifier));
        }
    });

    private static (bool[,] A, bool[,] B, bool[,] C) RandomProduct(Random random)
    {
        int m = random.Next(7), k = random.Next(7), n = random.Next(7);
        double density = random.NextDouble();
        bool[,] a = Grid.Of(m, k, (_, _) => random.NextDouble() < density);
        bool[,] b = Grid.Of(k, n, (_, _) => random.NextDouble() < density);
        return (a, b, BruteForce.Multiply(a, b));
    }
}
