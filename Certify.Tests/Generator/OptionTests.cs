using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using static Certify.Tests.Generator.Prove;

namespace Certify.Tests.Generator;

public class OptionTests
{
    private static readonly string[] s_elementTypes =
    [
        "sbyte", "byte", "short", "ushort", "int", "uint", "long", "ulong", "nint", "nuint", "Int128", "UInt128", "BigInteger",
        "Half", "float", "double", "Complex",
    ];

    [Fact]
    public Task Every_element_type_is_served() => Holds(
        InK(
            string.Join(
                "\n",
                s_elementTypes.Select(
                    type => $"[CertifiedMatMul] public static {type}[,] M({type}[,] a, {type}[,] b) => Mul(a, b);"))),
        string.Join("\n", s_elementTypes.Select(type => $"""
            Faulty = false;
            K.M(As<{type}>(Square), As<{type}>(Square));
            Faulty = true;
            Assert.Throws<CertificationException>(() => K.M(As<{type}>(Square), As<{type}>(Square)));
            """)));

    [Theory]
    [InlineData("int[,] M(byte[,] a, sbyte[,] b) => Mul(Square, Square);", "As<byte>(Square), As<sbyte>(Square)")]
    [InlineData("Int128[,] M(long[,] a, long[,] b) => As<Int128>(Mul(A, B));", "As<long>(A), As<long>(B)")]
    [InlineData("float[,] M(Half[,] a, Half[,] b) => As<float>(Mul(A, B));", "As<Half>(A), As<Half>(B)")]
    public Task Element_types_mix(string method, string arguments) =>
        Catches(InK($"[CertifiedMatMul] public static {method}"), $"K.M({arguments});");

    [Fact]
    public Task An_unsupported_type_argument_is_refused_when_called() => Holds(
        InK("[CertifiedMatMul] public static T[,] M<T>(T[,] a, T[,] b) where T : INumber<T> => Mul(a, b);"),
        "#pragma warning disable CERT115\n" +
        "Assert.Contains(\"decimal\", Assert.ThrowsAny<Exception>(() => K.M(As<decimal>(A), As<decimal>(B))).Message, " +
        "StringComparison.OrdinalIgnoreCase);");

    // Each kernel is right only in the arithmetic that its options ask for.
    [Theory]
    [InlineData("Modulus = 7", "int[,] M(int[,] a, int[,] b) => Map(Mul(a, b), x => x % 7);", "K.M(A, B);")]
    [InlineData(
        "ModulusFrom = nameof(p)",
        "int[,] M(int[,] a, int[,] b, uint p) => Map(Mul(a, b), x => x % (int)p);",
        "K.M(A, B, 7); K.M(A, B, 10); K.M(A, B, 7);")]
    [InlineData(
        "ModulusFrom = nameof(P)",
        "int[,] M(int[,] a, int[,] b) => Map(Mul(a, b), x => x % P); static int P => 11;",
        "K.M(A, B);")]
    [InlineData(
        "Wrapping = true",
        "int[,] M(int[,] a, int[,] b) => Mul(a, b);",
        "K.M(Map(A, x => x * 50_000), Map(B, x => x * 50_000));")]
    [InlineData(
        "Tolerance = 1e3",
        "float[,] M(float[,] a, float[,] b) => Map(Mul(A, B), v => v * 1.00002f);",
        "K.M(As<float>(A), As<float>(B));")]
    [InlineData(
        "OperandFormat = FloatFormat.TF32, Rounding = RoundingModel.Typical",
        "float[,] M(float[,] a, float[,] b) => Map(Mul(A, B), v => v * 1.0002f);",
        "K.M(As<float>(A), As<float>(B));")]
    [InlineData(
        "SumFormat = FloatFormat.Single",
        "double[,] M(double[,] a, double[,] b) => Map(Mul(A, B), v => v * (1 + 1e-8));",
        "K.M(As<double>(A), As<double>(B));")]
    public Task The_arithmetic_is_the_one_asked_for(string options, string method, string call) =>
        Catches(InK($"[CertifiedMatMul({options})] public static {method}"), call);

    // The namesakes stand for the libraries' types, and Bits for a user's own. The kernels work in place, so A is copied.
    [Theory]
    [InlineData("System.Numerics.BFloat16", "")]
    [InlineData("Microsoft.ML.OnnxRuntime.BFloat16", "")]
    [InlineData("Bits", ".As(FloatFormat.BFloat16)")]
    [InlineData("ushort", ".As(FloatFormat.BFloat16)")]
    public Task Entries_in_bfloat16_are_served_by_their_name_or_by_their_view(string type, string format) => Catches(
        $$"""
        namespace System.Numerics { record struct BFloat16(ushort Value); }
        namespace Microsoft.ML.OnnxRuntime { record struct BFloat16(ushort Value); }
        record struct Bits(ushort Value);

        static partial class K
        {
            [CertifiedMatMul(Left = nameof(a), Right = nameof(b), Result = nameof(a), SumFormat = FloatFormat.Single)]
            public static void M(WritableMatrixView<{{type}}> a, MatrixView<float> b) => a[0, 0] = Of(Faulty ? 7 : 6);

            public static {{type}} Of(float value) =>
                System.Runtime.CompilerServices.Unsafe.BitCast<ushort, {{type}}>(
                    (ushort)(BitConverter.SingleToInt32Bits(value) >> 16));
        }
        """,
        $$"""K.M(MatrixView.Of(new[,] { { K.Of(2) } }){{format}}, new[,] { { 3f } });""");

