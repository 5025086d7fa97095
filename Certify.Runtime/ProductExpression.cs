using Certify.Checking;
using Certify.Core;
using Certify.Explaining;

namespace Certify;

/// <summary>
/// What a kernel should have computed, such as αAB + βC + bias on operands with zero points. Start one with
/// <see cref="MatMul.Of(MatrixView, MatrixView)"/>. It means what it says from left to right, and no matrix is read until it is
/// checked.
/// </summary>
/// <remarks>
/// A number may be of any element type. A view may be a batch, and broadcasts. Integers throughout keep the exact proof. Integer
/// operands with a floating-point C are a floating-point check whose sums are exact.
/// </remarks>
public readonly ref struct ProductExpression
{
    private readonly MatrixView _a;
    private readonly MatrixView _b;
    private readonly PreparedOperand? _prepared;

    internal ProductExpression(MatrixView a, MatrixView b, PreparedOperand? prepared)
    {
        _a = a;
        _b = b;
        _prepared = prepared;
        Chain = new Chain { IsExpression = true };
    }

    internal Chain Chain { get; init; }

    /// <summary>Subtracts a number from every entry of A before it is multiplied.</summary>
    /// <exception cref="InvalidOperationException">It follows another step than <c>RightZeroPoint</c>.</exception>
    public ProductExpression LeftZeroPoint<T>(T zeroPoint)
        where T : struct => this with { Chain = Chain.Then(StepKind.LeftZeroPoint, Step.Number(zeroPoint, nameof(zeroPoint))) };

    /// <summary>Subtracts from each row of A its entry in an m×1 column.</summary>
    /// <exception cref="InvalidOperationException">It follows another step than <c>RightZeroPoint</c>.</exception>
    public ProductExpression LeftZeroPoint(MatrixView zeroPoint) => Then(StepKind.LeftZeroPoint, zeroPoint);

    /// <summary>Subtracts a number from every entry of B before it is multiplied.</summary>
    /// <exception cref="InvalidOperationException">It follows another step than <c>LeftZeroPoint</c>.</exception>
    public ProductExpression RightZeroPoint<T>(T zeroPoint)
        where T : struct => this with { Chain = Chain.Then(StepKind.RightZeroPoint, Step.Number(zeroPoint, nameof(zeroPoint))) };

    /// <summary>Subtracts from each column of B its entry in a 1×n row.</summary>
    /// <exception cref="InvalidOperationException">It follows another step than <c>LeftZeroPoint</c>.</exception>
    public ProductExpression RightZeroPoint(MatrixView zeroPoint) => Then(StepKind.RightZeroPoint, zeroPoint);

    /// <summary>Multiplies all that came before, addends too. A factor of 0 ignores it, even if it holds NaN.</summary>
    /// <exception cref="ArgumentException">The factor is not a finite number.</exception>
    public ProductExpression Times<T>(T factor)
        where T : struct => this with { Chain = Chain.Then(StepKind.Times, Step.Number(factor, nameof(factor))) };

    /// <summary>Multiplies each column so far by its entry in a 1×n row, or each row by its entry in an m×1 column.</summary>
    public ProductExpression Times(MatrixView factor) => Then(StepKind.Times, factor);

    /// <summary>Adds an m×n matrix, a 1×n row to every row, or an m×1 column to every column.</summary>
    /// <remarks>An infinity in it, as in an attention mask, must show in C as the same infinity.</remarks>
    public ProductExpression Plus(MatrixView addend) => Then(StepKind.Plus, addend, 1);

    /// <summary>Adds a matrix, a row or a column times a factor. A factor of 0 ignores it, even if it holds NaN.</summary>
    /// <exception cref="ArgumentException">The factor is not a finite number.</exception>
    public ProductExpression Plus<T>(MatrixView addend, T factor)
        where T : struct => Then(StepKind.Plus, addend, Step.Number(factor, nameof(factor)));

    /// <summary>Is C this expression? A wrong result is a verdict, not an exception. No matrix is written to.</summary>
    /// <param name="c">The claimed result.</param>
    /// <param name="options">
    /// The guarantee and the arithmetic. Those of a prepared operand are the default, and may differ only in threads and
    /// progress.
    /// </param>
    /// <param name="cancellation">Stops the check.</param>
    /// <returns><see cref="Verdict.Verified"/>, or <see cref="Verdict.Rejected"/> with entries that are wrong.</returns>
    /// <exception cref="ArgumentException">
    /// As for <see cref="MatMul.Verify"/>, or the shape or the type of a step does not fit.
    /// </exception>
    /// <exception cref="OperationCanceledException">The check was cancelled.</exception>
    public Certificate Verify(MatrixView c, CertifyOptions? options = null, CancellationToken cancellation = default) =>
        Run(RequestFor(Goal.Verify, options, cancellation), c);

    /// <summary>Makes C this expression by overwriting its wrong entries. Unless all of them fit, it writes none.</summary>
    /// <param name="c">The claimed result. It must not share memory with itself or with another matrix.</param>
    /// <param name="options">As for <see cref="Verify(MatrixView, CertifyOptions?, CancellationToken)"/>.</param>
    /// <param name="cancellation">Stops the repair before anything is written.</param>
    /// <returns>As <see cref="MatMul.Correct"/> does.</returns>
    /// <exception cref="ArgumentException">
    /// As for <see cref="Verify(MatrixView, CertifyOptions?, CancellationToken)"/>, or C shares memory.
    /// </exception>
    /// <exception cref="OperationCanceledException">The repair was cancelled.</exception>
    public Certificate Correct(WritableMatrixView c, CertifyOptions? options = null, CancellationToken cancellation = default) =>
        Run(RequestFor(RepairGoal.Instance, options, cancellation), c);

    /// <inheritdoc cref="Verify(MatrixView, CertifyOptions?, CancellationToken)"/>
    public Certificate Verify<T>(T[,] c, CertifyOptions? options = null, CancellationToken cancellation = default) =>
        Verify(MatrixView.Declared(c), options, cancellation);

    /// <inheritdoc cref="Correct(WritableMatrixView, CertifyOptions?, CancellationToken)"/>
    public Certificate Correct<T>(T[,] c, CertifyOptions? options = null, CancellationToken cancellation = default) =>
        Correct(new WritableMatrixView(MatrixView.Declared(c)), options, cancellation);

    /// <summary>
    /// Checks C again, and that a certificate is about this expression and these matrices. The claim is always the one written
    /// here, whatever the certificate says.
    /// </summary>
    /// <param name="certificate">The earlier certificate.</param>
    /// <param name="c">The claimed result.</param>
    /// <param name="options">As for <see cref="Certificate.Recheck"/>.</param>
    /// <param name="cancellation">Stops the check.</param>
    /// <returns>A new certificate. It is a rejection if C is wrong, or if a step, the shape or a digest differs.</returns>
    /// <exception cref="ArgumentException">
    /// As for <see cref="Verify(MatrixView, CertifyOptions?, CancellationToken)"/>, or the file needs options that were not
    /// passed.
    /// </exception>
    public Certificate Recheck(
        Certificate certificate, MatrixView c, CertifyOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(certificate);
        CertifyOptions chosen = RecheckGoal.OptionsFor(
            certificate.Statement, options, _a.AsOperand("a").Element, Right().Element, c.AsOperand(nameof(c)).Element);

        // A prepared operand lends its copy and not its secret, which was drawn for other options.
        Certificate result = Run(new Request(new RecheckGoal(certificate.Statement), chosen, cancellation), c);
        GC.KeepAlive(_prepared);
        return result;
    }

    internal Certificate Run(in Request request, MatrixView c, in Caller caller = default) =>
        new(Check.Run(request, caller, _a.AsOperand("a"), Right(), c.AsOperand(nameof(c)), Chain));

    private Operand Right() => _prepared is null ? _b.AsOperand("b") : new(_prepared.Operand.B, "b");

    private ProductExpression Then(StepKind kind, MatrixView view, EntryValue? factor = null) =>
        this with { Chain = Chain.Then(kind, view.AsOperand(Step.ParameterOf(kind)), factor) };

    private Request RequestFor(Goal goal, CertifyOptions? options, CancellationToken cancellation) =>
        _prepared?.RequestFor(goal, options, cancellation) ?? new Request(goal, options, cancellation);
}
