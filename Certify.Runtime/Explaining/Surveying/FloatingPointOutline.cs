using Certify.Core;

namespace Certify.Explaining;

/// <summary>
/// Finds the extent of the errors in a rejected floating-point product. A high score does not prove a row wrong, so the first
/// and the last wrong line are found by judging the suspects from both ends.
/// </summary>
internal static class FloatingPointOutline
{
    /// <summary>The suspects that are judged at each end in one round.</summary>
    private const int PerEnd = 8;

    /// <summary>Each round costs about a check.</summary>
    private const int MostRounds = 2;

    /// <summary>Traces each side that the check has not.</summary>
    public static void Complete(in Product product, CertifyOptions options, Execution execution, ErrorSurvey survey)
    {
        foreach (Product side in (Product[])[product, product.Transpose()])
        {
            Spread lines = survey.RowsOf(side);
            if (survey.IsClosed || lines.IsOutlined)
            {
                continue;
            }

            if (survey.RowsOf(side.Transpose()).IsOutlined && lines.Span == lines.Length
                && 2L * lines.Count > lines.Length)
            {
                // The lines across have shown errors from end to end.
                lines.LeaveOpen(Enumerable.Range(0, lines.Length), isRough: true);
            }
            else
            {
                TraceRows(side, options, execution, survey);
            }
        }

        if (survey.IsClosed)
        {
            survey.Close();
        }
    }

    private static void TraceRows(in Product product, CertifyOptions options, Execution execution, ErrorSurvey survey)
    {
        var envelope = new Envelope(product, options, execution);
        var plan = new TriggerPlan(envelope, RowLengths.Of(product, execution).Entries);
        int vectors = plan.VectorsFor(securityBits: 0);
        bool canScore = plan.IsOfUse && MemoryLimits.Obstacle(Sketch.BytesFor(product.B, product.Rows, vectors)) is null;
        using Trigger? scored = canScore ? FloatingPointCheck.Score(product, envelope, vectors, execution) : null;
        survey.BeginPass();
        if (scored is { IsSound: true } trigger)
        {
            Judge judge = trigger.NewJudge(product, execution);
            TraceSuspects(new ScoredRows(judge, trigger.Scores.ToArray(), trigger.Plan.FirstLevel, [], []), survey);
            return;
        }

        // The check was a recomputation, so judging every row costs no more than it did.
        var everyRow = new SurveyJudge(new Judge(product, envelope, ProductNorms.Of(product, execution), execution), survey);
        List<int> all = [.. Enumerable.Range(0, product.Rows)];
        HashSet<int> judged = [];
        JudgeEnds(all, everyRow, judged, first: [], int.MaxValue, survey);
        survey.RowsOf(product).LeaveOpen(Unsettled(all, judged, everyRow, survey), isRough: true);
    }

    /// <summary>Traces the rows that score above a level.</summary>
    public static void TraceSuspects(ScoredRows scored, ErrorSurvey survey)
    {
        var (scores, level) = (scored.Scores, scored.Level);
        var judge = new SurveyJudge(scored.Judge, survey);
        Spread wrong = judge.WrongRows;
        List<int> suspects = [.. Enumerable.Range(0, scores.Length).Where(row => scores[row] > level)];
        HashSet<int> judged = [.. scored.Judged];
        JudgeEnds(suspects, judge, judged, scored.Interrupted, MostRounds, survey);

        // Between the ends, a row counts as wrong if it scores higher than all those that the judge found right.
        double honest = judged.Where(row => !wrong.Contains(row)).Select(row => scores[row]).Append(level).Max();
        List<int> open = Unsettled(suspects, judged, judge, survey);
        open.FindAll(row => row > wrong.Min && row < wrong.Max && scores[row] > honest).ForEach(wrong.Add);
        wrong.LeaveOpen(open, isRough: open.Count > 0);
    }

    private static void JudgeEnds(
        List<int> suspects, SurveyJudge judge, HashSet<int> judged, int[] first, int rounds, ErrorSurvey survey)
    {
        Spread wrong = judge.WrongRows;
        int[] next = [.. first.Union(wrong.Representatives(suspects).Where(row => !judged.Contains(row)))];
        for (int round = 0; next.Length > 0 && round <= rounds; round++)
        {
            if (round > 0)
            {
                survey.BeginPass();
            }

            judge.Examine(next);
            judged.UnionWith(next);
            IEnumerable<int> before = suspects.TakeWhile(row => row < wrong.Min);
            IEnumerable<int> after =
                Enumerable.Range(1, suspects.Count).Select(i => suspects[^i]).TakeWhile(row => row > wrong.Max);
            next = [.. Unjudged(before).Union(Unjudged(after))];
        }

        IEnumerable<int> Unjudged(IEnumerable<int> rows) => rows.Where(row => !judged.Contains(row)).Take(PerEnd);
    }

    /// <summary>The suspects that may have errors beyond those that were reported.</summary>
    private static List<int> Unsettled(List<int> suspects, HashSet<int> judged, SurveyJudge judge, ErrorSurvey survey)
    {
        Spread wrong = judge.WrongRows;
        return survey.GoOn
            ? suspects.FindAll(row => !judged.Contains(row) || (judge.HasLeftDoubts && wrong.Contains(row)))
            : suspects;
    }
}
