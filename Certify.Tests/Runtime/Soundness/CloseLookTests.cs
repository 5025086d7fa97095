using System.Numerics;
using Certify.Core;
using static Certify.Tests.Runtime.Units;

namespace Certify.Tests.Runtime;

/// <summary>What the judge measures on the terms of one entry, against plain loops.</summary>
public class CloseLookTests
{
    [Theory]
    [InlineData(FloatFormat.Single)]
    [InlineData(FloatFormat.Half)]
    [InlineData(FloatFormat.Double)]
    public void Shortening_rounds_as_the_format_does(FloatFormat name)
    {
        NumberFormat format = NumberFormat.Of(name);
        var random = new Random(1);
        foreach (MidpointRounding mode in Shortening.Modes)
        {
            // Every fourth value is a tie.
            foreach (int steps in Enumerable.Range(0, 16))
            {
                double value = random.Pick(-1, 1) * (1 + (steps * format.UnitRoundoff / 2));
                Assert.Equal(format.Round(value, mode), new Shortening(format, mode).Apply(new(value))[0]);
            }
        }

        Assert.Equal(3, Shortening.Modes.Distinct().Count());
    }

    [Theory]
    [InlineData(37, false)]
    [InlineData(37, true)]
    [InlineData(8200, false)]
    public void The_drift_is_the_largest_error_of_a_partial_sum(int k, bool isComplex)
    {
        var (product, parts) = Dot(k, isComplex, new Random(k));
        using var strip = new TermStrip(product, parts.Length, 0, isHuge: false, default);
        foreach (PlainLoop loop in PlainLoop.All)
        {
            double expected = parts.Sum(terms =>
                terms.Index().GroupBy(term => term.Index % loop.Lanes, term => term.Item).Sum(lane => Drift(lane, loop)));

            Near.Equal(expected, Rehearsal.Drift(strip, 0, NumberFormat.Single, loop)[0], 1e-5);
        }
    }

    [Fact]
    public void The_drift_of_doubles_is_exact()
    {
        // The product is 1 + 2^−29 + 2^−60, and the 1 before it takes the rest of its last bits.
        double factor = 1 + Math.ScaleB(1, -30);
        Product product = Of(new[] { Math.ScaleB(3, -58), factor }, [1, factor]);
        using var strip = new TermStrip(product, 1, 0, isHuge: false, default);

        Assert.Equal(Math.ScaleB(13, -60), Rehearsal.Drift(strip, 0, NumberFormat.Double, new(1, IsFused: false))[0]);
    }

    [Theory]
    [InlineData(37, true)]
    [InlineData(8200, false)]
    public void Narrowing_is_the_worst_of_three_ways_for_either_operand_and_both(int k, bool isComplex)
    {
        var (product, parts) = Dot(k, isComplex, new Random(k));
        using var strip = new TermStrip(product, parts.Length, 0, isHuge: false, default);
        NumberFormat format = NumberFormat.BFloat16;

        double expected = Shortening.Modes.Max(mode => parts.Sum(terms =>
            Math.Abs(terms.Sum(term => (format.Round(term.X, mode) - term.X) * term.Y))
            + Math.Abs(terms.Sum(term => term.X * (format.Round(term.Y, mode) - term.Y)))
            + Math.Abs(terms.Sum(term => (format.Round(term.X, mode) - term.X) * (format.Round(term.Y, mode) - term.Y)))));

        Near.Equal(expected, Rehearsal.Narrowing(strip, 0, format)[0]);
    }

    [Theory]
    [InlineData(new[] { 0.5, 100 }, new[] { 8.0, 1 }, 4)]
    [InlineData(new[] { 2048.0, 4096 }, new[] { 1.0 / 65536, 1.0 / 65536 }, 1.0 / 32 + 1.0 / 16)]
    [InlineData(new[] { 0.5, 2 }, new[] { 8.0, 0.25 }, 4.5)]
    [InlineData(new[] { 0.5, 2 }, new[] { -8.0, 0.25 }, 4)]
    [InlineData(new[] { 0.5, 0.5, 2 }, new[] { 8.0, -0.5, -0.125 }, 3.75)]
    [InlineData(new[] { 0.5, 2, 2 }, new[] { -2.0, 0.375, 0.375 }, 1.5)]
    public void Half_is_flushed_in_all_operands_or_all_products_or_both(double[] left, double[] right, double flushed)
    {
        // The left factors and the results are in units of the smallest normal number.
        UnderflowBounds bounds = new Envelope(Shaped.Product(FloatFormat.Half, 1), new()).Underflow;
        using var strip = new TermStrip(Of([.. left.Select(x => x * Normal16)], right), 1, 0, isHuge: false, default);

        Assert.Equal(flushed, Rehearsal.Underflow(strip, 0, bounds)[0] / Normal16);
    }

