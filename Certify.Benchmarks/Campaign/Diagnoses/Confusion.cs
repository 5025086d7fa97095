using System.Text.RegularExpressions;

namespace Certify.Benchmarks.Campaign;

/// <summary>Counts what each planted cause was called, by reading the diagnoses as a user would.</summary>
internal sealed partial class Confusion
{
    private const string Nothing = "no cause";

    private readonly List<Trial> _trials = [];

    private enum Result
    {
        Named,
        AmongSeveral,
        Unnamed,
        Wrong,
    }

    public bool MeetsTargets => Share(_trials, IsNamed) >= 0.9
        && _trials.Count(trial => trial.Result == Result.Wrong) < 0.005 * _trials.Count
        && !_trials.Any(trial => trial.HidesFault);

    public void Add(string arithmetic, string data, string planted, string[] titles, bool isRounding, string diagnosis)
    {
        string lead = diagnosis.StartsWith("Found ", StringComparison.Ordinal) ? Nothing : diagnosis.Split(':', ',')[0];
        Match list = Rivals().Match(diagnosis);
        IEnumerable<string> listed = list.Groups[1].Value.Split("; ").Select(rival => rival.Split(" (")[0]).Append(lead);
        bool isRight = listed.Intersect(titles, StringComparer.OrdinalIgnoreCase).Any();
        Result result = (lead, isRight) switch
        {
            (Nothing, _) => Result.Unnamed,
            (_, false) => Result.Wrong,
            _ => list.Success ? Result.AmongSeveral : Result.Named,
        };
        string called = list.Success ? (isRight ? "among several" : "several others") : lead;
        bool hidesFault = !isRounding && RoundingAdvice().IsMatch(diagnosis);
        lock (_trials)
        {
            _trials.Add(new Trial(arithmetic, data, planted, HasCause: titles.Length > 0, called, result, hidesFault));
        }
    }

    public string Summary() => Markdown.Table(
        ["", "Rejections", "Named alone", "Named among several", "Wrong cause", "Called rounding"],
        [
            .. _trials.GroupBy(trial => trial.Arithmetic).Select(group => Row(group.Key, [.. group])),
            .. _trials.GroupBy(trial => trial.Data).Select(group => Row($"All, {group.Key}", [.. group])),
            Row("**All**", _trials),
        ]);

    /// <summary>For each arithmetic, each planted cause with what it was called, and how often. Wrong names are bold.</summary>
    public string Tables() => string.Join("\n\n", _trials.GroupBy(trial => trial.Arithmetic).Select(arithmetic =>
        $"#### {arithmetic.Key}\n\n" + Markdown.Table(
            ["Planted", "Named"],
            arithmetic.GroupBy(trial => trial.Planted).Select(planted => (string[])[planted.Key, Names(planted)]))));

    private static string Names(IEnumerable<Trial> trials) => string.Join(", ", trials
        .CountBy(trial => trial.Result == Result.Wrong ? $"**{trial.Called}**" : trial.Called)
        .OrderByDescending(name => name.Value)
        .Select(name => $"{name.Key} {name.Value}"));

    private static bool IsNamed(Trial trial) => trial.Result is Result.Named or Result.AmongSeveral;

    /// <summary>Of the trials that have a cause to name.</summary>
    private static double Share(List<Trial> trials, Func<Trial, bool> counts) =>
        (double)trials.Count(counts) / trials.Count(trial => trial.HasCause);

    private static string[] Row(string name, List<Trial> trials) =>
    [
        name,
        $"{trials.Count:N0}",
        $"{100 * Share(trials, trial => trial.Result == Result.Named):F1}%",
        $"{100 * Share(trials, trial => trial.Result == Result.AmongSeveral):F1}%",
        $"{100.0 * trials.Count(trial => trial.Result == Result.Wrong) / trials.Count:F2}%",
        $"{trials.Count(trial => trial.HidesFault)}",
    ];

    [GeneratedRegex("give the same C under (.*?)\\. Check a product")]
    private static partial Regex Rivals();

    [GeneratedRegex("SumFormat|OperandFormat|Tolerance|Rounding =")]
    private static partial Regex RoundingAdvice();

    private sealed record Trial(
        string Arithmetic, string Data, string Planted, bool HasCause, string Called, Result Result, bool HidesFault);
}
