using Certify.Testing;
using Certify.Tests.Generator;
using Certify.Tests.Runtime;

namespace Certify.Tests.Testing;

public class KernelTestTests
{
    private static readonly KernelTestOptions Tiny = new() { Budget = 0.01 };

    [Fact]
    public void The_default_run_has_every_kind_of_shape_and_says_so()
    {
        KernelReport report = KernelTest.Run<float, float, float>(Loops.Multiply);

        TestContext.Current.TestOutputHelper.WriteLine(report.ToString());
        Func<KernelCase, int>[] dimensions = [shape => shape.Rows, shape => shape.Inner, shape => shape.Columns];
        int[] wanted = [0, 1, 2, 7, 8, 9, 31, 33, 127, 128, 129, 131, 255, 257, 1023, 1025, 4097, 65_539, 1_048_579];
        Assert.All(dimensions, size => Assert.Empty(wanted.Except(report.PassedCases.Select(size))));
        Assert.Contains(new KernelCase(63, 64, 65), report.PassedCases);
        Assert.Contains(new KernelCase(257, 257, 257), report.PassedCases);
        Assert.Contains(report.PassedCases, shape => shape.Data == KernelData.Gaussian);
        Assert.StartsWith($"Passed: Single × Single → Single, in {report.PassedCases.Count} cases", report.ToString());
        Assert.Contains("m was from 0 to 1048579", report.ToString());
        Assert.DoesNotContain("left out", report.ToString());
    }

    [Fact]
    public void A_seed_fixes_every_argument()
    {
        Assert.Equal(Arguments(1), Arguments(1));
        Assert.NotEqual(Arguments(1), Arguments(2));

        static List<int> Arguments(int seed)
        {
            List<int> seen = [];
            KernelTest.Run<int, int, int>(
                call =>
                {
                    seen.AddRange([call.Rows, call.Inner, call.Columns, .. call.A, .. call.B]);
                    Loops.Multiply(call);
                },
                Tiny with { Seed = seed, ExactLengths = true });
            return seen;
        }
    }

    [Fact]
    public void Only_supported_sizes_are_tried_also_while_shrinking()
    {
        KernelTestOptions options = new()
        {
            Rows = new() { MultipleOf = 8, Min = 9 },
            Inner = new() { Min = 3, Max = 50 },
            Columns = new() { MultipleOf = 6, Min = 1 },
            Strided = true,
        };
        bool areSupported = true;

        KernelReport report = KernelTest.Run<int, int, int>(
            call =>
            {
                areSupported &= call is { Rows: >= 16, Inner: >= 3 and <= 50, Columns: >= 6 }
                    && call.Rows % 8 == 0 && call.Columns % 6 == 0 && call.StrideC % 6 == 0;
                Loops.Multiply(call);
                call.C[0] += call.Rows > 200 ? 1 : 0;
            },
            options);

        Assert.True(areSupported);
        Assert.Equal((208, 3, 6), (report.Failure.Rows, report.Failure.Inner, report.Failure.Columns));
        Assert.Equal(200, report.Failure.NearestPass.Value.Rows);
    }

    [Fact]
    public void A_square_kernel_gets_only_squares()
    {
        KernelReport right = KernelTest.Run<int, int, int>(Loops.Multiply, new() { Square = true, Budget = 0.3 });
        KernelReport wrong = KernelTest.Run<int, int, int>(
            (a, b) => Loops.Product<int, int, int>(a.Length > 4000 ? a.Transposed() : a, b), new() { Square = true });

        Assert.All(right.PassedCases, shape => Assert.Equal((shape.Rows, shape.Rows), (shape.Inner, shape.Columns)));
        Assert.Contains(right.PassedCases, shape => shape.Rows == 129);
        Assert.Equal((64, 64, 64), (wrong.Failure.Rows, wrong.Failure.Inner, wrong.Failure.Columns));
        Assert.StartsWith("Transposed operand", wrong.Failure.Diagnosis);
    }

