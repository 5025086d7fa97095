using System.Numerics;
using System.Runtime.InteropServices;
using static Certify.Tests.Runtime.BadInputTests;

namespace Certify.Tests.Runtime;

/// <summary>Batches, strided views and conjugates.</summary>
public class BatchTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Runs_of_tiny_products_show_every_wrong_entry(bool isExact) => Property.ForSeeds(60, random =>
    {
        int[] batch = random.Pick<int[]>([2], [63], [64], [65], [200], [7, 20], [50, 1, 3]);
        int m = random.Next(1, 10), k = random.Next(10), n = random.Next(1, 10);
        var a = random.Stack(batch, () => random.Integers(m, k), 99);
        var b = random.Stack(random.PartOf(batch), () => random.Integers(k, n), 99);
        var c = new NdArray<int>(random, batch, [.. Enumerable.Range(0, batch.Count()).Select(Product)], 99);
        var options = new CertifyOptions { SecurityBits = 0, Modulus = isExact ? random.Pick<long?>(null, 1000) : null };
        Assert.Equal(Verdict.Verified, Verify().Verdict);

        var (index, row, column) = (random.Next(batch.Count()), random.Next(m), random.Next(n));
        c[index, row, column]++;
        Certificate certificate = Verify();

        Assert.Equal([(index, row, column)], certificate.Mismatches.Select(at => (at.Batch, at.Row, at.Column)));
        Assert.StartsWith($"1 of the {batch.Count()} products was wrong: {index}.", certificate.Diagnosis);

        int[,] Product(int at) => Oracle.Multiply(a.For(at, batch).Big(), b.For(at, batch).Big()).As<int>();

        Certificate Verify() => isExact
            ? MatMul.Verify(a.View, b.View, c.View, options)
            : MatMul.Verify(a.AsSingles(), b.AsSingles(), c.AsSingles());
    });

    [Fact]
    public void An_array_of_rank_3_is_a_batch_and_gets_one_certificate()
    {
        int[,,] a = { { { 1, 2 }, { 3, 4 } }, { { 0, 1 }, { 1, 0 } }, { { 2, 0 }, { 0, 2 } } }, c = new int[3, 2, 2];
        int[,] identity = { { 1, 0 }, { 0, 1 } };

        Certificate certificate = MatMul.Correct(MatrixView.Of(a).Transpose(), identity, c);

        Assert.Equal(new[, ,] { { { 1, 3 }, { 2, 4 } }, { { 0, 1 }, { 1, 0 } }, { { 2, 0 }, { 0, 2 } } }, c);
        Assert.Equal((3, 8), (certificate.Batches, certificate.RepairedEntries));
        Assert.StartsWith("Corrected: 3 products of 2×2 · 2×2", certificate.ToString());
        Assert.Contains("C[0, 0] of product 0 was 0", certificate.ToString());
        Assert.Equal(1, MatMul.Verify(identity, identity, identity).Batches);
        Assert.Equal(0, MatMul.Verify(new int[0, 2, 2], identity, new int[0, 2, 2]).Batches);
        Assert.Equal([0, 0, 0, 0, 1, 1, 2, 2], MatMul.MultiplySparse(a, identity).Entries.Select(entry => entry.Batch));
        Assert.Equal(Verdict.Rejected, MatMul.AllZeroes(a, identity).Verdict);
    }

    [Fact]
    public void No_product_is_repaired_unless_all_can_be()
    {
        byte[,,] a = new byte[40, 1, 1], c = new byte[40, 1, 1];
        Enumerable.Range(0, 40).ToList().ForEach(index => a[index, 0, 0] = (byte)(index == 33 ? 200 : 2));

        Certificate certificate = MatMul.Correct(a, a, c);

        Assert.Equal((Verdict.Rejected, 0), (certificate.Verdict, certificate.RepairedEntries));
        Assert.Contains("In product 33: Overflow", certificate.Diagnosis);
        Assert.Equal(new byte[40, 1, 1], c);
    }

    [Fact]
    public void The_odds_of_a_repair_cover_all_its_products()
    {
        int[,,] a = new int[8, 60, 60], c = new int[8, 60, 60];
        c[5, 1, 1] = 1;
        var options = new CertifyOptions { Algorithm = CheckAlgorithm.Checksum };

        Certificate one = MatMul.Correct(new int[60, 60], new int[60, 60], new int[60, 60], options with { SecurityBits = 43 });
        Certificate all = MatMul.Correct(a, a, c, options);

        Assert.InRange(all.MissProbability, 8 * one.MissProbability, Math.ScaleB(1, -40));
    }

    [Fact]
    public void Overlap_is_decided_exactly() => Property.ForSeeds(3000, random =>
    {
        long[] shape = [random.Next(1, 4), random.Next(1, 4), random.Next(1, 4)];
        long[] ofC = Strides(), ofA = Strides();
        int[] buffer = new int[200];
        long offset = random.Next(60, 140);
        bool isShared = Places(ofC, 100).Distinct().Count() < Places(ofC, 100).Count()
            || Places(ofC, 100).Intersect(Places(ofA, offset)).Any();

        Exception refusal = Record.Exception(() => MatMul.Correct(
            MatrixView.Strided(buffer, shape, ofA, offset),
            new int[shape[2], shape[2]],
            MatrixView.Strided(buffer, shape, ofC, 100)));

        Assert.Equal(isShared, refusal is ArgumentException { ParamName: "c" });
        Assert.True(isShared ? refusal.Message.Contains(string.Join('×', shape)) : refusal is null);

        long[] Strides() => [random.Next(-9, 10), random.Next(-9, 10), random.Pick(1, 1, random.Next(-4, 5))];

        IEnumerable<long> Places(long[] strides, long first) =>
            from p in Enumerable.Range(0, (int)shape[0])
            from i in Enumerable.Range(0, (int)shape[1])
            from j in Enumerable.Range(0, (int)shape[2])
            select first + (p * strides[0]) + (i * strides[1]) + (j * strides[2]);
    });

    [Theory]
    [InlineData(CheckAlgorithm.Checksum)]
    [InlineData(CheckAlgorithm.Recompute)]
    public void Strides_may_be_zero_or_overlap_in_an_operand(CheckAlgorithm algorithm) => Property.ForSeeds(30, random =>
    {
        int[] buffer = [.. Enumerable.Range(0, 400).Select(_ => random.Next(-9, 10))];
        long[] strides = [random.Next(-2, 3), random.Next(-2, 3)];
        int[,] a = Grid.Of(40, 40, (i, j) => buffer[200 + (i * strides[0]) + (j * strides[1])]);
        int[,] c = Oracle.Multiply(a.Big(), a.Big()).As<int>();
        var options = new CertifyOptions { Algorithm = algorithm };
        MatrixView<int> view = MatrixView.Strided(buffer, [40, 40], strides, 200);
        MatrixView<double> real = MatrixView.Strided(Array.ConvertAll(buffer, x => (double)x), [40, 40], strides, 200);
        c[3, 4]++;

        Assert.Equal(a, view.ToArray());
        Assert.Equal(a[5, 6], view.Slice(2, 3, 9, 9).Transpose()[3, 3]);
        Assert.Equal(1, MatMul.Correct(real, real, c.Map(x => (double)x), options).RepairedEntries);
        Assert.Equal(1, MatMul.Prepare(view).Correct(view, c.Copy()).RepairedEntries);
        Assert.Equal(
            MatMul.Verify(a, a, c, new() { Seal = true }).DigestA, MatMul.Verify(view, a, c, new() { Seal = true }).DigestA);
        Assert.Equal(1, MatMul.Correct(view, view, c, options with { SecurityBits = 0 }).RepairedEntries);
    });

    [Fact]
    public void A_conjugate_is_read_and_sealed_as_its_values()
    {
        Complex[,] a = { { new(1, 2), new(3, -4) } }, conjugated = a.Map(Complex.Conjugate), c = { { 30 } };
        MatrixView<Complex> view = MatrixView.Of(a).Conjugate();
        var seal = new CertifyOptions { Seal = true };

        Assert.Equal(conjugated, view.ToArray());
        Assert.Equal(conjugated[0, 1], view[0, 1]);
        Assert.Equal(a, view.Conjugate().ToArray());
        Assert.Equal(new[,] { { 5 } }, MatrixView.Row([5]).Conjugate().ToArray());
        Assert.Equal(Verdict.Verified, MatMul.Prepare(view.Transpose()).Verify(a, c).Verdict);
        Assert.Equal(
            MatMul.Verify(conjugated, a.Transposed(), c, seal).DigestA, MatMul.Verify(view, a.Transposed(), c, seal).DigestA);
    }

    [Fact]
    public void What_does_not_fit_is_refused_with_its_shapes()
    {
        int[] buffer = new int[24];
        int[,] square = new int[2, 2];

        Refused("b", "a is 3×2×2 and b is 4×2×2", () => MatMul.Verify(new int[3, 2, 2], new int[4, 2, 2], new int[4, 2, 2]));
        Refused("c", "c is 2×2, but a is 3×2×2", () => MatMul.Verify(new int[3, 2, 2], square, square));
        Refused("c", "so the result is 2×2", () => MatMul.Verify(square, square, new int[3, 2, 2]));
        Refused("b", "steps of 5×2×2", () => MatMul.Of(new int[3, 2, 2], square).Plus(new int[5, 2, 2]).Verify(new int[3, 2, 2]));
        Refused("shape", "[2, 3, 5]", () => MatrixView.Strided(buffer, [2, 3, 5]));
        Refused("shape", "at least two", () => MatrixView.Strided(buffer, [24]));
        Refused("shape", "from 0 to", () => MatrixView.Strided(buffer, [-1, 2]));
        Refused("shape", "more than", () => MatrixView.Strided(buffer, [1 << 20, 1 << 20, 1, 1], [0, 0, 0, 0]));
        Refused("strides", "needs 2 strides", () => MatrixView.Strided(buffer, [2, 2], [1]));
        Refused("strides", "from entry -1", () => MatrixView.Strided(buffer, [2, 2], [-1, 2]));
        Refused("strides", "span has 24", () => MatrixView.Strided(buffer, [3, 3], [long.MaxValue, long.MaxValue], 4));
        Refused("a", "In product 1 of the batch: a[0, 0] is NaN", () =>
            MatMul.Verify(new[, ,] { { { 1.0 } }, { { double.NaN } } }, new double[1, 1], new double[2, 1, 1]));
        Assert.Throws<InvalidOperationException>(() => MatrixView.Strided(buffer, [2, 3, 4]).ToArray());
    }

    [Fact]
    public void A_step_that_cannot_be_served_says_how_to_write_it()
    {
        int[,] a = new int[2, 3], b = new int[3, 4], c = new int[2, 4];

        Refused("zeroPoint", "2×1 MatrixView.Column", () => MatMul.Of(a, b).LeftZeroPoint(MatrixView.Row(new int[2])).Verify(c));
        Refused("zeroPoint", "1×4 MatrixView.Row", () => MatMul.Of(a, b).RightZeroPoint(MatrixView.Row(new int[3])).Verify(c));
        Refused("factor", "call it twice", () => MatMul.Of(a, b).Times(c).Verify(c));
        Refused("addend", "is 2×3, and the product is 2×4", () => MatMul.Of(a, b).Plus(a).Verify(c));
        Refused("factor", "not linear", () => MatMul.Of(a, b).Times(0.5).Verify(c));
        Refused("addend", "not linear", () => MatMul.Of(a, b).Plus(new float[2, 4]).Verify(c));
        Refused("factor", "finite", () => MatMul.Of(a, b).Times(double.NaN));
        Refused("factor", "finite", () => MatMul.Of(a, b).Times(MatrixView.Row([1, 2, 3, double.NaN])).Verify(new double[2, 4]));
        Refused("factor", "System.Decimal", () => MatMul.Of(a, b).Times(1m));
        Refused("c", "memory with addend", () => MatMul.Of(a, b).Plus(c).Correct(c));
        Refused("options", "prepared with", () => MatMul.Of(a, MatMul.Prepare(b)).Verify(c, new() { Modulus = 7 }));
        Refused("zeroPoint", "sparse operand dense", () =>
            MatMul.Of(MatrixView.CompressedRows(2, 3, [0, 0, 0], [], Array.Empty<int>()), b).LeftZeroPoint(1).Verify(c));
        Assert.Contains(
            "Write MatMul.Of", Assert.Throws<InvalidOperationException>(() => MatMul.Of(a, b).Times(2).LeftZeroPoint(1)).Message);
        Assert.Equal(Verdict.Verified, MatMul.Of(a, b).Times(2.0).Plus(c, 0).Correct(c).Verdict);
    }

    [Fact]
    public unsafe void Native_memory_may_hold_more_entries_than_a_span()
    {
        // Only the pages that are touched take any room.
        const long Apart = 3L << 30;
        byte* start = (byte*)NativeMemory.Alloc((nuint)(Apart + 1));
        try
        {
            (start[0], start[Apart]) = (2, 3);
            MatrixView a = MatrixView.Strided(start, Apart + 1, [2, 1, 1], [Apart, 1, 1]);
            int[,,] right = { { { 4 } }, { { 9 } } }, wrong = { { { 4 } }, { { 4 } } };

            Assert.Equal(Verdict.Verified, MatMul.Verify(a, a, MatrixView.Of(right)).Verdict);
            Assert.Equal(1, Assert.Single(MatMul.Verify(a, a, MatrixView.Of(wrong)).Mismatches).Batch);
            Assert.Throws<ArgumentException>(() => { MatrixView.Strided(start, Apart, [2, 1, 1], [Apart, 1, 1]); });
        }
        finally
        {
            NativeMemory.Free(start);
        }
    }
}
