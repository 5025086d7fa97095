namespace Certify.Core;

/// <summary>The steps of an expression, with their views. Those cannot go into an array, so each has a field.</summary>
internal readonly ref struct Chain
{
    public const int MostViews = 8;

    /// <summary>Whether the claim came from <c>MatMul.Of</c> or an attribute, even with no step.</summary>
    public bool IsExpression { get; init; }

    public Step[] Steps { get => field ?? []; private init; }

    public int Views { get; private init; }

    private Operand View0 { get; init; }

    private Operand View1 { get; init; }

    private Operand View2 { get; init; }

    private Operand View3 { get; init; }

    private Operand View4 { get; init; }

    private Operand View5 { get; init; }

    private Operand View6 { get; init; }

    private Operand View7 { get; init; }

    /// <summary>The views, in the order of the steps that have one.</summary>
    public Operand this[int index] => index switch
    {
        0 => View0,
        1 => View1,
        2 => View2,
        3 => View3,
        4 => View4,
        5 => View5,
        6 => View6,
        _ => View7,
    };

    public Chain Then(StepKind kind, EntryValue value) => Then(new Step(kind, value, HasView: false));

    public Chain Then(StepKind kind, Operand view, EntryValue? factor = null)
    {
        Chain next = Then(new Step(kind, factor, HasView: true)) with { Views = Views + 1 };
        return Views switch
        {
            0 => next with { View0 = view },
            1 => next with { View1 = view },
            2 => next with { View2 = view },
            3 => next with { View3 = view },
            4 => next with { View4 = view },
            5 => next with { View5 = view },
            6 => next with { View6 = view },
            7 => next with { View7 = view },
            _ => throw new InvalidOperationException(
                $"An expression takes up to {MostViews} views beside A and B. Add some of the addends up first, or multiply " +
                "some of the factors together."),
        };
    }

    private Chain Then(Step step)
    {
        bool isZeroPoint = step.Kind is StepKind.LeftZeroPoint or StepKind.RightZeroPoint;
        Step? before = Array.Find(Steps, earlier => earlier.Kind == step.Kind || earlier.Kind >= StepKind.Times);
        if (isZeroPoint && before is not null)
        {
            throw new InvalidOperationException(
                $"{step.Kind} cannot follow {before.Kind}: a zero point is subtracted once, before anything else is done. " +
                "Write MatMul.Of(a, b).LeftZeroPoint(…).RightZeroPoint(…).Times(…).Plus(…).");
        }

        return this with { Steps = [.. Steps, step] };
    }
}
