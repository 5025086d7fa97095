using Certify;
using MathNet.Numerics.LinearAlgebra;

namespace MathNetSample;

internal static partial class Products
{
    // The analyzer flags this product, since nothing verifies it. Delete the pragmas to see the warning.
#pragma warning disable CERT002
    public static Matrix<double> Unchecked(Matrix<double> a, Matrix<double> b) => a * b;
#pragma warning restore CERT002

    // The same code in its certified form. The check reads dense matrices where they are.
    [CertifiedMatMul(OnMismatch = MismatchAction.Correct)]
    public static Matrix<double> Multiply(Matrix<double> a, Matrix<double> b) => a * b;
}
