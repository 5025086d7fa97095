namespace Certify.Core;

/// <summary>
/// Checks a floating-point product: the trigger accepts rows by their scores, and the judge decides on all the others.
/// </summary>
internal static class FloatingPointCheck
{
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

    public static Ruling Recompute(Product product, CertifyOptions options, Execution execution, Findings findings)
    {
        var (rows, columns) = NormsOf(product, execution);
        if (product.IsRecomputedByColumns)
        {
            (product, rows, columns) = (product.Transpose(), columns, rows);
        }

        var envelope = new Envelope(product, options, execution);
        var judge = new Judge(product, envelope, rows, columns, execution);
        judge.Expect(product.Rows);
        var judged = new Coverage(product.Rows);
        foreach (var (first, count) in new Stretches(product.Rows, Judge.RowsPerPanel))
        {
            ErrorTally before = judge.Tally;
            if (!judge.TryExamine([.. Enumerable.Range(first, count)], findings))
            {
                return Ruling.Reject(findings, GuaranteeSoFar(), new UnjudgedRows(judge, first, before));
            }

            judged.AddRows(first, count);
        }

        return Ruling.Accept(Acceptance.Of(judged, product.Columns), GuaranteeSoFar(), findings);

        Guarantee GuaranteeSoFar() =>
            RecomputeGuarantee(envelope, rows.Range, columns.Range, judge.Tally, findings.Verdict == Verdict.Corrected);
    }

    public static Ruling Checksum(
        Product product, CertifyOptions options, bool findsAll, Execution execution, Findings findings)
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
        int unionBits = findsAll ? Sizes.Log2Up(product.Rows) : 0;
        int vectors = plan.VectorsFor(securityBits == 0 ? 0 : securityBits + unionBits);
        execution.BeginStage(
            BlockGrid.WorkFor(product.B.StoredEntries, 1) + BlockGrid.WorkFor(product.StoredEntries, vectors + 2));
        using Trigger? scored = Score(product, envelope, vectors, execution);
        if (scored is not { IsSound: true } trigger)
        {
            return Recompute(product, options, execution, findings);
        }

        int bits = securityBits == 0 ? 0 : (plan.BitsPerVector * vectors) - unionBits;
        if (trigger.HighestScore <= plan.FirstLevel)
        {
            return trigger.AcceptAt(plan.FirstLevel, product, bits);
        }

        var suspects = new Suspects(trigger, trigger.NewJudge(product, execution));
        Judgement judgement = suspects.JudgeAll(findsAll, findings);
        Guarantee guarantee = TriggerGuarantee.Of(trigger, product, suspects.Level, bits, judgement);
        if (findings is { Count: > 0, Verdict: Verdict.Rejected })
        {
            return Ruling.Reject(findings, guarantee, suspects.Leads);
        }

        Coverage decided = trigger.RowsAtOrBelow(suspects.Level);
        suspects.AddJudgedRows(ref decided);
        return Ruling.Accept(Acceptance.Of(decided, product.Columns), guarantee, findings);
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
}
