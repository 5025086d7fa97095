namespace Certify;

// The runtime lets an int[,] be a uint[,], and the conversion to MatrixView sees only what it is at run time. These overloads see
// what the caller's code reads it as. They also serve languages that apply no conversion to an argument.
public static partial class MatMul
{
    /// <inheritdoc cref="Verify(MatrixView, MatrixView, MatrixView, CertifyOptions?, CancellationToken)"/>
    public static Certificate Verify<TA, TB, TC>(
        TA[,] a, TB[,] b, TC[,] c, CertifyOptions? options = null, CancellationToken cancellation = default) =>
        Verify(MatrixView.Declared(a), MatrixView.Declared(b), MatrixView.Declared(c), options, cancellation);

    /// <inheritdoc cref="Correct(MatrixView, MatrixView, WritableMatrixView, CertifyOptions?, CancellationToken)"/>
    public static Certificate Correct<TA, TB, TC>(
        TA[,] a, TB[,] b, TC[,] c, CertifyOptions? options = null, CancellationToken cancellation = default) =>
        Correct(MatrixView.Declared(a), MatrixView.Declared(b), new(MatrixView.Declared(c)), options, cancellation);

    /// <inheritdoc cref="AllZeroes(MatrixView, MatrixView, CertifyOptions?, CancellationToken)"/>
    public static Certificate AllZeroes<TA, TB>(
        TA[,] a, TB[,] b, CertifyOptions? options = null, CancellationToken cancellation = default) =>
        AllZeroes(MatrixView.Declared(a), MatrixView.Declared(b), options, cancellation);

    /// <inheritdoc cref="MultiplySparse(MatrixView, MatrixView, CertifyOptions?, CancellationToken)"/>
    public static SparseProduct MultiplySparse<TA, TB>(
        TA[,] a, TB[,] b, CertifyOptions? options = null, CancellationToken cancellation = default) =>
        MultiplySparse(MatrixView.Declared(a), MatrixView.Declared(b), options, cancellation);

    /// <inheritdoc cref="Prepare(MatrixView, CertifyOptions?, CancellationToken)"/>
    public static PreparedOperand Prepare<T>(T[,] b, CertifyOptions? options = null, CancellationToken cancellation = default) =>
        Prepare(MatrixView.Declared(b), options, cancellation);

    /// <inheritdoc cref="Of(MatrixView, MatrixView)"/>
    public static ProductExpression Of<TA, TB>(TA[,] a, TB[,] b) => Of(MatrixView.Declared(a), MatrixView.Declared(b));
}
