using System.Runtime.CompilerServices;

namespace Certify.Tests.Runtime;

[Trait("Kernels", "true")]
public class BooleanTests
{
    [Fact]
    public void Or_and_products_agree_with_brute_force_across_word_and_strip_edges() => Property.ForSeeds(80, random =>
    {
        int[] shape = [random.Next(1, 9), random.Next(0, 9), random.Next(1, 9)];
        shape[random.Next(3)] = random.Pick(63, 64, 65, 128, 511, 1024, 1025, 2049, 2100);
        double density = random.Pick(0.02, 0.3, 0.9, 1);
        bool[,] a = Grid.Of(shape[0], shape[1], (_, _) => random.NextDouble() < density);
        bool[,] b = Grid.Of(shape[1], shape[2], (_, _) => random.NextDouble() < density);
        bool[,] truth = Grid.Of(shape[0], shape[2], (i, j) => Enumerable.Range(0, shape[1]).Any(k => a[i, k] && b[k, j]));
        bool[,] claim = truth.Copy();
        (int Row, int Column)[] wrong =
            [.. random.Distinct(random.Pick(0, 1, 5, 300), truth.Length).Select(at => (at / shape[2], at % shape[2])).Order()];
        Array.ForEach(wrong, at => claim[at.Row, at.Column] ^= true);
        Stored<bool> left = random.Store(a, true), right = random.Store(b, true), c = random.Store(claim, true);

        Certificate verified = MatMul.Verify(left.View, right.View, c.View);
        Certificate corrected = MatMul.Correct(left.View, right.View, c.View);

        Assert.Equal(
            (wrong.Length == 0 ? Verdict.Verified : Verdict.Rejected, ArithmeticKind.Boolean),
            (verified.Verdict, verified.Arithmetic));
        Assert.All(
            verified.Mismatches,
            at => Assert.True(wrong.Contains((at.Row, at.Column)) && at.Expected == (truth[at.Row, at.Column] ? 1 : 0)));
        Assert.Equal(
            (wrong.Length, truth.Length, 0.0),
            ((int)corrected.RepairedEntries, (int)corrected.ProvenErrors, corrected.MissProbability));
        Assert.True(truth.Cast<bool>().SequenceEqual(c.View.ToArray().Cast<bool>()));
        Assert.Equal(truth.Cast<bool>().Count(entry => entry), MatMul.MultiplySparse(left.View, right.View).Entries.Count);
    });

    [Fact]
    public void Any_nonzero_byte_is_true_and_an_even_count_does_not_cancel()
    {
        bool odd = Unsafe.BitCast<byte, bool>(2);
        bool[,] a = Grid.Of(1, 130, (_, _) => odd), b = Grid.Of(130, 70, (_, _) => true), c = Grid.Of(1, 70, (_, _) => odd);

        Assert.Equal(Verdict.Verified, MatMul.Verify(a, b, c).Verdict);
        Assert.Equal(Verdict.Rejected, MatMul.AllZeroes(a, b).Verdict);
    }

    [Fact]
    public void An_accumulating_product_ors_into_its_addend()
    {
        bool[,] a = { { true } }, b = { { true, false, false } }, old = { { false, true, false } };

        Assert.Equal(Verdict.Verified, Accumulating.Verify(a, b, old, new[,] { { true, true, false } }, null).Verdict);
        Assert.Equal(Verdict.Rejected, Accumulating.Verify(a, b, old, b, null).Verdict);
    }

    [Fact]
    public void What_has_no_meaning_for_bool_is_refused()
    {
        bool[,] one = { { true } };

        BadInputTests.Refused(
            "options", "needs subtraction", () => MatMul.Verify(one, one, one, new() { Algorithm = CheckAlgorithm.Checksum }));
        BadInputTests.Refused("options", "Modulus is for integers", () => MatMul.Verify(one, one, one, new() { Modulus = 3 }));
        BadInputTests.Refused("c", "all bool", () => MatMul.Verify(one, one, new int[1, 1]));
    }
}
