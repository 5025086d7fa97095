namespace Certify.Core;

/// <summary>Checks one product: as a small one, by its prepared operand, or else as the planner sees fit.</summary>
internal static class SingleCheck
{
    /// <summary>It writes nothing.</summary>
    public static Ruling Run(in Request request, in Claim claim, int index, Execution execution)
    {
        var run = new ProductRun(claim.ProductAt(index, execution, out UnfoldedProduct? unfolded));
        if (run.First.Factors is not null && TryWithFactorsApart(request, run.First, unfolded!, execution) is { } apart)
        {
            return apart;
        }

        if (claim.Planner.TryAcceptSmall(run, request.Options) is { } small)
        {
            return small;
        }

        Adjustment ofRight = unfolded?.B.Adjustment ?? Adjustment.None;
        Ruling ruling = request.Prepared?.CheckAt(claim.B.Layout.OffsetOf(index)) is { } prepared
            ? prepared.Run(run.First, ofRight, claim.Planner, request.Goal, execution)
            : claim.Planner.Run(run.First, request.Options, request.Goal, execution);
        execution.ThrowIfCancelled();
        return ruling;
    }

    private static Ruling? TryWithFactorsApart(
        in Request request, in Product folded, UnfoldedProduct unfolded, Execution execution)
    {
        Func<ExponentRange>? ofRight = request.Prepared is { } prepared ? () => prepared.Exponents(execution) : null;
        bool isRefused = request.Options.Algorithm is CheckAlgorithm.Polynomial or CheckAlgorithm.Sampled;
        return folded.Entries > 0 && !isRefused && unfolded.LosesInFolding(ofRight, execution)
            ? WideRangeCheck.TryRun(folded, unfolded, request.Options, request.Goal, execution)
            : null;
    }
}
