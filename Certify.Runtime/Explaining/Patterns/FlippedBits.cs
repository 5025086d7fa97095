using System.Numerics;
using Certify.Core;

namespace Certify.Explaining;

/// <summary>Rare wrong entries that each differ from the true one in a single bit.</summary>
internal static class FlippedBits
{
    /// <summary>At most one entry in this many may be wrong.</summary>
    private const int Rarity = 4;

    /// <summary>An integer that is off by 1 has a flipped bit half of the time, so the lowest bits prove nothing.</summary>
    private const int IntegerEvidenceBits = 6;

    private const int FloatEvidenceBits = 9;

    public static string? Find(CauseSearch search)
    {
        int needed = search.Numbers.IsFloatingPoint ? FloatEvidenceBits : IntegerEvidenceBits;
        if (FlipsOf(search) is not { } flips || flips.Sum(flip => flip.Evidence) < needed)
        {
            return null;
        }

        return CauseText.Join(
            $"Flipped bit: each wrong entry tested differs from the true one in a single bit ({Positions(flips)}).",
            "If a second run gives another result, suspect the memory or the transport.",
            Extent.Sentence(search.Evidence));
    }

    /// <summary>The bare fact, where chance would explain it too.</summary>
    public static string? Remark(CauseSearch search) => !search.Numbers.IsFloatingPoint && FlipsOf(search) is { } flips
        ? $"The difference is in {Positions(flips)} alone."
        : null;

    private static string Positions(Flip[] flips) =>
        $"bit {string.Join(", ", flips.Select(flip => flip.Bit).Distinct().Order())}";

    private static Flip[]? FlipsOf(CauseSearch search)
    {
        // A line that is negated or doubled differs in single bits too.
        ErrorSurvey survey = search.Evidence.Survey;
        long count = Math.Max(survey.Found, Math.Max(survey.Rows.Count, survey.Columns.Count));
        bool fillsLines = count > Rarity * Math.Min(survey.Rows.Count, survey.Columns.Count);
        bool fillsBox = count >= Rarity && Rarity * count > survey.Box.Entries;
        if (search.Numbers.HasFewValues || Rarity * count > search.Product.Entries || fillsLines || fillsBox)
        {
            return null;
        }

        ElementType type = search.Product.C!.Value.Element;
        Flip?[] flips =
            [.. search.Sample.Wrong.Select(spot => type.Format is null ? OfInteger(spot, type) : OfFloat(spot, type))];
        return flips.Length == 0 || flips.Contains(null) ? null : [.. flips.OfType<Flip>()];
    }

    private static Flip? OfInteger(Spot spot, ElementType type)
    {
        BigInteger difference = (BigInteger)spot.Expected ^ (BigInteger)spot.Actual;
        difference &= type.Width is { } width ? (BigInteger.One << width) - 1 : -1;
        int bit = difference.IsPowerOfTwo ? (int)BigInteger.Log2(difference) : -1;
        return bit < 0 ? null : new Flip(bit, Evidence: bit + 1);
    }

    private static Flip? OfFloat(Spot spot, ElementType type)
    {
        int partBits = 8 * type.Size / type.Parts;
        NumberFormat format = type.Format!;
        var actual = (Complex)spot.Actual;
        int best = Enumerable.Range(0, 8 * type.Size).MinBy(Residual);
        double residual = Residual(best);

        // Flipping an exponent bit of any huge number gives one near zero, so the size of the true entry bounds the evidence.
        double evidence = Math.Min(GuessTester.EvidenceOf(spot, residual), Math.Log2(spot.Expected.Size / residual));
        return residual <= spot.Noise ? new Flip(best, evidence) : null;

        double Residual(int bit)
        {
            Complex restored = bit < partBits
                ? new Complex(Flipped(actual.Real, bit), actual.Imaginary)
                : new Complex(actual.Real, Flipped(actual.Imaginary, bit - partBits));
            return Complex.IsFinite(restored) ? Complex.Abs(restored - (Complex)spot.Expected) : double.PositiveInfinity;
        }

        double Flipped(double value, int bit) => format.Decode(format.Encode(value) ^ (1UL << bit));
    }

    private sealed record Flip(int Bit, double Evidence);
}
