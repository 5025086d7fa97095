using System.Numerics;
using Certify.Testing;
using static Certify.Testing.KernelFault;

namespace Certify.Tests.Testing;

/// <summary>Each bug is found at the default options, but for those that say what the kernel is meant to do.</summary>
public class FaultyKernelTests
{
    private static readonly Dictionary<string, Func<KernelReport>> Kernels = new()
    {
        ["saturates pairs"] = () => KernelTest.Run<byte, sbyte, int>(FaultyKernels.SaturatesPairs),
        ["reads bytes as signed"] = () => KernelTest.Run<byte, sbyte, int>(FaultyKernels.ReadsBytesAsSigned),
        ["multiplies in 32 bits"] = () => KernelTest.Run<int, int, long>(FaultyKernels.MultipliesIn32Bits),
        ["sums longs in double"] = () => KernelTest.Run<long, long, long>(FaultyKernels.SumsLongsInDouble),
        ["reduces too late"] = () =>
            KernelTest.Run<uint, uint, uint>(FaultyKernels.ReducesTooLate, new() { Modulus = 998_244_353 }),
        ["cuts to TF32"] = () => KernelTest.Run<float, float, float>(FaultyKernels.CutsOperandsToTF32),
        ["sums doubles in float"] = () => KernelTest.Run<double, double, double>(FaultyKernels.SumsDoublesInFloat),
        ["sums in Half"] = () =>
            KernelTest.Run<Half, Half, float>(FaultyKernels.SumsInHalf, new() { SumFormat = FloatFormat.Single }),
        ["skips one Half term"] = () => KernelTest.Run<Half, Half, Half>(FaultyKernels.SkipsOneHalfTerm),
        ["conjugates"] = () => KernelTest.Run<Complex, Complex, Complex>(FaultyKernels.ConjugatesByMistake),
        ["counts truths in a byte"] = () => KernelTest.Run<bool, bool, bool>(FaultyKernels.CountsTruthsInAByte),
        ["overruns"] = () => KernelTest.Run<int, int, int>(FaultyKernels.OverrunsWithoutChecks),
        ["loads past the end"] = () => KernelTest.Run<int, int, int>(FaultyKernels.LoadsPastTheEnd),
        ["transposes squares"] = () => KernelTest.Run<int, int, int>(FaultyKernels.TransposesSquares),
        ["takes its shape from A"] = () => KernelTest.Run<int, int, int>(FaultyKernels.TakesItsShapeFromA),
        ["overwrites what it should add to"] = () => KernelTest.Run<int, int, int>(Loops.Multiply, new() { Accumulates = true }),
    };

    [Theory]
    [InlineData(BlockedBug.DropsLastRowTile, WrongProduct, 33, 1, 1, "Left unwritten")]
    [InlineData(BlockedBug.DropsLastPanel, WrongProduct, 1, 257, 1, "Dropped tail")]
    [InlineData(BlockedBug.DropsColumnsAfterLastVector, WrongProduct, 1, 1, 9, "Left unwritten")]
    [InlineData(BlockedBug.ReturnsEarlyWithoutTerms, ReadsOldContents, 1, 0, 1, "only if C starts as zeros")]
    [InlineData(BlockedBug.ForgetsToClear, ReadsOldContents, 1, 1, 1, "Accumulates = true")]
    [InlineData(BlockedBug.ClearsByMultiplying, ReadsOldContents, 1, 1, 1, "C = [NaN]")]
    [InlineData(BlockedBug.ClearsInEveryPanel, WrongProduct, 1, 257, 1, "Dropped head")]
    [InlineData(BlockedBug.OverlapsLastVector, WrongProduct, 1, 1, 9, "is 2, expected 1")]
    [InlineData(BlockedBug.StoresWholeLastVector, Throws, 1, 1, 1, "ArgumentOutOfRangeException")]
    [InlineData(BlockedBug.LoadsWholeLastVector, ReadsPadding, 1, 1, 1, "only with zeros there")]
    [InlineData(BlockedBug.TakesWidthForStride, WrongProduct, 1, 2, 1, "padded strides")]
    [InlineData(BlockedBug.SwapsStrides, WrongProduct, 1, 2, 1, "check the strides")]
    [InlineData(BlockedBug.LosesOneLane, WrongProduct, 1, 1, 8, "C[0, 7] is 0")]
    [InlineData(BlockedBug.SplitsRowsUnevenly, WrongProduct, 65, 1, 1, "passes is 64×1 · 1×1")]
    [InlineData(BlockedBug.CountsRowsIn16Bits, WrongProduct, 65_536, 1, 1, "passes is 65535×1 · 1×1")]
    [InlineData(BlockedBug.LaunchesTooFewRows, WrongProduct, 524_289, 1, 1, "C[524288, 0] is 0")]
    [InlineData(BlockedBug.IndexesTermsIn16Bits, WrongProduct, 1, 65_537, 1, "passes is 1×65536")]
    [InlineData(BlockedBug.NegatesOperandInPlace, ChangesOperand, 1, 1, 1, "It changed A[0, 0].")]
    [InlineData(BlockedBug.TakesPanelOffsetTwice, WrongProduct, 1, 257, 1, "passes is 1×256")]
    public void A_bug_in_a_blocked_kernel_is_found_at_its_least_shape(
        BlockedBug bug, KernelFault fault, int rows, int inner, int columns, string words)
    {
        bool isOfStrides = bug is BlockedBug.TakesWidthForStride or BlockedBug.SwapsStrides;

        KernelReport report =
            KernelTest.Run<float, float, float>(new BlockedKernel(bug).Multiply, new() { Strided = isOfStrides });

        AssertFailure(report, fault, (rows, inner, columns), words);
    }

