using System.Numerics;
using System.Security.Cryptography;
using System.Text;
using Certify.Core;
using MathNet.Numerics;
using Onnx = Microsoft.ML.OnnxRuntime;

namespace Certify.Tests.Runtime;

/// <summary>The formats that the base library has no type for, and the types that other libraries have for them.</summary>
[Trait("Kernels", "true")]
public class NarrowTypeTests
{
    private static readonly double[,] A = new Random(1).Gaussians(21, 40), B = new Random(2).Gaussians(40, 19);

    [Theory]
    [InlineData(FloatFormat.Half)]
    [InlineData(FloatFormat.BFloat16)]
    [InlineData(FloatFormat.E4M3)]
    [InlineData(FloatFormat.E5M2)]
    public void A_repair_rounds_to_the_nearest_number_and_ties_to_even(FloatFormat format)
    {
        NumberFormat number = NumberFormat.Of(format);
        for (ulong bits = 0; double.IsFinite(Formats.Decode(format, bits + 1)); bits++)
        {
            double low = Formats.Decode(format, bits), high = Formats.Decode(format, bits + 1), middle = (low + high) / 2;
            foreach (double value in new[] { low, Math.BitDecrement(middle), -middle, Math.BitIncrement(middle), high })
            {
                Assert.Equal(Formats.Encode(format, value), number.Encode(number.Round(value)));
            }
        }

        Assert.Equal(double.PositiveInfinity, number.Round(1.2 * number.Largest));
    }

    [Fact]
    public void The_libraries_types_are_read_and_repaired_in_every_layout()
    {
        AssertServed(x => (Onnx.Float16)(float)x.Real, x => (float)x);
        AssertServed(x => (Onnx.BFloat16)(float)x.Real, x => (float)x);
        AssertServed(x => (ILGPU.Half)(float)x.Real, x => (float)x);
        AssertServed(x => new Complex32((float)x.Real, (float)x.Imaginary), x => x.ToComplex());
    }

    [Fact]
    public void As_reads_pairs_and_lasts_through_slices_and_transposes() => Property.ForSeeds(10, random =>
    {
        (Half, Half)[,] a = { { ((Half)1, (Half)2), ((Half)3, (Half)(-1)) } };
        Stored<(Half, Half)> c = random.Store(new (Half, Half)[2, 2], (Half.NaN, Half.NaN));
        MatrixView<(Half, Half)> row = MatrixView.Of(a).As(FloatFormat.Half);

        Certificate repair = MatMul.Correct(row, row.Transpose(), c.View.As(FloatFormat.Half).Transpose().Slice(1, 0, 1, 1));

        Assert.Equal((1, ((Half)5, (Half)(-2))), (repair.RepairedEntries, c.View[0, 1]));
    });

    [Fact]
    public void A_digest_depends_on_the_format_and_not_on_the_type_that_holds_it()
    {
        ushort[,] bits = { { 0x3C00 } };

        Assert.Equal(DigestOf(new[,] { { Half.One } }), DigestOf(new[,] { { Onnx.Float16.One } }));
        Assert.Equal(DigestOf(new[,] { { Half.One } }), DigestOf(MatrixView.Of(bits).As(FloatFormat.Half)));
        Assert.Equal(Sha256("BFloat16 2", [0, 0x3C]), DigestOf(MatrixView.Of(bits).As(FloatFormat.BFloat16)));
        Assert.Equal(Sha256("ComplexE5M2 2", [0, 0x3C]), DigestOf(MatrixView.Of(bits).As(FloatFormat.E5M2)));
        Assert.Equal(Sha256("E4M3 1", [0x38]), DigestOf(MatrixView.Of(new byte[,] { { 0x38 } }).As(FloatFormat.E4M3)));
        Assert.Equal(Sha256("ComplexSingle 8", [0, 0, 0, 0, 0, 0, 0, 0x40]), DigestOf(new[,] { { new Complex32(0, 2) } }));

        static string DigestOf(MatrixView matrix) => MatMul.AllZeroes(matrix, matrix, new() { Seal = true }).DigestA;

        static string Sha256(string kind, byte[] entry) =>
            Convert.ToHexStringLower(SHA256.HashData([.. Encoding.ASCII.GetBytes($"{kind} 1 1\n"), .. entry]));
    }

    [Fact]
    public void A_true_entry_beyond_E4M3_is_an_overflow_and_its_NaN_is_bad_input()
    {
        var c = new Encoded(FloatFormat.E4M3, new[,] { { 448.0 } });
        byte[,] notANumber = { { 0x7F } };

        Assert.Contains("outside the range of E4M3", MatMul.Correct(new[,] { { 30f } }, new[,] { { 30f } }, c.View).Diagnosis);
        BadInputTests.Refused(
            "a", "a[0, 0] is NaN", () => MatMul.AllZeroes(MatrixView.Of(notANumber).As(FloatFormat.E4M3), c.View));
    }

    [Fact]
    public void As_refuses_what_it_cannot_read_and_Default_undoes_it()
    {
        short[,] two = { { 2 } }, four = { { 4 } };

        BadInputTests.Refused(
            "format", "have 8 bits, but BFloat16 takes 16", () => MatrixView.Of(new byte[1, 1]).As(FloatFormat.BFloat16));
        BadInputTests.Refused("format", "set OperandFormat", () => MatrixView.Of(new float[1, 1]).As(FloatFormat.TF32));
        BadInputTests.Refused("format", "hold references", () => MatrixView.Of(new BigInteger[1, 1]).As(FloatFormat.Double));
        BadInputTests.Refused("format", "a FloatFormat", () => MatrixView.Of(two).As((FloatFormat)99));
        Assert.Equal(
            ArithmeticKind.Exact, MatMul.Verify(
                MatrixView.Of(two).As(FloatFormat.Half).As(FloatFormat.Default), two, four).Arithmetic);
    }

    private static void AssertServed<T>(Func<Complex, T> narrow, Func<T, Complex> widen) => Property.ForSeeds(10, random =>
    {
        T[,] a = A.Map(x => narrow(new Complex(x, 1 - x))), b = B.Map(x => narrow(new Complex(x, x * x)));
        T[,] honest = Grid.Of(21, 19, (i, j) =>
            narrow(Enumerable.Range(0, 40).Aggregate(Complex.Zero, (sum, l) => sum + (widen(a[i, l]) * widen(b[l, j])))));
        T poison = narrow(Complex.NaN);
        Stored<T> left = random.Store(a, poison), right = random.Store(b, poison), c = random.Store(honest, poison);
        var options = new CertifyOptions { Algorithm = random.Pick(CheckAlgorithm.Checksum, CheckAlgorithm.Recompute) };

        Assert.Equal(Verdict.Verified, MatMul.Verify(left.View, right.View, c.View, options).Verdict);
        c.View[20, 18] = narrow(100);
        Assert.Equal(1, MatMul.Correct(left.View, right.View, c.View, options).RepairedEntries);
        Assert.InRange(Complex.Abs((widen(c.View[20, 18]) / widen(honest[20, 18])) - 1), 0, 1e-3);
        Assert.Equal(Verdict.Verified, MatMul.Prepare(right.View).Verify(left.View, c.View).Verdict);
    });
}
