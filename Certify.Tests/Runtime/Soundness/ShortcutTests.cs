using System.Numerics;
using Certify.Core;
using static Certify.Tests.Runtime.ErrorPatterns;

namespace Certify.Tests.Runtime;

/// <summary>The quick ways to accept a product are taken only where they hold.</summary>
public class ShortcutTests
{
    private static readonly CertifyOptions OneThread = new() { MaxDegreeOfParallelism = 1 };

    [Theory]
    [InlineData(1, 26)]
    [InlineData(4, 25)]
    [InlineData(5, 24)]
    public void The_sums_of_a_small_product_stay_within_52_bits(int inner, int bits) =>
        Assert.Equal(bits, SmallCheck.OperandBits(inner));

    [Fact]
    public void A_small_product_is_compared_up_to_its_last_entry_and_with_its_sign()
    {
        int[,] a = Grid.Of(8, 1, (_, _) => 1), b = Grid.Of(1, 8, (_, _) => 3);

        Assert.Equal(Verdict.Rejected, MatMul.Verify(a, b, Grid.Of(8, 8, (_, _) => -3)).Verdict);
        Assert.Equal(Verdict.Rejected, MatMul.Verify(a, b, Grid.Of(8, 8, (i, j) => i + j == 14 ? 4 : 3)).Verdict);
    }

    [Theory]
    [InlineData(2, 5, 0, 11, true)]
    [InlineData(2, 5, 0, 6, false)]
    [InlineData(2, 5, 0, 1, false)]
    [InlineData(0, (1L << 53) + 1, -(1L << 53), 0, false)]
    public void A_small_product_takes_its_addends_exactly(int a, long first, long second, long claimed, bool isAccepted)
    {
        long[] addends = [first, second, 0, 0, 0, 0, 0, 0];
        var product = new Product(new[,] { { a } }.ToMatrix(), new[,] { { 3 } }.ToMatrix(), new[,] { { claimed } }.ToMatrix())
        {
            Addends = Array.ConvertAll(addends, addend => new[,] { { addend } }.ToMatrix()),
        };

        Assert.Equal(isAccepted, SmallCheck.TryAccept(new(product), Ring.Integers) is not null);
    }

    [Fact]
    public void A_small_complex_product_is_not_taken_for_a_real_one()
    {
        Complex[,] a = { { new(2, 1) } }, b = { { 3 } }, c = { { 6 } };

        Assert.Null(SmallCheck.TryAccept(new(new Product(a.ToMatrix(), b.ToMatrix(), c.ToMatrix())), OneThread));
        Assert.Equal(Verdict.Rejected, MatMul.Verify(a, b, c).Verdict);
    }

    [Theory]
    [InlineData(0, 1, false)]
    [InlineData(1, 0, false)]
    [InlineData(1, 1, true)]
    public void A_line_of_zeros_beside_an_addend_needs_the_lengthened_norms(double a, double b, bool isAccepted)
    {
        var product = new Product(new[,] { { a } }.ToMatrix(), new[,] { { b } }.ToMatrix(), new[,] { { (a * b) + 5 } }.ToMatrix())
        {
            Addends = [new[,] { { 5.0 } }.ToMatrix()],
        };

        Assert.Equal(isAccepted, SmallCheck.TryAccept(new(product), OneThread) is not null);
    }

    [Fact]
    public void An_infinite_addend_does_not_excuse_a_small_product()
    {
        Matrix one = new[,] { { 1.0 } }.ToMatrix(), infinite = new[,] { { double.PositiveInfinity } }.ToMatrix();

        Assert.Null(SmallCheck.TryAccept(new(new Product(one, one, one) { Addends = [infinite] }), OneThread));
    }

    // A matrix that is read wrongly makes the shortcut decline the right product, and accept some other.
    [Theory]
    [InlineData(1, 0, false)]
    [InlineData(1, 2, true)]
    [InlineData(4, 0, false)]
    [InlineData(4, 0, true)]
    [InlineData(4, 2, false)]
    [InlineData(4, 2, true)]
    public void A_run_is_read_right_in_every_layout(int count, int gap, bool isByColumns)
    {
        var random = new Random(count + gap);
        int[][,] a = [.. Enumerable.Range(0, count).Select(_ => random.Integers(2, 3))];
        int[][,] b = Array.ConvertAll(a, _ => random.Integers(3, 5));
        int[][,] c = [.. a.Zip(b, (left, right) => Oracle.Multiply(left.Big(), right.Big()).As<int>())];

        Assert.NotNull(SmallCheck.TryAccept(RunOf(a, b, c, gap, isByColumns), Ring.Integers));
        c[^1][1, 4]++;
        Assert.Null(SmallCheck.TryAccept(RunOf(a, b, c, gap, isByColumns), Ring.Integers));
    }

