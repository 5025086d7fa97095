using System.Numerics;

namespace Certify.Tests.Runtime;

/// <summary>Causes that have a value, in shapes that are not square and on both sides of the planner's cutoffs.</summary>
public class StatedCauseTests
{
    private static readonly (int M, int K, int N)[] Shapes = [(6, 11, 9), (90, 150, 130)];

    [Theory]
    [InlineData("sign", "Wrong sign", ".Times(-1)")]
    [InlineData("factor", "Constant factor: C is 3 times", ".Times(3)")]
    [InlineData("offset", "Constant offset: every entry is the true one plus -7", ".Plus(bias) or .Plus(oldC)")]
    [InlineData("column bias", "Bias by column", ".Plus(MatrixView.Row(bias))")]
    [InlineData("row bias", "Bias by row", ".Plus(MatrixView.Column(bias))")]
    [InlineData("left zero point", "Zero point", ".LeftZeroPoint(131)")]
    [InlineData("right zero point", "Zero point", ".RightZeroPoint(-26)")]
    [InlineData("both zero points", "Zero point", ".LeftZeroPoint(42).RightZeroPoint(-26)")]
    [InlineData("head", "Dropped head", "lacks the first 4 of")]
    [InlineData("tail twice", "Repeated terms", "the last 2 of")]
    [InlineData("head twice", "Repeated terms", "the first 3 of")]
    [InlineData("overlap", "Repeated terms", "a last vector of 8 overlaps")]
    [InlineData("swapped rows", "Swapped rows", "rows 1 and 4 have changed places")]
    [InlineData("reversed columns", "Swapped columns", "reverse order")]
    [InlineData("shuffled rows", "Swapped rows", "row i xor 1")]
    [InlineData("shifted rows", "Shifted rows", "row i of C is row i + 1")]
    [InlineData("shifted columns", "Shifted columns", "column i of C is column i − 2")]
    [InlineData("B by columns", "Wrong layout: C is what results when the kernel takes B to be stored by columns",
        "MatrixView.ColumnMajor")]
    [InlineData("C by columns", "Wrong layout: C is what results when the kernel takes C to be stored by columns",
        "MatrixView.ColumnMajor")]
    [InlineData("stride of A", "Wrong stride", "rows of A to start")]
    [InlineData("factor in the last rows", "Constant factor: in rows ", "C is 3 times the true result")]
    public void A_cause_is_named_with_its_value_in_each_arithmetic(string fault, string start, string value)
    {
        foreach (var (m, k, n) in Shapes)
        {
            BigInteger[,] a = new Random(1).Integers(m, k).Big(), b = new Random(2).Integers(k, n).Big(), c = Faulty(fault, a, b);
            Certificate[] rejections =
            [
                MatMul.Verify(a.As<int>(), b.As<int>(), c.As<int>()),
                MatMul.Verify(a, b, c, new() { SecurityBits = 0, Algorithm = CheckAlgorithm.Checksum }),
                MatMul.Verify(
                    a.As<int>(), b.As<int>(), c.Map(x => (int)Oracle.Mod(x, 998_244_353)), new() { Modulus = 998_244_353 }),
                MatMul.Verify(a.As<int>(), b.As<int>(), c.As<int>(), new() { Wrapping = true }),
                MatMul.Verify(a.Map(x => (float)x), b.Map(x => (float)x), c.Map(x => (float)x)),
                MatMul.Prepare(b.Map(x => (double)x)).Verify(a.Map(x => (double)x), c.Map(x => (double)x)),
                MatMul.Correct(a.As<int>(), b.As<int>(), c.As<long>()),
            ];

            Assert.All(rejections, rejection => Assert.StartsWith(start, rejection.Diagnosis));
            Assert.All(rejections, rejection => Assert.Contains(value, rejection.Diagnosis));
        }
    }

    [Fact]
    public void A_cause_in_a_part_of_C_gets_no_advice_to_state_it()
    {
        BigInteger[,] a = new Random(1).Integers(40, 30).Big(), b = new Random(2).Integers(30, 50).Big();

        Assert.Equal(
            "Constant factor: in rows 37–39, C is 3 times the true result.",
            MatMul.Verify(a, b, Faulty("factor in the last rows", a, b)).Diagnosis);
    }

