using Certify.Core;

namespace Certify.Explaining;

/// <summary>
/// Puts a cause into words. Advice that would make C pass is given only for a sole cause that holds everywhere.
/// </summary>
internal static class CauseText
{
    private const string Remedy = "Check a product of random operands to tell them apart.";

    public static string Of(Cause cause, CauseSearch search)
    {
        var (guess, reach, rivals) = cause;
        string place = reach switch
        {
            Reach.InBox => $"in {Extent.Of(search.Evidence.Survey.Box, search.Product)}, ",
            Reach.AtWrongEntries => "at the wrong entries tested, though not at all others, ",
            _ => "",
        };
        string? extent = reach == Reach.AtWrongEntries ? Extent.Sentence(search.Evidence) : null;
        if (rivals.Count > 0 && guess.HasValues)
        {
            return Join(
                $"Several causes fit: {place}these operands give the same C under {List([guess, .. rivals])}.", Remedy, extent);
        }

        string finding = $"{guess.Title}: {place}{guess.Finding}.";
        return rivals.Count > 0
            ? Join(finding, $"But these operands give the same C under {List(rivals)}.", Remedy, extent)
            : Join(finding, guess.Hint, reach == Reach.Everywhere ? guess.Advice : null, extent);
    }

    public static string Join(params string?[] sentences) => string.Join(' ', sentences.OfType<string>());

    private static string List(List<Guess> guesses) =>
        string.Join("; ", guesses.Select(guess => Lower(guess.Title) + (guess.Brief is null ? "" : $" ({guess.Brief})")));

    private static string Lower(string title) => char.ToLowerInvariant(title[0]) + title[1..];
}
