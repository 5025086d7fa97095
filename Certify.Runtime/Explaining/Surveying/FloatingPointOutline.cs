using Certify.Core;

namespace Certify.Explaining;

/// <summary>
/// Finds the extent of the errors in a rejected floating-point product. A score proves nothing, so the first and the last wrong
/// line are found by judging the suspects from both ends.
/// </summary>
internal static class FloatingPointOutline
{
    /// <summary>The suspects that are judged at each end in one round.</summary>
    private const int PerEnd = 8;

    /// <summary>Each round costs about a check.</summary>
    private const int MostRounds = 2;

    /// <summary>Traces each side that the check has not.</summary>
    public static void Complete(in Product product, CertifyOptions options, Execution execution, Findings findings)
    {
        foreach (Product side in (Product[])[product, product.Transpose()])
        {
            Spread lines = findings.Survey.RowsOf(side);
            if (findings.Survey.IsClosed || lines.IsOutlined)
            {
                continue;
            }

            if (findings.Survey.RowsOf(side.Transpose()).IsOutlined && lines.Span == lines.Length
                && 2L * lines.Count > lines.Length)
            {
                // The lines across have shown errors from end to end.
                lines.LeaveOpen(Enumerable.Range(0, lines.Length), isRough: true);
            }
            else
            {
                TraceRows(side, options, execution, findings);
            }
        }

        if (findings.Survey.IsClosed)
        {
            findings.Survey.Close();
        }
    }

    private static void TraceRows(in Product product, CertifyOptions options, Execution execution, Findings findings)
    {
        var envelope = new Envelope(product, options, execution);
        var plan = new TriggerPlan(envelope, RowLengths.Of(product, execution).Entries);
        int vectors = plan.VectorsFor(securityBits: 0);
        bool canScore = plan.IsOfUse && MemoryLimits.Obstacle(Sketch.BytesFor(product.B, product.Rows, vectors)) is null;
        using Trigger? scored = canScore ? FloatingPointCheck.Score(product, envelope, vectors, execution) : null;
        findings.BeginPass();
        if (scored is { IsSound: true } trigger)
        {
            TraceSuspects(trigger, trigger.Plan.FirstLevel, trigger.NewJudge(product, execution), [], findings);
            return;
        }

        // The check was a recomputation, so judging every row costs no more than it did.
        var (rows, columns) = FloatingPointCheck.NormsOf(product, execution);
        var everyRow = new Judge(product, envelope, rows, columns, execution);
        List<int> all = [.. Enumerable.Range(0, product.Rows)];
        HashSet<int> judged = [];
        JudgeEnds(all, everyRow, judged, int.MaxValue, findings);
        findings.Survey.RowsOf(product).LeaveOpen(Unsettled(all, judged, everyRow, findings), isRough: true);
    }

    /// <summary>Traces the rows that score above a level.</summary>
    public static void TraceSuspects(Trigger trigger, double level, Judge judge, int[] judgedBefore, Findings findings)
    {
        Spread wrong = findings.Survey.RowsOf(judge.Product);
        double[] scores = trigger.Scores.ToArray();
        List<int> suspects = [.. Enumerable.Range(0, scores.Length).Where(row => scores[row] > level)];
        HashSet<int> judged = [.. judgedBefore];
        JudgeEnds(suspects, judge, judged, MostRounds, findings);

        // Between the ends, a row counts as wrong if it scores higher than all those that the judge found right.
        double honest = judged.Where(row => !wrong.Contains(row)).Select(row => scores[row]).Append(level).Max();
        List<int> open = Unsettled(suspects, judged, judge, findings);
        open.FindAll(row => row > wrong.Min && row < wrong.Max && scores[row] > honest).ForEach(wrong.Add);
        wrong.LeaveOpen(open, isRough: open.Count > 0);
    }

    private static void JudgeEnds(List<int> suspects, Judge judge, HashSet<int> judged, int rounds, Findings findings)
    {
        Spread wrong = findings.Survey.RowsOf(judge.Product);
        int[] next = [.. wrong.Representatives(suspects).Where(row => !judged.Contains(row))];
        for (int round = 0; next.Length > 0 && round <= rounds; round++)
        {
            if (round > 0)
            {
                findings.BeginPass();
            }

            judge.Examine(next, findings);
            judged.UnionWith(next);
            IEnumerable<int> before = suspects.TakeWhile(row => row < wrong.Min);
            IEnumerable<int> after =
                Enumerable.Range(1, suspects.Count).Select(i => suspects[^i]).TakeWhile(row => row > wrong.Max);
            next = [.. Unjudged(before).Union(Unjudged(after))];
        }

        IEnumerable<int> Unjudged(IEnumerable<int> rows) => rows.Where(row => !judged.Contains(row)).Take(PerEnd);
    }

    /// <summary>The suspects that may have errors beyond those that were reported.</summary>
    private static List<int> Unsettled(List<int> suspects, HashSet<int> judged, Judge judge, Findings findings)
    {
        Spread wrong = findings.Survey.RowsOf(judge.Product);
        return findings.WantsMore
            ? suspects.FindAll(row => !judged.Contains(row) || (judge.HasLeftDoubts && wrong.Contains(row)))
            : suspects;
    }
}
