using System.Numerics;

namespace Certify.Benchmarks.Campaign;

/// <summary>Faulty products of one floating-point type.</summary>
/// <param name="name">The type's name.</param>
/// <param name="precision">The bits of its significand.</param>
internal sealed class FloatCampaign<T>(string name, int precision)
    where T : INumberBase<T>
{
    private readonly CertifyOptions _trigger = new() { Algorithm = CheckAlgorithm.Checksum };

    /// <summary>A fault counts if it makes an error above 2·n·u·‖a_i‖‖b_j‖, and is repaired if none is left.</summary>
    public void Run(int scenes, Tally tally)
    {
        for (int seed = 0; seed < scenes; seed++)
        {
            var random = new Random(seed);
            int n = random.Next(34, 48);
            T[,] a = Signed(random, n), b = Signed(random, n), truth = Grid.Multiply<T, T, T>(a, b);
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

    private static double Size(T value) =>
        value is Complex complex ? complex.Magnitude : Math.Abs(double.CreateTruncating(value));

    private static T[,] Signed(Random random, int n)
    {
        return Grid.Of(
            n, n, (_, _) => typeof(T) == typeof(Complex) ? (T)(object)new Complex(Part(), Part()) : T.CreateTruncating(Part()));

        double Part() => (2 * random.NextDouble()) - 1;
    }

    private double[,] Limits(T[,] a, T[,] b)
    {
        int n = a.GetLength(0);
        double[] rows = Norms(a), columns = Norms(b.Transposed());
        return Grid.Of(n, n, (i, j) => Math.ScaleB(2 * n * rows[i] * columns[j], -precision));

        static double[] Norms(T[,] matrix) =>
            [.. matrix.Jagged().Select(row => Math.Sqrt(row.Sum(entry => Math.Pow(Size(entry), 2))))];
    }
}
