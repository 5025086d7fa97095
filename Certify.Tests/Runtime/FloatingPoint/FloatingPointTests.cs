using System.Numerics;
using static Certify.Tests.Runtime.FloatKernels;

namespace Certify.Tests.Runtime;

public sealed class HalfTests() : FloatingPointTests<Half>(11);

public sealed class SingleTests() : FloatingPointTests<float>(24);

public sealed class DoubleTests() : FloatingPointTests<double>(53);

public abstract class FloatingPointTests<T>(int precision)
    where T : IFloatingPointIeee754<T>
{
    private readonly double _u = Math.ScaleB(1, -precision);

    [Theory]
    [InlineData(FloatData.ZeroMean)]
    [InlineData(FloatData.OneSigned)]
    [InlineData(FloatData.Constant)]
    [InlineData(FloatData.Sparse)]
    [InlineData(FloatData.BadlyScaled)]
    [InlineData(FloatData.Subnormal)]
    public void An_honest_product_is_never_rejected(FloatData data) => Property.ForSeeds(25, random =>
    {
        int rows = random.Next(1, 40);
        int inner = random.Pick(0, 1, 2, random.Next(70), random.Next(70));
        int columns = random.Next(1, 40);
        T[,] a = random.Floats<T>(rows, inner, data), b = random.Floats<T>(inner, columns, data);

        // Flushing loses all of subnormal data, which the cap refuses in Half.
        bool canFlush = precision > 11 || data != FloatData.Subnormal;
        T[,] c = Multiply(a, b, random.Pick([.. Enum.GetValues<Summation>().Where(x => canFlush || x != Summation.FlushToZero)]));
        foreach (CheckAlgorithm algorithm in new[] { CheckAlgorithm.Auto, CheckAlgorithm.Checksum, CheckAlgorithm.Recompute })
        {
            var options = new CertifyOptions { Algorithm = algorithm, SecurityBits = random.Pick(0, 40, 128) };

            Certificate certificate = MatMul.Verify(
                random.Store(a, T.NaN).View, random.Store(b, T.NaN).View, random.Store(c, T.NaN).View, options);

            Assert.Equal(
                (Verdict.Verified, ArithmeticKind.FloatingPoint, 0L),
                (certificate.Verdict, certificate.Arithmetic, certificate.ProvenErrors));
            Assert.InRange(certificate.MissProbability, 0, Math.ScaleB(1, -options.SecurityBits));
        }
    });

    [Theory]
    [InlineData(CheckAlgorithm.Checksum)]
    [InlineData(CheckAlgorithm.Recompute)]
    public void An_error_above_the_resolution_is_caught_and_repaired(CheckAlgorithm algorithm) => Property.ForSeeds(40, random =>
    {
        FloatData data = precision == 11
            ? FloatData.ZeroMean
            : random.Pick(FloatData.ZeroMean, FloatData.Constant, FloatData.BadlyScaled);
        int rows = random.Next(1, 50), inner = random.Next(4, 30), columns = random.Next(1, 50);
        T[,] a = random.Floats<T>(rows, inner, data);
        T[,] b = random.Floats<T>(inner, columns, data);
        T[,] honest = Multiply(a, b);
        T[,] c = honest.Copy();
        var options = new CertifyOptions { Algorithm = algorithm };
        double resolution = MatMul.Verify(a, b, c, options).Resolution;
        (int Row, int Column)[] wrong =
            [.. random.Distinct(random.Pick(1, 5, 1000), c.Length).Select(at => (at / columns, at % columns)).Order()];
        foreach (var (i, j) in wrong)
        {
            c[i, j] += T.CreateChecked(random.Pick(-3, 3) * resolution * Norms(a, b, i, j));
        }

        Stored<T> stored = random.Store(c, T.NaN);
        Certificate rejection = MatMul.Verify(a, b, stored.View, options), repair = MatMul.Correct(a, b, stored.View, options);

        Assert.Equal(Verdict.Rejected, rejection.Verdict);
        Assert.All(rejection.Mismatches, mismatch => Assert.Contains((mismatch.Row, mismatch.Column), wrong));
        Assert.Equal((Verdict.Corrected, wrong.Length), (repair.Verdict, (int)repair.RepairedEntries));
        T[,] repaired = stored.View.ToArray();
        Assert.All(c.Positions(), at => Assert.InRange(
            double.CreateChecked(T.Abs(repaired[at.Row, at.Column] - honest[at.Row, at.Column])),
            0,
            wrong.Contains(at) ? 2 * (inner + 1) * _u * Norms(a, b, at.Row, at.Column) : 0));
    });

    /// <summary>
    /// Steps one entry away from the truth, one representable number at a time, and compares with exact arithmetic.
    /// </summary>
    [Fact]
    public void The_judge_rejects_only_outside_the_envelope_and_not_far_outside() => Property.ForSeeds(12, random =>
    {
        int inner = random.Next(1, 12), tolerance = random.Pick(1, 3);
        T[,] a = random.Floats<T>(1, inner, FloatData.OneSigned).Map(x => x + T.One);
        T[,] b = random.Floats<T>(inner, 1, FloatData.OneSigned).Map(x => x + T.One);
        T[,] c = Multiply(a, b);
        BigInteger truth = Oracle.Multiply(a.Map(Exact), b.Map(Exact))[0, 0];
        BigInteger envelope = truth * tolerance * inner / ((BigInteger.One << precision) - inner);
        var options = new CertifyOptions { Tolerance = tolerance };
        bool upwards = random.Next(2) == 0;

        while (MatMul.Verify(a, b, c, options).Verdict == Verdict.Verified)
        {
            Assert.True(BigInteger.Abs((Exact(c[0, 0]) << 1074) - truth) <= envelope * 21 / 10);
            c[0, 0] = upwards ? T.BitIncrement(c[0, 0]) : T.BitDecrement(c[0, 0]);
        }

        Assert.True(BigInteger.Abs((Exact(c[0, 0]) << 1074) - truth) > envelope);
    });

    [Theory]
    [InlineData(CheckAlgorithm.Auto, 4)]
    [InlineData(CheckAlgorithm.Checksum, 50)]
    [InlineData(CheckAlgorithm.Recompute, 50)]
    public void NaN_and_infinity_are_mismatches_in_C_and_bad_input_in_an_operand(CheckAlgorithm algorithm, int n)
    {
        var random = new Random(1);
        var options = new CertifyOptions { Algorithm = algorithm };
        foreach (T poison in new[] { T.NaN, T.PositiveInfinity, T.NegativeInfinity })
        {
            T[,] a = random.Floats<T>(n, n), b = random.Floats<T>(n, n), c = Multiply(a, b);
            c[1, 3] = poison;
            Mismatch mismatch = Assert.Single(MatMul.Correct(a, b, c, options).Mismatches);
            Assert.Equal((1, 3, (EntryValue)double.CreateChecked(poison)), (mismatch.Row, mismatch.Column, mismatch.Actual));
            Assert.True(T.IsFinite(c[1, 3]));

            b[2, 0] = poison;
            Assert.StartsWith("b[2, 0] is", Assert.Throws<ArgumentException>("b", () => MatMul.Verify(a, b, c, options)).Message);
            (a[3, 1], b[2, 0]) = (poison, T.Zero);
            Assert.StartsWith("a[3, 1] is", Assert.Throws<ArgumentException>("a", () => MatMul.Verify(a, b, c, options)).Message);
        }
    }

    [Theory]
    [InlineData(CheckAlgorithm.Checksum)]
    [InlineData(CheckAlgorithm.Recompute)]
    public void Garbage_is_seen_where_a_row_or_column_of_an_operand_is_zero(CheckAlgorithm algorithm)
    {
        var random = new Random(1);
        T[,] a = random.Floats<T>(20, 9), b = random.Floats<T>(9, 20);
        (a, b) = (Grid.Of(20, 9, (i, k) => i == 4 ? T.Zero : a[i, k]), Grid.Of(9, 20, (k, j) => j == 7 ? T.Zero : b[k, j]));
        T[,] c = Multiply(a, b);
        c[4, 1] = c[11, 7] = T.CreateChecked(precision == 11 ? 0.01 : 1e-30);

        Certificate certificate = MatMul.Correct(a, b, c, new CertifyOptions { Algorithm = algorithm });

        Assert.Equal((2L, T.Zero, T.Zero), (certificate.RepairedEntries, c[4, 1], c[11, 7]));
    }

    [Theory]
    [InlineData(CheckAlgorithm.Auto)]
    [InlineData(CheckAlgorithm.Checksum)]
    public void A_product_beyond_the_range_is_an_overflow(CheckAlgorithm algorithm)
    {
        T large = T.BitDecrement(T.PositiveInfinity);
        T[,] a = { { large, large }, { T.One, T.One } }, b = { { T.One, T.Zero }, { T.One, T.Zero } }, c = Multiply(a, b);
        c[1, 1] = T.One;

        Certificate certificate = MatMul.Correct(a, b, c, new CertifyOptions { Algorithm = algorithm });

        Assert.Equal((Verdict.Rejected, T.One), (certificate.Verdict, c[1, 1]));
        Assert.Contains("Overflow", certificate.Diagnosis);
    }

    [Theory]
    [InlineData(CheckAlgorithm.Auto)]
    [InlineData(CheckAlgorithm.Checksum)]
    public void An_accumulating_product_is_checked_against_its_addend(CheckAlgorithm algorithm) => Property.ForSeeds(10, random =>
    {
        int n = random.Pick(3, 40);
        T[,] a = random.Floats<T>(n, 8), b = random.Floats<T>(8, n, random.Pick(FloatData.ZeroMean, FloatData.Sparse));
        T[,] addend = random.Floats<T>(n, n), product = Multiply(a, b), c = Grid.Of(n, n, (i, j) => addend[i, j] + product[i, j]);
        var options = new CertifyOptions { Algorithm = algorithm };

        Assert.Equal(Verdict.Verified, Accumulating.Verify(a, b, addend, c, options).Verdict);
        c[2, 1] += T.CreateChecked(50);
        Assert.Equal(1, Accumulating.Correct(a, b, addend, c, options).RepairedEntries);
        Assert.Equal(double.CreateChecked(addend[2, 1] + product[2, 1]), double.CreateChecked(c[2, 1]), 50 * _u);
    });
}
