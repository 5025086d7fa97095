using Certify.Checking;
using Certify.Core;

namespace Certify;

/// <summary>
/// Checks products with one fixed B in the time that it takes to read A and C. Any number of threads may use it at once.
/// </summary>
/// <remarks>
/// It keeps a copy of B, so later changes to the original do not affect it, and reads that copy only when a product looks wrong.
/// A may be any panel of rows of a larger matrix, with the same rows of C. The proof covers t errors in each row. The guard's
/// vectors stay secret in this object, and are drawn anew after every product that fails.
/// </remarks>
public sealed class PreparedOperand
{
    private readonly CertifyOptions _options;
    private readonly CertifyOptions _recordedOptions;

    internal PreparedOperand(Operand b, CertifyOptions options, CancellationToken cancellation)
    {
        Operand = Preparation.Run(b, options, cancellation);
        _options = options;
        _recordedOptions = options.ForRecord();
    }

    /// <summary>k, the height of B.</summary>
    public int Rows => Operand.B.First.Rows;

    /// <summary>n, the width of B.</summary>
    public int Columns => Operand.B.First.Columns;

    internal PreparedMatrix Operand { get; }

    /// <summary>Is C = AB, for B as it was when it was prepared?</summary>
    /// <inheritdoc cref="MatMul.Verify"/>
    public Certificate Verify(
        MatrixView a, MatrixView c, CancellationToken cancellation = default) => Run(Goal.Verify, a, c, cancellation);

    /// <summary>Makes C = AB, for B as it was when it was prepared.</summary>
    /// <inheritdoc cref="MatMul.Correct"/>
    public Certificate Correct(MatrixView a, WritableMatrixView c, CancellationToken cancellation = default) =>
        Run(RepairGoal.Instance, a, c, cancellation);

    /// <inheritdoc cref="Verify(MatrixView, MatrixView, CancellationToken)"/>
    public Certificate Verify<TA, TC>(TA[,] a, TC[,] c, CancellationToken cancellation = default) =>
        Run(Goal.Verify, MatrixView.Declared(a), MatrixView.Declared(c), cancellation);

    /// <inheritdoc cref="Correct(MatrixView, WritableMatrixView, CancellationToken)"/>
    public Certificate Correct<TA, TC>(TA[,] a, TC[,] c, CancellationToken cancellation = default) =>
        Run(RepairGoal.Instance, MatrixView.Declared(a), MatrixView.Declared(c), cancellation);

    internal Request RequestFor(Goal goal, CertifyOptions? options, CancellationToken cancellation) =>
        options is null || options.ForRecord() == _recordedOptions
            ? new Request(goal, options ?? _options, cancellation) { Prepared = Operand, RecordedOptions = _recordedOptions }
            : throw new ArgumentException(
                "The options differ from those that b was prepared with. Pass them to MatMul.Prepare, and none here.",
                nameof(options));

    private Certificate Run(Goal goal, MatrixView a, MatrixView c, CancellationToken cancellation) =>
        new(Check.Run(
            RequestFor(goal, null, cancellation),
            caller: default,
            a.AsOperand(nameof(a)),
            new(Operand.B, "b"),
            c.AsOperand(nameof(c))));
}
