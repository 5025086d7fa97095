using System.Numerics;
using Certify.Benchmarks.Peers;
using MathNet.Numerics.LinearAlgebra;

namespace Certify.Benchmarks.Campaign;

/// <summary>Honest and faulty products of one floating-point type.</summary>
/// <param name="name">The type's name.</param>
/// <param name="precision">The bits of its significand.</param>
/// <param name="smallestExponent">The exponent of its smallest subnormal number.</param>
internal sealed class FloatCampaign<T>(string name, int precision, int smallestExponent)
    where T : unmanaged, INumberBase<T>, IEquatable<T>, IFormattable
{
    private readonly string[] _dataKinds = ["signed", "one-signed", "constant", "sparse", "badly scaled", "subnormal"];
    private readonly CertifyOptions _trigger = new() { Algorithm = CheckAlgorithm.Checksum };

    /// <summary>Each product is checked by the trigger and by the judge alone.</summary>
    public void RunHonest(int seeds, Tally tally)
    {
        for (int seed = 0; seed < seeds; seed++)
        {
            var random = new Random(seed);
            foreach (string data in _dataKinds)
            {
                int limit = seed % 25 == 24 && data != "subnormal" ? 400 : 64;
                int m = random.Next(1, limit), k = random.Next(1, limit), n = random.Next(1, limit);
                T[,] a = Data(random, m, k, data), b = Data(random, k, n, data);
                foreach (var (producer, c) in Products(a, b))
                {
                    tally.Add($"{name}, {producer}", data, MatMul.Verify(a, b, c, _trigger).Verdict == Verdict.Verified
                        && MatMul.Verify(a, b, c, new() { Algorithm = CheckAlgorithm.Recompute }).Verdict == Verdict.Verified);
                }
            }
        }
    }

    /// <summary>A fault counts if it makes an error above 16·n·u·‖a_i‖‖b_j‖, and is repaired if none is left.</summary>
    public void RunFaults(int scenes, Tally tally)
    {
        for (int seed = 0; seed < scenes; seed++)
        {
            var random = new Random(seed);
            int n = random.Next(34, 48);
            T[,] a = Data(random, n, n, "signed"), b = Data(random, n, n, "signed"), truth = Grid.Multiply<T, T, T>(a, b);
            double[,] limits = Limits(a, b);
            foreach (var (fault, spoil) in Faults.OfFloats<T>())
            {
                T[,] claim = spoil(new Scene<T>(a, b, truth, random));
                if (IsWrong())
                {
                    bool caught = MatMul.Verify(a, b, claim, _trigger).Verdict == Verdict.Rejected;
                    tally.Add(
                        name, fault, caught, MatMul.Correct(a, b, claim, _trigger).Verdict == Verdict.Corrected && !IsWrong());
                }

                bool IsWrong() =>
                    Grid.Of(n, n, (i, j) => Size(claim[i, j] - truth[i, j]) <= limits[i, j]).Cast<bool>().Contains(false);
            }
        }
    }

    /// <summary>Single errors of 1 to 2 times 16·n·u·‖a_i‖‖b_j‖, at default options.</summary>
    public void RunSingleErrors(int n, int trials, Tally tally)
    {
        var random = new Random(1);
        foreach (string data in _dataKinds[..3])
        {
            T[,] a = Data(random, n, n, data), b = Data(random, n, n, data), c = Products(a, b).First().Product;
            double[,] limits = Limits(a, b);
            for (int trial = 0; trial < trials; trial++)
            {
                int i = random.Next(n), j = random.Next(n);
                T honest = c[i, j];
                c[i, j] += T.CreateTruncating((1.001 + random.NextDouble()) * ((2 * random.Next(2)) - 1) * limits[i, j]);
                tally.Add(name, data, MatMul.Verify(a, b, c).Mismatches is [var only] && (only.Row, only.Column) == (i, j));
                c[i, j] = honest;
            }
        }
    }

    private static double Size(T value) =>
        value is Complex complex ? complex.Magnitude : Math.Abs(double.CreateTruncating(value));

    private static IEnumerable<(string Producer, T[,] Product)> Products(T[,] a, T[,] b)
    {
        yield return ("loop", Grid.Multiply<T, T, T>(a, b));
        if (typeof(T) != typeof(Half))
        {
            yield return ("Math.NET", (CreateMatrix.DenseOfArray(a) * CreateMatrix.DenseOfArray(b)).ToArray());
        }

        if (OpenBlas.IsAvailable && (typeof(T) == typeof(float) || typeof(T) == typeof(double)))
        {
            var c = new T[a.GetLength(0), b.GetLength(1)];
            OpenBlas.Multiply(a, b, c);
            yield return ("OpenBLAS", c);
        }
    }

    private double[,] Limits(T[,] a, T[,] b)
    {
        int n = a.GetLength(0);
        double[] rows = Norms(a), columns = Norms(b.Transposed());
        return Grid.Of(n, n, (i, j) => Math.ScaleB(16 * n * rows[i] * columns[j], -precision));

        static double[] Norms(T[,] matrix) =>
            [.. matrix.Jagged().Select(row => Math.Sqrt(row.Sum(entry => Math.Pow(Size(entry), 2))))];
    }

    private T[,] Data(Random random, int rows, int columns, string kind)
    {
        int spread = -smallestExponent / 12;
        int tiny = random.Next(3) switch { 0 => smallestExponent + 6, 1 => smallestExponent / 2, _ => 0 };
        int[] scales = [.. Enumerable.Range(0, rows + columns).Select(_ => random.Next(-spread, spread + 1))];
        double constant = 0.1 + random.NextDouble();
        return Grid.Of(rows, columns, (i, j) =>
            typeof(T) == typeof(Complex) ? (T)(object)new Complex(Part(i, j), Part(i, j)) : T.CreateTruncating(Part(i, j)));

        double Part(int i, int j) => kind switch
        {
            "one-signed" => random.NextDouble(),
            "constant" => constant,
            "sparse" => random.Next(12) == 0 ? (2 * random.NextDouble()) - 1 : 0,
            "badly scaled" => Math.ScaleB((2 * random.NextDouble()) - 1, scales[i] + scales[rows + j]),
            "subnormal" => Math.ScaleB((2 * random.NextDouble()) - 1, tiny),
            _ => (2 * random.NextDouble()) - 1,
        };
    }
}
