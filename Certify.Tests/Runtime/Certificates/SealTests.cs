using System.Numerics;
using System.Security.Cryptography;
using System.Text;

namespace Certify.Tests.Runtime;

public class SealTests
{
    private static readonly CertifyOptions Sealing = new() { Seal = true };

    [Fact]
    public void Digests_follow_the_documented_form()
    {
        Assert.Equal(Sha256("Integer 2 1 2\n", [0x80, 0x00, 0xFF, 0xFF]), DigestOf(new long[,] { { 128, -1 } }));
        Assert.Equal(Sha256("Integer 1 2 1\n", [0x7F, 0x80]), DigestOf(new[,] { { 127 }, { -128 } }));
        Assert.Equal(
            Sha256("Integer 9 1 2\n", [.. Enumerable.Repeat<byte>(0xFF, 8), 0, 1, .. new byte[8]]),
            DigestOf(new[,] { { ulong.MaxValue, 1UL } }));
        Assert.Equal(Sha256("Half 2 1 1\n", [0x00, 0x3C]), DigestOf(new[,] { { Half.One } }));
        Assert.Equal(Sha256("Single 4 1 1\n", [0, 0, 0x80, 0x3F]), DigestOf(new[,] { { 1f } }));
        Assert.Equal(Sha256("Double 8 1 1\n", [0, 0, 0, 0, 0, 0, 0, 0xC0]), DigestOf(new[,] { { -2.0 } }));
        Assert.Equal(Sha256("Complex 16 1 1\n", [.. new byte[15], 0x40]), DigestOf(new[,] { { new Complex(0, 2) } }));
        Assert.Equal(Sha256("Boolean 1 1 2\n", [1, 0]), DigestOf(new[,] { { true, false } }));

        static string DigestOf<T>(T[,] a) => MatMul.AllZeroes(a, new T[a.GetLength(1), 1], Sealing).DigestA;
    }

    [Fact]
    public void An_integer_digest_depends_on_neither_layout_nor_type() => Property.ForSeeds(40, random =>
    {
        var (rows, columns) = random.Pick((3, 4), (17, 5), (2, 40_000), (9000, 9));
        BigInteger[,] entries = random.Pick(IntegerType.All)
            .Entries(random, random.Next(8) == 0 ? rows : 3, columns > 100 && random.Next(8) > 0 ? 7 : columns);
        IntegerType type = random.Pick([.. IntegerType.All.Where(candidate => candidate.Holds(entries))]);
        int size = entries.Cast<BigInteger>().Max(entry => entry.GetByteCount());
        byte[] bytes = [.. entries.Cast<BigInteger>().SelectMany(entry =>
            entry.ToByteArray().Concat(Enumerable.Repeat(entry.Sign < 0 ? (byte)255 : (byte)0, size)).Take(size))];

        Assert.Equal(
            Sha256($"Integer {size} {entries.GetLength(0)} {entries.GetLength(1)}\n", bytes),
            MatMul.AllZeroes(type.Store(random, entries).View, new int[entries.GetLength(1), 1], Sealing).DigestA);
    });

