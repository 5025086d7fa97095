using System.Numerics;
using Certify.Core;
using static Certify.Tests.Runtime.Shaped;
using static Certify.Tests.Runtime.Units;

namespace Certify.Tests.Runtime;

/// <summary>The trigger's weights, scores and limits, against docs/rounding-bounds.md.</summary>
public class TriggerTests
{
    private static readonly CertifyOptions FloatSums =
        new() { Algorithm = CheckAlgorithm.Checksum, SumFormat = FloatFormat.Single };

    [Theory]
    [InlineData(7)]
    [InlineData(2100)]
    public void Weights_are_uniform_on_an_interval_that_the_scale_of_their_column_gives(int columns)
    {
        double[,] b = Grid.Of(1, columns, (_, j) => 1.0 + j);
        int vectors = 4200 / columns;
        var scales = new LineNorms([.. b.Cast<double>()]);
        var shape = new ProbeShape(vectors, Gauge: 2, IsRandom: true);
        using var probe = new Probe(b.ToMatrix(), scales.Values, scales.Range.Typical, shape, default);

        double[] guard =
            [.. new int[vectors, columns].Positions().Select(at => probe.Weights[at.Row][at.Column] * b[0, at.Column])];
        double[] gauge = [.. probe.Weights[vectors].ToArray().Select(weight => weight * scales.Range.Typical)];

        Assert.All(guard.Concat(gauge), weight => Assert.InRange(Math.Abs(weight), double.Epsilon, 1));
        Assert.All(guard.CountBy(weight => Math.Floor(2 * weight)), quarter => Assert.InRange(quarter.Value, 850, 1250));
        Assert.InRange(guard.Distinct().Count(), guard.Length - 3, guard.Length);
    }

    [Theory]
    [InlineData(100, 5, 8)]
    [InlineData(200, 4, 10)]
    [InlineData(3000, 2, 20)]
    [InlineData(100_000, 1, 40)]
    [InlineData(120_000, 0, 40)]
    public void Noisier_sums_give_fewer_bits_and_at_last_none(int k, int bits, int vectors)
    {
        var plan = new TriggerPlan(new Envelope(Product(FloatFormat.Half, k), new()), columns: 1);

        Assert.Equal((bits, vectors, vectors), (plan.IsOfUse ? plan.BitsPerVector : 0, plan.VectorsFor(40), plan.VectorsFor(0)));
        Near.Equal(5.0 / (3 << plan.BitsPerVector), plan.Ceiling(new RowSizes(3, 3, 4, Addends: 0)));
        Assert.InRange(plan.VectorsFor(101) * plan.BitsPerVector, 101, 110);
    }

    [Fact]
    public void The_threshold_and_its_levels_are_the_documented_ones()
    {
        var rounded = new TriggerPlan(new Envelope(Product(FloatFormat.Half, 100), FloatSums), columns: 200);
        var doubles = new TriggerPlan(new Envelope(Product(FloatFormat.Double, 100), new()), columns: 5000);
        var hopeful = new TriggerPlan(new Envelope(Product(FloatFormat.Half, 100), new()), columns: 1250);
        var wide = new TriggerPlan(new Envelope(Product(FloatFormat.Half, 100), new()), columns: 2_000_000);
        var stated = new TriggerPlan(new Envelope(Product(FloatFormat.Half, 100), FloatSums), columns: 2_000_000);

        Near.Equal((5 * 20 * U32) + (4 * 1.5 * U16), rounded.Threshold(new(3, 3, 4, 0), 20 * U32), 1e-9);
        Near.Equal(5 * (20 + 32) * U64, doubles.Threshold(new(3, 3, 4, 0), 20 * U64));
        Near.Equal(0.25 / 100 / (52 * U64), doubles.HighestLevel);
        Near.Equal(
            [1, 1, 0.005 / (20 * U16), 0.1], [doubles.FirstLevel, stated.FirstLevel, hopeful.FirstLevel, wide.FirstLevel], 1e-9);
        Near.Equal(4, stated.HighestLevel);
    }

