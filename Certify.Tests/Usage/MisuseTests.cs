using Certify.Tests.Generator;
using Microsoft.CodeAnalysis;
using static Certify.Tests.Generator.Prove;

namespace Certify.Tests.Usage;

public class MisuseTests
{
    private const string Ints = "static int[,] M(int[,] a, int[,] b) => a;";
    private const string Floats = "static float[,] M(float[,] a, float[,] b) => a;";
    private const string Bools = "static bool[,] M(bool[,] a, bool[,] b) => a;";
    private const string Generic = "static T[,] M<T>(T[,] a, T[,] b) => a;";

    [Theory]
    [InlineData("CERT100", "Make 'Inner' partial", "internal class Inner { [CertifiedMatMul] " + Ints + " }")]
    [InlineData(
        "CERT100",
        "Make 'Outer' partial",
        "internal class Outer { internal partial class Inner { [CertifiedMatMul] " + Ints + " } }")]
    [InlineData("CERT101", "only methods of a type", "void Outer() { M(A, B); [CertifiedMatMul] " + Ints + " }")]
    [InlineData("CERT101", "only methods of a type", "Delegate F = [CertifiedMatMul] (int[,] a, int[,] b) => a;")]
    [InlineData("CERT101", "only methods of a type", "int[,] P { [CertifiedMatMul] get => A; }")]
    [InlineData("CERT101", "only methods of a type", "[CertifiedMatMul] public static implicit operator int[,](K k) => A;")]
    [InlineData(
        "CERT101",
        "explicit implementation",
        "interface I { void M(); } partial class C : I { [CertifiedMatMul] void I.M() { } }")]
    [InlineData(
        "CERT101",
        "static virtual",
        "internal partial interface I { [CertifiedMatMul] static abstract int[,] M(int[,] a, int[,] b); }")]
    [InlineData("CERT101", "async void", "[CertifiedMatMul] async void M(int[,] a, int[,] b, int[,] c) => await Task.Yield();")]
    [InlineData(
        "CERT101",
        "after it has returned",
        "[CertifiedMatMul] IEnumerator<int> M(int[,] a, int[,] b, int[,] c) { yield break; }")]
    [InlineData("CERT101", "after it has returned", "[CertifiedMatMul] IEnumerable<int> M(int[,] a, int[,] b, int[,] c) => [];")]
    [InlineData(
        "CERT101", "after it has returned", "[CertifiedMatMul] IAsyncEnumerable<int> M(int[,] a, int[,] b, int[,] c) => null!;")]
    [InlineData("CERT101", "after it has returned", "[CertifiedMatMul] Task<Task> M(int[,] a, int[,] b, int[,] c) => null!;")]
    [InlineData("CERT101", "by reference", "[CertifiedMatMul] ref int[,] M(ref int[,] a, int[,] b) => ref a;")]
    [InlineData("CERT101", "may decline", "[CertifiedMatMul] bool M(int[,] a, int[,] b, int[,] c) => false;")]
    [InlineData(
        "CERT101",
        "[Conditional]",
        "[CertifiedMatMul, System.Diagnostics.Conditional(\"X\")] void M(int[,] a, int[,] b, int[,] c) { }")]
    [InlineData("CERT101", "'a' cannot be kept", "[CertifiedMatMul] Task<int[]> M(Span<int> a, int[] b, int n) => null!;")]
    [InlineData("CERT101", "'c' cannot be kept", "[CertifiedMatMul] Task M(int[,] a, int[,] b, ref int[,] c) => null!;")]
    [InlineData(
        "CERT101", "a pointer cannot be kept", "[CertifiedMatMul] unsafe Task M(int* a, int* b, int* c, int n) => null!;")]
    [InlineData("CERT102", "have the operator call that", "[CertifiedMatMul] public static K operator *(K a, K b) => a;")]
    [InlineData("CERT103", "it needs two", "[CertifiedMatMul] int[,] M(int[,] a) => a;")]
    [InlineData("CERT103", "AsMatrixView()", "[CertifiedMatMul] object M(object a, object b) => a;")]
    [InlineData("CERT103", "no output parameter", "[CertifiedMatMul] void M(int[,] a, int[,] b) { }")]
    [InlineData("CERT103", "'return' or 'bias'", "[CertifiedMatMul] int[,] M(int[,] a, int[,] b, int[,] bias) => Mul(a, b);")]
    [InlineData("CERT103", "'x' or 'y'", "[CertifiedMatMul] void M(int[,] a, int[,] b, int[,] x, int[,] y) { }")]
    [InlineData("CERT103", "'result' seems out of the order", "[CertifiedMatMul] void M(int[,] result, int[,] x, int[,] y) { }")]
    [InlineData(
        "CERT103",
        "'z' seems out of the order",
        "[CertifiedMatMul] void M(Span<int> x, Span<int> y, ReadOnlySpan<int> z, int n) { }")]
    [InlineData(
        "CERT103",
        "'this' would be A",
        "MatrixView<int> AsMatrixView() => A; [CertifiedMatMul(Result = \"return\")] K M(K a, K b) => new();")]
    [InlineData("CERT103", "'rhs' stands before 'lhs'", "[CertifiedMatMul] int[,] M(int[,] rhs, int[,] lhs) => A;")]
    [InlineData("CERT104", "set Rows, Inner, Columns", "[CertifiedMatMul] int[] M(int[] a, int[] b, int n, int m, int p) => [];")]
    [InlineData("CERT104", "set Rows, Inner, Columns", "[CertifiedMatMul] int[] M(int[] a, int[] b, int n, int tile) => [];")]
    [InlineData(
        "CERT104",
        "set Rows, Columns",
        "[CertifiedMatMul(Inner = nameof(n))] int[] M(int[] a, int[] b, int m, int n, int k) => [];")]
    [InlineData(
        "CERT104",
        "set Columns",
        "[CertifiedMatMul(TransposeRight = true)] int[] M(int[] a, int[] b, int rowsA, int colsA, int colsB) => [];")]
    [InlineData("CERT105", "does not exist", "[CertifiedMatMul(Left = \"x\")] " + Ints)]
    [InlineData("CERT105", "does not exist", "int[,] W => B; [CertifiedMatMul(Right = nameof(W))] " + Ints)]
    [InlineData("CERT105", "not a matrix type", "[CertifiedMatMul(Result = nameof(s))] void M(int[,] a, int[,] b, string s) { }")]
    [InlineData("CERT105", "name an integer", "[CertifiedMatMul(ModulusFrom = nameof(a))] " + Ints)]
    [InlineData(
        "CERT105",
        "name an input",
        "[CertifiedMatMul(Rows = nameof(m))] int[,] M(int[,] a, int[,] b, out int m) => throw null!;")]
    [InlineData("CERT106", "decimal is not supported", "[CertifiedMatMul] decimal[,] M(decimal[,] a, decimal[,] b) => a;")]
    [InlineData("CERT106", "string is not supported", "[CertifiedMatMul] string[,] M(int[,] a, int[,] b) => null!;")]
    [InlineData("CERT106", "int is exact and double is not", "[CertifiedMatMul] double[,] M(int[,] a, int[,] b) => null!;")]
    [InlineData("CERT106", "bool does not mix with int", "[CertifiedMatMul] int[,] M(bool[,] a, bool[,] b) => A;")]
    [InlineData("CERT106", "bool does not mix with int", "[CertifiedMatMul] void M(bool[,] a, bool[,] b, int[,] c) { }")]
    [InlineData("CERT106", "bool does not mix with float", "[CertifiedMatMul] bool[,] M(bool[,] a, float[,] b) => a;")]
    [InlineData("CERT111", "ignores 'modulo'", "[CertifiedMatMul] static int[,] M(int[,] a, int[,] b, object modulo) => a;")]
    [InlineData("CERT107", "only Modulus = 2", "[CertifiedMatMul(Modulus = 3)] " + Bools)]
    [InlineData("CERT107", "the entries are bool", "[CertifiedMatMul(Wrapping = true)] " + Bools)]
    [InlineData("CERT107", "checked exactly", "[CertifiedMatMul(Tolerance = 2)] " + Bools)]
    [InlineData("CERT107", "only Auto and Recompute", "[CertifiedMatMul(Algorithm = CheckAlgorithm.Checksum)] " + Bools)]
    [InlineData("CERT107", "only Auto and Recompute", "[CertifiedMatMul(Algorithm = CheckAlgorithm.Freivalds)] " + Bools)]
    [InlineData("CERT107", "Sampled needs integers", "[CertifiedMatMul(Algorithm = CheckAlgorithm.Sampled)] " + Floats)]
    [InlineData("CERT107", "Tolerance needs", "[CertifiedMatMul(Algorithm = CheckAlgorithm.Sampled, Tolerance = 2)] " + Generic)]
    [InlineData("CERT107", "randomness", "[CertifiedMatMul(Algorithm = CheckAlgorithm.Freivalds, SecurityBits = 0)] " + Ints)]
    [InlineData("CERT107", "t on 'M': it must be at least 1", "[CertifiedMatMul(0)] " + Ints)]
    [InlineData("CERT107", "from 0 to 256", "[CertifiedMatMul(SecurityBits = 257)] " + Ints)]
    [InlineData("CERT107", "at least 2", "[CertifiedMatMul(Modulus = 1)] " + Ints)]
    [InlineData("CERT107", "finite", "[CertifiedMatMul(Tolerance = double.NaN)] " + Floats)]
    [InlineData("CERT107", "or -1", "[CertifiedMatMul(MaxDegreeOfParallelism = 0)] " + Ints)]
    [InlineData("CERT107", "CheckAlgorithm", "[CertifiedMatMul(Algorithm = (CheckAlgorithm)99)] " + Ints)]
    [InlineData("CERT107", "MismatchAction", "[CertifiedMatMul(OnMismatch = (MismatchAction)99)] " + Ints)]
    [InlineData("CERT107", "the entries are float", "[CertifiedMatMul(Modulus = 7)] " + Floats)]
    [InlineData("CERT107", "the entries are float", "[CertifiedMatMul(Wrapping = true)] " + Floats)]
    [InlineData("CERT107", "Polynomial needs integers", "[CertifiedMatMul(Algorithm = CheckAlgorithm.Polynomial)] " + Floats)]
    [InlineData(
        "CERT107", "prime modulus", "[CertifiedMatMul(Algorithm = CheckAlgorithm.Polynomial, Modulus = 1_000_000_000)] " + Ints)]
    [InlineData("CERT107", "power of 2", "[CertifiedMatMul(Algorithm = CheckAlgorithm.Polynomial, Wrapping = true)] " + Ints)]
    [InlineData("CERT107", "already gives", "[CertifiedMatMul(Modulus = 7, Wrapping = true)] " + Ints)]
    [InlineData("CERT107", "checked exactly", "[CertifiedMatMul(Tolerance = 2)] " + Ints)]
    [InlineData("CERT107", "checked exactly", "[CertifiedMatMul(SumFormat = FloatFormat.Single)] " + Ints)]
    [InlineData("CERT107", "checked exactly", "[CertifiedMatMul(OperandFormat = FloatFormat.TF32)] " + Bools)]
    [InlineData("CERT107", "checked exactly", "[CertifiedMatMul(Rounding = RoundingModel.Typical, Modulus = 7)] " + Generic)]
    [InlineData("CERT107", "for OperandFormat", "[CertifiedMatMul(SumFormat = FloatFormat.TF32)] " + Floats)]
    [InlineData("CERT107", "FloatFormat", "[CertifiedMatMul(OperandFormat = (FloatFormat)99)] " + Floats)]
    [InlineData("CERT107", "RoundingModel", "[CertifiedMatMul(Rounding = (RoundingModel)99)] " + Floats)]
    [InlineData("CERT107", "no width", "[CertifiedMatMul(Wrapping = true)] BigInteger[,] M(int[,] a, int[,] b) => null!;")]
    [InlineData(
        "CERT107",
        "read-only",
        "[CertifiedMatMul(OnMismatch = MismatchAction.Correct)] ReadOnlyMemory<int> M(int[,] a, int[,] b) => default;")]
    [InlineData("CERT107", "no output exists", "[CertifiedMatMul(Accumulates = true)] " + Ints)]
    [InlineData("CERT107", "own layout", "[CertifiedMatMul(ColumnMajor = true)] Dense M(Dense a, Dense b) => a;")]
    [InlineData("CERT108", "remove Using or the body", "[CertifiedMatMul(Using = \"Core\")] " + Ints)]
    [InlineData("CERT108", "set Using", "[CertifiedMatMul] private partial int[,] M(int[,] a, int[,] b);")]
    [InlineData("CERT108", "set Using", "[CertifiedMatMul] partial void M(int[,] a, int[,] b, int[,] c);")]
    [InlineData("CERT108", "set Using", "[CertifiedMatMul(Using = nameof(M))] private partial int[,] M(int[,] a, int[,] b);")]
    [InlineData(
        "CERT108",
        "same parameters",
        "[CertifiedMatMul(Using = nameof(M))] private partial long[,] P(int[,] a, int[,] b); " + Ints)]
    [InlineData(
        "CERT108",
        "another static method",
        "[CertifiedMatMul(Using = nameof(M))] private static partial int[,] P(int[,] a, int[,] b); int[,] M(int[,] a, int[,] " +
        "b) => a;")]
    [InlineData(
        "CERT109",
        "'K.Secret' is not visible",
        "class Secret() : Dense(A); [CertifiedMatMul] Secret M(Secret a, Secret b) => a;")]
    [InlineData("CERT109", "'K.Hidden' is not visible", "partial class Hidden { [CertifiedMatMul] public " + Ints + " }")]
    [InlineData("CERT110", "Rename 'MCertified'", "[CertifiedMatMul] " + Ints + " void MCertified(int[,] x, int[,] y) { }")]
    [InlineData("CERT110", "Rename 'MCertified'", "[CertifiedMatMul] " + Ints + " int MCertified => 0;")]
    [InlineData("CERT111", "set ModulusFrom", "[CertifiedMatMul] int[,] M(int[,] a, int[,] b, long mod) => a;")]
    [InlineData("CERT111", "set TransposeRight", "[CertifiedMatMul] int[,] M(int[,] a, int[,] bTransposed) => a;")]
    [InlineData("CERT111", "ignores 'alpha'", "[CertifiedMatMul] float[,] M(float alpha, float[,] a, float[,] b) => a;")]
    [InlineData("CERT111", "ignores 'transA'", "[CertifiedMatMul] float[,] M(bool transA, float[,] a, float[,] b) => a;")]
    [InlineData("CERT111", "ignores 'startRow'", "[CertifiedMatMul] void M(int[,] a, int[,] b, int[,] c, int startRow) { }")]
    public Task A_misuse_gets_one_diagnostic_that_says_what_to_change(string id, string advice, string members) =>
        AssertOnly(id, advice, new TestProject($"partial class K {{ {members} }}"));

