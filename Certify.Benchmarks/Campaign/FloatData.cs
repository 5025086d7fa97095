namespace Certify.Benchmarks.Campaign;

/// <summary>The kinds of floating-point operands, as doubles.</summary>
internal static class FloatData
{
    public const string Gaussian = "Gaussian", Outliers = "outliers", Uneven = "uneven";

    public static string[] Kinds { get; } =
    [
        "signed", "one-signed", "constant", "sparse", "badly scaled", "subnormal",
        Gaussian, "ReLU", "softmax", Outliers, Uneven, "cosines", "few values",
    ];

    public static double NextGaussian(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    /// <param name="random">The source.</param>
    /// <param name="kind">One of <see cref="Kinds"/>.</param>
    /// <param name="shape">m, k and n.</param>
    /// <param name="smallestExponent">That of the type's smallest subnormal number.</param>
    public static (double[,] A, double[,] B) Operands(
        Random random, string kind, (int M, int K, int N) shape, int smallestExponent)
    {
        var (m, k, n) = shape;
        double[] inner = [.. Enumerable.Range(0, k).Select(_ => Math.Pow(10, (6 * random.NextDouble()) - 3))];
        return (Lines(m, isLeft: true), Lines(n, isLeft: false).Transposed());

        // The rows of A, or the columns of B.
        double[,] Lines(int count, bool isLeft)
        {
            int spread = -smallestExponent / 12;
            int tiny = random.Next(3) switch { 0 => smallestExponent + 6, 1 => smallestExponent / 2, _ => 0 };
            int[] scales = [.. Enumerable.Range(0, count + k).Select(_ => random.Next(-spread, spread + 1))];
            double[] few = [0.1 + random.NextDouble(), -random.NextDouble(), random.Next(2)];
            int period = random.Next(2) == 0 ? k : random.Next(2, 25);
            return Grid.Of(count, k, (line, l) => kind switch
            {
                "signed" => Signed(),
                "one-signed" => random.NextDouble(),
                "constant" => few[0],
                "sparse" => random.Next(12) == 0 ? Signed() : 0,
                "badly scaled" => Math.ScaleB(Signed(), scales[line] + scales[count + l]),
                "subnormal" => Math.ScaleB(Signed(), tiny),
                "ReLU" when isLeft => Math.Max(0, random.NextGaussian()),
                "softmax" when isLeft => Math.Exp(2 * random.NextGaussian()) / (Math.Exp(2) * k),
                Outliers when isLeft && l % 512 == 3 => 100 * random.NextGaussian(),
                Uneven => random.NextGaussian() * (isLeft ? inner[l] : 1 / inner[l]),
                "cosines" => Math.Cos(Math.PI * (l + 0.5) * line / period),
                "few values" => few[random.Next(few.Length)],
                _ => random.NextGaussian(),
            });
        }

        double Signed() => (2 * random.NextDouble()) - 1;
    }
}
