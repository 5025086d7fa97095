using System.Numerics;
using Certify.Testing;
using static Certify.Testing.KernelData;
using static Certify.Testing.KernelFault;

namespace Certify.Tests.Testing;

/// <summary>Each bug is found at the default options, but for those that say what the kernel is meant to do.</summary>
public class FaultyKernelTests
{
    private const string Unwritten = "Left unwritten";

    /// <summary>How a diagnosis starts that knows no cause, and gives the extent.</summary>
    private const string NoCause = "Found ";

    private static readonly Dictionary<BlockedBug, ExpectedFailure> BlockedFailures = new()
    {
        [BlockedBug.DropsLastRowTile] = new(WrongProduct, (33, 1, 1), Ones, "C[32, 0] is 0") { Diagnosis = Unwritten },
        [BlockedBug.DropsLastPanel] = new(WrongProduct, (1, 257, 1), Ones, "is 256, expected 257") { Diagnosis = "Dropped tail" },
        [BlockedBug.DropsColumnsAfterLastVector] = new(WrongProduct, (1, 1, 9), Ones, "C[0, 8] is 0") { Diagnosis = Unwritten },
        [BlockedBug.ReturnsEarlyWithoutTerms] = new(ReadsOldContents, (1, 0, 1), Ones, "only if C starts as zeros"),
        [BlockedBug.ForgetsToClear] = new(ReadsOldContents, (1, 1, 1), Ones, "Accumulates = true"),
        [BlockedBug.ClearsByMultiplying] = new(ReadsOldContents, (1, 1, 1), Ones, "C = [NaN]"),
        [BlockedBug.ClearsInEveryPanel] =
            new(WrongProduct, (1, 257, 1), Ones, "is 1, expected 257") { Diagnosis = "Dropped head" },
        [BlockedBug.OverlapsLastVector] =
            new(WrongProduct, (1, 1, 9), Ones, "C[0, 1] is 2, expected 1") { Diagnosis = "Constant factor" },
        [BlockedBug.StoresWholeLastVector] =
            new(Throws, (1, 1, 1), Ones, "It threw ArgumentOutOfRangeException", "passes is 1×1 · 1×8")
            {
                Exception = typeof(ArgumentOutOfRangeException),
            },
        [BlockedBug.LoadsWholeLastVector] = new(ReadsPadding, (1, 1, 1), Ones, "only with zeros there", "passes is 1×8 · 8×1"),
        [BlockedBug.TakesWidthForStride] =
            new(WrongProduct, (1, 2, 1), Ones, "padded strides", "check the strides") { Diagnosis = NoCause },
        [BlockedBug.SwapsStrides] =
            new(WrongProduct, (1, 2, 1), Ones, "padded strides", "check the strides") { Diagnosis = NoCause },
        [BlockedBug.LosesOneLane] = new(WrongProduct, (1, 1, 8), Ones, "C[0, 7] is 0") { Diagnosis = Unwritten },
        [BlockedBug.SplitsRowsUnevenly] =
            new(WrongProduct, (65, 1, 1), Ones, "C[64, 0] is 0", "passes is 64×1 · 1×1") { Diagnosis = Unwritten },
        [BlockedBug.CountsRowsIn16Bits] =
            new(WrongProduct, (65_536, 1, 1), Ones, "C[0, 0] is 0", "passes is 65535×1 · 1×1") { Diagnosis = Unwritten },
        [BlockedBug.LaunchesTooFewRows] =
            new(WrongProduct, (524_289, 1, 1), Ones, "C[524288, 0] is 0") { Diagnosis = "Found 1 wrong entry, in row 524288" },
        [BlockedBug.IndexesTermsIn16Bits] =
            new(WrongProduct, (1, 65_537, 1), Counting, "passes is 1×65536") { Diagnosis = NoCause },
        [BlockedBug.PacksIntoSharedBuffer] = new(VariesBetweenRuns, (64, 1, 1), Counting, "look for a race"),
        [BlockedBug.KeepsPackedPanel] = new(VariesBetweenRuns, (1, 1, 1), SmallIntegers, "state that is kept between calls"),
        [BlockedBug.NegatesOperandInPlace] = new(ChangesOperand, (1, 1, 1), Ones, "It changed A[0, 0]."),
        [BlockedBug.TakesPanelOffsetTwice] =
            new(WrongProduct, (1, 257, 1), Ones, "is 256, expected 257", "passes is 1×256") { Diagnosis = NoCause },
    };

