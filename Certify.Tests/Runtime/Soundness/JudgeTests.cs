using System.Numerics;
using Certify.Core;
using Certify.Explaining;
using static Certify.Tests.Runtime.Units;

namespace Certify.Tests.Runtime;

/// <summary>The judge accepts an entry up to its allowance and no further, on every path that leads to it.</summary>
public class JudgeTests
{
    private static readonly CertifyOptions Recompute = new() { Algorithm = CheckAlgorithm.Recompute };
    private static readonly CertifyOptions FloatSums = Recompute with { SumFormat = FloatFormat.Single };
    private static readonly CertifyOptions HalfSums = Recompute with { SumFormat = FloatFormat.Half };

    public static TheoryData<bool, Complex> Paths =>
        new() { { false, 1 }, { true, 1 }, { false, new(0, 1) }, { true, new(0, 1) } };

    [Theory]
    [MemberData(nameof(Paths))]
    public void The_worst_case_counts_each_term_and_addend_by_its_size(bool isSparse, Complex direction)
    {
        double ku = (isSparse ? 2 : 3) * U32;

        // Doubles under float sums take three more roundings, and the addend one for itself and one to convert it.
        ku = (ku * (direction == 1 ? 1 : 2)) + (5 * U32);
        AssertLimit([2, -3, 0], [5, 7, 1], addend: -4, ku / (1 - ku) * 35, FloatSums, isSparse, direction);
    }

