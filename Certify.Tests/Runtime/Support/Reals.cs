namespace Certify.Tests.Runtime;

public enum RealData
{
    Gaussian,
    Positive,
    Constant,
    Relu,
    Outliers,
    UnevenInner,
    Cosines,
    FewValued,
}

/// <summary>Operands as doubles, and kernels that emulate any format on them.</summary>
internal static class Reals
{
    public static double Gaussian(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    public static double[,] Gaussians(this Random random, int rows, int columns, double scale = 1) =>
        Grid.Of(rows, columns, (_, _) => scale * random.Gaussian());

    public static (double[,] A, double[,] B) Operands(this Random random, int m, int k, int n, RealData data)
    {
        double[] inner = [.. Enumerable.Range(0, k).Select(_ => Math.Pow(10, (6 * random.NextDouble()) - 3))];
        double[] few = [random.NextDouble(), -random.NextDouble(), random.NextDouble()];
        double frequency = random.NextDouble();
        return (Grid.Of(m, k, (i, l) => Entry(i, l, isLeft: true)), Grid.Of(k, n, (l, j) => Entry(j, l, isLeft: false)));

        double Entry(int line, int l, bool isLeft) => data switch
        {
            RealData.Positive => random.NextDouble(),
            RealData.Constant => few[isLeft ? 0 : 2],
            RealData.Relu when isLeft => Math.Max(0, random.Gaussian()),
            RealData.Outliers when isLeft && l % 37 == 3 => 50 * random.Gaussian(),
            RealData.UnevenInner => random.Gaussian() * (isLeft ? inner[l] : 1 / inner[l]),
            RealData.Cosines => Math.Cos(Math.PI * (l + 0.5) * (line + (isLeft ? 0 : frequency)) / Math.Min(k, 24)),
            RealData.FewValued => random.Pick(few),
            _ => random.Gaussian(),
        };
    }

    /// <summary>Sums in a format, in some lanes side by side, with or without rounding the products first.</summary>
    public static double[,] Multiply(
        double[,] a, double[,] b, FloatFormat sums = FloatFormat.Double, int lanes = 1, bool isFused = false) =>
        Grid.Of(a.GetLength(0), b.GetLength(1), (i, j) =>
        {
            double[] partial = new double[lanes];
            for (int l = 0; l < a.GetLength(1); l++)
            {
                ref double sum = ref partial[l % lanes];
                double next =
                    isFused ? Math.FusedMultiplyAdd(a[i, l], b[l, j], sum) : sum + Formats.Round(sums, a[i, l] * b[l, j]);
                sum = Formats.Round(sums, next);
            }

            return partial.Aggregate((total, sum) => Formats.Round(sums, total + sum));
        });

    public static double[,] In(this double[,] values, FloatFormat format) => values.Map(value => Formats.Round(format, value));

    public static float[,] Singles(this double[,] values) => values.Map(value => (float)value);

    public static Half[,] Halves(this double[,] values) => values.Map(value => (Half)value);

    public static double Rms(this double[,] values) => Math.Sqrt(values.Cast<double>().Average(value => value * value));

    public static double[,] Minus(this double[,] left, double[,] right) =>
        Grid.Of(left.GetLength(0), left.GetLength(1), (i, j) => left[i, j] - right[i, j]);
}