    [Fact]
    public void The_ceiling_is_a_share_of_what_AB_alone_has_in_a_row()
    {
        var precise = new TriggerPlan(new Envelope(Product(FloatFormat.Single, 100), new()), columns: 200);
        var rounded = new TriggerPlan(new Envelope(Product(FloatFormat.Half, 100), FloatSums), columns: 2_000_000);
        var coarse = new TriggerPlan(new Envelope(Product(FloatFormat.BFloat16, 100), new() { Tolerance = 1.7 }), columns: 200);

        // Two addends with the norm 40 together can account for 40·√2 of C.
        var row = new RowSizes(Terms: Math.Sqrt(9 + 1600), ProductTerms: 3, Claimed: 4 + (40 * Math.Sqrt(2)), Addends: 2);

        Near.Equal(5 * 0.25 / 20, precise.Ceiling(row));
        Near.Equal(5 * 16 * ((20 * U32) + (1.5 * U16)), rounded.Ceiling(row), 1e-9);
        Near.Equal(5 * Math.Sqrt(2) / 12, coarse.Ceiling(row));
        Near.Equal(3 * 0.25 / 20, precise.Ceiling(row with { Claimed = 1 }));
    }

    [Fact]
    public void A_limit_solves_the_odds_of_one_vector_for_the_error()
    {
        var envelope = new Envelope(Product(FloatFormat.Double, 4, isComplex: true), new());
        var plan = new TriggerPlan(envelope, 16);
        double ofClaimed = 2 * 2 * (32 + 9 + 3) * U64 * 4;
        double own = (ofClaimed * (3 + 1) * 3) + (ofClaimed * 4);

        var lengths = new RowLengths(Inner: 4, Outer: 16, Entries: 16);
        double limit = new TriggerLimits(envelope, lengths, plan).Of(3, 4, threshold: 1e-14);

        Near.Equal(Envelope.Slack * (1e-14 + own) / ((1.0 / 32) - Math.ScaleB(1, -32)), limit);
    }

    [Fact]
    public void Rows_are_as_long_as_the_longest_that_any_matrix_stores()
    {
        var dense = new Product(new double[2, 3].ToMatrix(), new double[3, 5].ToMatrix(), null);

        Assert.Equal(new RowLengths(3, 5, 5), RowLengths.Of(dense, default));
        Assert.Equal(
            new RowLengths(3, 10, 5),
            RowLengths.Of(dense with { Addends = [new double[2, 5].ToMatrix(), new double[2, 5].ToMatrix()] }, default));
    }

    [Theory]
    [InlineData(9, 3)]
    [InlineData(2, 2)]
    public void Sparse_rows_are_as_long_as_what_they_store(int columns, int entries)
    {
        Matrix right = Internal.Pinned(MatrixView.CompressedRows(2, columns, [0, 1, 2], [0, 1], new[] { 1.0, 1 }));
        var product = new Product(new double[2, 2].ToMatrix(), right, new double[2, columns].ToMatrix()) { Addends = [right] };

        Assert.Equal(new RowLengths(2, columns, entries), RowLengths.Of(product, default));
    }

