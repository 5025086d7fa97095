using System.Numerics;
using static Certify.Tests.Runtime.ErrorPatterns;

namespace Certify.Tests.Runtime;

public class PreparedOperandTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(40)]
    public void Up_to_t_errors_in_one_row_are_caught_in_every_ring(int securityBits) => Property.ForSeeds(60, random =>
    {
        int t = random.Pick(1, 4, 9, 60);
        long? modulus = random.Pick<long?>(null, null, 2, 1_000_000_000, 998_244_353);
        var product = ExactCase.OfAnyTypes(random, random.Next(1, 6), random.Next(0, 30), random.Next(1, 50));
        product.IsPrepared = true;
        var options = new CertifyOptions { MaxErrors = t, SecurityBits = securityBits, Modulus = modulus };
        BigInteger error = modulus is null
            ? random.Pick(1, 1L << 32, ChecksumPrime(product.Columns, product.Columns, t))
            : modulus.Value / 2;

        product.AssertHandles(product.Truth, options);
        product.AssertHandles(
            product.Truth.Plus(Make(random, Pattern.OneRow, product.Rows, product.Columns, t, () => error)), options);
    });

    [Fact]
    public void The_one_sided_proof_is_tight_and_says_so()
    {
        // Three errors in one row that two checksums cannot see.
        long[,] b = new long[100, 100], hidden = Make(new Random(1), Pattern.InvisibleToRows, 100, 100, 4, () => 1).As<long>();
        var unguarded = new CertifyOptions { MaxErrors = 2, SecurityBits = 0 };

        Certificate passed = MatMul.Prepare(b, unguarded).Verify(b, hidden);

        Assert.Equal((Verdict.Verified, 2L, 1.0), (passed.Verdict, passed.ProvenErrors, passed.MissProbability));
        Assert.Equal(Verdict.Rejected, MatMul.Prepare(b, unguarded with { MaxErrors = 3 }).Verify(b, hidden).Verdict);
        Assert.Equal(Verdict.Rejected, MatMul.Prepare(b, unguarded with { SecurityBits = 40 }).Verify(b, hidden).Verdict);
    }

    [Fact]
    public void What_the_row_check_saw_is_not_lost_by_the_full_check()
    {
        long[,] zero = new long[200, 200], c = Invisible(new Random(1), 200, 200, 8).As<long>();
        var options = new CertifyOptions { SecurityBits = 0 };
        Assert.Equal(Verdict.Verified, MatMul.Verify(zero, zero, c, options).Verdict);

        Assert.Equal(9, MatMul.Prepare(zero, options).Correct(zero, c).RepairedEntries);
    }

    [Fact]
    public void A_later_change_to_B_has_no_effect()
    {
        var random = new Random(1);
        int[,] a = random.Integers(4, 80), b = random.Integers(80, 90), before = Oracle.Multiply(a.Big(), b.Big()).As<int>();
        PreparedOperand prepared = MatMul.Prepare(b);
        b[7, 7] += 5;
        int[,] after = Oracle.Multiply(a.Big(), b.Big()).As<int>();

        Assert.Equal(Verdict.Verified, prepared.Verify(a, before).Verdict);
        Assert.Equal(Verdict.Corrected, prepared.Correct(a, after).Verdict);
        Assert.Equal(before, after);
    }

    [Fact]
    public void The_secret_is_kept_while_products_pass_and_renewed_after_one_fails()
    {
        int[,] a = new int[4, 200], b = new int[200, 200], wrong = Grid.Of(4, 200, (i, j) => i * j);
        PreparedOperand prepared = MatMul.Prepare(b);

        prepared.Verify(a, a);
        prepared.Verify(a, a);
        Assert.Equal(1, prepared.Operand.Renewals);
        prepared.Verify(a, wrong);
        Certificate certificate = prepared.Verify(a, a);
        prepared.Verify(a, a);

        Assert.Equal(2, prepared.Operand.Renewals);

        // Eight checks over F_563 give 73 bits, of which 32 pay for the reuse.
        Assert.Equal(1, certificate.MissProbability / (Math.Pow(562, -8) * Math.Pow(2, 32)), 1e-9);
    }

    [Fact]
    public void Threads_share_one_operand_through_renewals()
    {
        var random = new Random(1);
        int[,] a = random.Integers(3, 150);
        int[,] b = random.Integers(150, 150);
        int[,] c = Oracle.Multiply(a.Big(), b.Big()).As<int>();
        int[,] wrong = c.Copy();
        wrong[2, 149]++;
        PreparedOperand prepared = MatMul.Prepare(b);

        Parallel.For(0, 600, new ParallelOptions { MaxDegreeOfParallelism = 8 }, i =>
            Assert.Equal(i % 7 == 0 ? Verdict.Rejected : Verdict.Verified, prepared.Verify(a, i % 7 == 0 ? wrong : c).Verdict));
    }

    [Theory]
    [InlineData(FloatData.ZeroMean)]
    [InlineData(FloatData.Constant)]
    [InlineData(FloatData.Sparse)]
    [InlineData(FloatData.Subnormal)]
    public void Floating_point_panels_are_checked_and_repaired(FloatData data) => Property.ForSeeds(4, random =>
    {
        float[,] a = random.Floats<float>(12, 70, data), b = random.Floats<float>(70, 90, data), c = FloatKernels.Multiply(a, b);
        PreparedOperand prepared = MatMul.Prepare(b);
        c[9, 80] += 1;

        Certificate[] panels = [.. Enumerable.Range(0, 3).Select(panel =>
            prepared.Correct(MatrixView.Of(a).Slice(4 * panel, 0, 4, 70), MatrixView.Of(c).Slice(4 * panel, 0, 4, 90)))];

        Assert.Equal([Verdict.Verified, Verdict.Verified, Verdict.Corrected], panels.Select(panel => panel.Verdict));
        Assert.All(panels, panel => Assert.InRange(panel.MissProbability, 0, Math.Pow(2, -40)));
        Assert.Equal(Verdict.Verified, prepared.Verify(a, c).Verdict);
    });

    /// <summary>
    /// The block vanishes under the two checks on each side that t = 8 takes where the promise is for all of C.
    /// </summary>
    [Theory]
    [InlineData(8, 0)]
    [InlineData(8, 300)]
    [InlineData(long.MaxValue, 0)]
    public void A_repair_keeps_the_promise_for_each_row_with_or_without_a_secret(long t, int bitsOfB)
    {
        int[] block = [6, -6, 2];
        int[,] a = new int[300, 300], c = Grid.Of(300, 300, (i, j) => i < 3 && j < 3 ? block[i] * block[j] : 0);
        BigInteger[,] b = a.Big();
        (b[0, 0], c[100, 100]) = (BigInteger.One << bitsOfB, 1);

        Certificate repair = MatMul.Prepare(b, new() { SecurityBits = 0, MaxErrors = t }).Correct(a, c);

        Assert.Equal(10, repair.RepairedEntries);
        Assert.Equal(a, c);
    }

    [Fact]
    public void An_empty_operand_keeps_its_shape() => BadInputTests.Refused(
        "c", "c is 3×5", () => MatMul.Prepare(new int[0, 0]).Verify(new int[3, 0], new int[3, 5]));

    [Fact]
    public void Wrapping_follows_the_type_of_each_C()
    {
        int[,] a = Grid.Of(3, 100, (_, _) => 70_000), b = Grid.Of(100, 100, (_, _) => 70_000);
        PreparedOperand prepared = MatMul.Prepare(b, new() { Wrapping = true });
        int wrapped = unchecked((int)490_000_000_000);

        Assert.Equal(Verdict.Verified, prepared.Verify(a, Grid.Of(3, 100, (_, _) => wrapped)).Verdict);
        Assert.Equal(Verdict.Rejected, prepared.Verify(a, Grid.Of(3, 100, (_, _) => (long)wrapped)).Verdict);
    }

    [Fact]
    public void Booleans_seals_and_empty_operands_work_too()
    {
        bool[,] identity = Grid.Of(70, 70, (i, j) => i == j);
        var sealing = new CertifyOptions { Seal = true };

        Assert.Equal(
            MatMul.Verify(identity, identity, identity, sealing).DigestB,
            MatMul.Prepare(identity, sealing).Verify(identity, identity).DigestB);
        Assert.Equal(Verdict.Rejected, MatMul.Prepare(identity).Verify(identity, new bool[70, 70]).Verdict);
        Assert.Equal(Verdict.Verified, MatMul.Prepare(new int[0, 2000]).Verify(new int[3, 0], new int[3, 2000]).Verdict);
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        BadInputTests.Refused("b", "null", () => MatMul.Prepare(null));
        BadInputTests.Refused("b", "b[0, 1] is NaN", () => MatMul.Prepare(new[,] { { 1, float.NaN } }));
        BadInputTests.Refused(
            "options", "not by Polynomial", () => MatMul.Prepare(new int[1, 1], new() { Algorithm = CheckAlgorithm.Polynomial }));
        BadInputTests.Refused("options", "Modulus is for integers", () => MatMul.Prepare(new float[1, 1], new() { Modulus = 3 }));
        BadInputTests.Refused(
            "b", "a is 1×3 and b is 2×2", () => MatMul.Prepare(new int[2, 2]).Verify(new int[1, 3], new int[1, 2]));
        BadInputTests.Refused("c", "c is 1×3", () => MatMul.Prepare(new int[0, 2]).Verify(new int[1, 0], new int[1, 3]));
    }
}
