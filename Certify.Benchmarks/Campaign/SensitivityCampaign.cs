using System.Numerics;

namespace Certify.Benchmarks.Campaign;

/// <summary>Finds the smallest single error that is caught 99 times in 100, as a share of the root mean square of C.</summary>
/// <param name="side">n and k.</param>
/// <param name="trials">How many errors of one size must be tried, a multiple of 100.</param>
internal sealed class SensitivityCampaign(int side, int trials)
{
    /// <summary>Rows are checked independently, so their number plays no part.</summary>
    private const int Rows = 128;

    /// <summary>Each size that is tried is this many times the last.</summary>
    private const double Step = 1.1;

    private static readonly string[] Kinds = [FloatData.Gaussian, FloatData.Outliers, FloatData.Uneven];

    private readonly OrderedDictionary<string, List<string>> _cells = [];

    /// <summary>Whether every figure is within what its subject must reach.</summary>
    public bool IsSharpEnough { get; private set; } = true;

    public void Run()
    {
        var floatSums = new CertifyOptions { SumFormat = FloatFormat.Single };
        foreach (string kind in Kinds)
        {
            var (x, y) = FloatData.Operands(new Random(1), kind, (Rows, side, side), 0);
            float[,] a = x.Map(value => (float)value), b = y.Map(value => (float)value), c = Summations.ByRows(a, b);
            Measure("`float`", 0.013, a, b, c, new());
            Measure("`float`, `Typical`", 0.002, a, b, c, new() { Rounding = RoundingModel.Typical });

            Half[,] p = x.Map(value => (Half)value), q = y.Map(value => (Half)value);
            c = Summations.ByRows(p.Map(value => (float)value), q.Map(value => (float)value));
            Measure("`Half`, `float` sums", 0.15, p, q, c.Map(sum => (Half)sum), floatSums);
            Measure("`Half` × `Half` → `float`", 0.15, p, q, c, new());
        }
    }

    public string ToMarkdown() => Markdown.Table(["", .. Kinds], _cells.Select(row => (string[])[row.Key, .. row.Value]));

    private void Measure<TOperand, T>(string subject, double bound, TOperand[,] a, TOperand[,] b, T[,] c, CertifyOptions options)
        where T : IFloatingPointIeee754<T>
    {
        Console.Error.WriteLine(subject);
        var random = new Random(1);
        double rms = Math.Sqrt(c.Cast<T>().Average(entry => Math.Pow(double.CreateChecked(entry), 2)));
        double share = bound / Math.Pow(Step, 30);
        while (share < 2 * bound && !IsCaught(share * rms))
        {
            share *= Step;
        }

        IsSharpEnough &= share < bound * Math.Sqrt(Step);
        _cells.TryAdd(subject, []);
        _cells[subject].Add($"{100 * share:G2}%");

        bool IsCaught(double error)
        {
            int misses = 0;
            for (int trial = 0; trial < trials && misses <= trials / 100; trial++)
            {
                ref T entry = ref c[random.Next(Rows), random.Next(side)];
                T honest = entry;
                entry = T.CreateChecked(double.CreateChecked(honest) + (random.Next(2) == 0 ? error : -error));
                misses += MatMul.Verify(a, b, c, options).Verdict == Verdict.Rejected ? 0 : 1;
                entry = honest;
            }

            return misses <= trials / 100;
        }
    }
}