    [Theory]
    [InlineData("sizes", "no size meets")]
    [InlineData("empty", "no supported shape has a term")]
    [InlineData("budget", "the budget does not allow even")]
    [InlineData("huge", "the budget does not allow even 100000×")]
    [InlineData("data", "no kind that suits")]
    [InlineData("only", "the case in Only has no term")]
    public void A_run_that_tests_nothing_is_no_pass(string reason, string words)
    {
        KernelSizes huge = new() { Min = 100_000 };
        KernelReport report = KernelTest.Run<int, int, int>(Loops.Multiply, reason switch
        {
            "sizes" => new() { Rows = new() { Min = 9, Max = 15, MultipleOf = 8 } },
            "empty" => Tiny with { Inner = new() { Max = 0 } },
            "budget" => new() { Budget = 1e-9 },
            "huge" => new() { Rows = huge, Columns = huge },
            "data" => new() { Data = KernelData.Gaussian },
            _ => new() { Only = new(4, 0, 4) },
        });

        Assert.Equal((false, null), (report.Passed, report.Failure));
        Assert.Contains(words, Assert.Throws<KernelTestException>(report.ThrowIfFailed).Message);
    }

    [Fact]
    public void Sums_stay_exact_in_Half_however_long_they_are()
    {
        double largest = 0;

        KernelReport report = KernelTest.Run<Half, Half, Half>(
            call =>
            {
                double magnitudes = Enumerable.Range(0, call.Inner).Sum(l => Math.Abs((double)call.A[l] * (double)call.B[l]));
                largest = Math.Max(largest, magnitudes);
                Loops.Multiply(call);
            },
            new() { Rows = new() { Min = 1, Max = 1 }, Columns = new() { Min = 1, Max = 1 }, Data = KernelData.SmallIntegers });

        report.ThrowIfFailed();
        Assert.Equal(2048, largest);
        Assert.Contains("From k = 2049 on, some terms were zero", report.ToString());
    }

    [Fact]
    public void Rounding_that_varies_is_a_failure_unless_it_is_allowed()
    {
        int calls = 0;
        KernelTestOptions options = Tiny with { Data = KernelData.Gaussian };

        Assert.Equal(KernelFault.VariesBetweenRuns, KernelTest.Run<float, float, float>(Kernel, options).Failure.Fault);
        KernelTest.Run<float, float, float>(Kernel, options with { Deterministic = false }).ThrowIfFailed();

        void Kernel(KernelCall<float, float, float> call)
        {
            bool isFused = calls++ % 2 == 0;
            Loops.Multiply(
                call, options, 0f, (sum, x, y) => isFused ? MathF.FusedMultiplyAdd(x, y, sum) : sum + (x * y), x => x, x => x);
        }
    }

    [Fact]
    public void A_fault_that_comes_and_goes_is_called_so()
    {
        var luck = new Random(1);

        KernelReport report = KernelTest.Run<int, int, int>(call =>
        {
            Loops.Multiply(call);
            if (call is { Rows: >= 20, Columns: > 0, Inner: > 0 } && luck.Next(3) == 0)
            {
                call.C[0]++;
            }
        });

        Assert.Equal((KernelFault.VariesBetweenRuns, 20), (report.Failure.Fault, report.Failure.Rows));
        Assert.Equal(Verdict.Rejected, report.Failure.Certificate.Verdict);
    }

    [Fact]
    public void A_kernel_may_scale_on_the_way_and_clear_its_whole_array() => KernelTest.Run<float, float, float>(
        call =>
        {
            Array.Clear(call.C);
            Loops.Multiply(call, Tiny, 0f, (sum, x, y) => sum + (x / 3 * y), x => x, sum => sum * 3);
        },
        Tiny with { Tolerance = 4 }).ThrowIfFailed();

