namespace Certify.Core;

/// <summary>What is done with a claim while its matrices are pinned.</summary>
internal interface IClaimCheck
{
    Statement Run(in Request request, in Claim claim);
}

/// <summary>Validates a call, and makes a <see cref="Claim"/> of it that lasts as long as one check.</summary>
internal static class Pinning
{
    public static unsafe Statement Run<TCheck>(
        in Request request, ref Operand a, ref Operand b, ref Operand c, in Chain chain, in TCheck check)
        where TCheck : struct, IClaimCheck
    {
        Shapes.Fit(ref a, ref b, ref c);
        BatchLayout batch = Shapes.BatchOf(a, b, c, chain);
        request.Goal.Validate(a, b, c);
        if (request is { Options.Modulus: 2, Prepared: null } && a.IsBoolean && b.IsBoolean && (!c.IsPresent || c.IsBoolean))
        {
            a.ReadAsBits();
            b.ReadAsBits();
            c.ReadAsBits();
        }

        Planner planner = chain.IsExpression
            ? Planners.ForExpression(a.Element, b.Element, c.Element, request.Options)
            : Planners.For(a.Element, b.Element, c.IsPresent ? c.Element : null, request.Options);
        Execution execution = request.Execution;
        fixed (byte* atA = a, atB = b, atC = c)
        fixed (int* startsOfA = a.Storage.Sparse.Starts, indicesOfA = a.Storage.Sparse.Indices)
        fixed (int* startsOfB = b.Storage.Sparse.Starts, indicesOfB = b.Storage.Sparse.Indices)
        fixed (int* startsOfC = c.Storage.Sparse.Starts, indicesOfC = c.Storage.Sparse.Indices)
        {
            var claim = new Claim(
                a.PinnedAt(atA, startsOfA, indicesOfA, execution),
                b.PinnedAt(atB, startsOfB, indicesOfB, execution),
                c.IsPresent ? c.PinnedAt(atC, startsOfC, indicesOfC, execution) : null,
                [.. chain.Steps],
                planner)
            {
                Batch = batch,
            };
            return PinSteps(request, claim, c, chain, firstStep: 0, firstView: 0, check);
        }
    }

    /// <summary>Each view needs a <c>fixed</c> statement around the whole check, so this calls itself for the rest.</summary>
    private static unsafe Statement PinSteps<TCheck>(
        in Request request, in Claim claim, in Operand c, in Chain chain, int firstStep, int firstView, in TCheck check)
        where TCheck : struct, IClaimCheck
    {
        int index = firstStep;
        for (; index < claim.Steps.Length && !claim.Steps[index].HasView; index++)
        {
            StepRules.Validate(claim.Steps[index], default, claim);
        }

        if (index == claim.Steps.Length)
        {
            return check.Run(request, claim);
        }

        Step step = claim.Steps[index];
        Operand view = chain[firstView];
        view.TryShape(claim.Rows, claim.Columns);
        if (request.Options.Modulus == 2)
        {
            view.ReadAsBits();
        }

        StepRules.Validate(step, view, claim);
        if (step.Value != 0)
        {
            request.Goal.ValidateInput(view, c);
        }

        fixed (byte* origin = view)
        fixed (int* starts = view.Storage.Sparse.Starts, indices = view.Storage.Sparse.Indices)
        {
            claim.Steps[index] = step with { View = view.PinnedAt(origin, starts, indices, request.Execution) };
            return PinSteps(request, claim, c, chain, index + 1, firstView + 1, check);
        }
    }
}