    [Fact]
    public void A_score_is_the_largest_projection_of_a_rows_errors_over_its_threshold()
    {
        var random = new Random(1);
        Complex[,] a = Draw(9, 5), b = Draw(5, 11).Map(z => 4 * z), addend = Draw(9, 11);
        Complex[,] errors = Draw(9, 11).Map(z => z / 1e4);
        Complex[,] c = Grid.Of(9, 11, (i, j) =>
            Enumerable.Range(0, 5).Aggregate(addend[i, j] + errors[i, j], (sum, l) => sum + (a[i, l] * b[l, j])));
        var product = new Product(a.ToMatrix(), b.ToMatrix(), c.ToMatrix()) { Addends = [addend.ToMatrix()] };
        var envelope = new Envelope(product, FloatSums);
        AddendNorms addends = AddendNorms.Of(product, default);
        using var sketch = product.NewSketch(isLasting: true);
        using Trigger trigger = new Trigger(product, envelope, sketch, addends, default);
        double[] scales = sketch.Columns.Values;
        double[] terms = PerRow((i, j) => Enumerable.Range(0, 5).Sum(l => Square(a[i, l] * b[l, j])) + Square(addend[i, j]));
        double[] claimed = PerRow((i, j) => Square(c[i, j]));
        LineNorms rows = ProductNorms.Of(product, default).Rows;
        var limits = new TriggerLimits(envelope, RowLengths.Of(product, default), trigger.Plan);

        Guarantee guarantee = TriggerGuarantee.Of(trigger, product, level: 99, bits: 33);

        Near.Equal(Enumerable.Range(0, 9).Select(i => Largest(i) / Threshold(i)), trigger.Scores, 1e-9);
        Assert.Equal((trigger.Scores.ToArray().Max(), Math.ScaleB(1, -33)), (trigger.HighestScore, guarantee.MissProbability));
        Near.Equal(Enumerable.Range(0, 9).Max(i => limits.Of(terms[i], claimed[i], 99 * Threshold(i)) / rows.Values[i]),
            guarantee.Resolution);
        double trueError = Math.Sqrt(errors.Cast<Complex>().Sum(Square) / c.Cast<Complex>().Sum(Square));
        Assert.InRange(guarantee.Accuracy.MeasuredError / trueError, 0.4, 2.5);

        Complex[,] Draw(int height, int width) =>
            Grid.Of(height, width, (_, _) => new Complex(random.Gaussian(), random.Gaussian()));

        double Threshold(int i) => trigger.Plan.Threshold(new(terms[i], 0, claimed[i], 1), envelope.SumNoise);

        static double Square(Complex z) => (z.Real * z.Real) + (z.Imaginary * z.Imaginary);

        double[] PerRow(Func<int, int, double> square) =>
            [.. Enumerable.Range(0, 9).Select(i =>
                Math.Sqrt(Enumerable.Range(0, 11).Sum(j => square(i, j) / scales[j] / scales[j])))];

        double Largest(int i) => Enumerable.Range(0, 8)
            .Select(v => Enumerable.Range(0, 11).Aggregate(Complex.Zero, (sum, j) => sum
                + (errors[i, j] * sketch.Probes[0].Weights[v][j])))
            .Max(sum => Math.Abs(sum.Real) + Math.Abs(sum.Imaginary));
    }

    [Theory]
    [InlineData(1e200, 0, 0)]
    [InlineData(double.NaN, 0, 0)]
    [InlineData(1e-300, 2, 0)]
    [InlineData(1e-300, 0, 2)]
    public void An_entry_whose_square_leaves_the_range_of_doubles_is_still_judged(double claimed, int row, int column)
    {
        // The last row of A and the last column of B are zero.
        double[,] a = { { 1, 2 }, { 3, 4 }, { 0, 0 } }, c = Reals.Multiply(a, a.Transposed());
        c[row, column] = claimed;

        Mismatch found = Assert.Single(MatMul.Verify(a, a.Transposed(), c, FloatSums).Mismatches);

        Assert.Equal((row, column), (found.Row, found.Column));
    }

    [Theory]
    [InlineData(-460, 0)]
    [InlineData(460, 0)]
    [InlineData(0, -460)]
    [InlineData(0, 460)]
    public void Norms_near_the_ends_of_the_range_are_left_to_the_judge(int ofA, int ofB)
    {
        double[,] a = { { 1 }, { Math.ScaleB(1, ofA) } }, b = { { 1, Math.ScaleB(1, ofB) } };

        Certificate certificate = MatMul.Verify(a, b, Reals.Multiply(a, b), new() { Algorithm = CheckAlgorithm.Checksum });

        Assert.Equal((Verdict.Verified, CheckAlgorithm.Recompute), (certificate.Verdict, certificate.Algorithm));
    }

    [Fact]
    public void Honest_suspects_raise_the_level_as_far_as_the_resolution_says_and_hide_no_row_above_the_highest()
    {
        // Every entry has nearly all the error that 400 terms allow, which is ten times the threshold.
        double[,] a = Grid.Of(60, 400, (_, _) => 1.0), b = Grid.Of(400, 1, (_, _) => 1.0), exact = Reals.Multiply(a, b);
        double[,] honest = exact.Map(entry => entry * (1 + (400 * U32)));
        double usual = MatMul.Verify(a, b, exact, FloatSums).Resolution;

        Certificate raised = MatMul.Verify(a, b, honest, FloatSums);

        Assert.Equal(Verdict.Verified, raised.Verdict);
        Assert.InRange(raised.Resolution / usual, 1.5, 10);

        // With this tolerance, the honest rows lie above any level, and the wrong one scores lowest.
        CertifyOptions tolerant = FloatSums with { Tolerance = 10_000 };
        double[,] mixed = Grid.Of(60, 400, (i, l) => i < 59 || l < 200 ? 1.0 : 0);
        double[,] c = Grid.Of(60, 1, (i, _) => i < 59 ? 400 * 1.238 : 200 * 0.75);
        Assert.Equal(Verdict.Verified, MatMul.Verify(a, b, Grid.Of(60, 1, (_, _) => c[0, 0]), tolerant).Verdict);
        Assert.Equal(59, Assert.Single(MatMul.Verify(mixed, b, c, tolerant with { SecurityBits = 200 }).Mismatches).Row);
    }

