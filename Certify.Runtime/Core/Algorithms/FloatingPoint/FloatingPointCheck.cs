using Certify.Explaining;

namespace Certify.Core;

/// <summary>Checks a floating-point product: a tight trigger picks rows, and a rigorous judge decides on their entries.</summary>
internal static class FloatingPointCheck
{
    /// <summary>This many of the highest scores, all honest, are taken as a sign that the rest are too.</summary>
    private const int FirstPanel = 16;

    private const int FewRows = 2;

    /// <summary>A row that scores this many times the level is seldom honest.</summary>
    private const int PlainlyOff = 64;

    /// <summary>What holds once every entry has been compared with the envelope.</summary>
    public static Guarantee RecomputeGuarantee(
        in Envelope envelope, in NormRange rows, in NormRange columns, in ErrorTally tally, bool isRepaired) =>
        new(CheckAlgorithm.Recompute, 0, 0, envelope.Resolution(rows, columns), tally.ToAccuracy(envelope, isRepaired));

    /// <summary>‖a_i‖ and ‖b_j‖, with the addends counted in.</summary>
    public static (LineNorms Rows, LineNorms Columns) NormsOf(in Product product, Execution execution)
    {
        LineNorms rows = LineNorms.OfLeft(product, execution);
        LineNorms columns = LineNorms.OfRight(product, execution);
        return AddendNorms.Of(product, execution)?.Lengthen(rows, columns) ?? (rows, columns);
    }

    public static Guarantee Recompute(Product product, CertifyOptions options, Execution execution, Findings findings)
    {
        var (rows, columns) = NormsOf(product, execution);
        if (product.IsRecomputedByColumns)
        {
            (product, rows, columns) = (product.Transpose(), columns, rows);
        }

        var envelope = new Envelope(product, options, execution);
        var judge = new Judge(product, envelope, rows, columns, execution);
        judge.ExamineAll(findings);
        if (!judge.HasLeftDoubts)
        {
            findings.EndSweep();
        }

        return RecomputeGuarantee(envelope, rows.Range, columns.Range, judge.Tally, findings.WillBeRepaired);
    }

    public static Guarantee Checksum(Product product, CertifyOptions options, Execution execution, Findings findings)
    {
        // Sums along compressed lines can be shared among threads, and sums across them cannot. An addend is split by rows.
        if (product is { IsSparse: true, Addends: [], IsCompressedByColumns: true })
        {
            product = product.Transpose();
        }

        var envelope = new Envelope(product, options, execution);
        var plan = new TriggerPlan(envelope, RowLengths.Of(product, execution).Entries);
        if (!plan.IsOfUse)
        {
            return Recompute(product, options, execution, findings);
        }

        // To accept a wrong product, the trigger must miss the row with the largest error. To leave one wrong after a repair,
        // it is enough that it misses any row.
        int securityBits = options.SecurityBits;
        int unionBits = findings.WantsAll ? Sizes.Log2Up(product.Rows) : 0;
        int vectors = plan.VectorsFor(securityBits == 0 ? 0 : securityBits + unionBits);
        execution.BeginStage(
            BlockGrid.WorkFor(product.B.StoredEntries, 1) + BlockGrid.WorkFor(product.StoredEntries, vectors + 2));
        using Trigger? scored = Score(product, envelope, vectors, execution);
        if (scored is not { IsSound: true } trigger)
        {
            return Recompute(product, options, execution, findings);
        }

        Judge judge = trigger.NewJudge(product, execution);
        var (level, judgedRows) = JudgeSuspects(trigger, judge, findings);
        int bits = securityBits == 0 ? 0 : (plan.BitsPerVector * vectors) - unionBits;
        var judgement = new Judgement(judgedRows, judge.Tally, findings.Count > 0, findings.WillBeRepaired);
        if (findings is { Count: > 0, WantsOutline: true })
        {
            FloatingPointOutline.TraceSuspects(trigger, level, judge, judgedRows, findings);
        }

        return TriggerGuarantee.Of(trigger, product, level, bits, judgement);
    }

    /// <returns>Null if scores would prove nothing.</returns>
    public static Trigger? Score(in Product product, in Envelope envelope, int vectors, Execution execution)
    {
        AddendNorms? addends = AddendNorms.Of(product, execution.Silently);
        if (addends is { HasInfinity: true })
        {
            return null;
        }

        using var sketch = new Sketch(product, addends, vectors, envelope.Options.SecurityBits > 0, isLasting: false, execution);
        return sketch.Probes.Length == 0 ? null : new Trigger(product, envelope, sketch, addends, execution);
    }

    /// <summary>
    /// Judges rows from the highest score down. Unless the product is rejected, no other row exceeds the level that is returned.
    /// </summary>
    private static (double Level, int[] Judged) JudgeSuspects(Trigger trigger, Judge judge, Findings findings)
    {
        double level = trigger.Plan.FirstLevel;
        if (trigger.HighestScore <= level)
        {
            return (level, []);
        }

        double[] scores = trigger.Scores.ToArray();
        int[] suspects =
            [.. Enumerable.Range(0, scores.Length).Where(row => scores[row] > level).OrderByDescending(row => scores[row])];
        judge.Expect(suspects.Length);
        int done = 0;

        // If many rows are about equally far off, a few of them settle a rejection, and its outline looks at the others.
        double far = Math.Max(PlainlyOff * level, scores[suspects[0]] / 4);
        if (!findings.WantsAll && suspects.Length > FirstPanel && scores[suspects[FirstPanel]] >= far)
        {
            judge.Examine(suspects.AsSpan(0, FewRows), findings);
            done = FewRows;
        }

        int panel = FirstPanel;
        while (done < suspects.Length && (findings.Count == 0 || findings.WantsAll))
        {
            long before = findings.Count;
            int count = Math.Min(panel, suspects.Length - done);
            judge.Examine(suspects.AsSpan(done, count), findings);
            done += count;
            panel = Judge.RowsPerPanel;
            if (!findings.WantsMore)
            {
                break;
            }

            // Honest rows keep tripping it, so it is raised. That keeps the cost bounded, and shows in the resolution.
            bool wereHonest = findings.Count == before && double.IsFinite(scores[suspects[done - 1]]);
            if (wereHonest && done < suspects.Length && scores[suspects[done]] <= trigger.Plan.HighestLevel)
            {
                level = scores[suspects[done]];
                break;
            }
        }

        return (level, suspects[..done]);
    }
}
