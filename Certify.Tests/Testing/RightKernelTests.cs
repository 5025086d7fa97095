using System.Numerics;
using System.Runtime.InteropServices;
using Certify.Testing;
using Certify.Tests.Runtime;
using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using MathNet.Numerics;
using MathNet.Numerics.Providers.LinearAlgebra;
using OrtBFloat16 = Microsoft.ML.OnnxRuntime.BFloat16;
using OrtFloat16 = Microsoft.ML.OnnxRuntime.Float16;

namespace Certify.Tests.Testing;

public class RightKernelTests
{
    /// <summary>Enough for every kind of data, and for all but the large shapes.</summary>
    private static readonly KernelTestOptions Quick = new() { Budget = 0.05 };

    private static readonly Dictionary<string, Func<KernelReport>> PlainLoops = new()
    {
        ["sbyte"] = Plain<sbyte, sbyte, sbyte>,
        ["byte"] = Plain<byte, byte, byte>,
        ["byte × sbyte"] = Plain<byte, sbyte, int>,
        ["short"] = Plain<short, short, int>,
        ["ushort"] = Plain<ushort, short, uint>,
        ["int"] = Plain<int, int, int>,
        ["uint"] = Plain<uint, uint, ulong>,
        ["long"] = Plain<long, long, long>,
        ["ulong"] = Plain<ulong, ulong, UInt128>,
        ["nint"] = Plain<nint, nuint, Int128>,
        ["Int128"] = Plain<Int128, UInt128, BigInteger>,
        ["BigInteger"] = Plain<BigInteger, BigInteger, BigInteger>,
        ["Half"] = Plain<System.Half, System.Half, System.Half>,
        ["Half → float"] = Plain<System.Half, System.Half, float>,
        ["float"] = Plain<float, float, float>,
        ["sbyte × float"] = Plain<sbyte, float, float>,
        ["double"] = Plain<double, double, double>,
        ["Complex"] = Plain<Complex, Complex, Complex>,
        ["Complex32"] = () => Summed<Complex32, Complex32>(Quick, Complex32.Zero, (sum, x, y) => sum + (x * y), x => x, x => x),
        ["Float16"] = () => InFloat(Quick, x => (float)x, x => (OrtFloat16)x),
        ["BFloat16"] = () => InFloat(Quick, x => (float)x, x => (OrtBFloat16)x),
        ["ILGPU.Half"] = () => InFloat(Quick, x => (float)x, x => (ILGPU.Half)(float)(System.Half)x),
        ["E4M3"] = () => OfBits(FloatFormat.E4M3),
        ["E5M2"] = () => OfBits(FloatFormat.E5M2),
        ["bool"] = () => Summed<bool, bool>(Quick, false, (sum, x, y) => sum | (x & y), x => x, x => x),
        ["xor"] = () => Summed<bool, bool>(Quick with { Modulus = 2 }, false, (sum, x, y) => sum ^ (x & y), x => x, x => x),
        ["wrapping"] = () => Summed<short, int>(
            Quick with { Wrapping = true }, 0, (sum, x, y) => sum + (x * y), x => x, x => (short)x),
        ["modulus"] = () => Summed<long, Int128>(
            Quick with { Modulus = long.MaxValue },
            0, (sum, x, y) => (sum + ((Int128)x * y)) % long.MaxValue, x => x, x => (long)x),
    };

    public static TheoryData<string> Types => [.. PlainLoops.Keys];

    [Theory]
    [MemberData(nameof(Types))]
    public void A_plain_loop_passes(string types) => PlainLoops[types]().ThrowIfFailed();

    [Fact]
    public void Every_layout_passes_with_its_own_loop_and_no_other() => Property.ForSeeds(16, random =>
    {
        KernelTestOptions layout = new()
        {
            Budget = 0.01,
            Seed = random.Next(),
            ColumnMajor = random.Next(2) == 0,
            TransposeLeft = random.Next(2) == 0,
            TransposeRight = random.Next(2) == 0,
            Strided = random.Next(2) == 0,
            Accumulates = random.Next(2) == 0,
            SumFormat = FloatFormat.Single,
        };
        KernelTestOptions other = random.Pick(
            layout with { ColumnMajor = !layout.ColumnMajor },
            layout with { TransposeLeft = !layout.TransposeLeft },
            layout with { TransposeRight = !layout.TransposeRight },
            layout with { Accumulates = !layout.Accumulates });

        KernelTest.Run<float, float, float>(Kernel, layout).ThrowIfFailed();
        Assert.NotNull(KernelTest.Run<float, float, float>(Kernel, other).Failure);

        void Kernel(KernelCall<float, float, float> call) =>
            Loops.Multiply(call, layout, 0f, (sum, x, y) => sum + (x * y), x => x, x => x);
    });

    [Fact]
    public void The_blocked_kernel_passes_without_its_bugs() =>
        KernelTest.Run<float, float, float>(new BlockedKernel(BlockedBug.None).Multiply, new() { Strided = true })
            .ThrowIfFailed();

