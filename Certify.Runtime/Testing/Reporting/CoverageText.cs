namespace Certify.Testing;

/// <summary>Says what a test that found nothing has covered, and what it has not.</summary>
internal static class CoverageText
{
    public static string Of(List<KernelCase> passed, TestPlan plan, KernelBench bench, KernelTestOptions options)
    {
        if (passed.TrueForAll(shape => shape.IsEmpty))
        {
            return $"Nothing was tested: {plan.Obstacle ?? WhyNothing(plan, options)}.";
        }

        KernelCase largest = passed.MaxBy(shape => (double)shape.Rows * shape.Inner * shape.Columns);
        IEnumerable<string> kinds = passed.CountBy(shape => shape.Data).OrderBy(kind => kind.Key)
            .Select(kind => $"{kind.Value} with {FailureText.NameOf(kind.Key)}");
        string watched = options.Strided ? "between C's lines or past its end" : "past C's end";
        List<string> lines =
        [
            $"Passed: {bench.Types}, in {Cases(passed.Count)}: {string.Join(", ", kinds)}.",
            $"m was {Range(passed, 0)}, k {Range(passed, 1)} and n {Range(passed, 2)}. The largest was {largest.Shape}.",
            bench.WatchesEnds
                ? $"A and B stayed as they were, and nothing was written {watched}."
                : "A and B stayed as they were. Unchecked reads and writes past the ends of the arrays could not be watched.",
        ];
        if (passed.Where(bench.Data.HasGaps).Select(shape => (int?)shape.Inner).Min() is { } gapped)
        {
            lines.Add($"From k = {gapped} on, some terms were zero, so that the sums stay exact.");
        }

        if (plan.LeftOut.Count > 0)
        {
            lines.Add($"The budget left out {Cases(plan.LeftOut.Count)}, up to {plan.LeftOut.MaxBy(Work.Of).Shape}.");
        }

        return string.Join(Environment.NewLine + "  ", lines);
    }

    private static string WhyNothing(TestPlan plan, KernelTestOptions options)
    {
        if (plan.LeftOut.Where(shape => !shape.IsEmpty).OrderBy(Work.Of).ToArray() is [var least, ..])
        {
            return $"the budget does not allow even {least.Shape}";
        }

        return options.Only is null ? "no supported shape has a term to add up" : "the case in Only has no term to add up";
    }

    private static string Cases(int count) => count == 1 ? "1 case" : $"{count} cases";

    private static string Range(List<KernelCase> passed, int dimension)
    {
        var (least, largest) = (passed.Min(shape => shape.SizeOf(dimension)), passed.Max(shape => shape.SizeOf(dimension)));
        return least == largest ? $"{least}" : $"from {least} to {largest}";
    }
}
