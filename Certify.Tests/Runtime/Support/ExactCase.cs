using System.Numerics;

namespace Certify.Tests.Runtime;

/// <summary>
/// Two operands in random storage, with their true product, and what every check of a claim about it must deliver.
/// </summary>
internal sealed class ExactCase(Random random, BigInteger[,] a, BigInteger[,] b, IntegerType left, IntegerType right)
{
    private readonly IntegerMatrix _a = left.Store(random, a);
    private readonly IntegerMatrix _b = right.Store(random, b);

    public BigInteger[,] Truth { get; } = Oracle.Multiply(a, b);

    /// <summary>Whether the checks go through <see cref="MatMul.Prepare"/>.</summary>
    public bool IsPrepared { get; set; }

    public int Rows => Truth.GetLength(0);

    public int Columns => Truth.GetLength(1);

    public static ExactCase Small(Random random, int rows, int inner, int columns) =>
        new(random, random.Integers(rows, inner).Big(), random.Integers(inner, columns).Big(), IntegerType.Int, IntegerType.Int);

    public static ExactCase OfAnyTypes(Random random, int rows, int inner, int columns)
    {
        IntegerType left = random.Pick(IntegerType.All), right = random.Pick(IntegerType.All);
        return new(random, left.Entries(random, rows, inner), right.Entries(random, inner, columns), left, right);
    }

    /// <summary>Verifies and then corrects a claim, and compares everything that comes back with the oracle.</summary>
    /// <returns>The certificate of the correction.</returns>
    public Certificate AssertHandles(BigInteger[,] claim, CertifyOptions options, IntegerType? type = null)
    {
        BigInteger modulus = options.Wrapping ? BigInteger.One << type.Width : options.Modulus ?? 0;
        BigInteger[,] expected = Truth.Map(entry => options.Wrapping ? type.Wrap(entry) : Oracle.Mod(entry, modulus));
        type ??= random.Pick([.. IntegerType.All.Where(candidate => candidate.Holds(claim) && candidate.Holds(expected))]);
        List<(int Row, int Column)> wrong = Oracle.Differences(Truth, claim, modulus);
        IntegerMatrix c = type.Store(random, claim);

        PreparedOperand? prepared = IsPrepared ? MatMul.Prepare(_b.View, options) : null;
        Certificate verified = prepared?.Verify(_a.View, c.View) ?? MatMul.Verify(_a.View, _b.View, c.View, options);
        Assert.Equal(wrong.Count == 0 ? Verdict.Verified : Verdict.Rejected, verified.Verdict);
        AssertTruthful(verified);
        Assert.Empty(Oracle.Differences(claim, c.Read()));

        BigInteger[,] repaired = claim.Copy();
        wrong.ForEach(at => repaired[at.Row, at.Column] = expected[at.Row, at.Column]);
        bool fits = type.Holds(repaired);
        Certificate corrected = prepared?.Correct(_a.View, c.View) ?? MatMul.Correct(_a.View, _b.View, c.View, options);
        Assert.Equal(wrong.Count == 0 ? Verdict.Verified : fits ? Verdict.Corrected : Verdict.Rejected, corrected.Verdict);
        Assert.Equal(fits ? wrong.Count : 0, corrected.RepairedEntries);
        AssertTruthful(corrected);
        Assert.Empty(Oracle.Differences(fits ? repaired : claim, c.Read()));
        Assert.Empty(Oracle.Differences(a, _a.Read()).Concat(Oracle.Differences(b, _b.Read())));
        if (!fits)
        {
            Assert.Contains("Overflow", corrected.Diagnosis);
        }

        return corrected;

        void AssertTruthful(Certificate certificate)
        {
            Assert.InRange(certificate.Mismatches.Count, Math.Min(wrong.Count, 1), Math.Min(wrong.Count, 16));
            long proven = certificate.Algorithm == CheckAlgorithm.Freivalds ? 0 : Math.Min(options.MaxErrors, claim.Length);
            Assert.InRange(certificate.ProvenErrors, proven, claim.Length);
            Assert.InRange(certificate.MissProbability, 0, Math.ScaleB(1, -options.SecurityBits));
            Assert.True(certificate.MissProbability > 0 || certificate.ProvenErrors == claim.Length);
            foreach (Mismatch mismatch in certificate.Mismatches)
            {
                Assert.Contains((mismatch.Row, mismatch.Column), wrong);
                Assert.Equal(expected[mismatch.Row, mismatch.Column], (BigInteger)mismatch.Expected);
                Assert.Equal(claim[mismatch.Row, mismatch.Column], (BigInteger)mismatch.Actual);
            }
        }
    }

    public Certificate Verify(BigInteger[,] claim, CertifyOptions options) => MatMul.Verify(_a.View, _b.View, claim, options);
}