    [Theory]
    [InlineData("'file' modifier", "file partial class K { [CertifiedMatMul] " + Ints + " }")]
    [InlineData(
        "extension block",
        "static partial class K { extension(int[,] a) { [CertifiedMatMul] public int[,] M(int[,] b) => a; } }")]
    public Task A_type_that_cannot_be_added_to_is_refused(string advice, string source) =>
        AssertOnly("CERT101", advice, new TestProject(source));

    [Fact]
    public Task The_calls_to_a_misused_method_add_no_noise() =>
        AssertOnly(
            "CERT100",
            "partial",
            new TestProject($"class K {{ [CertifiedMatMul] public {Ints} }}", "K.M(A, B); Delegate d = K.M;"));

    [Fact]
    public Task An_error_cannot_be_suppressed_into_an_unchecked_program() =>
        AssertOnly(
            "CERT100", "partial", new TestProject($"#pragma warning disable CERT100\nclass K {{ [CertifiedMatMul] {Ints} }}"));

    [Fact]
    public Task With_analyzers_skipped_the_generator_reports_the_error() => AssertOnly(
        "CERT100",
        "partial",
        new TestProject($"class K {{ [CertifiedMatMul] {Ints} }}")
        {
            Analyzers = [],
            Property = ("_CertifyAnalyzersSkipped", "true"),
        });

