namespace Certify.Core;

/// <summary>
/// Checks a floating-point product: the trigger accepts rows by their scores, and the judge decides on all the others.
/// </summary>
internal static class FloatingPointCheck
{
    public static Ruling Recompute(Product product, CertifyOptions options, bool findsAll, Execution execution, Findings findings)
    {
        var norms = ProductNorms.Of(product, execution);
        if (product.IsRecomputedByColumns)
        {
            (product, norms) = (product.Transpose(), norms.Transpose());
        }

        var judge = new Judge(product, new Envelope(product, options, execution), norms, execution);
        FaultyLines? faults = findsAll ? new FaultyLines(judge) : null;
        judge.Expect(product.Rows);
        var judged = new Coverage(product.Rows);
        foreach (var (first, count) in new Stretches(product.Rows, Judge.RowsPerPanel))
        {
            ErrorTally before = judge.Entries;
            if (!judge.TryExamine([.. Enumerable.Range(first, count)], faults ?? findings))
            {
                return Ruling.Reject(findings, judge.Guarantee, new UnjudgedRows(judge, first, before));
            }

            judged.AddRows(first, count);
        }

        return Conclude(Acceptance.Of(judged, product.Columns), () => judge.Guarantee, faults, findings);
    }

    public static Ruling Checksum(Product product, CertifyOptions options, bool findsAll, Execution execution, Findings findings)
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
            return Recompute(product, options, findsAll, execution, findings);
        }

        // To accept a wrong product, the trigger must miss the row with the largest error. To leave one wrong after a repair,
        // it is enough that it misses any row.
        int securityBits = options.SecurityBits;
        int unionBits = findsAll ? Sizes.Log2Up(product.Rows) : 0;
        int vectors = plan.VectorsFor(securityBits == 0 ? 0 : securityBits + unionBits);
        int bits = securityBits == 0 ? 0 : (plan.BitsPerVector * vectors) - unionBits;
        execution.BeginStage(
            BlockGrid.WorkFor(product.B.StoredEntries, 1) + BlockGrid.WorkFor(product.StoredEntries, vectors + 2));
        using Trigger? scored = Score(product, envelope, vectors, execution);
        if (scored is not { IsSound: true } trigger)
        {
            return Recompute(product, options, findsAll, execution, findings);
        }

        return trigger.HighestScore <= plan.FirstLevel
            ? trigger.AcceptAt(plan.FirstLevel, product, bits)
            : JudgeSuspects(trigger, trigger.NewJudge(product, execution), bits, findsAll, findings);
    }

    /// <returns>Null if scores would prove nothing.</returns>
    public static Trigger? Score(in Product product, in Envelope envelope, int vectors, Execution execution)
    {
        var addends = AddendNorms.Of(product, execution.Silently);
        var columns = LineNorms.OfRight(product, execution);
        var odd = OddColumns.Of(product, envelope, columns, addends, execution.Silently);
        if (!odd.HidesEveryInfinity(product, addends))
        {
            return null;
        }

        bool isRandom = envelope.Options.SecurityBits > 0;
        using var sketch = new Sketch(product.B, columns, odd, vectors, isRandom, isLasting: false, execution);
        return sketch.Probes.Length == 0 ? null : new Trigger(product, envelope, sketch, addends, execution);
    }

    private static Ruling JudgeSuspects(Trigger trigger, Judge judge, int bits, bool findsAll, Findings findings)
    {
        Product product = judge.Product;
        FaultyLines? faults = findsAll ? new FaultyLines(judge) : null;
        var suspects = new Suspects(trigger, judge);
        suspects.JudgeAll(findsAll, faults ?? findings);
        double errorsAsGiven = judge.Tally.ErrorNorm;
        bool hasFoundErrors = (faults ?? findings).Count > 0;
        if (hasFoundErrors && !findsAll)
        {
            return Ruling.Reject(findings, OfBoth(), suspects.Leads);
        }

        Coverage decided = trigger.RowsAtOrBelow(suspects.Level);
        suspects.AddJudgedRows(ref decided);
        var acceptance = Acceptance.Of(decided, product.Columns);
        return Conclude(acceptance, suspects.HasJudgedEveryRow ? () => judge.Guarantee : OfBoth, faults, findings);

        Guarantee OfBoth() => TriggerGuarantee.Of(
            trigger, product, suspects.Level, bits, new Judgement(errorsAsGiven, judge.Tally.ErrorNorm, hasFoundErrors));
    }

    /// <param name="ofTheRest">The acceptance of all but the faults.</param>
    /// <param name="guarantee">It measures C with the repairs that have been reported so far.</param>
    /// <param name="faults">What the judge has found, if all errors are wanted.</param>
    /// <param name="findings">What it has found otherwise. They get the right values for the faults.</param>
    private static Ruling Conclude(Acceptance ofTheRest, Func<Guarantee> guarantee, FaultyLines? faults, Findings findings)
    {
        Guarantee asGiven = guarantee();
        if (faults is not { Count: > 0 })
        {
            return Ruling.Accept(ofTheRest, asGiven, findings);
        }

        // A repair is stricter than the check, so it must find again what that has found.
        return faults.TryRepair(findings) && findings.Count > 0
            ? Ruling.Accept(ofTheRest, guarantee(), findings)
            : Ruling.Reject(findings, asGiven);
    }
}