    [Fact]
    public void A_repair_seals_the_final_C()
    {
        int[,] a = { { 2 } }, c = { { 5 } };

        Certificate repair = MatMul.Correct(a, a, c, Sealing);

        Assert.Equal(MatMul.Verify(a, a, new[,] { { 4 } }, Sealing).DigestC, repair.DigestC);
        Assert.Equal(Verdict.Verified, repair.Recheck(a, a, c).Verdict);
        Assert.Null(MatMul.Verify(a, a, c).DigestC);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Changing_any_one_entry_fails_the_recheck(bool seal)
    {
        var random = new Random(1);
        int[,] a = random.Integers(4, 3).Map(x => x | 1);
        int[,] b = random.Integers(3, 5).Map(x => x | 1);
        int[,] c = Oracle.Multiply(a.Big(), b.Big()).As<int>();
        Certificate saved = Certificate.FromJson(MatMul.Verify(a, b, c, new() { Seal = seal }).ToJson());
        Assert.Equal(Verdict.Verified, saved.Recheck(a, b, c).Verdict);

        foreach (var (matrix, name) in new[] { (a, "A"), (b, "B"), (c, "C") })
        {
            foreach (var (i, j) in matrix.Positions())
            {
                matrix[i, j]++;
                Certificate recheck = saved.Recheck(a, b, c);
                matrix[i, j]--;

                Assert.Equal(
                    (Verdict.Rejected, seal), (recheck.Verdict, recheck.Diagnosis.Contains($"the digest of {name} is not")));
                Assert.NotEmpty(recheck.Mismatches);
            }
        }
    }

    [Fact]
    public void A_right_product_of_other_matrices_is_not_the_certificates()
    {
        int[,] one = { { 1 } }, zero = { { 0 } };

        Certificate recheck = MatMul.Verify(one, zero, zero, Sealing).Recheck(zero, zero, zero);

        Assert.Equal((Verdict.Rejected, 0), (recheck.Verdict, recheck.Mismatches.Count));
        Assert.Contains("the digest of A is not", recheck.ToString());
        Assert.Contains("1×1 and 1×1", MatMul.Verify(one, zero, zero).Recheck(new int[2, 1], zero, new int[2, 1]).Diagnosis);
    }

    [Fact]
    public void The_stored_verdict_plays_no_part()
    {
        int[,] a = { { 2 } }, wrong = { { 5 } }, right = { { 4 } };
        string forgedPass = MatMul.Verify(a, a, wrong, Sealing).ToJson().Replace("\"Rejected\"", "\"Verified\"");
        string forgedFailure = MatMul.Verify(a, a, right, Sealing).ToJson().Replace("\"Verified\"", "\"Rejected\"");

        Assert.Equal(Verdict.Rejected, Certificate.FromJson(forgedPass).Recheck(a, a, wrong).Verdict);
        Assert.Equal(Verdict.Verified, Certificate.FromJson(forgedFailure).Recheck(a, a, right).Verdict);
    }

    [Fact]
    public void A_file_cannot_lower_t_or_the_security_bits_but_can_raise_them()
    {
        long[,] zero = new long[200, 200], hidden = ErrorPatterns.Invisible(new Random(1), 200, 200, 1).As<long>();
        Certificate weak = MatMul.Verify(
            zero, zero, hidden, ErrorPatterns.Deterministic(CheckAlgorithm.Checksum, 1) with { Seal = true });
        Certificate strong = MatMul.Verify(zero, zero, zero, new() { MaxErrors = 30, SecurityBits = 128 });
        Assert.Equal(Verdict.Verified, weak.Verdict);

        Certificate again = Certificate.FromJson(weak.ToJson()).Recheck(zero, zero, hidden);

        Assert.Equal((Verdict.Rejected, 8L, 40), (again.Verdict, again.Options.MaxErrors, again.Options.SecurityBits));
        Assert.Equal(strong.Options, Certificate.FromJson(strong.ToJson()).Recheck(zero, zero, zero).Options);
    }

    [Fact]
    public void A_file_cannot_choose_a_lenient_arithmetic_for_the_caller()
    {
        (Array A, Array C, CertifyOptions Options, string Named)[] lenient =
        [
            (new[,] { { 2 } }, new[,] { { 6 } }, new() { Modulus = 2 }, "Modulus = 2"),
            (new[,] { { 65536 } }, new[,] { { 0 } }, new() { Wrapping = true }, "Wrapping"),
            (new[,] { { 2f } }, new[,] { { 4.1f } }, new() { Tolerance = 1e6 }, "Tolerance = 1000000"),
        ];
        foreach (var (a, c, options, named) in lenient)
        {
            Certificate own = MatMul.Verify(a, a, c, options), saved = Certificate.FromJson(own.ToJson());

            BadInputTests.Refused("options", named, () => saved.Recheck(a, a, c));
            Assert.Equal(Verdict.Rejected, saved.Recheck(a, a, c, new()).Verdict);
            Assert.Equal(Verdict.Verified, saved.Recheck(a, a, c, options).Verdict);
            Assert.Equal(Verdict.Verified, own.Recheck(a, a, c).Verdict);
        }
    }

    [Fact]
    public void An_accumulating_product_cannot_be_rechecked()
    {
        int[,] one = { { 1 } }, two = { { 2 } };
        Certificate saved = Certificate.FromJson(Accumulating.Verify(one, one, one, two, null).ToJson());

        Assert.Contains("C += AB", Assert.Throws<InvalidOperationException>(() => saved.Recheck(one, one, two)).Message);
    }

    private static string Sha256(string header, byte[] entries) =>
        Convert.ToHexStringLower(SHA256.HashData([.. Encoding.ASCII.GetBytes(header), .. entries]));
}
