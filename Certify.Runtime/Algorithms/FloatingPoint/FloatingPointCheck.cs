using Certify.Kernels;

namespace Certify.Algorithms.FloatingPoint;

/// <summary>Checks a floating-point product: a tight trigger picks rows, and a rigorous judge decides on their entries.</summary>
internal static class FloatingPointCheck
{
    /// <summary>This many of the highest scores, all honest, are taken as a sign that the rest are too.</summary>
    private const int FirstPanel = 16;

    public static Guarantee RecomputeGuarantee(in Envelope envelope) => new(CheckAlgorithm.Recompute, 0, 0, envelope.Resolution);

    public static Guarantee Recompute(in Product product, in Envelope envelope, Execution execution, Findings findings)
    {
        double[] rowNorms = RowNorms.Of(product.A, "a", isTransposed: false, execution);
        double[] columnNorms = RowNorms.Of(product.B.Transpose(), "b", isTransposed: true, execution);
        if (product.Addend is { } addend)
        {
            RowNorms.Of(addend, "c", isTransposed: false, execution);
        }

        new Judge(product, envelope, rowNorms, columnNorms, execution).ExamineAll(findings);
        return RecomputeGuarantee(envelope);
    }

    public static Guarantee Checksum(
        in Product product, in Envelope envelope, int securityBits, Execution execution, Findings findings)
    {
        // To accept a wrong product, the trigger must miss the row with the largest error. To leave one wrong after a repair,
        // it is enough that it misses any row.
        int unionBits = findings.WantsAll ? Sizes.Log2Up(product.Rows) : 0;
        int vectors = Trigger.VectorsFor(securityBits == 0 ? 0 : securityBits + unionBits);
        execution.BeginStage(
            BlockGrid.WorkFor((double)product.Inner * product.Columns, 1) + BlockGrid.WorkFor(product.StoredEntries, vectors));
        using var probe = new Probe(product, vectors, isRandom: securityBits > 0, isLasting: false, execution);
        var trigger = new Trigger(product, envelope, probe, execution);
        var judge = new Judge(product, envelope, trigger.LeftNorms, probe.ColumnNorms, execution);
        if (!trigger.IsReliable)
        {
            judge.ExamineAll(findings);
            return RecomputeGuarantee(envelope);
        }

        double threshold = trigger.HasSuspects ? JudgeSuspects(trigger, judge, findings) : trigger.Threshold;
        return trigger.Guarantee(threshold, securityBits == 0 ? 0 : (Trigger.BitsPerVector * vectors) - unionBits);
    }

    /// <summary>Judges rows from the highest score down, and returns a threshold that no other row exceeds.</summary>
    private static double JudgeSuspects(Trigger trigger, Judge judge, Findings findings)
    {
        double[] scores = trigger.Scores;
        int[] suspects =
        [
            .. Enumerable.Range(0, scores.Length)
                .Where(row => scores[row] > trigger.Threshold)
                .OrderByDescending(row => scores[row]),
        ];
        judge.Expect(suspects.Length);
        for (int done = 0, panel = FirstPanel; done < suspects.Length; panel = Judge.RowsPerPanel)
        {
            long before = findings.Count;
            int count = Math.Min(panel, suspects.Length - done);
            judge.Examine(suspects.AsSpan(done, count), findings);
            done += count;
            if (!findings.WantsMore || (findings.Count > 0 && !findings.WantsAll))
            {
                break;
            }

            // Honest rows keep tripping it, so it is raised. That keeps the cost bounded, and shows in the resolution.
            if (findings.Count == before && done < suspects.Length && scores[suspects[done]] <= trigger.Ceiling)
            {
                return scores[suspects[done]];
            }
        }

        return trigger.Threshold;
    }
}
