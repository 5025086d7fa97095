namespace Certify.Explaining;

/// <summary>What C held before the call, showing in the result. Only an annotated method keeps some of that.</summary>
internal static class OldContents
{
    /// <summary>Errors below this share of their entries are no old contents.</summary>
    private const double Small = 1.0 / 128;

    /// <summary>That the method adds to C.</summary>
    public static string? Added(CauseSearch search)
    {
        if (KnownOldEntries(search) is not var (sample, old))
        {
            return null;
        }

        var guess = new Guess("Old contents added", "each entry tested is the true one plus what C held before the call", Predict)
        {
            Hint = "Clear C first, or assign to it.",
            Advice = search.Advice.Set("Accumulates = true"),
        };
        return Describe(guess, sample, search);

        Prediction? Predict(Spot spot) => new(spot.Expected + old(spot));
    }

    /// <summary>That it leaves entries as they were, or adds to a multiple of C.</summary>
    public static string? Remaining(CauseSearch search)
    {
        if (KnownOldEntries(search) is not var (sample, old))
        {
            return null;
        }

        const string Kept = "the wrong entries tested hold what C held before the call";
        var kept = new Guess(UnwrittenGuess.Title, Kept, spot => new(old(spot)))
        {
            Hint = $"{UnwrittenGuess.Hint} {Extent.Sentence(search.Evidence)}",
        };
        if (Describe(kept, sample with { Inside = [] }, search) is { } text)
        {
            return text;
        }

        var fitter = new Fitter(sample, search.Numbers, new GuessTester(sample, search.Numbers));
        if (search.Numbers.IsBoolean || fitter.Line(spot => spot.Expected, old) is not { Value: var beta })
        {
            return null;
        }

        string finding = $"each entry tested is the true one plus {beta} times what C held before the call";
        var scaled = new Guess("Old contents added", finding, spot => new(spot.Expected + (beta * old(spot))))
        {
            Fitted = 1,
            Advice = search.Advice.Set($"Beta = \"{beta}\""),
        };
        return Describe(scaled, sample, search);
    }

    /// <summary>For errors all over C that nothing explains. Without the old contents, that cannot be put to a test.</summary>
    public static string? Hint(CauseSearch search)
    {
        EntrySample sample = search.Sample;
        ErrorSurvey survey = search.Evidence.Survey;
        bool isAllOver =
            survey.Found > 1 && survey.Box == search.Whole && sample.Wrong.Count > 0 && sample.Inside.TrueForAll(IsFarOff);
        bool isUntested =
            !search.Failed.OldResult.IsTaken && !search.Advice.IsForKernelTest && !HasMatrixAddend(search);
        if (!isAllOver || !isUntested || search.Numbers.HasFewValues
            || 2 * sample.Wrong.Count(IsFarOff) <= sample.Wrong.Count)
        {
            return null;
        }

        string statement = search.Advice.Choose(Advice.Chained(".Plus(oldC)"), "set Accumulates = true");
        return "One cause could not be tested: a kernel that adds to C's old contents. " +
            $"If it does, clear C first, or {statement}.";

        static bool IsFarOff(Spot spot) =>
            spot.Error != 0 && (!spot.Error.IsFloatingPoint || spot.Error.Size > Small * spot.Expected.Size);
    }

    private static bool HasMatrixAddend(CauseSearch search) => search.Product.Addends.Any(addend => !addend.Layout.IsRepeated);

    private static string? Describe(Guess guess, EntrySample sample, CauseSearch search) =>
        new GuessTester(sample, search.Numbers).Of(guess) is { Reach: Reach.Everywhere }
            ? CauseText.Of(new Cause(guess, Reach.Everywhere, []), search)
            : null;

    /// <summary>The entries whose old values are known, if some of them are wrong.</summary>
    private static (EntrySample EntrySample, Func<Spot, EntryValue> Old)? KnownOldEntries(CauseSearch search)
    {
        FailedClaim failed = search.Failed;
        if (failed is not { OldResult: { IsTaken: true } before, Index: 0 } || HasMatrixAddend(search))
        {
            return null;
        }

        Dictionary<(int Row, int Column), EntryValue> old = before.EntriesOf(search.Product.C!.Value);
        ILookup<bool, Spot> spots = old.Where(entry => entry.Value.IsFinite && !entry.Value.IsLong)
            .Select(entry => failed.Spots.At(entry.Key.Row, entry.Key.Column))
            .OfType<Spot>()
            .ToLookup(GuessTester.IsRight);
        if (!spots[false].Any())
        {
            return null;
        }

        var sample = new EntrySample(Wrong: [.. spots[false]], Inside: [.. spots[true]], Outside: []);
        return (sample, spot => old[(spot.Row, spot.Column)]);
    }
}