    [Fact]
    public void Subnormal_floats_are_lost_and_a_conversion_moves_small_operands_by_a_step()
    {
        var options = new CertifyOptions { OperandFormat = FloatFormat.E4M3 };
        UnderflowBounds bounds = new Envelope(Shaped.Product(FloatFormat.Single, 1), options).Underflow;
        double tiny = Math.ScaleB(1, -130), huge = Math.ScaleB(1, 120);
        Complex[] left = [tiny, new(0, -huge), 1.0 / 128, 5, 1];
        Complex[] right = [huge, 2 * tiny, -3, 1.0 / 128, 1];
        using var strip = new TermStrip(Of(left, right), 2, 0, isHuge: false, default);

        Assert.Equal((6.0 / 1024) + (8.0 / 512), Rehearsal.Underflow(strip, 0, bounds)[0]);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(8200, false)]
    [InlineData(3, true)]
    public void A_sum_has_twice_the_precision_and_every_addend_once(int k, bool isHuge)
    {
        // (x + 1)(x − 1) − x² is −1, which doubles lose.
        double x = 1L << 30, unit = isHuge ? Math.ScaleB(1, 500) : 1;
        int columns = Vector<double>.Count + 1;
        Complex[] left = [new(0, x + 1), .. new Complex[k], x], right = [x - 1, .. new Complex[k], new(0, -x)];
        var product = new Product(
            Grid.Of(2, k + 2, (i, l) => (i + 1) * unit * left[l]).ToMatrix(),
            Grid.Of(k + 2, columns, (l, j) => j == columns - 1 ? unit * right[l] : 7).ToMatrix(),
            null)
        {
            Addends =
                [.. new Complex[] { 10, new(0, 100) }.Select(z => Grid.Of(2, columns, (i, _) => i * unit * unit * z).ToMatrix())],
        };
        using var strip = new TermStrip(product, 2, columns - 1, isHuge, default);

        Assert.Equal(new Complex(0, -1), new CloseLook(strip, 0).ValueAt(columns - 1) / unit / unit);
        Assert.Equal(new Complex(10, 98), new CloseLook(strip, 1).ValueAt(columns - 1) / unit / unit);
    }

    [Fact]
    public void The_value_of_a_real_entry_has_what_doubles_would_lose()
    {
        double x = 1L << 30;
        Product product = Of(new[] { x + 1, -x }, [x - 1, x]);
        using var strip = new TermStrip(product, 1, 0, isHuge: false, default);

        Assert.Equal(-1, new CloseLook(strip, 0).ValueAt(0));
    }

    private static Product Of<T>(T[] left, T[] right) =>
        new(Grid.Of(1, left.Length, (_, l) => left[l]).ToMatrix(), Grid.Of(right.Length, 1, (l, _) => right[l]).ToMatrix(), null);

    /// <returns>One entry, and the real terms of each of its parts.</returns>
    private static (Product Product, (double X, double Y)[][] Parts) Dot(int k, bool isComplex, Random random)
    {
        Complex[] left = [.. Enumerable.Range(0, k).Select(_ => Draw())], right = [.. left.Select(_ => Draw())];
        if (!isComplex)
        {
            var (x, y) = (Array.ConvertAll(left, z => z.Real), Array.ConvertAll(right, z => z.Real));
            return (Of(x, y), [[.. x.Zip(y)]]);
        }

        (double, double)[] real = [.. left.Zip(right).SelectMany(z =>
            new[] { (z.First.Real, z.Second.Real), (-z.First.Imaginary, z.Second.Imaginary) })];
        (double, double)[] imaginary = [.. left.Zip(right).SelectMany(z =>
            new[] { (z.First.Imaginary, z.Second.Real), (z.First.Real, z.Second.Imaginary) })];
        return (Of(left, right), [real, imaginary]);

        Complex Draw() => new(random.NextSingle(), random.NextSingle());
    }

    private static double Drift(IEnumerable<(double X, double Y)> terms, PlainLoop loop)
    {
        float sum = 0;
        double exact = 0, drift = 0;
        foreach (var (x, y) in loop.IsBackwards ? terms.Reverse() : terms)
        {
            sum = loop.IsFused ? MathF.FusedMultiplyAdd((float)x, (float)y, sum) : sum + (float)(x * y);
            exact += x * y;
            drift = Math.Max(drift, Math.Abs(exact - sum));
        }

        return drift;
    }
}
