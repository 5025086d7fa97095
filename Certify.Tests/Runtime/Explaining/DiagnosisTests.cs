using System.Numerics;

namespace Certify.Tests.Runtime;

public class DiagnosisTests
{
    private const int N = 100;

    private static readonly int[,] A = new Random(1).Integers(N, N), B = new Random(2).Integers(N, N), Truth = Multiply(A, B);
    private static readonly float[,] RealA = new Random(1).Floats<float>(N, N), RealB = new Random(2).Floats<float>(N, N);

    /// <summary>Each formula is given for integers and, with the same words, for floats.</summary>
    [Theory]
    [InlineData("Transposed result: C is (AB)ᵀ")]
    [InlineData("Transposed operand: C is AᵀB")]
    [InlineData("Transposed operand: C is ABᵀ")]
    [InlineData("Transposed operands: C is AᵀBᵀ")]
    [InlineData("Swapped operands: C is BA")]
    [InlineData("Element-wise product")]
    [InlineData("Dropped tail: every entry sums only the first 93 of its 100 terms")]
    [InlineData("Left unwritten: C holds nothing but 0 in all of its entries")]
    [InlineData("Left unwritten: C holds nothing but 0 in columns 96–99 and in rows 96–99")]
    [InlineData("Left unwritten: C holds nothing but -1 in the block of rows 32–63 and columns 64–95")]
    [InlineData("Left unwritten: C holds nothing but 0 in row 99")]
    [InlineData("One vector lane: every wrong entry found is in a column that is 3 modulo 8")]
    [InlineData("One vector lane: every wrong entry found is in a row that is 5 modulo 16")]
    public void A_fault_is_named_in_integers_and_in_floats(string expected)
    {
        AssertDiagnosis(expected, A, B, Faulty(expected, A, B));
        AssertDiagnosis(expected, RealA, RealB, Faulty(expected, RealA, RealB));
    }

    [Fact]
    public void Overflow_gives_the_bits_and_points_to_Wrapping_only_if_C_wrapped()
    {
        int[,] a = { { 50000, 50000 } };

        Assert.Equal(
            "Overflow: the true entry at [0, 0] needs 34 bits, and Int32 has 32. " +
            "Use a wider result type; or, as C holds it modulo 2^32, set Wrapping if that is what you want.",
            MatMul.Verify(a, a.Transposed(), new[,] { { 705032704 } }).Diagnosis);
        Assert.EndsWith("Use a wider result type.", MatMul.Verify(a, a.Transposed(), new[,] { { int.MaxValue } }).Diagnosis);
        Assert.Contains("is negative", MatMul.Verify(new[,] { { -1 } }, new[,] { { 1 } }, new uint[1, 1]).Diagnosis);
    }

    [Fact]
    public void Terms_that_overflowed_before_they_were_widened_are_named()
    {
        int[,] a = new Random(1).Integers(N, 9, 1 << 20), b = new Random(2).Integers(9, N, 1 << 20);

        AssertDiagnosis(
            "Overflow on the way: every error tested is a multiple of 2^32", a, b, Multiply(a, b).Map(entry => (long)entry));
        AssertDiagnosis(
            "Overflow on the way", a, b, Grid.Of(N, N, (i, j) => Enumerable.Range(0, 9).Sum(k => (long)(a[i, k] * b[k, j]))));
    }

    [Fact]
    public void Saturation_is_named()
    {
        byte[,] a = A.Map(entry => (byte)entry);
        int[,] c = Grid.Of(N, N, (i, j) => Enumerable.Range(0, N / 2).Sum(pair =>
            Math.Clamp(
                (a[i, 2 * pair] * B[2 * pair, j]) + (a[i, (2 * pair) + 1] * B[(2 * pair) + 1, j]),
                short.MinValue,
                short.MaxValue)));

        AssertDiagnosis("16-bit saturation", a, B.Map(entry => (sbyte)entry), c);
    }

    [Fact]
    public void A_flipped_bit_is_named_with_its_position()
    {
        int[,] c = Truth.Copy();
        (c[5, 6], c[70, 3]) = (c[5, 6] ^ (1 << 31), c[70, 3] ^ (1 << 9));
        AssertDiagnosis("Flipped bit: each wrong entry tested differs from the true one in a single bit (bit 9, 31)", A, B, c);

        foreach (int bit in new[] { 21, 27, 31 })
        {
            float[,] real = Multiply(RealA, RealB);
            real[8, 9] = BitConverter.Int32BitsToSingle(BitConverter.SingleToInt32Bits(real[8, 9]) ^ (1 << bit));
            AssertDiagnosis(
                $"Flipped bit: each wrong entry tested differs from the true one in a single bit (bit {bit})",
                RealA,
                RealB,
                real);
        }
    }

    [Fact]
    public void NaN_is_named()
    {
        float[,] c = Multiply(RealA, RealB);
        c[0, 98] = float.NaN;

        AssertDiagnosis("NaN or infinity in C", RealA, RealB, c);
    }