    [Fact]
    public void Rectangular_arrays_pass_as_a_result_and_as_an_output()
    {
        KernelTest.Run<int, int, long>(Loops.Product<int, int, long>, Quick).ThrowIfFailed();
        KernelTest.Run<int, int, long>(
            (a, b, c) => Array.Copy(Loops.Product<int, int, long>(a, b.Transposed()), c, c.Length),
            Quick with { TransposeRight = true }).ThrowIfFailed();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public unsafe void OpenBlas_passes(bool isColumnMajor)
    {
        Assert.SkipUnless(NativeLibrary.TryLoad("libopenblas.so.0", out nint library), "OpenBLAS is not installed.");
        var sgemm = (delegate* unmanaged<int, int, int, int, int, int, float, void*, int, void*, int, float, void*, int, void>)
            NativeLibrary.GetExport(library, "cblas_sgemm");
        const int RowMajor = 101, ColumnMajor = 102, NoTranspose = 111;

        KernelTest.Run<float, float, float>(
            call =>
            {
                fixed (float* a = call.A, b = call.B, c = call.C)
                {
                    sgemm(
                        isColumnMajor ? ColumnMajor : RowMajor, NoTranspose, NoTranspose, call.Rows, call.Columns, call.Inner,
                        1, a, call.StrideA, b, call.StrideB, isColumnMajor ? 1 : 0, c, call.StrideC);
                }
            },
            new() { Strided = true, ColumnMajor = isColumnMajor, Accumulates = isColumnMajor }).ThrowIfFailed();
    }

    /// <summary>Its provider insists on the lengths of its arrays.</summary>
    [Fact]
    public void MathNet_passes()
    {
        KernelReport report = KernelTest.Run<double, double, double>(
            call => LinearAlgebraControl.Provider.MatrixMultiply(
                call.A, call.Rows, call.Inner, call.B, call.Inner, call.Columns, call.C),
            new() { ColumnMajor = true });

        report.ThrowIfFailed();
        Assert.Contains("could not be watched", report.ToString());
    }

    [Fact]
    public void An_ILGPU_kernel_passes()
    {
        using var context = Context.Create(builder => builder.CPU(new CPUDevice(2, 1, 1)));
        using Accelerator accelerator = context.CreateCPUAccelerator(0, CPUAcceleratorMode.Parallel);
        var launch =
            accelerator.LoadAutoGroupedStreamKernel<Index1D, ArrayView<float>, ArrayView<float>, ArrayView<float>, int, int>(
            OneEntry);
        KernelSizes sizes = new() { Min = 1, Max = 40 };

        KernelTest.Run<float, float, float>(
            call =>
            {
                using MemoryBuffer1D<float, Stride1D.Dense> a = accelerator.Allocate1D(call.A);
                using MemoryBuffer1D<float, Stride1D.Dense> b = accelerator.Allocate1D(call.B);
                using MemoryBuffer1D<float, Stride1D.Dense> c = accelerator.Allocate1D(call.C);
                launch(call.Rows * call.Columns, a.View, b.View, c.View, call.Inner, call.Columns);
                c.CopyToCPU(call.C);
            },
            Quick with { Rows = sizes, Inner = sizes, Columns = sizes, Budget = 0.03 }).ThrowIfFailed();
    }

    private static void OneEntry(Index1D at, ArrayView<float> a, ArrayView<float> b, ArrayView<float> c, int inner, int columns)
    {
        float sum = 0;
        for (int l = 0; l < inner; l++)
        {
            sum += a[(at / columns * inner) + l] * b[(l * columns) + (at % columns)];
        }

        c[at] = sum;
    }

    private static KernelReport Plain<TA, TB, TC>()
        where TA : INumberBase<TA>
        where TB : INumberBase<TB>
        where TC : INumberBase<TC> => KernelTest.Run<TA, TB, TC>(Loops.Multiply, Quick);

    private static KernelReport Summed<T, TSum>(
        KernelTestOptions options, TSum zero, Func<TSum, T, T, TSum> add, Func<T, TSum> load, Func<TSum, T> store) =>
        KernelTest.Run<T, T, T>(call => Loops.Multiply(call, options, zero, add, load, store), options);

    private static KernelReport InFloat<T>(KernelTestOptions options, Func<T, float> load, Func<float, T> store) =>
        Summed(options with { SumFormat = FloatFormat.Single }, 0f, (sum, x, y) => sum + (load(x) * load(y)), load, store);

    private static KernelReport OfBits(FloatFormat format)
    {
        float[] values = [.. Enumerable.Range(0, 256).Select(bits => (float)Formats.Decode(format, (ulong)bits))];
        return KernelTest.Run<byte, byte, float>(
            call => Loops.Multiply(call, Quick, 0f, (sum, x, y) => sum + (values[x] * values[y]), x => x, x => x),
            Quick with { LeftFormat = format, RightFormat = format });
    }
}
