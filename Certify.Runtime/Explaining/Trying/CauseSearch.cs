using Certify.Core;

namespace Certify.Explaining;

/// <summary>The simplest guess that holds, and those that the entries tried cannot tell from it.</summary>
internal sealed record Cause(Guess Guess, Reach Reach, List<Guess> Rivals);

/// <summary>Tries guesses at the cause of one wrong product, and weighs those that fit.</summary>
internal sealed class CauseSearch
{
    /// <summary>A guess whose explanation is no more than this many bits longer than the best cannot be ruled out.</summary>
    private const int RivalBits = 12;

    /// <summary>The most checks of a whole block, which bounds the cost of a rejection.</summary>
    private const int MostChecks = 3;

    private readonly List<Fit> _fits = [];
    private int _checks;

    public CauseSearch(Evidence evidence, FailedClaim failed)
    {
        Evidence = evidence;
        Failed = failed;
        Sample = EntrySample.Of(evidence.Survey, failed);
        Tester = new GuessTester(Sample, Numbers);
        Fitter = new Fitter(Sample, Numbers, Tester);
    }

    public Evidence Evidence { get; }

    public FailedClaim Failed { get; }

    public EntrySample Sample { get; }

    public GuessTester Tester { get; }

    public Fitter Fitter { get; }

    public Numbers Numbers => Failed.Numbers;

    public Product Product => Failed.Product;

    public Advice Advice => Failed.Advice;

    public Block Whole => new(0, 0, Product.Rows, Product.Columns);

    /// <summary>The check of a guess that is another claim about C.</summary>
    public Func<Block, bool> CheckOf(Func<Product> claim) => block => Failed.Holds(claim().Slice(block));

    /// <summary>Keeps the best fit of each title.</summary>
    public void Try(IEnumerable<Guess> guesses)
    {
        foreach (Guess guess in guesses)
        {
            Failed.Execution.ThrowIfCancelled();
            Fit? earlier = _fits.Find(fit => fit.Guess.Title == guess.Title);
            if (earlier is { Reach: Reach.Everywhere } && earlier.Bits <= guess.Bits)
            {
                continue;
            }

            if (Tester.Of(guess) is { } fit
                && (earlier is null || (fit.Reach, fit.Bits).CompareTo((earlier.Reach, earlier.Bits)) < 0))
            {
                _fits.RemoveAll(other => other == earlier);
                _fits.Add(fit);
            }
        }
    }

    /// <summary>The simplest of some fits that its check does not refute.</summary>
    public Cause? Simplest(Predicate<Fit> isEligible)
    {
        foreach (Fit fit in _fits.FindAll(isEligible).OrderBy(fit => (fit.Reach == Reach.AtWrongEntries, fit.Bits)))
        {
            _fits.Remove(fit);
            if (Confirm(fit) is { } reach)
            {
                return new Cause(fit.Guess, reach, RivalsOf(fit));
            }

            if (fit.Guess.Otherwise is { } lesser)
            {
                return new Cause(lesser, fit.Reach, RivalsOf(fit));
            }
        }

        return null;
    }

    private Reach? Confirm(Fit fit)
    {
        if (fit.Guess.Holds is not { } holds || fit.Reach == Reach.AtWrongEntries)
        {
            return fit.Reach;
        }

        if (fit.Reach == Reach.Everywhere && Passes(Whole))
        {
            return Reach.Everywhere;
        }

        // Boolean entries agree by chance too often to prove anything of a part.
        return Evidence.Survey.Box != Whole && !Numbers.IsBoolean && Passes(Evidence.Survey.Box) ? Reach.InBox : null;

        bool Passes(Block block)
        {
            _checks++;
            return _checks <= MostChecks && holds(block);
        }
    }

    private List<Guess> RivalsOf(Fit best) =>
        [.. _fits.Where(fit => fit.Reach <= best.Reach && IsRival(fit, best)).OrderBy(fit => fit.Bits).Select(fit => fit.Guess)];

    private bool IsRival(Fit fit, Fit best)
    {
        // On constant data a number can be solved from anything, so it means little that one is rounder than another.
        if (Sample.IsRegular)
        {
            return best.Guess.IsPerLine || !fit.Guess.IsPerLine;
        }

        bool isSpecialCase = best.Guess.Fitted == 0 && fit.Guess.Bits > best.Guess.Bits && Tester.AreAlike(best.Guess, fit.Guess);
        return fit.Bits <= best.Bits + RivalBits && !isSpecialCase;
    }
}
