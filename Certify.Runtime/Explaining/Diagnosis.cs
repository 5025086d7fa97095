using System.Numerics;

namespace Certify.Explaining;

/// <summary>
/// Says what kind of fault a wrong product has. A cause is named only if it reproduces the wrong entries and no simpler one does.
/// Otherwise their extent is described.
/// </summary>
internal static class Diagnosis
{
    /// <summary>A common factor of errors this large is no accident.</summary>
    private const int TellingFactor = 1 << 16;

    /// <summary>These are all that is tried if the wrong entries are zeros, which any factor or offset would fit too.</summary>
    private static readonly Func<CauseSearch, IEnumerable<Guess>>[] OfZeros = [RoundingGuesses.Of, UnwrittenGuess.Of];

    /// <summary>Of two that are equally simple, the earlier is named.</summary>
    private static readonly Func<CauseSearch, IEnumerable<Guess>>[] Guesses =
    [
        LayoutGuesses.Of,
        OperandGuesses.Of,
        StepGuesses.Of,
        ConstantGuesses.Of,
        ZeroPointGuesses.Of,
        TermGuesses.Of,
        IntegerGuesses.Of,
        MovedLineGuesses.Of,
        BiasGuesses.Of,
        .. OfZeros,
    ];

    public static string Of(Evidence evidence, FailedClaim failed)
    {
        if (failed.Product.C is null)
        {
            return Extent.Sentence(evidence, "nonzero");
        }

        // The tests do arithmetic on wrong entries, which whoever made C can make as long as they like.
        bool isTooLong = evidence.Known.Any(at => at.Actual.IsLong || at.Expected.IsLong);
        string description = isTooLong ? Extent.Sentence(evidence) : Describe(evidence, failed);
        return CauseText.Join(description, Boundary.Of(evidence, failed.Product));
    }

    private static string Describe(Evidence evidence, FailedClaim failed)
    {
        var overflow = ResultOverflow.Find(evidence, failed);
        if (overflow is { ExplainsC: true })
        {
            return overflow.Text;
        }

        if (ValueCauses.NotFinite(evidence) is { } notFinite)
        {
            return CauseText.Join(notFinite, Extent.Sentence(evidence));
        }

        var search = new CauseSearch(evidence, failed);
        string? cause = search.Sample.Wrong.Count == 0 ? null : Search(search);
        if (overflow is not null)
        {
            return cause is null ? overflow.Text : CauseText.Join(cause, overflow.Fact);
        }

        return cause ?? CauseText.Join(
            Extent.Sentence(evidence),
            CommonFactor(evidence, failed),
            FlippedBits.Remark(search),
            OldContents.Hint(search));
    }

    /// <summary>A cause that accounts for all of C comes first, then patterns, then what accounts for a part.</summary>
    private static string? Search(CauseSearch search)
    {
        if (OldContents.Added(search) is { } added)
        {
            return added;
        }

        bool areZeros = search.Evidence.Survey.Sample.All(at => at.Actual == 0) && !search.Numbers.HasFewValues;
        search.Try((areZeros ? OfZeros : Guesses).SelectMany(family => family(search)));
        return Named(fit => fit is { Reach: Reach.Everywhere, Guess.IsPerLine: false })
            ?? OldContents.Remaining(search)
            ?? FlippedBits.Find(search)
            ?? VectorLane.Find(search.Evidence)
            ?? Named(_ => true);

        string? Named(Predicate<Fit> isEligible) =>
            search.Simplest(isEligible) is { } cause ? CauseText.Of(cause, search) : null;
    }

    private static string? CommonFactor(Evidence evidence, FailedClaim failed)
    {
        IReadOnlyList<Mismatch> sample = evidence.Survey.Sample;
        if (failed.Numbers.Kind != ArithmeticKind.Exact || sample.Count < 3)
        {
            return null;
        }

        BigInteger[] errors = [.. sample.Select(at => BigInteger.Abs((BigInteger)(at.Expected - at.Actual)))];
        BigInteger factor = errors.Aggregate(BigInteger.GreatestCommonDivisor);
        bool isTelling = factor >= TellingFactor && factor <= ulong.MaxValue && errors.Distinct().Count() > 1;
        return isTelling ? $"Every error tested is a multiple of {factor}." : null;
    }
}
