using Certify;
using MathNet.Numerics.LinearAlgebra;
using MathNetSample;

Matrix<double> a = Matrix<double>.Build.Random(200, 300, seed: 1), b = Matrix<double>.Build.Random(300, 250, seed: 2);

var (right, proof) = Products.MultiplyCertified(a, b);
Console.WriteLine($"With a sound provider:\n{proof}\n");

FaultyProvider.Install();
Matrix<double> wrong = Products.Unchecked(a, b);
Console.WriteLine($"With a faulty one, the unchecked product is off by {Distance(wrong):G3}, and nothing says so.\n");

// A product from anywhere can be checked afterwards.
Certificate rejection = MatMul.Verify(a.AsMatrixView(), b.AsMatrixView(), wrong.AsMatrixView());
Console.WriteLine($"Checked afterwards:\n{rejection}\n");

// An ordinary call. It is rerouted through the check, which repairs the product.
Matrix<double> repaired = Products.Multiply(a, b);
Console.WriteLine($"The certified product is off by {Distance(repaired):G3}.");

if (proof.Verdict != Verdict.Verified || rejection.Mismatches.Count != 1 || Distance(wrong) < 1e-3 || Distance(repaired) > 1e-9)
{
    Console.Error.WriteLine("Expected one wrong entry to be caught and repaired.");
    return 1;
}

Console.WriteLine("Caught and repaired the wrong entry of a Math.NET product.");
return 0;

double Distance(Matrix<double> product) => (product - right).FrobeniusNorm();