    [Theory]
    [InlineData(1.01, "1.01")]
    [InlineData(2, "2")]
    [InlineData(0.03125, "0.03125")]
    public void A_real_factor_is_given_in_as_few_digits_as_reproduce_C(double factor, string printed)
    {
        double[,] a = new Random(1).Gaussians(40, 1024).In(FloatFormat.Single), b = new Random(2).Gaussians(1024, 50).In(
            FloatFormat.Single);
        float[,] c = Reals.Multiply(a, b, FloatFormat.Single).Map(x => x * factor).Singles();

        Assert.EndsWith($"MatMul.Of(a, b).Times({printed}).", MatMul.Verify(a.Singles(), b.Singles(), c).Diagnosis);
        Assert.Equal(Verdict.Verified, MatMul.Of(a.Singles(), b.Singles()).Times(factor).Verify(c).Verdict);
    }

    [Theory]
    [InlineData(7)]
    [InlineData(1_000_000_007)]
    public void A_modulus_is_found_even_if_the_true_entries_would_overflow(int modulus)
    {
        int[,] a = new Random(1).Integers(30, 40, 1 << 20), b = new Random(2).Integers(40, 20, 1 << 20);
        int[,] c = Oracle.Multiply(a.Big(), b.Big()).Map(sum => (int)(sum % modulus));

        string diagnosis = MatMul.Verify(a, b, c).Diagnosis;

        Assert.StartsWith(
            $"Modulus: C is the product modulo {modulus}. If that is what you want, set Modulus = {modulus}.", diagnosis);
        Assert.DoesNotContain("wider", diagnosis);
        Assert.StartsWith(
            $"Modulus: C is the product modulo {modulus}.", MatMul.Verify(a, b, c, new() { Modulus = 998_244_353 }).Diagnosis);
    }

    [Fact]
    public void A_missing_conjugate_is_named_with_the_view_that_states_it()
    {
        var random = new Random(1);
        Complex[,] a = Grid.Of(20, 30, (_, _) => new Complex(random.Gaussian(), random.Gaussian())), b = a.Transposed();
        Complex[,] c =
            Grid.Of(20, 20, (i, j) => Enumerable.Range(0, 30).Aggregate(Complex.Zero, (sum, l) => sum + (a[i, l] * b[l, j])));

        string diagnosis = MatMul.Verify(a, b.Map(Complex.Conjugate), c).Diagnosis;

        Assert.StartsWith("Missing conjugate: C is A·conj(B).", diagnosis);
        Assert.Contains("b.Conjugate()", diagnosis);
    }

    [Fact]
    public void Steps_that_the_kernel_gets_wrong_are_named()
    {
        int[,] a = new Random(1).Integers(8, 64), b = new Random(2).Integers(64, 16), bias = new Random(3).Integers(1, 16, 5000);
        int[,] ab = Oracle.Multiply(a.Big(), b.Big()).As<int>();

        Assert.StartsWith("Addend scaled: the bias counts 2 times. That is the factor of the product", Of((x, y) => 2 * (x + y)));
        Assert.StartsWith("Step left out: C is what results without the bias.", Of((x, _) => 2 * x));
        Assert.StartsWith("Step left out: C is what results without the factor 2.", Of((x, y) => x + y));
        Assert.StartsWith("Constant factor: AB counts 0 times", Of((_, y) => y));
        Assert.StartsWith(
            "Step left out: C is what results without the zero point of A and the zero point of B.",
            MatMul.Of(a, b).LeftZeroPoint(42).RightZeroPoint(-26).Verify(ab).Diagnosis);

        string Of(Func<int, int, int> kernel) =>
            MatMul.Of(a, b).Times(2).Plus(bias).Verify(Grid.Of(8, 16, (i, j) => kernel(ab[i, j], bias[0, j]))).Diagnosis;
    }