    [Fact]
    public void An_exception_is_kept_and_only_an_empty_shape_gets_advice()
    {
        var thrown = new InvalidOperationException("No rows.");

        KernelReport report = KernelTest.Run<int, int, int>(
            (a, b) => a.Length == 0 ? throw thrown : Loops.Product<int, int, int>(a, b));
        KernelReport always = KernelTest.Run<int, int, int>(_ => throw thrown, new() { Only = new(1, 1, 1) });

        Assert.Same(thrown, Assert.Throws<KernelTestException>(report.ThrowIfFailed).InnerException);
        Assert.Contains("a Min of 1", report.ToString());
        Assert.DoesNotContain("a Min of 1", always.ToString());
    }

    [Fact]
    public void The_diagnosis_does_not_advise_steps_that_a_test_lacks()
    {
        KernelReport report = KernelTest.Run<int, int, int>((a, b) => Loops.Product<int, int, int>(a, b).Map(sum => 2 * sum));

        Assert.StartsWith("Constant factor", report.Failure.Diagnosis);
        Assert.DoesNotContain("MatMul.Of", report.ToString());
    }

    [Fact]
    public async Task The_line_that_it_prints_compiles_and_fails_in_the_same_way()
    {
        KernelTestOptions options =
            new() { Strided = true, ColumnMajor = true, Modulus = 7, Rows = new() { MultipleOf = 2 }, Seed = -5 };
        KernelReport report = KernelTest.Run<int, int, int>(
            call => call.C.AsSpan(0, call.Columns > 0 ? call.Rows : 0).Clear(), options);
        string firstLine = report.ToString().Split(Environment.NewLine)[0];

        CompiledProject project = await new TestProject("global using Certify.Testing;", $$"""
            var failure = Assert.Throws<KernelTestException>(() => { {{report.Failure.Rerun}} }).Report.Failure;
            Assert.StartsWith("{{firstLine}}", failure.ToString());
            Assert.Equal(KernelFault.{{report.Failure.Fault}}, failure.Fault);
            """).CompileAsync();

        await project.RunAsync(faulty: false);
    }

    [Fact]
    public void Progress_grows_to_one_and_a_cancellation_is_no_failure()
    {
        List<double> fractions = [];
        using var source = new CancellationTokenSource();

        KernelTest.Run<int, int, int>(Loops.Multiply, Tiny with { Progress = new Listener(fractions.Add) });

        Assert.Equal(fractions.Order().Distinct(), fractions);
        Assert.Equal((true, 1), (fractions.Count > 20, fractions[^1]));
        Assert.ThrowsAny<OperationCanceledException>(() => KernelTest.Run<int, int, int>(
            call =>
            {
                source.Cancel();
                source.Token.ThrowIfCancellationRequested();
            },
            cancellation: source.Token));
    }

    [Fact]
    public void Contradictions_are_refused_with_their_cause()
    {
        AssertRefused("have no strides", () => KernelTest.Run<int, int, int>((a, _) => a, new() { Strided = true }));
        AssertRefused("none to add to", () => KernelTest.Run<int, int, int>((a, _) => a, new() { Accumulates = true }));
        AssertRefused("System.Decimal", () => KernelTest.Run<decimal, decimal, decimal>((a, _) => a));
        AssertRefused("Modulus is for integers", () => KernelTest.Run<float, float, float>((a, _) => a, new() { Modulus = 7 }));
        AssertRefused("negative size", () => KernelTest.Run<int, int, int>((a, _) => a, new() { Only = new(-1, 1, 1) }));
        AssertRefused("exactly one kind", () => KernelTest.Run<int, int, int>((a, _) => a, new() { Only = default(KernelCase) }));
        AssertRefused("Budget", () => new KernelTestOptions { Budget = 0 });
        AssertRefused("MultipleOf", () => new KernelSizes { MultipleOf = 0 });

        static void AssertRefused(string words, Func<object> call) =>
            Assert.Contains(words, Assert.ThrowsAny<ArgumentException>(call).Message);
    }
}