    [Theory]
    [InlineData("saturates pairs", WrongProduct, 1, 2, 1, "saturation")]
    [InlineData("reads bytes as signed", WrongProduct, 1, 1, 1, "A = [255]")]
    [InlineData("multiplies in 32 bits", WrongProduct, 1, 1, 1, "extreme entries")]
    [InlineData("sums longs in double", WrongProduct, 1, 1, 1, "extreme entries")]
    [InlineData("reduces too late", WrongProduct, 1, 19, 1, "passes is 1×18")]
    [InlineData("cuts to TF32", WrongProduct, 1, 1, 1, "OperandFormat = FloatFormat.TF32")]
    [InlineData("sums doubles in float", WrongProduct, 1, 1, 1, "Low precision")]
    [InlineData("sums in Half", WrongProduct, 1, 1, 1, "Gaussian entries")]
    [InlineData("skips one Half term", WrongProduct, 1, 1024, 1, "is 1023, expected 1024")]
    [InlineData("conjugates", WrongProduct, 1, 1, 1, "Missing conjugate")]
    [InlineData("counts truths in a byte", WrongProduct, 1, 256, 1, "with ones")]
    [InlineData("overruns", WritesOutside, 1, 1, 1, "index 1, past the end of C")]
    [InlineData("loads past the end", Throws, 1, 1, 1, "It threw")]
    [InlineData("transposes squares", WrongProduct, 2, 2, 1, "counting numbers")]
    [InlineData("takes its shape from A", WrongShape, 1, 2, 1, "a 1×2 array, and not a 1×1 one")]
    [InlineData("overwrites what it should add to", WrongProduct, 1, 1, 1, "old C = [1]")]
    public void A_bug_in_arithmetic_or_memory_is_found_at_its_least_shape(
        string kernel, KernelFault fault, int rows, int inner, int columns, string words) =>
        AssertFailure(Kernels[kernel](), fault, (rows, inner, columns), words);

    [Fact]
    public void A_whole_vector_that_is_stored_into_the_padding_is_found()
    {
        KernelReport report = KernelTest.Run<float, float, float>(
            call =>
            {
                Loops.Multiply(call);
                if (call.Rows > 1)
                {
                    call.C.AsSpan(call.Columns..call.StrideC).Clear();
                }
            },
            new() { Strided = true, Columns = new() { Min = 1 } });

        AssertFailure(report, WritesOutside, (2, 1, 1), "index 1, in the padding after row 0 of C");
    }

    [Fact]
    public void A_panel_that_is_kept_from_the_last_call_is_found() =>
        Assert.NotNull(KernelTest.Run<float, float, float>(new BlockedKernel(BlockedBug.KeepsPackedPanel).Multiply).Failure);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_race_is_found(bool isOverABuffer)
    {
        Assert.SkipWhen(Environment.ProcessorCount < 2, "Threads must run side by side.");

        KernelReport report = isOverABuffer
            ? KernelTest.Run<float, float, float>(new BlockedKernel(BlockedBug.PacksIntoSharedBuffer).Multiply)
            : KernelTest.Run<int, int, int>(FaultyKernels.AddsWithoutALock);

        // Threads that take turns in the same way each time give the same wrong result.
        Assert.Contains(report.Failure.Fault, new[] { VariesBetweenRuns, WrongProduct });
        Assert.InRange(isOverABuffer ? report.Failure.Rows : report.Failure.Inner, 64, int.MaxValue);
    }

    private static void AssertFailure(KernelReport report, KernelFault fault, (int, int, int) shape, string words)
    {
        KernelFailure failure = report.Failure;
        TestContext.Current.TestOutputHelper.WriteLine(report.ToString());
        Assert.False(report.Passed);
        Assert.Equal((fault, shape), (failure.Fault, (failure.Rows, failure.Inner, failure.Columns)));
        Assert.Contains(words, report.ToString());
        bool isOfProduct = fault is WrongProduct or ReadsOldContents or ReadsPadding;
        Assert.Equal(isOfProduct ? Verdict.Rejected : null, failure.Certificate?.Verdict);
    }
}
