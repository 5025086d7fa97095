namespace Certify.Core;

/// <summary>Checks one product: as a small one, by its prepared operand, or else as the planner sees fit.</summary>
internal static class SingleCheck
{
    /// <summary>It writes nothing.</summary>
    public static Ruling Run(in Request request, in Claim claim, int index, Execution execution)
    {
        var run = new ProductRun(claim.ProductAt(index, execution, out Adjustment ofRight));
        if (claim.Planner.TryAcceptSmall(run, request.Options) is { } small)
        {
            return small;
        }

        Ruling ruling = request.Prepared?.CheckAt(claim.B.Layout.OffsetOf(index)) is { } prepared
            ? prepared.Run(run.First, ofRight, claim.Planner, request.Goal, execution)
            : claim.Planner.Run(run.First, request.Options, request.Goal, execution);
        execution.ThrowIfCancelled();
        return ruling;
    }
}