    [Fact]
    public void Integers_that_went_through_a_double_are_named()
    {
        long[,] left = new Random(1).Integers(N, 4, 1 << 27).Map(x => (long)x);
        long[,] right = new Random(2).Integers(4, N, 1 << 28).Map(x => (long)x);
        AssertDiagnosis(
            "Low precision: the wrong entries tested have only the 53 significant bits",
            left,
            right,
            Multiply(left.Map(x => (double)x), right.Map(x => (double)x)).Map(x => (long)x));
    }

    [Fact]
    public void No_cause_is_given_for_random_errors() => Property.ForSeeds(60, random =>
    {
        int[,] c = Truth.Copy();
        float[,] real = Multiply(RealA, RealB);
        foreach (int at in random.Distinct(random.Pick(1, 2, 5, 30, N * N), N * N))
        {
            c[at / N, at % N] += (2 * random.Next(2, 50_000)) - 1;
            real[at / N, at % N] += (0.3f + random.NextSingle()) * random.Pick(-1, 1);
        }

        AssertDiagnosis("Found ", A, B, c);
        AssertDiagnosis("Found ", RealA, RealB, real);
    });

    /// <summary>A formula that fits the entries tried first, and not the rest, is not the cause.</summary>
    [Theory]
    [InlineData("Swapped operands: C is BA")]
    [InlineData("Dropped tail")]
    public void A_formula_is_named_only_if_it_holds_everywhere(string fault)
    {
        int[,] c = Faulty(fault, A, B);
        c[41, 17] += 12_345;

        AssertDiagnosis("Found ", A, B, c);
    }

    [Fact]
    public void Otherwise_the_extent_is_described_and_drawn()
    {
        long[,] c = Truth.Map(entry => (long)entry);
        (c[0, 0], c[50, 1], c[99, 99]) = (c[0, 0] + 8388593, c[50, 1] - (2 * 8388593), c[99, 99] + (3 * 8388593));
        const string Extent = "Found 3 wrong entries, in 3 of the rows 0–99 and 3 of the columns 0–99";

        Assert.StartsWith($"{Extent}; there may be more.", MatMul.Verify(A, B, c).Diagnosis);
        Certificate repair = MatMul.Correct(A, B, c);

        Assert.Equal($"{Extent}. Every error tested is a multiple of 8388593.", repair.Diagnosis);
        string[] map = repair.ErrorMap.Split('\n');
        Assert.Equal(
            [(0, 0), (8, 0), (15, 31)],
            Grid.Of(16, 32, (i, j) => map[i][j]).Positions().Where(at => map[at.Row][at.Column] == '#'));
        Assert.Contains(repair.Diagnosis, repair.ToString());
        Assert.Equal((null, null), (MatMul.Verify(A, B, c).Diagnosis, MatMul.Verify(A, B, c).ErrorMap));
    }

    private static void AssertDiagnosis(string expected, Array a, Array b, Array c)
    {
        Assert.StartsWith(expected, MatMul.Verify(a, b, c).Diagnosis);
        Assert.StartsWith(expected, MatMul.Correct(a, b, (Array)c.Clone()).Diagnosis);
    }

    private static T[,] Faulty<T>(string fault, T[,] a, T[,] b)
        where T : INumber<T>
    {
        T[,] truth = Multiply(a, b);
        return fault switch
        {
            _ when fault.Contains("(AB)ᵀ") => truth.Transposed(),
            _ when fault.Contains("AᵀBᵀ") => Multiply(a.Transposed(), b.Transposed()),
            _ when fault.Contains("AᵀB") => Multiply(a.Transposed(), b),
            _ when fault.Contains("ABᵀ") => Multiply(a, b.Transposed()),
            _ when fault.Contains("BA") => Multiply(b, a),
            _ when fault.Contains("Element-wise") => Grid.Of(N, N, (i, j) => a[i, j] * b[i, j]),
            _ when fault.Contains("Dropped") => Multiply(Grid.Of(N, 93, (i, k) => a[i, k]), b),
            _ when fault.Contains("all of") => new T[N, N],
            _ when fault.Contains("96") => Grid.Of(N, N, (i, j) => i < 96 && j < 96 ? truth[i, j] : T.Zero),
            _ when fault.Contains("block") => Grid.Of(N, N, (i, j) => i / 32 == 1 && j / 32 == 2 ? -T.One : truth[i, j]),
            _ when fault.Contains("row 99") => Grid.Of(N, N, (i, j) => i < 99 ? truth[i, j] : T.Zero),
            _ when fault.Contains("modulo 8") => Grid.Of(N, N, (i, j) => i is > 10 and < 14 && j % 8 == 3 ? T.Zero : truth[i, j]),
            _ => Grid.Of(N, N, (i, j) => i % 16 == 5 && j == 7 ? truth[i, j] + T.CreateChecked(77) : truth[i, j]),
        };
    }

    private static T[,] Multiply<T>(T[,] a, T[,] b)
        where T : INumber<T> => Grid.Of(a.GetLength(0), b.GetLength(1), (i, j) =>
    {
        T sum = T.Zero;
        for (int k = 0; k < a.GetLength(1); k++)
        {
            sum += a[i, k] * b[k, j];
        }

        return sum;
    });
}
