using System.Numerics;

namespace Certify.Tests.Runtime;

public class BadInputTests
{
    private static readonly int[,] Square = new int[2, 2];

    [Fact]
    public void Null_names_the_argument()
    {
        Assert.Throws<ArgumentNullException>("a", () => MatMul.Verify(null, Square, Square));
        Assert.Throws<ArgumentNullException>("b", () => MatMul.AllZeroes(Square, (int[][])null));
        Assert.Throws<ArgumentNullException>("c", () => MatMul.Correct(Square, Square, null));
        Assert.Throws<ArgumentNullException>("c", () => MatMul.Verify(Square, Square, default));
        Assert.Throws<ArgumentNullException>("span", () => MatrixView.RowMajor((int[])null, 0, 0));
    }

    [Fact]
    public void Ragged_and_missing_rows_are_named()
    {
        Refused("b", "row 1 has 3 entries", () => MatMul.Verify(Square, new[] { new int[2], new int[3] }, Square));
        Refused("a", "Row 0 of the 2 rows of a is null", () => MatMul.Verify(new[] { null, new int[2] }, Square, Square));
    }

    [Fact]
    public void Shapes_that_do_not_fit_are_shown()
    {
        Refused("b", "a is 2×3 and b is 4×5", () => MatMul.Verify(new int[2, 3], new int[4, 5], new int[2, 5]));
        Refused(
            "c",
            "c is 5×2, but a is 2×3 and b is 3×5, so their product is 2×5",
            () => MatMul.Verify(new int[2, 3], new int[3, 5], new int[5, 2]));
    }

    [Fact]
    public void Other_arrays_and_element_types_are_refused()
    {
        Refused("a", "MatrixView.RowMajor", () => MatMul.Verify(new int[4], Square, Square));
        Refused("a", "not a matrix", () => MatMul.Verify(new int[2][,], Square, Square));
        Refused("b", "System.Decimal", () => MatMul.Verify(Square, new decimal[2, 2], Square));
        Refused("c", "System.DayOfWeek", () => MatMul.Verify(Square, Square, new DayOfWeek[2, 2]));
        Refused("c", "all integers, all floating point or all bool", () => MatMul.Verify(Square, Square, new double[2, 2]));
        Refused("a", "needs integers", () => MatMul.MultiplySparse(new float[1, 1], new float[1, 1]));
    }

    [Fact]
    public void Options_out_of_range_are_refused_where_they_are_set()
    {
        Refused("MaxErrors", "at least 1", () => _ = new CertifyOptions { MaxErrors = 0 });
        Refused("SecurityBits", "0 to 256", () => _ = new CertifyOptions { SecurityBits = -1 });
        Refused("SecurityBits", "0 to 256", () => _ = new CertifyOptions() with { SecurityBits = 257 });
        Refused("Modulus", "at least 2", () => _ = new CertifyOptions { Modulus = 1 });
        Refused("Tolerance", "at least 1", () => _ = new CertifyOptions { Tolerance = double.NaN });
        Refused("Tolerance", "finite", () => _ = new CertifyOptions { Tolerance = double.PositiveInfinity });
        Refused("Algorithm", "CheckAlgorithm", () => _ = new CertifyOptions { Algorithm = (CheckAlgorithm)99 });
        Refused("MaxDegreeOfParallelism", "at least 1", () => _ = new CertifyOptions { MaxDegreeOfParallelism = 0 });
    }

    [Fact]
    public void Options_that_contradict_the_arithmetic_are_refused()
    {
        float[,] floats = new float[2, 2];
        var polynomial = new CertifyOptions { Algorithm = CheckAlgorithm.Polynomial };

        Refused("options", "Modulus is for integers", () => MatMul.Verify(floats, floats, floats, new() { Modulus = 7 }));
        Refused("options", "Wrapping is for integers", () => MatMul.Verify(floats, floats, floats, new() { Wrapping = true }));
        Refused(
            "options", "Tolerance is for floating point", () => MatMul.Verify(Square, Square, Square, new() { Tolerance = 2 }));
        Refused("options", "not both", () => MatMul.Verify(Square, Square, Square, new() { Modulus = 7, Wrapping = true }));
        Refused("options", "fixed width", () => MatMul.Verify(Square, Square, new BigInteger[2, 2], new() { Wrapping = true }));
        Refused("options", "floating point", () => MatMul.Verify(floats, floats, floats, polynomial));
        Refused(
            "options",
            "floating point",
            () => MatMul.Verify(floats, floats, floats, new() { Algorithm = CheckAlgorithm.Sampled }));
        Refused(
            "options",
            "randomness alone",
            () => MatMul.Verify(Square, Square, Square, new() { Algorithm = CheckAlgorithm.Freivalds, SecurityBits = 0 }));
        Refused("options", "wrapping", () => MatMul.Verify(Square, Square, Square, polynomial with { Wrapping = true }));
        Refused("options", "1000 is not prime", () => MatMul.Verify(Square, Square, Square, polynomial with { Modulus = 1000 }));
        Refused(
            "options",
            "3 is not above the 4 entries",
            () => MatMul.Verify(Square, Square, Square, polynomial with { Modulus = 3 }));
    }