    [Theory]
    [InlineData("1")]
    [InlineData("ulong.MaxValue")]
    public Task A_modulus_out_of_range_is_named(string modulus) => Holds(
        InK("[CertifiedMatMul(ModulusFrom = nameof(p))] public static int[,] M(int[,] a, int[,] b, ulong p) => Mul(a, b);"),
        $"Assert.Throws<ArgumentOutOfRangeException>(\"p\", () => K.M(A, B, {modulus}));");

    [Fact]
    public Task A_result_that_holds_one_row_twice_passes_if_right_and_is_not_repaired_if_wrong() => Holds(
        InK("""
            [CertifiedMatMul(OnMismatch = MismatchAction.Correct)]
            public static int[][] M(int[,] a, int[,] b) => Enumerable.Repeat(new int[4], 2).ToArray();
            """),
        "K.M(new int[2, 3], B); Assert.Throws<CertificationException>(() => K.M(A, B));");

    [Fact]
    public Task An_overflow_is_wrong_unless_wrapping_is_asked_for() => Holds(
        InK("[CertifiedMatMul(OnMismatch = MismatchAction.Correct)] public static int[,] M(int[,] a, int[,] b) => Mul(a, b);"),
        "Assert.Throws<CertificationException>(() => K.M(new[,] { { 50_000, 50_000 } }, new[,] { { 50_000 }, { 50_000 } }));");

    [Fact]
    public Task The_options_reach_the_check() => Holds(
        InK("""
            [CertifiedMatMul(t: 30, SecurityBits = 0, Algorithm = CheckAlgorithm.Checksum, MaxDegreeOfParallelism = 1)]
            public static int[,] M(int[,] a, int[,] b) => Mul(a, b);
            """),
        """
        var x = Make(40, 40, (i, j) => i - j);
        Certificate certificate = K.MCertified(x, x).Certificate;
        Assert.Equal((CheckAlgorithm.Checksum, 1.0), (certificate.Algorithm, certificate.MissProbability));
        Assert.InRange(certificate.ProvenErrors, 30, 1599);
        """);

    [Theory]
    [InlineData("int[,] M(int[,] a, int[,] b) => Mul(a, b);", "var c = K.M(A, B);")]
    [InlineData("Grid M(Grid a, Grid b) => new(Mul(a.Entries, b.Entries));", "var c = K.M(new(A), new(B)).Entries;")]
    [InlineData("Dense M(Dense a, Dense b) => new(Mul(a.Entries, b.Entries));", "var c = K.M(new(A), new(B)).Entries;")]
    [InlineData(
        "void M(int[,] a, int[,] b, Span<int> c) => Flat(Mul(a, b)).CopyTo(c);",
        "var f = new int[8]; K.M(A, B, f); var c = MatrixView.RowMajor(f, 2, 4).ToArray();")]
    [InlineData("Task<int[,]> M(int[,] a, int[,] b) => Task.Run(() => Mul(a, b));", "var c = await K.M(A, B);")]
    public Task Correct_repairs_the_result(string method, string call) => Holds(
        InK($"[CertifiedMatMul(OnMismatch = MismatchAction.Correct)] public static {method}"),
        $"{call} Assert.Equal(AB, c);",
        faulty: true);

    [Fact]
    public Task Correct_repairs_an_output_that_is_also_an_operand() => Holds(
        InK(
            "[CertifiedMatMul(OnMismatch = MismatchAction.Correct)] public static void M(int[,] a, int[,] b, int[,] c) => " +
            "Array.Clear(c);"),
        "var s = Square; Assert.Equal(Verdict.Corrected, K.MCertified(s, s, s).Verdict); Assert.Equal(Mul(Square, Square), s);");

    [Theory]
    [InlineData("Report", "Rejected", 18)]
    [InlineData("Correct", "Corrected", 17)]
    public async Task A_mismatch_that_does_not_throw_is_traced_and_counted(string action, string verdict, int lastEntry)
    {
        ConcurrentQueue<Dictionary<string, object>> checks = new();
        using var meters = new MeterListener
        {
            InstrumentPublished = (instrument, self) =>
            {
                if (instrument.Name == "certify.checks")
                {
                    self.EnableMeasurementEvents(instrument);
                }
            },
        };
        meters.SetMeasurementEventCallback<long>((_, _, tags, _) => checks.Enqueue(new(tags.ToArray())));
        meters.Start();
        using var trace = new TraceLog();
        Trace.Listeners.Add(trace);
        try
        {
            await Holds(
                InK(
                    $"[CertifiedMatMul(OnMismatch = MismatchAction.{action})] public static int[,] Logged(int[,] a, int[,] b) " +
                    "=> Mul(a, b);"),
                $"K.Logged(A, B); Faulty = true; Assert.Equal({lastEntry}, K.Logged(A, B)[1, 3]);");
        }
        finally
        {
            Trace.Listeners.Remove(trace);
        }

        Assert.Equal(
            ["verified", verdict.ToLowerInvariant()],
            checks.Where(tags => tags.GetValueOrDefault("code.function.name") is "K.Logged")
                .Select(tags => tags["certify.verdict"]));
        string line = Assert.Single(trace.Lines, line => line.Contains("K.Logged", StringComparison.Ordinal));
        Assert.Contains(verdict, line, StringComparison.Ordinal);
        Assert.DoesNotContain("18", line, StringComparison.Ordinal);
    }

    private sealed class TraceLog : TraceListener
    {
        public ConcurrentQueue<string> Lines { get; } = new();

        public override void Write(string message) => Lines.Enqueue(message);

        public override void WriteLine(string message) => Write(message);
    }
}