    [Theory]
    [MemberData(nameof(Paths))]
    public void The_cap_is_a_quarter_of_the_size(bool isSparse, Complex direction)
    {
        double[] left = [.. Enumerable.Range(0, 700).Select(l => l % 2 == 0 ? 3.0 : -3)], right = [.. left.Select(_ => 2.0)];
        double size = Math.Sqrt((700 * 36) + (2 * 90 * 90));

        AssertLimit(left, right, addend: 90, size / 4, HalfSums, isSparse, direction, margin: 1e-4);
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 1)]
    [InlineData(false, 1e140)]
    [InlineData(true, 1e140)]
    public void Typical_rounding_allows_four_times_the_drift_of_the_worst_plain_loop(bool isSparse, double scale)
    {
        // Only the backward loop, which starts with the large term, loses the small ones: 99 times half a gap.
        scale = Math.ScaleB(1, Math.ILogB(scale));
        double[] left = [.. Enumerable.Repeat(scale * U32, 99), scale], right = [.. Enumerable.Repeat(scale, 100)];
        var options = FloatSums with { Rounding = RoundingModel.Typical };
        double[] longer = [.. left, .. Enumerable.Repeat(1e-30 * scale, 800)];
        double limit = ((2 * 30) + 3 + (4 * 99)) * U32 * scale * scale;

        AssertLimit(longer, [.. right, .. Enumerable.Repeat(scale, 800)], null, limit, options, isSparse, 1, margin: 1e-3);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void What_narrowing_does_to_the_entry_is_allowed_beyond_the_cap(bool isSparse)
    {
        // Cutting to two bits of fraction takes 0.2 from each operand; the terms cancel, so the size is √2·1.44.
        var options = Recompute with { OperandFormat = FloatFormat.E5M2 };
        double limit = (Math.Sqrt((1.44 * 1.44 * 2) + (2.88 * 2.88)) / 4) + (2 * ((2 * 0.2 * 1.2) + 0.04));

        AssertLimit([1.2, 1.2], [1.2, 1.2], null, limit, options, isSparse, 1);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Only_the_terms_that_can_be_flushed_are_allowed_to_be(bool isSparse)
    {
        double subnormal = Math.ScaleB(1, -130), huge = Math.ScaleB(1, 120);

        AssertLimit(
            [subnormal, 1e-30, 1], [huge, 1e-30, 1], null, (1.0 / 1024) + (6 * U32), FloatSums, isSparse, 1, margin: 1e-4);
    }

    [Theory]
    [InlineData(0, 0, Verdict.Verified)]
    [InlineData(0.25, 0, Verdict.Verified)]
    [InlineData(0, 0.25, Verdict.Verified)]
    [InlineData(0.25, 0.25, Verdict.Rejected)]
    public void A_result_in_Half_may_be_flushed_only_to_zero(double real, double imaginary, Verdict expected)
    {
        // The entry is (1 + i)/2 of the smallest normal number, and what is left of terms 8 times as large.
        double root = Math.Sqrt(Normal16);
        Complex[,] a = { { 4 * root, -3.5 * root } }, b = { { new(root, root) }, { new(root, root) } };
        (Half, Half)[,] c = { { ((Half)(real * Normal16), (Half)(imaginary * Normal16)) } };

        Assert.Equal(expected, MatMul.Verify(a, b, MatrixView.Of(c).As(FloatFormat.Half), FloatSums).Verdict);
    }

    [Fact]
    public void A_real_result_in_Half_that_is_not_zero_has_not_been_flushed()
    {
        float[,] a = { { 4, -3.5f } }, b = { { (float)Normal16 }, { (float)Normal16 } };

        Assert.Equal(Verdict.Verified, MatMul.Verify(a, b, new[,] { { Half.Zero } }, FloatSums).Verdict);
        Assert.Equal(Verdict.Rejected, MatMul.Verify(a, b, new[,] { { (Half)(Normal16 / 4) } }, FloatSums).Verdict);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1 << 20)]
    public void In_doubles_the_checks_own_rounding_rejects_nothing(double unit)
    {
        // Each small term is lost to a plain loop, in the check as in the kernel, and together they are the allowance.
        double u = Math.ScaleB(1, -53);
        double[] left = [1, .. Enumerable.Repeat(u, 1199)];
        double[,] a = Grid.Of(1, 1200, (_, l) => left[l]), b = Grid.Of(1200, 1, (_, _) => unit);

        Assert.All(
            new[] { (0, Verdict.Verified), (2398, Verdict.Verified), (2404, Verdict.Rejected) },
            at => Assert.Equal(at.Item2, MatMul.Verify(a, b, new[,] { { unit * (1 + (at.Item1 * u)) } }, Recompute).Verdict));
    }

    [Fact]
    public void Every_block_of_columns_and_piece_of_terms_is_judged()
    {
        float[,] wide = Grid.Of(1, 8200, (_, j) => 1f + j), one = { { 1 } }, wrong = wide.Copy();
        wrong[0, 8199] = 0;
        float[,] sparse = Grid.Of(1, 8200, (_, l) => l is 0 or 8199 ? 1f : 0);

        Assert.Equal(8199, Assert.Single(MatMul.Verify(one, wide, wrong, Recompute).Mismatches).Column);
        Assert.Equal(Verdict.Verified, MatMul.Verify(sparse, sparse.Transposed(), new[,] { { 2f } }, Recompute).Verdict);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_repair_settles_every_doubt_however_many_there_are(bool isSparse)
    {
        // Under typical rounding an error of 20 roundings is in doubt until the loops have been tried.
        const int Columns = 150;
        double[,] a = Grid.Of(2, 30, (_, _) => 1.0), b = Grid.Of(30, Columns, (_, _) => 1.0);
        double[,] c = Grid.Of(2, Columns, (i, j) => 30 * (1 + (i == 0 && j % 2 == 0 ? 0 : 20 * U32)));
        var options = FloatSums with { Rounding = RoundingModel.Typical };
        MatrixView left = isSparse ? RowsOf(a) : a;

        Assert.Equal(Verdict.Rejected, MatMul.Verify(left, b, c, options).Verdict);
        Assert.Equal(3 * Columns / 2, MatMul.Correct(left, b, c, options).RepairedEntries);
    }

    [Fact]
    public void The_estimates_in_a_certificate_follow_from_the_entries()
    {
        double[,] a = { { 3e50, 4e50 } }, b = { { 2, 1 }, { 1, -2 } }, c = { { 10e50 * (1 + U32), -5e50 } };
        double value = Math.Sqrt((100 + 25) / 2.0), magnitude = Math.Sqrt((100 + 121) / 2.0);
        var product = new Product(a.ToMatrix(), b.ToMatrix(), c.ToMatrix());

        var accuracy = FloatingPointCheck.Recompute(product, FloatSums, false, default, new Witnesses()).Guarantee.Accuracy;

        Near.Equal(10 * U32 / Math.Sqrt(125), accuracy.MeasuredError, 1e-6);
        Near.Equal(5 * U32 * magnitude / value, accuracy.ResolutionShare, 1e-6);
        Near.Equal(
            ((2 * Math.Sqrt(2)) + 1) * U32 * double.Hypot(value, magnitude / Math.Sqrt(2)) / 8 / value, accuracy.TypicalError);
        Near.Equal(Math.Sqrt(125) * 1e50, accuracy.Norm);
        Near.Equal(accuracy.ResolutionShare, MatMul.Verify(a, b, c, FloatSums).Resolution * magnitude / value, 1e-4);
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 0)]
    [InlineData(false, 450)]
    [InlineData(true, 450)]
    public void The_size_of_a_complex_entry_has_the_squares_of_both_parts(bool isSparse, int exponent)
    {
        double unit = Math.ScaleB(1, exponent), limit = Math.Sqrt(700 * 5) * unit * unit / 4;
        Complex[,] a = Grid.Of(1, 700, (_, l) => new Complex(2, 1) * (l % 2 == 0 ? unit : -unit));
        double[,] b = Grid.Of(700, 1, (_, _) => unit);
        MatrixView left = isSparse ? RowsOf(a) : a;

        Assert.Equal(Verdict.Verified, MatMul.Verify(left, b, new Complex[,] { { 0.999 * limit } }, HalfSums).Verdict);
        Assert.Equal(Verdict.Rejected, MatMul.Verify(left, b, new Complex[,] { { 1.001 * limit } }, HalfSums).Verdict);
    }

    [Theory]
    [InlineData(false, 1, -(1 << 24), 0, Verdict.Verified)]
    [InlineData(true, 1, -(1 << 24), 0, Verdict.Verified)]
    [InlineData(false, -(1 << 24), 1, 2, Verdict.Rejected)]
    [InlineData(true, -(1 << 24), 1, 2, Verdict.Rejected)]
    public void Exact_sums_are_allowed_the_rounding_of_an_addend_and_none_for_their_terms(
        bool isSparse, int term, float addend, float claimed, Verdict expected)
    {
        int[,] a = { { 1 << 24, term } }, b = { { 1 }, { 1 } };

        ProductExpression product = MatMul.Of(isSparse ? RowsOf(a) : a, b).Plus(new[,] { { addend } });

        Assert.Equal(expected, product.Verify(new[,] { { claimed } }, Recompute).Verdict);
    }

    [Fact]
    public void Wrong_entries_do_not_make_the_noisy_ones_after_them_wrong()
    {
        // Enough are wrong that further ones could be rejected without a look at their terms.
        double[,] a = Grid.Of(30, 700, (_, _) => 1.0), c = Grid.Of(30, 30, (i, _) => i < 15 ? -7000 : 770.0);
        var product = new Product(a.ToMatrix(), a.Transposed().ToMatrix(), c.ToMatrix());
        var findings = new ErrorSurvey(30, 30, isLimited: false);

        FloatingPointCheck.Recompute(product, HalfSums, findsAll: false, default, findings);

        Assert.Equal(15 * 30, findings.Count);
    }

    [Fact]
    public void A_rejection_leaves_doubts_only_in_rows_that_it_knows_to_be_wrong()
    {
        // All of the first row is in doubt and wrong. So is one entry of the second, which the first round does not reach.
        int columns = 32 * TermStrip.Width;
        double[,] a = Grid.Of(2, 30, (_, _) => 1.0), b = Grid.Of(30, columns, (_, _) => 1.0);
        double[,] c = Grid.Of(2, columns, (i, j) => 30 * (1 + (i == 0 || j == columns - 1 ? 20 * U32 : 0)));
        var product = new Product(a.ToMatrix(), b.ToMatrix(), c.ToMatrix());
        var envelope = new Envelope(product, FloatSums with { Rounding = RoundingModel.Typical });
        var judge = new Judge(product, envelope, ProductNorms.Of(product, default), default);
        var findings = new ErrorSurvey(2, columns, isLimited: true);
        var surveying = new SurveyJudge(judge, findings);

        surveying.ExamineFrom(0);

        Assert.Equal(((columns / 2) + 1, true), (findings.Count, surveying.HasLeftDoubts));
        Near.Equal(600 * U32 * Math.Sqrt(columns + 1), judge.Tally.ErrorNorm);
    }

    [Fact]
    public void A_judge_that_was_told_to_stop_says_so()
    {
        Matrix ones = Grid.Of(40, 1, (_, _) => 1.0).ToMatrix();
        var product = new Product(ones, ones.Transpose(), C: null);
        var judge = new Judge(product, new Envelope(product, new()), ProductNorms.Of(product, default), default);

        Assert.False(judge.TryExamineAll([.. Enumerable.Range(0, 40)], new Witnesses()));
    }

    [Theory]
    [InlineData(1.001, Verdict.Verified)]
    [InlineData(1.01, Verdict.Rejected)]
    public void An_uncertainty_keeps_its_size_where_huge_entries_are_scaled_down(double claimed, Verdict verdict)
    {
        double[,] huge = { { 1e130 } };
        var options = new CertifyOptions { LeftUncertainty = new(1e127, 0), RightUncertainty = new(1e127, 0) };

        Assert.Equal(verdict, MatMul.Verify(huge, huge, new[,] { { claimed * 1e260 } }, options).Verdict);
    }

    [Fact]
    public void Typical_rounding_allows_what_only_a_backward_loop_loses()
    {
        // Added to the last term, each of the others is lost.
        const int K = 5000;
        float[,] a = Grid.Of(1, K, (_, l) => l == K - 1 ? 1 : 1f / (1 << 25)), b = Grid.Of(K, 1, (_, _) => 1f);
        var options = new CertifyOptions { Algorithm = CheckAlgorithm.Recompute, Rounding = RoundingModel.Typical };

        Assert.Equal(Verdict.Verified, MatMul.Verify(a, b, new[,] { { 1f } }, options).Verdict);
    }

    /// <summary>The stored entries that are not zero.</summary>
    private static MatrixView<T> RowsOf<T>(T[,] matrix)
        where T : INumberBase<T>
    {
        var places = matrix.Positions().Where(at => !T.IsZero(matrix[at.Row, at.Column])).ToArray();
        int[] starts = [.. Enumerable.Range(0, matrix.GetLength(0) + 1).Select(row => places.Count(at => at.Row < row))];
        return MatrixView.CompressedRows(
            matrix.GetLength(0),
            matrix.GetLength(1),
            starts,
            Array.ConvertAll(places, at => at.Column),
            Array.ConvertAll(places, at => matrix[at.Row, at.Column]));
    }

    /// <summary>Puts one entry in the last row and column of a product of zeros, real or turned by i.</summary>
    private static void AssertLimit(
        double[] left, double[] right, double? addend, double limit, CertifyOptions options, bool isSparse, Complex direction,
        double margin = 1e-5)
    {
        double truth = left.Zip(right, (x, y) => x * y).Sum() + (addend ?? 0);
        foreach (var (share, expected) in new[] { (1 - margin, Verdict.Verified), (1 + margin, Verdict.Rejected) })
        {
            Assert.Equal(expected, direction == 1
                ? Check(x => x, truth - (share * limit)) : Check(x => x * direction, truth + (share * limit)));
        }

        Verdict Check<T>(Func<double, T> turn, double claimed)
            where T : INumberBase<T>
        {
            T[,] a = Grid.Of(2, left.Length, (i, l) => turn(i * left[l]));
            double[,] b = Grid.Of(right.Length, 3, (l, j) => j == 2 ? right[l] : 0);
            ProductExpression product = MatMul.Of(isSparse ? RowsOf(a) : a, b);
            return (addend is { } added ? product.Plus(Corner(added)) : product).Verify(Corner(claimed), options).Verdict;

            T[,] Corner(double value) => Grid.Of(2, 3, (i, j) => turn(i == 1 && j == 2 ? value : 0));
        }
    }
}