    [Fact]
    public void Padding_that_the_kernel_ignores_is_a_wrong_stride_and_NaN_in_it_does_no_harm()
    {
        double[] padded = [.. new Random(1).Gaussians(20, 16).Cast<double>()];
        double[,] b = new Random(2).Gaussians(13, 9), c = Reals.Multiply(Grid.Of(20, 13, (i, l) => padded[(13 * i) + l]), b);

        Assert.Contains("the rows of A to start 13 entries apart, and not 16", Diagnose());
        padded[^17] = padded[15] = double.NaN;
        Assert.StartsWith("Found ", Diagnose());

        string Diagnose() =>
            MatMul.Verify(MatrixView.RowMajor(padded, 20, 13, stride: 16), MatrixView.Of(b), MatrixView.Of(c)).Diagnosis;
    }

    [Fact]
    public void Old_contents_that_cannot_be_known_are_only_suggested()
    {
        int[,] a = new Random(1).Integers(30, 30), old = new Random(2).Integers(30, 30, 99_999);

        string diagnosis = MatMul.Verify(a, a, Oracle.Multiply(a.Big(), a.Big()).Plus(old.Big()).As<int>()).Diagnosis;

        Assert.StartsWith("Found ", diagnosis);
        Assert.Contains("could not be tested: a kernel that adds to C's old contents", diagnosis);
    }

    private static BigInteger[,] Faulty(string fault, BigInteger[,] a, BigInteger[,] b)
    {
        var (m, k, n) = (a.GetLength(0), a.GetLength(1), b.GetLength(1));
        BigInteger[,] truth = Oracle.Multiply(a, b);
        IEnumerable<int> all = Enumerable.Range(0, k);
        return fault switch
        {
            "sign" => truth.Map(x => -x),
            "factor" => truth.Map(x => 3 * x),
            "offset" => truth.Map(x => x - 7),
            "column bias" => Each((i, j) => truth[i, j] + 1000 + (j * j * 37 % 1009)),
            "row bias" => Each((i, j) => truth[i, j] + 1000 + (i * i * 37 % 1009)),
            "left zero point" => Oracle.Multiply(a.Map(x => x - 131), b),
            "right zero point" => Oracle.Multiply(a, b.Map(x => x + 26)),
            "both zero points" => Oracle.Multiply(a.Map(x => x - 42), b.Map(x => x + 26)),
            "head" => WithTerms([.. all.Skip(4)]),
            "tail twice" => WithTerms([.. all, .. all.TakeLast(2)]),
            "head twice" => WithTerms([.. all, 0, 1, 2]),
            "overlap" => WithTerms([.. all.Take(k & -8), .. all.TakeLast(8)]),
            "swapped rows" => Each((i, j) => truth[i == 1 ? 4 : i == 4 ? 1 : i, j]),
            "reversed columns" => Each((i, j) => truth[i, n - 1 - j]),
            "shuffled rows" => Each((i, j) => truth[i ^ 1, j]),
            "shifted rows" => Each((i, j) => truth[(i + 1) % m, j]),
            "shifted columns" => Each((i, j) => j < 2 ? 0 : truth[i, j - 2]),
            "B by columns" => Oracle.Multiply(a, Grid.Of(k, n, (l, j) => Flat(b, (j * k) + l))),
            "C by columns" => Each((i, j) => truth[((i * n) + j) % m, ((i * n) + j) / m]),
            "stride of A" => Oracle.Multiply(Grid.Of(m, k, (i, l) => Flat(a, (i * m) + l)), b),
            _ => Each((i, j) => truth[i, j] * (i >= m - 3 ? 3 : 1)),
        };

        BigInteger[,] Each(Func<int, int, BigInteger> entry) => Grid.Of(m, n, entry);

        BigInteger[,] WithTerms(int[] terms) =>
            Oracle.Multiply(
                Grid.Of(m, terms.Length, (i, l) => a[i, terms[l]]), Grid.Of(terms.Length, n, (l, j) => b[terms[l], j]));

        static BigInteger Flat(BigInteger[,] matrix, int index) =>
            matrix[index / matrix.GetLength(1), index % matrix.GetLength(1)];
    }
}
