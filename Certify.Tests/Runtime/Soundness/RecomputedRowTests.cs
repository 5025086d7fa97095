using System.Numerics;
using Certify.Core;
using static Certify.Tests.Runtime.ErrorPatterns;

namespace Certify.Tests.Runtime;

/// <summary>Rows that are recomputed must be exact, and an early stop must not pass for the end.</summary>
public class RecomputedRowTests
{
    [Fact]
    public void Giants_count_once_wherever_they_stand()
    {
        BigInteger giant = BigInteger.One << 1100;
        BigInteger[,] a = { { giant, 2, giant }, { 3, 4, 5 } }, b = { { giant, 6 }, { giant, 7 }, { 8, 9 } };
        BigInteger[,] c = { { 1, giant }, { 2, 3 } };

        AssertErrorsOf(a, b, c);
    }

    [Fact]
    public void Errors_keep_their_columns_in_every_stretch_of_a_wide_product()
    {
        // Long entries make the stretches short.
        var random = new Random(1);
        BigInteger[,] a = Grid.Of(64, 1, (_, _) => random.Bits(1000)), b = Grid.Of(1, 700, (_, _) => random.Bits(1000));
        BigInteger[,] c = Oracle.Multiply(a, b);
        (c[0, 1], c[5, 350], c[63, 699]) = (1, 2, 3);

        AssertErrorsOf(a, b, c);
    }

    [Fact]
    public void Sparse_sums_do_not_wrap_at_128_bits()
    {
        Matrix one = Internal.Pinned(MatrixView.CompressedRows(1, 1, [0, 1], [0], new[] { 4 }));
        Matrix zero = new int[1, 1].ToMatrix(), least = new[,] { { Int128.MinValue } }.ToMatrix();

        Assert.Equal(-BigInteger.One << 129, DifferenceOf(new Product(least, one, zero)));
        Assert.Equal(-BigInteger.One << 128, DifferenceOf(new Product(zero, one, zero) { Addends = [least, least] }));

        static BigInteger DifferenceOf(Product product) =>
            Assert.Single(SparseRows.Of(product, Ring.Integers, default).ErrorsInRow(0)).Difference;
    }

    [Fact]
    public void A_repair_does_not_end_where_its_budget_does()
    {
        int[,] a = Grid.Of(40, 1, (_, _) => 1), b = Grid.Of(1, 40, (_, j) => j + 1);
        int[,] c = Grid.Of(40, 40, (i, j) => i == 3 ? 0 : j + 1);

        Assert.Equal(40, MatMul.Correct(a, b, c, Deterministic(CheckAlgorithm.Checksum, 1)).RepairedEntries);
    }

    [Fact]
    public void A_report_that_was_told_to_stop_accepts_nothing_else()
    {
        Matrix a = new[,] { { 1 } }.ToMatrix(), b = Grid.Of(1, 40, (_, _) => 1).ToMatrix();
        var problem = new ExactProblem(new Product(a, b, C: null), Ring.Integers, default);

        Assert.False(problem.TryReport(problem.ErrorsIn([0]), new Witnesses()));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_Boolean_check_that_was_told_to_stop_accepts_nothing_else(bool isSparse)
    {
        Matrix a = isSparse
            ? Internal.Pinned(MatrixView.CompressedRows(2, 1, [0, 0, 1], [0], new[] { true }))
            : new[,] { { false }, { true } }.ToMatrix();
        var product = new Product(a, Grid.Of(1, 40, (_, _) => true).ToMatrix(), C: null);

        Ruling ruling = BooleanCheck.Run(product, default, new Witnesses());

        Assert.Equal((Statement.MostMismatches, false), (ruling.Findings.Count, ruling.Acceptance.Covers(80)));
    }

    [Fact]
    public void A_failing_row_without_an_error_is_a_fault_of_the_check()
    {
        Matrix one = new[,] { { 1 } }.ToMatrix();
        var problem = new ExactProblem(new Product(one, one, one), Ring.Integers, default);
        var all = new Coverage(1);
        all.AddRows(0);
        var rows = new CheckedRows(Acceptance.Of(all, 1), Failing: [0]);

        Assert.Throws<InvalidOperationException>(() => rows.Conclude(problem, default, findsAll: true, new Witnesses()));
    }

    private static void AssertErrorsOf(BigInteger[,] a, BigInteger[,] b, BigInteger[,] c)
    {
        BigInteger[,] truth = Oracle.Multiply(a, b);
        var problem = new ExactProblem(new Product(a.ToMatrix(), b.ToMatrix(), c.ToMatrix()), Ring.Integers, default);
        Error[] expected =
        [
            .. from at in c.Positions()
               let difference = truth[at.Row, at.Column] - c[at.Row, at.Column]
               where !difference.IsZero
               select new Error(at.Row, at.Column, difference),
        ];

        Assert.Equal(expected, problem.ErrorsIn([.. Enumerable.Range(0, c.GetLength(0))]).OrderBy(at => (at.Row, at.Column)));
        Assert.All(expected, error => Assert.Equal(error.Difference, problem.DifferenceAt(error.Row, error.Column)));
    }
}
