namespace Certify.Tests.Runtime;

/// <summary>Checks of C = AB + addend.</summary>
internal static class Accumulating
{
    public static Certificate Verify(MatrixView a, MatrixView b, MatrixView addend, MatrixView c, CertifyOptions options) =>
        MatMul.Of(a, b).Plus(addend).Verify(c, options);

    public static Certificate Correct(MatrixView a, MatrixView b, MatrixView addend, WritableMatrixView c,
        CertifyOptions options) =>
        MatMul.Of(a, b).Plus(addend).Correct(c, options);
}
