using System.Numerics;
using Certify.Benchmarks.Peers;
using MathNet.Numerics.LinearAlgebra;

namespace Certify.Benchmarks.Measuring;

/// <summary>Everything that is timed. Each check insists on its verdict, so that no fast wrong answer is measured.</summary>
internal static class Workloads
{
    public const int Prime = 998_244_353;

    public static Workload Verify(int n, long t = 8, CheckAlgorithm algorithm = CheckAlgorithm.Auto) =>
        Verify($"int n={n}", () => Operands.Small(n), new CertifyOptions { MaxErrors = t, Algorithm = algorithm });

    public static Workload Verify<TA, TB, TC>(string name, Func<Operands<TA, TB, TC>> operands, CertifyOptions? options = null) =>
        new($"Verify {name} t={options?.MaxErrors ?? 8} {options?.Algorithm ?? CheckAlgorithm.Auto}", () =>
        {
            var (a, b, c) = operands();
            return () => Expect(Verdict.Verified, MatMul.Verify(a, b, c, options));
        });

    public static Workload VerifyColumnMajor(int n) => new($"Verify column-major n={n}", () =>
    {
        var (a, b, c) = Operands.Small(n);
        (a, b, c) = (a.Transposed(), b.Transposed(), c.Transposed());
        return () => Expect(
            Verdict.Verified,
            MatMul.Verify(MatrixView.Of(a).Transpose(), MatrixView.Of(b).Transpose(), MatrixView.Of(c).Transpose()));
    });

    public static Workload VerifyJagged(int n) => new($"Verify jagged n={n}", () =>
    {
        var operands = Operands.Small(n);
        var (a, b, c) = (operands.A.Jagged(), operands.B.Jagged(), operands.C.Jagged());
        return () => Expect(Verdict.Verified, MatMul.Verify(a, b, c));
    });

    /// <summary>Repairs t scattered errors.</summary>
    public static Workload Correct(int n, int t, CheckAlgorithm algorithm = CheckAlgorithm.Auto) =>
        new($"Correct n={n} t={t} {algorithm}", () =>
    {
        var (a, b, c) = Operands.Small(n);
        var random = new Random(1);
        (int Row, int Column)[] errors =
            [.. Enumerable.Range(0, 2 * t).Select(_ => (random.Next(n), random.Next(n))).Distinct().Take(t)];
        var options = new CertifyOptions { MaxErrors = t, Algorithm = algorithm };
        return () =>
        {
            Array.ForEach(errors, at => c[at.Row, at.Column] += 1 + at.Row);
            Expect(Verdict.Corrected, MatMul.Correct(a, b, c, options));
        };
    });

    /// <summary>
    /// Sparse data sets half of C. The worst case is dense, and has columns of zeros that keep any row from ending early.
    /// </summary>
    public static Workload VerifyBoolean(int n, bool isSparse) =>
        Verify($"bool sparse={isSparse}", () => Operands.Boolean(n, isSparse));

    public static Workload Prepared<TA, TB, TC>(string name, Func<Operands<TA, TB, TC>> operands) => new($"Prepared {name}", () =>
    {
        var (a, b, c) = operands();
        PreparedOperand prepared = MatMul.Prepare(b);
        return () => Expect(Verdict.Verified, prepared.Verify(a, c));
    });

    public static Workload VerifyBFloat16(int n) => new($"Verify bfloat16 n={n}", () =>
    {
        var (a, b, c) = Operands.BFloat16s(n);
        return () => Expect(Verdict.Verified, MatMul.Verify(Read(a), Read(b), Read(c)));

        static MatrixView Read(ushort[,] bits) => MatrixView.Of(bits).As(FloatFormat.BFloat16);
    });

    public static Workload Loop(bool isAnnotated) => new($"8×8 annotated={isAnnotated}", () =>
    {
        var (a, b, _) = Operands.Small(8);
        return isAnnotated ? () => TripleLoop.Annotated(a, b) : () => TripleLoop.Bare(a, b);
    })
    { CountsBytes = true };

    public static Workload Floor(int n) => new($"floor n={n}", () =>
    {
        var (a, b, c) = Operands.Small(n);
        return () => Plain.Read(a, b, c);
    });

    public static Workload Freivalds(int n) => new($"scalar Freivalds n={n}", () =>
    {
        var (a, b, c) = Operands.Small(n);
        return () =>
            _ = Plain.Freivalds(a, b, c) ? true : throw new InvalidOperationException("Freivalds rejected a right product.");
    });

    public static Workload Dgemm(int n) => Gemm<double>("dgemm", n, n, n);

    public static Workload Sgemm(int n) => Gemm<float>("sgemm", n, n, n);

    public static Workload Gemm<T>(string name, int m, int k, int n)
        where T : unmanaged, INumber<T> => new($"{name} {m}×{k}×{n}", !OpenBlas.IsAvailable ? null : () =>
    {
        var (a, b, c) = Operands.Real<T>(m, k, n);
        return () => OpenBlas.Multiply(a, b, c);
    });

    public static Workload MathNetProduct(int n) => new($"Math.NET n={n}", () =>
    {
        var (a, b, c) = Operands.Real<double>(n, n, n);
        Matrix<double> left = CreateMatrix.DenseOfArray(a);
        Matrix<double> right = CreateMatrix.DenseOfArray(b);
        Matrix<double> result = CreateMatrix.DenseOfArray(c);
        return () => left.Multiply(right, result);
    });

    public static Workload FlintIntegers(int n) => Flint($"FLINT fmpz n={n}", () => Operands.Wide(n, n, n), null);

    public static Workload FlintModular(int n) => Flint($"FLINT nmod n={n}", () => Operands.Modular(n, n, n, Prime), Prime);

    public static void Expect(Verdict verdict, Certificate certificate)
    {
        if (certificate.Verdict != verdict)
        {
            throw new InvalidOperationException($"Expected {verdict}. {certificate}");
        }
    }

    private static Workload Flint<TC>(string name, Func<Operands<int, int, TC>> operands, long? modulus) =>
        new(name, !Peers.Flint.IsAvailable ? null : () =>
    {
        var (a, b, _) = operands();
        return new Flint(a, b, modulus).Multiply;
    });
}
