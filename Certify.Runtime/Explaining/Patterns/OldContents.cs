namespace Certify.Explaining;

/// <summary>What C held before the call, showing in the result. Only an annotated method has a glimpse of that.</summary>
internal static class OldContents
{
    /// <summary>Errors below this share of their entries are no old contents.</summary>
    private const double Small = 1.0 / 128;

    /// <summary>That the method adds to C.</summary>
    public static string? Added(Inquest inquest)
    {
        if (Glimpsed(inquest) is not var (specimen, old))
        {
            return null;
        }

        var guess = new Guess("Old contents added", "each entry tested is the true one plus what C held before the call", Predict)
        {
            Hint = "Clear C first, or assign to it.",
            Advice = inquest.Advice.Set("Accumulates = true"),
        };
        return Describe(guess, specimen, inquest);

        Prediction? Predict(Spot spot) => new(spot.Expected + old(spot));
    }

    /// <summary>That it leaves entries as they were, or adds to a multiple of C.</summary>
    public static string? Remaining(Inquest inquest)
    {
        if (Glimpsed(inquest) is not var (specimen, old))
        {
            return null;
        }

        const string Kept = "the wrong entries tested hold what C held before the call";
        var kept = new Guess(UnwrittenGuess.Title, Kept, spot => new(old(spot)))
        {
            Hint = $"{UnwrittenGuess.Hint} {Extent.Sentence(inquest.Evidence)}",
        };
        if (Describe(kept, specimen with { Inside = [] }, inquest) is { } text)
        {
            return text;
        }

        var fitter = new Fitter(specimen, inquest.Numbers, new Trial(specimen, inquest.Numbers));
        if (inquest.Numbers.IsBoolean || fitter.Line(spot => spot.Expected, old) is not { Value: var beta })
        {
            return null;
        }

        string finding = $"each entry tested is the true one plus {beta} times what C held before the call";
        var scaled = new Guess("Old contents added", finding, spot => new(spot.Expected + (beta * old(spot))))
        {
            Fitted = 1,
            Advice = inquest.Advice.Set($"Beta = \"{beta}\""),
        };
        return Describe(scaled, specimen, inquest);
    }

    /// <summary>For errors all over C that nothing explains. Without the old contents, that cannot be put to a test.</summary>
    public static string? Hint(Inquest inquest)
    {
        Specimen specimen = inquest.Specimen;
        ErrorSurvey survey = inquest.Evidence.Survey;
        bool isAllOver =
            survey.Count > 1 && survey.Box == inquest.Whole && specimen.Wrong.Count > 0 && specimen.Inside.TrueForAll(IsFarOff);
        bool isUntested =
            !inquest.Investigation.OldResult.IsTaken && !inquest.Advice.IsForKernelTest && !HasMatrixAddend(inquest);
        if (!isAllOver || !isUntested || inquest.Numbers.HasFewValues
            || 2 * specimen.Wrong.Count(IsFarOff) <= specimen.Wrong.Count)
        {
            return null;
        }

        string statement = inquest.Advice.Choose(Advice.Chained(".Plus(oldC)"), "set Accumulates = true");
        return "One cause could not be tested: a kernel that adds to C's old contents. " +
            $"If it does, clear C first, or {statement}.";

        static bool IsFarOff(Spot spot) =>
            spot.Error != 0 && (!spot.Error.IsFloatingPoint || spot.Error.Size > Small * spot.Expected.Size);
    }

    private static bool HasMatrixAddend(Inquest inquest) => inquest.Product.Addends.Any(addend => !addend.Layout.IsRepeated);

    private static string? Describe(Guess guess, Specimen specimen, Inquest inquest) =>
        new Trial(specimen, inquest.Numbers).Of(guess) is { Reach: Reach.Everywhere }
            ? CauseText.Of(new Cause(guess, Reach.Everywhere, []), inquest)
            : null;

    /// <summary>The entries whose old values are known, if some of them are wrong.</summary>
    private static (Specimen Specimen, Func<Spot, EntryValue> Old)? Glimpsed(Inquest inquest)
    {
        Investigation investigation = inquest.Investigation;
        if (investigation is not { OldResult: { IsTaken: true } glimpse, Index: 0 } || HasMatrixAddend(inquest))
        {
            return null;
        }

        Dictionary<(int Row, int Column), EntryValue> old = glimpse.EntriesOf(inquest.Product.C!.Value);
        ILookup<bool, Spot> spots = old.Where(entry => entry.Value.IsFinite && !entry.Value.IsLong)
            .Select(entry => investigation.Spots.At(entry.Key.Row, entry.Key.Column))
            .OfType<Spot>()
            .ToLookup(Trial.IsRight);
        if (!spots[false].Any())
        {
            return null;
        }

        var specimen = new Specimen(Wrong: [.. spots[false]], Inside: [.. spots[true]], Outside: []);
        return (specimen, spot => old[(spot.Row, spot.Column)]);
    }
}
