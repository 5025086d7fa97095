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

    internal unsafe PreparedOperand(Operand b, CertifyOptions options, CancellationToken cancellation)
    {
        if (options.Algorithm is not (CheckAlgorithm.Auto or CheckAlgorithm.Checksum))
        {
            throw new ArgumentException(
                $"A prepared operand is checked by checksums, not by {options.Algorithm}. Use Auto.", nameof(options));
        }

        // Wrapping takes its width from C, and integers with floating-point options need a floating-point C. Those wait for one.
        bool waitsForResult = b.Element.Format is null && options.Modulus is null
            && (options.Wrapping || (b.Element.IsInteger && options.FloatingPointSettings().Length > 0));
        Planner? planner = waitsForResult ? null : Planners.For(b.Element, b.Element, null, options);
        cancellation.ThrowIfCancellationRequested();
        var execution = new Execution(options.MaxDegreeOfParallelism, null, cancellation);
        fixed (byte* origin = b)
        fixed (int* starts = b.Storage.Sparse.Starts, indices = b.Storage.Sparse.Indices)
        {
            Operand = new FixedOperand(new MatrixCopy(b.PinnedAt(origin, starts, indices, execution), execution), options);
        }

        _options = options;
        _recordedOptions = options.ForRecord();

        // The small matrices of a batch may never need a secret.
        MatrixBatch copy = Operand.B;
        bool isWorthIt = copy.First.StoredEntries > (copy.Layout.Count == 1 ? 0 : SmallProduct.MaxEntries);
        BatchLayout distinct = copy.Layout.Distinct;
        for (int index = 0; planner is not null && isWorthIt && index < distinct.Count; index++)
        {
            long offset = distinct.OffsetOf(index);
            Operand.KeeperAt(offset).Prepare(copy.First.ShiftedBy(offset), planner, execution);
        }
    }

    /// <summary>k, the height of B.</summary>
    public int Rows => Operand.B.First.Rows;

    /// <summary>n, the width of B.</summary>
    public int Columns => Operand.B.First.Columns;

    internal FixedOperand Operand { get; }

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
            a.AsOperand(nameof(a)),
            new(Operand.B, "b"),
            c.AsOperand(nameof(c))));
}