    [Fact]
    public Task The_diagnostic_stands_on_the_argument_at_fault() => GeneratorTest.Diagnosing(InK($$"""
        [CertifiedMatMul({|CERT107:t: -1|}, SecurityBits = 0, {|CERT107:Modulus = 7|})] {{Floats}}
        [{|CERT104:CertifiedMatMul|}] static int[] Flat(int[] a, int[] b) => a;
        [CertifiedMatMul({|CERT108:Using = "Missing"|})] public static partial int[,] Safe(int[,] a, int[,] b);
        """)).RunAsync();

    [Fact]
    public Task What_only_resembles_a_misuse_is_accepted() => GeneratorTest.Diagnosing(InK($$"""
        [CertifiedMatMul(Algorithm = CheckAlgorithm.Polynomial, Modulus = 998_244_353, Wrapping = false, Tolerance = 1)] {{Ints}}
        [CertifiedMatMul(SumFormat = FloatFormat.Default, Rounding = default)] static int[,] Usual(int[,] a, int[,] b) => a;
        [CertifiedMatMul(Modulus = 7)] static T[,] Generic<T>(T[,] a, T[,] b) => a;
        [CertifiedMatMul(TransposeRight = false)] static int[,] Plain(int[,] a, int[,] bT, int n, int tileSize) => a;
        [CertifiedMatMul(Left = nameof(a), Right = nameof(a))] static int[,] Squared(int[,] a) => Mul(a, a);
        [CertifiedMatMul] static int[,] Chained(int[,] b, int[,] c) => Mul(b, c);
        static void MCertified(string unrelated) { }
        """)).RunAsync();

    private static async Task AssertOnly(string id, string advice, TestProject project)
    {
        Diagnostic diagnostic = Assert.Single((await project.CompileAsync()).Diagnostics);

        Assert.Equal(
            (id, id == "CERT111" ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error), (diagnostic.Id, diagnostic.Severity));
        Assert.Contains(advice, diagnostic.ToString(), StringComparison.Ordinal);
        Assert.NotEmpty(diagnostic.Descriptor.Description.ToString(null));
    }
}
