using System.Numerics;
using Certify.Benchmarks.Peers;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Microsoft.ML.OnnxRuntime;

namespace Certify.Benchmarks.Campaign;

/// <summary>
/// Honest floating-point products, each checked by the trigger and by the judge alone, under both rounding models.
/// </summary>
internal sealed class HonestCampaign(Tally tally)
{
    private static readonly CertifyOptions FloatSums = new() { SumFormat = FloatFormat.Single };

    /// <summary>
    /// The products that lost more than a quarter of an entry, which are rightly refused, by subject and kind of data.
    /// </summary>
    public Tally Refused { get; } = new();

    public void Run(int seeds)
    {
        for (int seed = 0; seed < seeds; seed++)
        {
            foreach (string kind in FloatData.Kinds)
            {
                var random = new Random(seed);
                int longest = kind == "subnormal" ? 256 : seed % 25 == 24 ? 16_384 : 4096;
                int inner = (int)Math.Pow(longest + 1, Math.Sqrt(random.NextDouble()));
                int side = inner < 256 ? 40 : 10;
                RunTypes(new Trial(random, kind, (random.Next(1, side), inner, random.Next(1, side))));
            }
        }
    }

    private static IEnumerable<(string Kernel, T[,] Product)> Libraries<T>(T[,] a, T[,] b)
        where T : unmanaged, IEquatable<T>, IFormattable
    {
        yield return ("Math.NET", (CreateMatrix.DenseOfArray(a) * CreateMatrix.DenseOfArray(b)).ToArray());
        if (typeof(T) != typeof(float) && typeof(T) != typeof(double))
        {
            yield break;
        }

        yield return ("ONNX Runtime", Onnx.Multiply(a, b));
        if (OpenBlas.IsAvailable)
        {
            var c = new T[a.GetLength(0), b.GetLength(1)];
            OpenBlas.Multiply(a, b, c);
            yield return ("OpenBLAS", c);
        }
    }

    /// <summary>Whether an entry is off by more than a quarter of √(c² + Σp²), computed here from the terms.</summary>
    private static bool IsBeyondCap<T>(T[,] a, T[,] b, Mismatch at, Func<T, Complex> widen)
    {
        Complex[] terms = [.. Enumerable.Range(0, a.GetLength(1)).Select(l => widen(a[at.Row, l]) * widen(b[l, at.Column]))];
        Complex sum = terms.Aggregate(Complex.Add);
        double size = Math.Sqrt(terms.Append(sum).Sum(term => term.Magnitude * term.Magnitude));
        return (sum - (Complex)at.Actual).Magnitude > size / 4;
    }

    private void RunTypes(Trial trial)
    {
        var (a, b) = trial.Operands(-1074);
        Check("`double`", trial, a, b, Summations.Of(a, b, trial.Random).Concat(Libraries(a, b)), x => x);

        var (x, y) = trial.ComplexOperands(-1074);
        Check("`Complex`", trial, x, y, Summations.Of(x, y, trial.Random).Concat(Libraries(x, y)), z => z);

        var (p, q) = trial.Operands(-149, value => (float)value);
        Check("`float`", trial, p, q, Summations.Of(p, q, trial.Random).Concat(Libraries(p, q)), z => z);

        (x, y) = trial.ComplexOperands(-149);
        Complex32[,] r = x.Map(z => (Complex32)z), s = y.Map(z => (Complex32)z);
        Check("`Complex32`", trial, r, s, Libraries(r, s), z => z.ToComplex());

        var (g, h) = trial.Operands(-24, value => (Half)value);
        Check("`Half`", trial, g, h, Summations.Of(g, h, trial.Random), z => (double)z);

        Float16[,] left = g.Map(z => (Float16)(float)z), right = h.Map(z => (Float16)(float)z);
        var inFloat = Summations.Of(g.Map(z => (float)z), h.Map(z => (float)z), trial.Random)
            .Select(kernel => (kernel.Name, kernel.Product.Map(sum => new Float16(BitConverter.HalfToUInt16Bits((Half)sum)))))
            .Append(("ONNX Runtime", Onnx.Multiply(left, right)));
        Check("`Float16`, `float` sums", trial, left, right, inFloat, z => (float)z, FloatSums);

        var (v, w) = trial.Operands(-133, value => (BFloat16)(float)value);
        var widened = Summations.Of(v.Map(z => (float)z), w.Map(z => (float)z), trial.Random)
            .Select(kernel => (kernel.Name, kernel.Product.Map(sum => (BFloat16)sum)));
        Check("`BFloat16`", trial, v, w, widened, z => (float)z);
    }

    private void Check<T>(
        string subject,
        Trial trial,
        T[,] a,
        T[,] b,
        IEnumerable<(string Kernel, T[,] Product)> products,
        Func<T, Complex> widen,
        CertifyOptions? options = null)
    {
        // A product that overflowed is not an honest one.
        foreach (var (kernel, c) in products.Where(made => made.Product.Cast<T>().All(entry => Complex.IsFinite(widen(entry)))))
        {
            Mismatch[] mismatches =
            [
                .. from algorithm in (CheckAlgorithm[])[CheckAlgorithm.Checksum, CheckAlgorithm.Recompute]
                   from rounding in Enum.GetValues<RoundingModel>()
                   let chosen = (options ?? new()) with { Algorithm = algorithm, Rounding = rounding }
                   from mismatch in MatMul.Verify(a, b, c, chosen).Mismatches
                   select mismatch,
            ];
            if (mismatches.Length > 0 && Array.TrueForAll(mismatches, at => IsBeyondCap(a, b, at, widen)))
            {
                Refused.Add($"{subject}, {kernel}", trial.Kind, caught: true);
                continue;
            }

            tally.Add(subject, kernel, caught: mismatches.Length == 0);
            if (mismatches.Length > 0)
            {
                Console.Error.WriteLine($"False alarm: {subject}, {kernel}, {trial.Kind} {trial.Shape}: {mismatches[0]}");
            }
        }
    }

    private sealed record Trial(Random Random, string Kind, (int M, int K, int N) Shape)
    {
        public (double[,] A, double[,] B) Operands(int smallestExponent) =>
            FloatData.Operands(Random, Kind, Shape, smallestExponent);

        public (T[,] A, T[,] B) Operands<T>(int smallestExponent, Func<double, T> narrow)
        {
            var (a, b) = Operands(smallestExponent);
            return (a.Map(narrow), b.Map(narrow));
        }

        public (Complex[,] A, Complex[,] B) ComplexOperands(int smallestExponent)
        {
            var (real, imaginary) = (Operands(smallestExponent), Operands(smallestExponent));
            return (
                Grid.Of(Shape.M, Shape.K, (i, l) => new Complex(real.A[i, l], imaginary.A[i, l])),
                Grid.Of(Shape.K, Shape.N, (l, j) => new Complex(real.B[l, j], imaginary.B[l, j])));
        }
    }
}
