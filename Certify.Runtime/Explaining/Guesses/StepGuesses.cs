using Certify.Core;

namespace Certify.Explaining;

/// <summary>The kernel leaves out a step that the claim has, or weighs an addend differently.</summary>
internal static class StepGuesses
{
    public static IEnumerable<Guess> Of(CauseSearch search) => LeftOut(search).Concat(ScaledAddends(search));

    public static bool IsZeroPoint(Step step) => step.Kind is StepKind.LeftZeroPoint or StepKind.RightZeroPoint;

    private static IEnumerable<Guess> LeftOut(CauseSearch search)
    {
        Step[] steps = search.Failed.Steps;
        IEnumerable<Step[]> omissions = steps.Select(step => (Step[])[step]);
        omissions = steps.Count(IsZeroPoint) > 1 ? omissions.Append([.. steps.Where(IsZeroPoint)]) : omissions;
        omissions = steps.Length > 1 ? omissions.Append(steps) : omissions;
        foreach (Step[] omitted in omissions.Where(omitted => !omitted.Any(HidesWhatIsNotFinite)))
        {
            string names = string.Join(" and ", omitted.Select(step => NameOf(step, search)));
            Step[] rest = [.. steps.Where(step => !omitted.Any(other => ReferenceEquals(other, step)))];
            Product claim = search.Failed.Restate(rest);
            yield return search.Claiming("Step left out", $"C is what results without {names}", claim) with
            {
                Brief = names,
                Advice = search.Advice.Either(
                    "take that out of the chain",
                    $"remove {string.Join(" and ", omitted.Select(step => PropertyOf(step, search)))}"),
            };
        }

        // What a factor of 0 multiplies has never been read, and may be anything.
        static bool HidesWhatIsNotFinite(Step step) => step is { Kind: StepKind.Times } && step.Value == 0;
    }

    private static IEnumerable<Guess> ScaledAddends(CauseSearch search)
    {
        // A factor of 0 drops all that came before it, so the product's addends are the last of the steps.
        Step[] steps = search.Failed.Steps;
        int addends = search.Numbers.IsBoolean ? 0 : search.Product.Addends.Length;
        Step[] adding = [.. steps.Where(step => step.Kind == StepKind.Plus && step.Value != 0).TakeLast(addends)];
        foreach (var (step, addend) in adding.Zip(search.Product.Addends))
        {
            Func<Spot, EntryValue> share = spot => addend[spot.Row, spot.Column];
            if (search.Fitter.Line(spot => spot.Expected - share(spot), share) is not var (values, bits) || values[0] == 0)
            {
                continue;
            }

            EntryValue times = values[0];
            EntryValue factor = times * step.Value!.Value;
            Step[] restated =
                Array.ConvertAll(steps, other => ReferenceEquals(other, step) ? step with { Value = factor } : other);
            bool isAlpha = steps.Any(other => other is { Kind: StepKind.Times, HasView: false } && other.Value == times);
            string finding = $"{NameOf(step, search)} counts {times} times";
            yield return new Guess(
                "Addend scaled", finding, spot => new(spot.Expected + ((times - 1) * share(spot)), spot.Noise * times.Size))
            {
                Brief = $"by {times}",
                Bits = bits,
                Fitted = 1,
                Hint = isAlpha ? "That is the factor of the product, so the kernel adds before it multiplies." : null,
                Advice =
                    search.Advice.Either($"give its Plus a factor of {factor}", $"scale {PropertyOf(step, search)} by {times}"),
                Holds = search.CheckOf(() => search.Failed.Restate(restated)),
            };
        }
    }

    private static StepOperand OperandOf(Step step, CauseSearch search) =>
        step.ToRecord(search.Product.Rows, search.Product.Columns).Operand;

    private static string NameOf(Step step, CauseSearch search) => (step.Kind, OperandOf(step, search)) switch
    {
        (StepKind.LeftZeroPoint, _) => "the zero point of A",
        (StepKind.RightZeroPoint, _) => "the zero point of B",
        (StepKind.Times, StepOperand.Value) => $"the factor {step.Value?.Abridged()}",
        (StepKind.Times, StepOperand.Column) => "the scales of the rows",
        (StepKind.Times, _) => "the scales of the columns",
        (_, StepOperand.Matrix) => "the matrix that is added",
        _ => "the bias",
    };

    private static string PropertyOf(Step step, CauseSearch search) => (step.Kind, OperandOf(step, search)) switch
    {
        (StepKind.Times, StepOperand.Value) => "Alpha",
        (StepKind.Times, StepOperand.Column) => "LeftScale",
        (StepKind.Times, _) => "RightScale",
        (StepKind.Plus, StepOperand.Matrix) => step.Value == 1 ? "Accumulates or Beta" : "Beta",
        (StepKind.Plus, _) => "Bias",
        _ => step.Kind.ToString(),
    };
}
