using Certify.Checking;
using Certify.Core;

namespace Certify;

/// <summary>Proves matrix products right, or repairs them, for far less than computing them again costs.</summary>
/// <remarks>
/// A is m×k, B is k×n and C is m×n. Each may be a <c>T[,]</c>, a <c>T[][]</c> or a view, and each may have its own element type:
/// any integer types; or any of <see cref="Half"/>, <see cref="float"/>, <see cref="double"/>,
/// <see cref="System.Numerics.Complex"/> and the formats of <see cref="MatrixView{T}.As"/>; or all <see cref="bool"/>, for an
/// or-and product. A view may be sparse. A <c>T[,,]</c> or a strided view is a batch, which gets one certificate. The methods are
/// thread-safe, as long as nobody changes the matrices during a call.
/// </remarks>
public static partial class MatMul
{
    /// <summary>Is C = AB? A wrong product is a verdict, not an exception. No matrix is written to.</summary>
    /// <param name="a">The left operand.</param>
    /// <param name="b">The right operand.</param>
    /// <param name="c">The claimed product.</param>
    /// <param name="options">The guarantee and the arithmetic; by default, t = 8 and 40 security bits.</param>
    /// <param name="cancellation">Stops the check.</param>
    /// <returns><see cref="Verdict.Verified"/>, or <see cref="Verdict.Rejected"/> with entries that are wrong.</returns>
    /// <exception cref="ArgumentException">
    /// A matrix is null or ragged, the shapes do not fit, an element type is not supported, the options contradict the element
    /// types or each other, or an operand holds NaN or infinity.
    /// </exception>
    /// <exception cref="OperationCanceledException">The check was cancelled.</exception>
    public static Certificate Verify(
        MatrixView a, MatrixView b, MatrixView c, CertifyOptions? options = null, CancellationToken cancellation = default) =>
        new(Check.Run(new Request(Goal.Verify, options, cancellation), caller: default, a, b, c));

    /// <summary>
    /// Makes C = AB by overwriting its wrong entries. It is fastest with at most <see cref="CertifyOptions.MaxErrors"/> of them,
    /// and repairs any number.
    /// </summary>
    /// <param name="a">The left operand.</param>
    /// <param name="b">The right operand.</param>
    /// <param name="c">The claimed product. It is left as it was unless the verdict is <see cref="Verdict.Corrected"/>.</param>
    /// <param name="options">The guarantee and the arithmetic; by default, t = 8 and 40 security bits.</param>
    /// <param name="cancellation">Stops the repair before anything is written.</param>
    /// <returns>
    /// <see cref="Verdict.Verified"/>, <see cref="Verdict.Corrected"/>, or <see cref="Verdict.Rejected"/> if a true entry does
    /// not fit C's element type.
    /// </returns>
    /// <exception cref="ArgumentException">
    /// As for <see cref="Verify"/>, or C shares memory with A, with B or with itself.
    /// </exception>
    /// <exception cref="OperationCanceledException">The repair was cancelled.</exception>
    public static Certificate Correct(
        MatrixView a,
        MatrixView b,
        WritableMatrixView c,
        CertifyOptions? options = null,
        CancellationToken cancellation = default) =>
        new(Check.Run(new Request(RepairGoal.Instance, options, cancellation), caller: default, a, b, c));

    /// <summary>Is AB = 0? It is <see cref="Verify"/> against a zero matrix that is never built.</summary>
    /// <param name="a">The left operand.</param>
    /// <param name="b">The right operand.</param>
    /// <param name="options">The guarantee and the arithmetic. The errors that t counts are the nonzero entries.</param>
    /// <param name="cancellation">Stops the check.</param>
    /// <returns><see cref="Verdict.Verified"/>, or <see cref="Verdict.Rejected"/> with entries that are not zero.</returns>
    /// <exception cref="ArgumentException">As for <see cref="Verify"/>.</exception>
    /// <exception cref="OperationCanceledException">The check was cancelled.</exception>
    public static Certificate AllZeroes(
        MatrixView a, MatrixView b, CertifyOptions? options = null, CancellationToken cancellation = default) =>
        new(Check.Run(new Request(Goal.AllZeroes, options, cancellation), caller: default, a, b));

    /// <summary>
    /// Multiplies integer matrices whose product has few nonzero entries, without building it. With at most
    /// t = <see cref="CertifyOptions.MaxErrors"/> of them it takes O(√t·n²); with more it is slower and says so.
    /// </summary>
    /// <param name="a">The left operand.</param>
    /// <param name="b">The right operand.</param>
    /// <param name="options">The promised number of nonzero entries, the guard and the arithmetic.</param>
    /// <param name="cancellation">Stops the product.</param>
    /// <exception cref="ArgumentException">As for <see cref="Verify"/>, or the entries are floating point.</exception>
    /// <exception cref="OperationCanceledException">The product was cancelled.</exception>
    public static SparseProduct MultiplySparse(
        MatrixView a, MatrixView b, CertifyOptions? options = null, CancellationToken cancellation = default)
    {
        var goal = new SparseGoal((options ?? CertifyOptions.Default).MaxErrors);
        Statement statement = Check.Run(new Request(goal, options, cancellation), caller: default, a, b);
        return new SparseProduct(goal.SortedEntries(), goal.PromiseHeld, new Certificate(statement));
    }

    /// <summary>Starts to say what a kernel computes that is more than AB: with zero points, factors and addends.</summary>
    /// <param name="a">The left operand.</param>
    /// <param name="b">The right operand.</param>
    public static ProductExpression Of(MatrixView a, MatrixView b) => new(a, b, prepared: null);

    /// <inheritdoc cref="Of(MatrixView, MatrixView)"/>
    /// <exception cref="ArgumentNullException"><paramref name="b"/> is null.</exception>
    public static ProductExpression Of(MatrixView a, PreparedOperand b) =>
        new(a, default, b ?? throw new ArgumentNullException(nameof(b)));

    /// <summary>Reads a B that many products will share, so that checking each of them does not have to.</summary>
    /// <param name="b">The right operand. It is copied.</param>
    /// <param name="options">The guarantee and the arithmetic of every check. Each takes O(t) for an entry of A or C.</param>
    /// <param name="cancellation">Stops the preparation.</param>
    /// <exception cref="ArgumentException">
    /// As for <see cref="Verify"/>, or the options force an algorithm other than Checksum.
    /// </exception>
    /// <exception cref="OperationCanceledException">The preparation was cancelled.</exception>
    public static PreparedOperand Prepare(
        MatrixView b, CertifyOptions? options = null, CancellationToken cancellation = default) =>
        new(b.AsOperand(nameof(b)), options ?? CertifyOptions.Default, cancellation);
}