    private static readonly Dictionary<string, (Func<KernelReport> Test, ExpectedFailure Failure)> Kernels = new()
    {
        ["saturates pairs"] = (
            () => KernelTest.Run<byte, sbyte, int>(FaultyKernels.SaturatesPairs),
            new(WrongProduct, (1, 2, 1), Extremes, "is 32767, expected 64770") { Diagnosis = "16-bit saturation" }),
        ["reads bytes as signed"] = (
            () => KernelTest.Run<byte, sbyte, int>(FaultyKernels.ReadsBytesAsSigned),
            new(WrongProduct, (1, 1, 1), Extremes, "A = [255]") { Diagnosis = "Wrong signedness" }),
        ["multiplies in 32 bits"] = (
            () => KernelTest.Run<int, int, long>(FaultyKernels.MultipliesIn32Bits),
            new(WrongProduct, (1, 1, 1), Extremes, "extreme entries", "each term in 32 bits") { Diagnosis = "Overflow" }),
        ["sums longs in double"] = (
            () => KernelTest.Run<long, long, long>(FaultyKernels.SumsLongsInDouble),
            new(WrongProduct, (1, 1, 1), Extremes, "extreme entries", "53 significant bits") { Diagnosis = "Low precision" }),
        ["reduces too late"] = (
            () => KernelTest.Run<uint, uint, uint>(FaultyKernels.ReducesTooLate, new() { Modulus = 998_244_353 }),
            new(WrongProduct, (1, 19, 1), Extremes, "passes is 1×18", "the sums in 64 bits") { Diagnosis = "Overflow" }),
        ["cuts to TF32"] = (
            () => KernelTest.Run<float, float, float>(FaultyKernels.CutsOperandsToTF32),
            new(WrongProduct, (1, 1, 1), Gaussian, "OperandFormat = FloatFormat.TF32") { Diagnosis = "Low precision" }),
        ["sums doubles in float"] = (
            () => KernelTest.Run<double, double, double>(FaultyKernels.SumsDoublesInFloat),
            new(WrongProduct, (1, 1, 1), Gaussian, "SumFormat = FloatFormat.Single") { Diagnosis = "Low precision" }),
        ["sums in Half"] = (
            () => KernelTest.Run<Half, Half, float>(FaultyKernels.SumsInHalf, new() { SumFormat = FloatFormat.Single }),
            new(WrongProduct, (1, 1, 1), Gaussian, "Gaussian entries", "sums in Half") { Diagnosis = "Low precision" }),
        ["skips one Half term"] = (
            () => KernelTest.Run<Half, Half, Half>(FaultyKernels.SkipsOneHalfTerm),
            new(WrongProduct, (1, 1024, 1), Ones, "is 1023, expected 1024") { Diagnosis = "Dropped tail" }),
        ["conjugates"] = (
            () => KernelTest.Run<Complex, Complex, Complex>(FaultyKernels.ConjugatesByMistake),
            new(WrongProduct, (1, 1, 1), Counting, "C is conj(A)·B") { Diagnosis = "Missing conjugate" }),

        // No guess is of a count that wraps. An xor gives the same zeros here, and the diagnosis says that it cannot be sure.
        ["counts truths in a byte"] = (
            () => KernelTest.Run<bool, bool, bool>(FaultyKernels.CountsTruthsInAByte),
            new(WrongProduct, (1, 256, 1), Ones, "with ones", "passes is 1×255", "to tell them apart") { Diagnosis = "Modulus" }),
        ["overruns"] = (
            () => KernelTest.Run<int, int, int>(FaultyKernels.OverrunsWithoutChecks),
            new(WritesOutside, (1, 1, 1), Ones, "index 1, past the end of C")),
        ["stores into the padding"] = (
            () => KernelTest.Run<float, float, float>(
                FaultyKernels.StoresIntoPadding, new() { Strided = true, Columns = new() { Min = 1 } }),
            new(WritesOutside, (2, 1, 1), Ones, "index 1, in the padding after row 0 of C")),
        ["loads past the end"] = (
            () => KernelTest.Run<int, int, int>(FaultyKernels.LoadsPastTheEnd),
            new(Throws, (1, 1, 1), Ones, "It threw", "passes is 1×2 · 2×2") { Exception = typeof(ArgumentOutOfRangeException) }),
        ["transposes squares"] = (
            () => KernelTest.Run<int, int, int>(FaultyKernels.TransposesSquares),
            new(WrongProduct, (2, 2, 1), Counting, "counting numbers", "C is AᵀB") { Diagnosis = "Transposed operand" }),
        ["takes its shape from A"] = (
            () => KernelTest.Run<int, int, int>(FaultyKernels.TakesItsShapeFromA),
            new(WrongShape, (1, 2, 1), Ones, "a 1×2 array, and not a 1×1 one")),
        ["overwrites what it should add to"] = (
            () => KernelTest.Run<int, int, int>(Loops.Multiply, new() { Accumulates = true }),
            new(WrongProduct, (1, 1, 1), Ones, "old C = [1]") { Diagnosis = "Step left out" }),
        ["loses an update in some calls"] = (
            () => KernelTest.Run(FaultyKernels.AddsWithoutALock(period: 2)),
            new(VariesBetweenRuns, (1, 64, 1), Ones, "look for a race", "passes is 1×63")),

        // Threads that take turns in the same way each time give the same wrong result.
        ["loses an update in every call"] = (
            () => KernelTest.Run(FaultyKernels.AddsWithoutALock(period: 1)),
            new(WrongProduct, (1, 64, 1), Ones, "is 32, expected 64") { Diagnosis = "Dropped head" }),
    };

    public static TheoryData<BlockedBug> BlockedBugs => [.. Enum.GetValues<BlockedBug>().Where(bug => bug != BlockedBug.None)];

    public static TheoryData<string> KernelNames => [.. Kernels.Keys];

    [Theory]
    [MemberData(nameof(BlockedBugs))]
    public void A_bug_in_a_blocked_kernel_is_found_at_its_least_shape(BlockedBug bug)
    {
        bool isOfStrides = bug is BlockedBug.TakesWidthForStride or BlockedBug.SwapsStrides;

        KernelReport report =
            KernelTest.Run<float, float, float>(new BlockedKernel(bug).Multiply, new() { Strided = isOfStrides });

        BlockedFailures[bug].AssertIsIn(report);
    }

    [Theory]
    [MemberData(nameof(KernelNames))]
    public void A_bug_in_arithmetic_or_memory_is_found_at_its_least_shape(string kernel)
    {
        (Func<KernelReport> test, ExpectedFailure failure) = Kernels[kernel];

        failure.AssertIsIn(test());
    }
}