    [Theory]
    [MemberData(nameof(IntegerTypeTests.Algorithms), MemberType = typeof(IntegerTypeTests))]
    public void Empty_dimensions_are_valid(CheckAlgorithm algorithm)
    {
        var options = new CertifyOptions { Algorithm = algorithm };
        foreach (var (m, k, n) in new[] { (0, 0, 0), (0, 3, 2), (2, 3, 0), (2, 0, 3), (0, 5000, 5000), (2000, 0, 2) })
        {
            int[][] Jagged(int rows, int columns) => [.. Enumerable.Range(0, rows).Select(_ => new int[columns])];

            Assert.Equal(Verdict.Verified, MatMul.Verify(new int[m, k], new sbyte[k, n], new int[m, n], options).Verdict);
            Assert.Equal(Verdict.Verified, MatMul.Correct(Jagged(m, k), new sbyte[k, n], Jagged(m, n), options).Verdict);
            Assert.Equal(n, MatMul.Verify(new int[m, k], Jagged(k, n), new int[m, n], options).Columns);
        }
    }

    [Theory]
    [MemberData(nameof(IntegerTypeTests.Algorithms), MemberType = typeof(IntegerTypeTests))]
    public void A_cancelled_token_stops_every_method(CheckAlgorithm algorithm)
    {
        var options = new CertifyOptions { Algorithm = algorithm };
        var cancelled = new CancellationToken(canceled: true);
        int[,] c = { { 1, 1 }, { 1, 1 } };

        Assert.Equal(
            cancelled,
            Assert.Throws<OperationCanceledException>(
                () => MatMul.Verify(Square, Square, Square, options, cancelled)).CancellationToken);
        Assert.Throws<OperationCanceledException>(() => MatMul.Correct(Square, Square, c, options, cancelled));
        Assert.Throws<OperationCanceledException>(() => MatMul.AllZeroes(Square, Square, options, cancelled));
        Assert.Throws<OperationCanceledException>(() => MatMul.MultiplySparse(Square, Square, options, cancelled));
        Assert.Equal(1, c[0, 0]);
    }

    [Fact]
    public void Cancelling_between_pieces_of_work_skips_the_rest()
    {
        foreach (int threads in new[] { 1, 2 })
        {
            using var source = new CancellationTokenSource();
            int done = 0;

            Assert.Throws<OperationCanceledException>(() =>
                new Core.Execution(threads, null, source.Token).For(1000, 1e9, _ =>
            {
                Interlocked.Increment(ref done);
                source.Cancel();
            }));

            Assert.InRange(done, 1, threads);
        }
    }

    [Fact]
    public void Correct_refuses_a_C_that_shares_memory()
    {
        int[] row = new int[2];
        int[][] jagged = [row, new int[2]];

        Refused("c", "memory with a", () => MatMul.Correct(Square, new int[2, 2], Square));
        Refused("c", "memory with b", () => MatMul.Correct(Square, jagged, new[] { new int[2], row }));
        Refused("c", "memory with a", () => MatMul.Correct(MatrixView.RowMajor(row, 2, 1), new int[1, 2], jagged));
        Refused("c", "memory with b", () => MatMul.Correct(new int[1, 2], jagged, MatrixView.RowMajor(row, 1, 2)));
        Refused("c", "a row with itself", () => MatMul.Correct(Square, Square, new[] { row, row }));
        Assert.Equal(Verdict.Verified, MatMul.Verify(Square, Square, Square).Verdict);
    }

    [Fact]
    public void Overlap_is_exact_for_blocks_of_one_buffer() => Property.ForSeeds(1500, random =>
    {
        int[] buffer = new int[80];
        int m = random.Next(1, 4);
        int k = random.Next(1, 4);
        int n = random.Next(1, 4);
        int startA = random.Next(20);
        int startC = random.Next(20);
        int strideA = k + random.Next(8), strideC = m + random.Next(8);
        bool shares = new int[m, k].Positions().Select(at => startA + (at.Row * strideA) + at.Column)
            .Intersect(new int[m, n].Positions().Select(at => startC + (at.Column * strideC) + at.Row)).Any();

        Exception? refusal = Record.Exception(() => MatMul.Correct(
            MatrixView.RowMajor(buffer.AsSpan(startA), m, k, strideA),
            new int[k, n],
            MatrixView.ColumnMajor(buffer.AsSpan(startC), m, n, strideC)));

        Assert.Equal(shares ? typeof(ArgumentException) : null, refusal?.GetType());
    });

    internal static void Refused(string name, string reason, Action call)
    {
        var exception = Assert.ThrowsAny<ArgumentException>(call);
        Assert.Equal(name, exception.ParamName);
        Assert.Contains(reason, exception.Message);
    }
}
