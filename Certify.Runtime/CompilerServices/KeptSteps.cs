using Certify.Core;

namespace Certify.CompilerServices;

/// <summary>What an annotated method was given beside its matrices, as it was before the call.</summary>
internal sealed class KeptSteps
{
    private readonly (EntryValue? Number, Snapshot? View)[] _kept = new (EntryValue?, Snapshot?)[(int)StepRole.Bias + 1];

    /// <summary>The output, if the method adds to it.</summary>
    public Snapshot? OldResult { get; set; }

    public EntryValue Beta => _kept[(int)StepRole.Beta].Number ?? 1;

    public void Keep(StepRole role, EntryValue number) => _kept[(int)role] = (number, null);

    public void Keep(StepRole role, Snapshot view) => _kept[(int)role] = (null, view);

    /// <summary>C = α·scales·(A − zero points)(B − zero points) + β·C + bias, for a C of this shape.</summary>
    public Chain ToChain(int rows, int columns)
    {
        var chain = new Chain { IsExpression = true };
        for (StepRole role = StepRole.LeftZeroPoint; role <= StepRole.Bias; role++)
        {
            var (number, view) = _kept[(int)role];
            if (role == StepRole.Beta)
            {
                chain = OldResult is null ? chain : chain.Then(StepKind.Plus, OldResult.View.AsOperand("addend"), Beta);
            }
            else if (view is not null)
            {
                EntryValue? factor = role == StepRole.Bias ? 1 : default(EntryValue?);
                Operand operand = Oriented(view, role, rows, columns).AsOperand(Step.ParameterOf(KindOf(role)));
                chain = chain.Then(KindOf(role), operand, factor);
            }
            else if (number is { } value && value != (KindOf(role) == StepKind.Times ? 1 : 0))
            {
                chain = chain.Then(KindOf(role), value);
            }
        }

        return chain;
    }

    private static StepKind KindOf(StepRole role) => role switch
    {
        StepRole.LeftZeroPoint => StepKind.LeftZeroPoint,
        StepRole.RightZeroPoint => StepKind.RightZeroPoint,
        StepRole.Bias => StepKind.Plus,
        _ => StepKind.Times,
    };

    /// <summary>A flat vector comes as a row. It is a column if it belongs to A, or if only that fits.</summary>
    private static MatrixView Oriented(Snapshot view, StepRole role, int rows, int columns)
    {
        var (height, width) = (view.Storage.Layout.Rows, view.Storage.Layout.Columns);
        bool isTurned = role switch
        {
            StepRole.LeftZeroPoint or StepRole.LeftScale => height == 1,
            StepRole.RightZeroPoint or StepRole.RightScale => width == 1,
            _ => height == 1 && width == rows && width != columns,
        };
        return isTurned ? view.View.Transpose() : view.View;
    }
}
