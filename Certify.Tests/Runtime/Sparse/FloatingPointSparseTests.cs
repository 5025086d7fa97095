using System.Numerics;

namespace Certify.Tests.Runtime;

[Trait("Kernels", "true")]
public class FloatingPointSparseTests
{
    public static TheoryData<CheckAlgorithm> Algorithms =>
        [CheckAlgorithm.Auto, CheckAlgorithm.Checksum, CheckAlgorithm.Recompute];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Rounding_passes_and_a_larger_error_does_not(CheckAlgorithm algorithm) => Property.ForSeeds(100, random =>
    {
        int m = random.Next(1, 30), k = random.Pick(0, 5, 40, 400), n = random.Next(1, 30);
        var (x, y) = random.Operands(m, k, n, random.Pick(Enum.GetValues<RealData>()));
        float[,] a = random.Thinned(x.Singles()), b = random.Thinned(y.Singles()), c = FloatKernels.Multiply(a, b);
        Compressed<float> left = Store(a, mayBeDense: false), right = Store(b);
        var options = new CertifyOptions { Algorithm = algorithm, Rounding = random.Pick(Enum.GetValues<RoundingModel>()) };
        PreparedOperand prepared = random.Next(3) == 0 ? MatMul.Prepare(right.View, options with { Algorithm = default }) : null;
        Certificate honest = Check();
        Assert.Equal(Verdict.Verified, honest.Verdict);
        Assert.InRange(honest.MeasuredError, 0, 1e-3);

        // The planner's choice, and with it the resolution, depends on how C is stored.
        double resolution = Math.Max(honest.Resolution, MatMul.Verify(left.View, right.View, c, options).Resolution);
        int i = random.Next(m), j = random.Next(n);
        float before = c[i, j];
        c[i, j] += (float)Math.Max(2 * resolution * FloatKernels.Norms(a, b, i, j), 1e-30);
        Mismatch mismatch = Assert.Single(Check().Mismatches);
        Assert.Equal((i, j), (mismatch.Row, mismatch.Column));
        Assert.Equal(1, MatMul.Correct(left.View, right.View, c, options).RepairedEntries);
        Assert.Equal(before, c[i, j], 1e-4 * FloatKernels.Norms(a, b, i, j));

        Certificate Check() =>
            prepared?.Verify(left.View, Store(c).View) ?? MatMul.Verify(left.View, right.View, Store(c).View, options);

        Compressed<float> Store(float[,] entries, bool mayBeDense = true) =>
            new(random, entries, entry => [entry / 2, entry, -entry / 2], float.NaN, mayBeDense);
    });

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Complex_entries_are_checked_in_both_parts(CheckAlgorithm algorithm) => Property.ForSeeds(20, random =>
    {
        Complex[,] a = random.Thinned(Grid.Of(20, 30, (_, _) => new Complex(random.Gaussian(), random.Gaussian())));
        Complex[,] c =
            Grid.Of(20, 20, (i, j) => Enumerable.Range(0, 30).Aggregate(Complex.Zero, (sum, l) => sum + (a[i, l] * a[j, l])));
        var options = new CertifyOptions { Algorithm = algorithm };
        Assert.Equal(Verdict.Verified, MatMul.Verify(Store(a).View, Store(a.Transposed()).View, Store(c).View, options).Verdict);
        c[1, 2] += new Complex(0, 1e-9);

        Assert.Single(MatMul.Verify(Store(a).View, Store(a.Transposed()).View, Store(c).View, options).Mismatches);

        Compressed<Complex> Store(Complex[,] entries) => new(random, entries, entry => [entry / 2, entry / 2], Complex.NaN);
    });

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void The_envelope_counts_the_stored_terms_and_not_k(CheckAlgorithm algorithm)
    {
        MatrixView<float> a = MatrixView.CompressedRows<float>(1, 1_000_000, [0, 2], [7, 999_999], [1, 1]);
        var options = new CertifyOptions { Algorithm = algorithm };

        Assert.Equal(Verdict.Verified, MatMul.Verify(a, a.Transpose(), new[,] { { float.BitIncrement(2) } }, options).Verdict);
        Assert.Equal(Verdict.Rejected, MatMul.Verify(a, a.Transpose(), new[,] { { 2.0001f } }, options).Verdict);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Duplicates_that_cancel_are_terms_of_their_own_and_widen_the_resolution(CheckAlgorithm algorithm)
    {
        // Summed in this order, the 1 is lost.
        MatrixView<float> a = MatrixView.CompressedRows<float>(1, 1, [0, 3], [0, 0, 0], [1e8f, 1, -1e8f]);

        Certificate certificate = MatMul.Verify(a, new[,] { { 1f } }, new[,] { { 0f } }, new() { Algorithm = algorithm });

        Assert.Equal(Verdict.Verified, certificate.Verdict);
        Assert.InRange(certificate.Resolution, 1, 1e4);
    }

    [Fact]
    public void Drift_is_measured_on_the_stored_terms()
    {
        int[] columns = [.. Enumerable.Range(0, 5000).Select(l => 3 * l)];
        float[] tenths = [.. columns.Select(_ => 0.1f)];
        float[,] ones = Grid.Of(15_000, 1, (_, _) => 1f);
        float drifted = tenths.Aggregate((sum, term) => sum + term);

        Assert.Equal(Verdict.Verified, Verify(drifted));
        Assert.Equal(Verdict.Rejected, Verify(500 + (5 * (drifted - 500))));

        Verdict Verify(float c) => MatMul.Verify(
            MatrixView.CompressedRows(1, 15_000, [0, 5000], columns, tenths),
            ones,
            new[,] { { c } },
            new() { Rounding = RoundingModel.Typical }).Verdict;
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void An_operand_that_is_not_finite_is_named(CheckAlgorithm algorithm)
    {
        var options = new CertifyOptions { Algorithm = algorithm };

        BadInputTests.Refused("a", "a[2, 1] is NaN", () => MatMul.AllZeroes(WithNaN(), new double[2, 2], options));
        BadInputTests.Refused("b", "b[2, 1] is NaN", () => MatMul.AllZeroes(new double[2, 3], WithNaN(), options));

        static MatrixView<double> WithNaN() =>
            MatrixView.CompressedColumns(3, 2, new[] { 0, 0, 1 }, new[] { 2 }, new[] { double.NaN });
    }
}
