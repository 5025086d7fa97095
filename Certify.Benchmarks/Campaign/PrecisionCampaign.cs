using Microsoft.ML.OnnxRuntime;

namespace Certify.Benchmarks.Campaign;

/// <summary>Faults that are small in every entry, on Gaussian data under typical rounding.</summary>
internal static class PrecisionCampaign
{
    private const int Side = 64;
    private const int LongestSum = 4096;
    private const int MissingTerms = 8;

    private static readonly CertifyOptions Typical = new() { Rounding = RoundingModel.Typical };

    public static void Run(int seeds, Tally tally)
    {
        for (int seed = 0; seed < seeds; seed++)
        {
            var random = new Random(seed);
            for (int least = 64; least < LongestSum; least *= 4)
            {
                // The first seeds take the ends of the range.
                int k = seed < 2 ? least << (2 * seed) : random.Next(least, 4 * least);
                HideTF32(random, k, $"k = {least}–{4 * least}", tally);
            }

            DropTerms(random, "`Float16`", value => (Float16)value, value => (float)value, tally);
            DropTerms(random, "`BFloat16`", value => (BFloat16)value, value => (float)value, tally);
        }
    }

    private static void HideTF32(Random random, int k, string column, Tally tally)
    {
        var (a, b) = Operands(random, k);
        foreach (var (name, increment) in new[] { ("rounded", 0x1000), ("cut", 0) })
        {
            float[,] c = Summations.ByRows(a.Map(Narrow), b.Map(Narrow));
            Verdict stated = MatMul.Verify(a, b, c, Typical with { OperandFormat = FloatFormat.TF32 }).Verdict;
            tally.Add($"Operands {name} to TF32: rejected", column, MatMul.Verify(a, b, c, Typical).Verdict == Verdict.Rejected);
            tally.Add($"Operands {name} to TF32 and stated: verified", column, stated == Verdict.Verified);

            float Narrow(float x) => BitConverter.Int32BitsToSingle((BitConverter.SingleToInt32Bits(x) + increment) & ~0x1FFF);
        }
    }

    private static void DropTerms<T>(Random random, string name, Func<float, T> narrow, Func<T, float> widen, Tally tally)
    {
        var (x, y) = Operands(random, LongestSum);
        T[,] a = x.Map(narrow), b = y.Map(narrow);
        int first = random.Next(LongestSum - MissingTerms);
        float[,] shortened = Grid.Of(Side, LongestSum, (i, l) => l >= first && l < first + MissingTerms ? 0 : widen(a[i, l]));
        T[,] c = Summations.ByRows(shortened, b.Map(widen)).Map(narrow);
        Verdict verdict = MatMul.Verify(a, b, c, Typical with { SumFormat = FloatFormat.Single }).Verdict;
        tally.Add(
            $"{MissingTerms} of {LongestSum} terms missing in {name}: rejected", "k = 1024–4096", verdict == Verdict.Rejected);
    }

    private static (float[,] A, float[,] B) Operands(Random random, int k)
    {
        var (a, b) = FloatData.Operands(random, FloatData.Gaussian, (Side, k, Side), 0);
        return (a.Map(value => (float)value), b.Map(value => (float)value));
    }
}
