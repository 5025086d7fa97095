using System.Globalization;
using System.Text.RegularExpressions;

namespace Certify.Tests.Runtime;

/// <summary>The resolution is true for every mix of formats, scale and underflow.</summary>
public class ResolutionTests
{
    private static readonly FloatFormat[] Sums =
        [FloatFormat.Default, FloatFormat.Default, .. Formats.Stored[..4]];

    public static TheoryData<FloatFormat, FloatFormat, FloatFormat> Mixes =>
        [.. from a in Formats.Stored from b in Formats.Stored from c in Formats.Stored select (a, b, c)];

    [Theory]
    [MemberData(nameof(Mixes))]
    public void An_error_just_above_the_resolution_is_caught(FloatFormat left, FloatFormat right, FloatFormat result)
    {
        int planted = 0;
        Property.ForSeeds(10, seeded =>
        {
            var random = new Random(seeded.Next() + (100 * (int)left) + (10 * (int)right) + (int)result);
            planted += TryCatchAnError(random, left, right, result) ? 1 : 0;
        });

        Assert.InRange(planted, 2, int.MaxValue);
    }

    [Fact]
    public void It_is_caught_in_random_formats() => Property.ForSeeds(400, random =>
        TryCatchAnError(random, random.Pick(Formats.Stored), random.Pick(Formats.Stored), random.Pick(Formats.Stored)));

    [Theory]
    [InlineData(RealData.Gaussian, CheckAlgorithm.Checksum)]
    [InlineData(RealData.UnevenInner, CheckAlgorithm.Checksum)]
    [InlineData(RealData.Gaussian, CheckAlgorithm.Recompute)]
    [InlineData(RealData.UnevenInner, CheckAlgorithm.Recompute)]
    public void The_text_gives_it_as_a_share_of_a_typical_entry(RealData data, CheckAlgorithm algorithm)
    {
        var (a, b) = new Random(1).Operands(20, 1024, 200, data);
        double[,] c = Reals.Multiply(a.In(FloatFormat.Single), b.In(FloatFormat.Single), FloatFormat.Single);
        var options = new CertifyOptions { Algorithm = algorithm };

        string text = MatMul.Verify(a.Singles(), b.Singles(), c.Singles(), options).ToString();

        double percent = double.Parse(
            Regex.Match(
                text, "typical entry, the limit is about ([0-9.]+)% of its size").Groups[1].Value, CultureInfo.InvariantCulture);
        Assert.InRange(percent, 0.1, 0.4);
        c[5, 5] += 1.3 * percent / 100 * c.Rms();
        Assert.Single(MatMul.Verify(a.Singles(), b.Singles(), c.Singles(), options).Mismatches);
    }

    /// <summary>
    /// Each operand is ordinary, or near the bottom of its format, or such that the terms are near the bottom of one.
    /// </summary>
    private static (int Left, int Right) Scales(Random random, FloatFormat left, FloatFormat right, FloatFormat result)
    {
        int terms = Formats.Exponents(random.Pick(result, FloatFormat.Half, FloatFormat.Single)).Least - random.Next(8);
        int leftScale = random.Pick(0, -4, Formats.Exponents(left).Least - random.Next(4), terms / 2);
        int rightScale = random.Pick(0, -4, Formats.Exponents(right).Least - random.Next(4), terms - leftScale, -leftScale);
        return (leftScale, Math.Min(rightScale, Formats.Exponents(right).Most - 13));
    }

    /// <summary>Writes nearly the first number of C's format that is further from the truth than the limit.</summary>
    private static bool TryPlant(Encoded c, int row, int column, double truth, double limit)
    {
        double error = limit == 0 ? double.Epsilon : 1.001 * limit;
        for (; double.IsFinite(error); error += Math.CopySign(Math.Max(Math.Abs(error) / 16, double.Epsilon), error))
        {
            c[row, column] = truth + error;
            if (Math.Abs(c[row, column] - truth) > Math.Abs(limit))
            {
                return double.IsFinite(c[row, column]);
            }
        }

        return false;
    }

    /// <returns>False if the formats cannot hold the product, or an error of that size.</returns>
    private static bool TryCatchAnError(Random random, FloatFormat left, FloatFormat right, FloatFormat result)
    {
        int m = random.Next(1, 12), k = random.Pick(1, 3, random.Next(1, 40), 300), n = random.Pick(1, 11, 11, 40);
        var (x, y) = random.Operands(m, k, n, random.Pick(Enum.GetValues<RealData>()));
        var (leftScale, rightScale) = Scales(random, left, right, result);
        int[] spread = [.. Enumerable.Range(0, m + n).Select(_ => random.Pick(0, 0, 0, -3, -12, -2000))];
        Encoded a = new(left, Grid.Of(m, k, (i, l) => Math.ScaleB(x[i, l], leftScale + spread[i])));
        Encoded b = new(right, Grid.Of(k, n, (l, j) => Math.ScaleB(y[l, j], rightScale + spread[m + j])));
        var options = new CertifyOptions
        {
            Algorithm = random.Pick(CheckAlgorithm.Auto, CheckAlgorithm.Checksum, CheckAlgorithm.Recompute),
            SumFormat = random.Pick(Sums),
            OperandFormat = random.Next(2) == 0 ? FloatFormat.Default : random.Pick(Enum.GetValues<FloatFormat>()),
            Rounding = random.Pick(Enum.GetValues<RoundingModel>()),
        };
        double[,] truth = Reals.Multiply(a.Values, b.Values);
        var c = new Encoded(result, truth);
        if (!truth.Cast<double>().All(value => Math.Abs(value) < Math.ScaleB(1, Formats.Exponents(result).Most)))
        {
            return false;
        }

        PreparedOperand prepared = random.Next(3) == 0 ? MatMul.Prepare(b.View, options with { Algorithm = default }) : null;
        Certificate honest = Check();
        Assert.True(honest.Verdict == Verdict.Verified, honest.ToString());

        int row = random.Next(m), column = random.Next(n);
        double limit = honest.Resolution * FloatKernels.Norms(a.Values, b.Values, row, column);
        if (!TryPlant(c, row, column, truth[row, column], random.Pick(-1, 1) * limit))
        {
            return false;
        }

        Certificate wrong = Check();
        Assert.True(
            wrong.Mismatches is [var caught] && (caught.Row, caught.Column) == (row, column),
            $"{c[row, column]} for {truth[row, column]}, with a limit of {limit}: {wrong}");
        return true;

        Certificate Check() => prepared?.Verify(a.View, c.View) ?? MatMul.Verify(a.View, b.View, c.View, options);
    }
}