    [Fact]
    public void A_repair_judges_every_suspect_and_states_the_resolution_of_the_right_rows()
    {
        double[,] a = Grid.Of(90, 3, (i, l) => 1.0 + ((i + l) % 3)), b = Grid.Of(3, 4, (l, j) => 1.0 + l + j);
        double[,] right = Reals.Multiply(a, b), c = Grid.Of(90, 4, (i, j) => right[i, j] * (i >= 50 && j == 1 ? 2 : 1));

        Certificate repair = MatMul.Correct(a, b, c, FloatSums);

        Assert.Equal(right, c);
        Near.Equal(MatMul.Correct(a, b, right, FloatSums).Resolution, repair.Resolution);
        Assert.InRange(repair.MeasuredError, 0, 1e-12);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-12f)]
    public void A_row_that_its_addends_outweigh_goes_to_the_judge(float unit)
    {
        float[,] a = { { unit }, { unit } }, b = { { 1, 1 } }, mask = { { 0, 0 }, { -1e9f * unit, 0 } };
        ProductExpression product = MatMul.Of(a, b).Plus(mask);

        Assert.Equal(Verdict.Verified, product.Verify(new[,] { { unit, unit }, { mask[1, 0], unit } }, FloatSums).Verdict);
        Assert.Equal(Verdict.Rejected, product.Verify(new[,] { { unit, unit }, { mask[1, 0], 0 } }, FloatSums).Verdict);
    }

    [Fact]
    public void The_first_of_many_equal_suspects_is_judged_too()
    {
        float[,] a = Grid.Of(20, 1, (_, _) => 1f), b = { { 1, 1 } }, mask = Grid.Of(20, 2, (_, j) => j == 0 ? -1e9f : 0);
        float[,] c = Grid.Of(20, 2, (i, j) => j == 0 ? -1e9f : i == 0 ? 0 : 1);

        Assert.Equal(Verdict.Rejected, MatMul.Of(a, b).Plus(mask).Verify(c, FloatSums).Verdict);
    }

    [Fact]
    public void Uncertain_entries_all_go_to_the_judge_and_a_row_of_zeros_sets_no_limit()
    {
        double[,] a = { { 1 }, { 0 } }, b = { { 1 } };
        CertifyOptions uncertain = FloatSums with { LeftUncertainty = new(0, 0.1) };

        Assert.Equal(CheckAlgorithm.Recompute, MatMul.Verify(a, b, a, uncertain).Algorithm);
        Assert.Equal(MatMul.Verify(b, b, b, FloatSums).Resolution, MatMul.Verify(a, b, a, FloatSums).Resolution);
    }

    [Fact]
    public void A_second_probe_sees_the_columns_that_a_large_row_of_B_would_drown()
    {
        // A never meets the first row, by which the first probe weighs column 0 as next to nothing.
        double[,] a = { { 0, 1, 1, 1 } }, b = { { 1e12, 1e3 }, { 1, 1 }, { 1, 1 }, { 1, 1 } };

        Assert.Equal(Verdict.Verified, MatMul.Verify(a, b, new[,] { { 3.0, 3 } }, FloatSums).Verdict);
        Assert.Equal(Verdict.Rejected, MatMul.Verify(a, b, new[,] { { 0.0, 3 } }, FloatSums).Verdict);
    }

    [Theory]
    [InlineData(false, 1, 8)]
    [InlineData(true, 1, 12)]
    [InlineData(false, 4, 12)]
    [InlineData(false, 0, 12)]
    public void The_guard_measures_the_error_only_if_it_is_no_secret_and_weighs_all_columns_alike(
        bool isLasting, double secondColumn, int vectors)
    {
        var product = new Product(new[,] { { 1.0 } }.ToMatrix(), new[,] { { 1, secondColumn } }.ToMatrix(), null);

        using var sketch = product.NewSketch(isLasting);

        Assert.Equal(vectors, Assert.Single(sketch.Probes).Weights.Count);
    }
}
