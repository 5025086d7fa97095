using System.Numerics;

namespace Certify.Benchmarks.Campaign;

/// <summary>
/// Injects every kind of fault into products of one exact arithmetic, and compares the outcome with BigInteger.
/// </summary>
internal sealed class ExactCampaign<TA, TB, TC>(string name, int bits, CertifyOptions options)
    where TA : IBinaryInteger<TA>
    where TB : IBinaryInteger<TB>
    where TC : IBinaryInteger<TC>
{
    private bool CanOverflow => !options.Wrapping && options.Modulus is null && typeof(TA) != typeof(BigInteger);

    public void Run(int scenes, Tally tally)
    {
        for (int seed = 0; seed < scenes; seed++)
        {
            var random = new Random(seed);
            int n = random.Next(34, 48);
            CertifyOptions chosen = options with { Algorithm = seed % 4 == 3 ? CheckAlgorithm.Auto : CheckAlgorithm.Checksum };
            TA[,] a = Grid.Of(n, n, (_, _) => Entry<TA>(random));
            TB[,] b = Grid.Of(n, n, (_, _) => Entry<TB>(random));
            var scene = new Scene<BigInteger>(
                a.Map(BigInteger.CreateChecked),
                b.Map(BigInteger.CreateChecked),
                Grid.Multiply<TA, TB, BigInteger>(a, b),
                random);
            TC[,] right = scene.Truth.Map(Stored);
            foreach (var (fault, spoil) in Faults.OfIntegers())
            {
                Try(fault, a, b, right, spoil(scene).Map(Stored), chosen, tally);
            }

            if (CanOverflow)
            {
                TryOverflow(a, b, scene.Truth, chosen, tally);
            }
        }
    }

    /// <summary>A right product of the most extreme entries must not overflow the checker.</summary>
    public void RunExtremes(Tally tally)
    {
        TA left = Extreme<TA>();
        TB right = Extreme<TB>();
        foreach (int n in Enumerable.Range(1, 64))
        {
            TC entry = Stored(n * BigInteger.CreateChecked(left) * BigInteger.CreateChecked(right));
            Certificate certificate = MatMul.Verify(
                Grid.Of(n, n, (_, _) => left),
                Grid.Of(n, n, (_, _) => right),
                Grid.Of(n, n, (_, _) => entry),
                options with { Algorithm = CheckAlgorithm.Checksum });
            tally.Add("All arithmetics", "n = 1 to 64", certificate.Verdict == Verdict.Verified);
        }
    }

    private T Extreme<T>()
        where T : IBinaryInteger<T> =>
        T.CreateChecked(T.IsNegative(T.AllBitsSet) ? -BigInteger.One << (bits - 1) : (BigInteger.One << bits) - 1);

    private T Entry<T>(Random random)
        where T : IBinaryInteger<T>
    {
        byte[] bytes = new byte[(bits + 7) / 8];
        random.NextBytes(bytes);
        return T.CreateChecked(new BigInteger(bytes, isUnsigned: !T.IsNegative(T.AllBitsSet)) >> ((8 * bytes.Length) - bits));
    }

    private TC Stored(BigInteger value) =>
        TC.CreateTruncating(options.Modulus is { } modulus ? ((value % modulus) + modulus) % modulus : value);

    private void Try(string fault, TA[,] a, TB[,] b, TC[,] right, TC[,] claim, CertifyOptions chosen, Tally tally)
    {
        // Some faults leave some products right, such as rounding of small entries. Those are no trial.
        int wrong = right.Cast<TC>().Zip(claim.Cast<TC>()).Count(pair => pair.First != pair.Second);
        if (wrong > 0)
        {
            Certificate rejection = MatMul.Verify(a, b, claim, chosen);
            bool caught = rejection is { Verdict: Verdict.Rejected, Mismatches.Count: > 0 }
                && rejection.Mismatches.All(at => claim[at.Row, at.Column] != right[at.Row, at.Column]);
            bool repaired = MatMul.Correct(a, b, claim, chosen).RepairedEntries == wrong
                && right.Cast<TC>().SequenceEqual(claim.Cast<TC>());
            tally.Add(name, fault, caught, repaired);
        }
    }

    /// <summary>
    /// The product is stored in A's type. The right end of a repair is then a report of the overflow, with C untouched.
    /// </summary>
    private void TryOverflow(TA[,] a, TB[,] b, BigInteger[,] truth, CertifyOptions chosen, Tally tally)
    {
        TA[,] claim = truth.Map(TA.CreateTruncating);
        Certificate rejection = MatMul.Verify(a, b, claim, chosen), refusal = MatMul.Correct(a, b, claim, chosen);
        bool caught = rejection is { Verdict: Verdict.Rejected, Mismatches.Count: > 0 }
            && rejection.Mismatches.All(at => at.Expected == truth[at.Row, at.Column] && at.Expected != at.Actual);
        bool reported = refusal is { Verdict: Verdict.Rejected, Diagnosis: { } text }
            && text.StartsWith("Overflow", StringComparison.Ordinal);
        tally.Add(
            name,
            "Overflow",
            caught,
            reported && claim.Cast<TA>().SequenceEqual(truth.Cast<BigInteger>().Select(TA.CreateTruncating)));
    }
}