    [Fact]
    public unsafe void The_norms_of_a_run_come_from_each_line_and_from_no_other()
    {
        int[][,] a = [new[,] { { 1, -2 }, { 3, 4 } }, new[,] { { -5, 1 }, { 1, 1 } }, new[,] { { 9, 2 }, { 2, 2 } }];
        int[][,] b = [new[,] { { 3, 1 }, { 2, -4 } }, new[,] { { 1, 6 }, { 2, 1 } }, new[,] { { 7, 8 }, { 30, 1 } }];
        ProductRun run = RunOf(a, b, a, gap: 0, isByColumns: false);
        double* memory = stackalloc double[SmallProducts.SizeFor(run, hasMagnitudes: true)];
        var products = new SmallProducts(run, memory);

        products.TryMultiply(run, bits: 20);
        products.AddMagnitudes();

        Assert.Equal((NormRange.Of([2, 4, 5, 1, 9, 2]), NormRange.Of([3, 4, 2, 6, 30, 8])), products.LargestOfLines());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_run_of_tiny_products_ends_where_a_repeated_operand_moves_on(bool isRight)
    {
        int[] factors = [1, 2, 3], ones = [1, 1, 1, 1, 1, 1];
        MatrixView<int> repeated = MatrixView.Strided(factors, [3, 1, 1, 1]), full = MatrixView.Strided(ones, [3, 2, 1, 1]);

        Certificate certificate = isRight ? MatMul.Verify(full, repeated, full) : MatMul.Verify(repeated, full, full);

        Assert.Equal((Verdict.Rejected, 4), (certificate.Verdict, certificate.Mismatches.Count));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(150)]
    public void Every_result_of_a_run_is_read_from_its_own_place(int wrong)
    {
        int[] ones = [.. Enumerable.Repeat(1, 200)], claimed = [.. ones];
        claimed[wrong] = 2;

        Certificate certificate = MatMul.Verify(
            new[,] { { 1 } }, MatrixView.Strided(ones, [200, 1, 1]), MatrixView.Strided(claimed, [200, 1, 1]), OneThread);

        Assert.Equal(wrong, Assert.Single(certificate.Mismatches).Batch);
    }

    [Fact]
    public void A_run_ignores_neither_a_step_nor_a_gap_between_entries()
    {
        // Every second entry is one of the matrix. Read without the gaps, it would be a column of ones beside one of zeros.
        int[] spaced = [.. Enumerable.Range(0, 16).Select(at => 1 - (at % 2))], ones = [.. Enumerable.Repeat(1, 8)];
        MatrixView<int> gapped = MatrixView.Strided(spaced, [2, 2, 2], [8, 4, 2]), c = MatrixView.Strided(ones, [2, 2, 2]);
        MatrixView<int> single = MatrixView.Strided(ones, [2, 1, 1]);

        Assert.Equal(Verdict.Rejected, MatMul.Verify(gapped, c, c).Verdict);
        Assert.Equal(Verdict.Rejected, MatMul.Verify(c, gapped.Transpose(), c).Verdict);
        Assert.Equal(Verdict.Rejected, MatMul.Of(single, single).Times(2).Verify(single).Verdict);
    }

    [Fact]
    public void A_run_fits_its_buffer_and_its_piece_of_the_batch()
    {
        PreparedOperand owner = MatMul.Prepare(new int[200, 2, 2]);
        MatrixBatch all = owner.Operand.B;
        var claim = new Claim(all, all, all, [], ExactPlanner.Integers);

        Assert.Equal(SmallProducts.MaxEntries / 4, claim.LongestRun(default));
        Assert.Equal((190, 5), (claim.RunFrom(10, 256).Count, claim.RunFrom(10, 5).Count));
        GC.KeepAlive(owner);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3000)]
    public void A_batch_has_the_resolution_of_its_coarsest_product(int count)
    {
        // Underflow counts in the first product alone.
        float[,,] a = new float[count, 9, 9], c = new float[count, 9, 9];
        a[0, 0, 0] = 1e-18f;
        c[0, 0, 0] = 1e-18f * 1e-18f;
        for (int index = 1; index < count; index++)
        {
            a[index, 0, 0] = c[index, 0, 0] = 1;
        }

        Assert.InRange(MatMul.Verify(a, a, c, OneThread).Resolution, 0.01, 10);
    }

    [Fact]
    public void A_product_that_wraps_is_not_checked_over_the_integers()
    {
        CertifyOptions options = Deterministic(CheckAlgorithm.Checksum, 1) with { Wrapping = true };
        int[,] one = { { 1 } }, most = { { int.MaxValue } };

        Assert.Equal(Verdict.Verified, MatMul.Verify(one, new[,] { { -1 } }, new[,] { { uint.MaxValue } }, options).Verdict);
        Assert.Equal(Verdict.Verified, MatMul.Of(one, one).Plus(most).Plus(most).Verify(new[,] { { -1 } }, options).Verdict);
    }

    /// <summary>The matrices of each kind are stored one after the other, each behind some lines that belong to none.</summary>
    private static ProductRun RunOf(int[][,] a, int[][,] b, int[][,] c, int gap, bool isByColumns)
    {
        var (left, right, claimed) = (Stacked(a), Stacked(b), Stacked(c));
        return new ProductRun(new(left.First, right.First, claimed.First), a.Length, (left.Stride, right.Stride, claimed.Stride));

        (Matrix First, int Stride) Stacked(int[][,] matrices)
        {
            int[][,] stored = isByColumns ? Array.ConvertAll(matrices, Grid.Transposed) : matrices;
            int lines = stored[0].GetLength(0), length = stored[0].GetLength(1), period = gap + lines;
            int[,] all = Grid.Of(
                stored.Length * period, length, (i, j) => i % period < gap ? 77 : stored[i / period][(i % period) - gap, j]);
            Matrix first = Internal.Pinned(all).Slice(gap, 0, lines, length);
            return (isByColumns ? first.Transpose() : first, period * length);
        }
    }
}
