using static Certify.Tests.Generator.Prove;

namespace Certify.Tests.Generator;

public class DeclarationTests
{
    private const string Intercepted = "[CertifiedMatMul] public int[,] M(int[,] a, int[,] b) => Mul(a, b);";
    private const string WithBody = """
        [CertifiedMatMul(Using = nameof(Core))] public partial int[,] M(int[,] a, int[,] b);
        private int[,] Core(int[,] a, int[,] b) => Mul(a, b);
        """;

    public static MatrixTheoryData<string, string> Containers => new(
        [
            "partial class C { # } | new C()",
            "namespace N.@class { partial class C { # } } | new N.@class.C()",
            "namespace N; partial class O { public partial struct P { internal partial class C { # } } } | new N.O.P.C()",
            "partial class O<T> where T : class?, IDisposable?, new() { public partial class C<U> where U : " +
            "unmanaged { # } } | new O<System.IO.MemoryStream>.C<int>()",
            "sealed partial record C(int X) { # } | new C(1)",
            "readonly partial record struct C(int X) { # } | new C(1)",
            "ref partial struct C { # } | new C()",
            "partial class @int { # } | new @int()",
            "partial interface I<out T> { # } class C : I<string>; | ((I<string>)new C())",
        ],
        [Intercepted, WithBody]);

    [Theory]
    [MemberData(nameof(Containers))]
    public Task Any_type_can_hold_the_method(string container, string method)
    {
        string[] parts = container.Split('|');
        return Catches(parts[0].Replace("#", method, StringComparison.Ordinal), $"{parts[1]}.M(A, B);");
    }

    [Theory]
    [InlineData("private")]
    [InlineData("protected")]
    [InlineData("private protected")]
    [InlineData("protected internal")]
    public Task A_method_of_any_accessibility_is_intercepted(string accessibility) => Catches(
        $$"""
        partial class K<T> where T : INumber<T>
        {
            [CertifiedMatMul] {{accessibility}} static T[,] M<U>(T[,] a, T[,] b, U tag, params int[] rest) where U : notnull => Mul(a, b);
            public static void Call() => M(As<T>(A), As<T>(B), new Secret());
            private struct Secret;
        }
        """,
        "K<long>.Call();");

    [Fact]
    public Task Private_types_in_the_signature_work_with_a_generated_body() => Catches(
        InK("""
            private sealed class Secret(int[,] entries) : Grid(entries);
            [CertifiedMatMul(Using = nameof(Core))] private static partial Secret M(Secret a, Secret b);
            private static Secret Core(Secret a, Secret b) => new(Mul(a.Entries, b.Entries));
            public static void Call() => M(new(A), new(B));
            """),
        "K.Call();");

    public static MatrixTheoryData<(string, string, string), bool> Signatures => new(
        [
            (
                "void M(in int[,] a, ref int[,] b, out int[,] c)",
                "{ c = Mul(a, b); b = null!; }",
                "var b = B; K.M(A, ref b, out _);"),
            (
                "void M(ref readonly int[,] a, int[,] b, ref int[,]? c)",
                "=> c = Mul(a, b);",
                "int[,]? c = null; var a = A; K.M(in a, B, ref c);"),
            (
                "void M(out int[,] c, int[,] a, int[,] b, out int flops)",
                "=> (c, flops) = (Mul(a, b), 48);",
                "K.M(out _, A, B, out int flops); Assert.Equal(48, flops);"),
            (
                "Span<int> M(scoped ReadOnlySpan<int> a, scoped ReadOnlySpan<int> b, int n, bool x = true)",
                "=> Mul(a, b, n, n, n);",
                "Span<int> Go() { Span<int> s = stackalloc int[4]; return K.M(s, s, 2); } Go();"),
            (
                "int[,] M(int[,] a, int[,] b, params int[] rest)",
                "{ Assert.Equal([1, 2], rest); return Mul(a, b); }",
                "K.M(A, B, 1, 2); K.MCertified(A, B, 1, 2);"),
            ("int[,] M(int[,] a, int[,] b, params ReadOnlySpan<string> rest)", "=> Mul(a, b);", "K.M(A, B, \"x\", \"y\");"),
            (
                "int[,] M(int[,] a, int[,] b, string[] tags, (int X, string? Y) pair, dynamic d)",
                "=> Mul(a, b);",
                "K.M(A, B, [], default, 1);"),
            ("int[,] M(int[,] @class, int[,] @await, int @in, int @var)", "=> Mul(@class, @await);", "K.M(A, B, 1, 2);"),
            (
                "Grid M<T>(Grid result, Grid certificate, T check, int left, int right, int product, int i, int j, int matrix, " +
                "int EntriesOf, int M, int K)",
                "=> new(Mul(result.Entries, certificate.Entries));",
                "K.M(new(A), new(B), 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);"),
            (
                "Task M(int[,] task, int[,] CheckWhenDone, int[,] error)",
                "=> Task.Run(() => Store(Mul(task, CheckWhenDone), error));",
                "await K.M(A, B, new int[2, 4]);"),
            (
                "unsafe int* M(int* a, int* b, int* c, int n, delegate*<void> done = null)",
                "{ Mul<int>(new(a, n * n), new(b, n * n), n, n, n).CopyTo(new Span<int>(c, n * n)); return c; }",
                "unsafe { fixed (int* s = Square, c = new int[4]) K.M(s, s, c, 2); }"),
            (
                "T[,] M<T, U>(T[,] a, T[,] b, U? u) where T : struct, INumber<T> where U : IDisposable?, allows ref struct",
                "=> Mul(a, b);",
                "K.M(A, B, (IDisposable?)null);"),
        ],
        [false, true]);

    [Theory]
    [MemberData(nameof(Signatures))]
    public Task Every_kind_of_parameter_is_passed_through((string Header, string Body, string Call) method, bool generatesBody)
    {
        var (modifiers, header) = method.Header.StartsWith("unsafe ", StringComparison.Ordinal)
            ? ("public static unsafe", method.Header["unsafe ".Length..])
            : ("public static", method.Header);
        string core = header.Replace(" M(", " Core(", StringComparison.Ordinal)
            .Replace(" M<", " Core<", StringComparison.Ordinal);
        return Catches(
            InK(generatesBody
                ? $"[CertifiedMatMul(Using = nameof(Core))] {modifiers} partial {header};\n{modifiers} {core} {method.Body}"
                : $"[CertifiedMatMul] {modifiers} {header} {method.Body}"),
            method.Call);
    }

    [Fact]
    public Task The_twin_has_the_same_defaults() => Catches(
        """
        enum Mode : sbyte { Down = -1, Up = 1 }

        static partial class K
        {
            public static object?[] Seen = [];

            [CertifiedMatMul]
            public static int[,] M(
                int[,] a, int[,] b, int negative = -3, long least = long.MinValue, ulong most = ulong.MaxValue, float single = 0.1f,
                double tiny = -1.5e-300, double nan = double.NaN, float infinite = float.NegativeInfinity, decimal money = 1.10m,
                Mode mode = Mode.Down, Mode? maybe = (Mode)(-7), int? none = null, string text = "a\"\n\\", char letter = '\'',
                bool flag = true, nint native = -1, DateTime date = default, CancellationToken token = default,
                [System.Runtime.CompilerServices.CallerMemberName] string caller = "",
                [System.Runtime.CompilerServices.CallerArgumentExpression(nameof(a))] string argument = "")
            {
                Seen = [negative, least, most, single, tiny, nan, infinite, money, mode, maybe, none, text, letter, flag, native, date, caller, argument];
                return Mul(a, b);
            }
        }
        """,
        """
        K.M(A, B);
        var direct = K.Seen;
        K.MCertified(A, B);
        Assert.Equal(direct, K.Seen);
        Assert.Equal(["Run", "A"], K.Seen[^2..]);
        """);

    [Theory]
    [InlineData("[Obsolete(\"Old\")]", "")]
    [InlineData("[Obsolete(\"Old\", error: true)]", "")]
    [InlineData("[Obsolete(DiagnosticId = \"OLD1\")]", "")]
    [InlineData("", "[Obsolete(\"Old\", error: true)]")]
    public Task An_obsolete_method_or_type_adds_no_warning(string onMethod, string onType) => Catches(
        $$"""
        {{onType}} static partial class K { [CertifiedMatMul] {{onMethod}} public static int[,] M(int[,] a, int[,] b) => Mul(a, b); }
        static class Caller { [Obsolete] public static void Call() => K.M(A, B); }
        """,
        "#pragma warning disable CS0612\nCaller.Call();");

    [Fact]
    public async Task The_twin_of_an_obsolete_method_is_obsolete()
    {
        var project = new TestProject(
            InK("[CertifiedMatMul, Obsolete(\"Old\")] public static int[,] M(int[,] a, int[,] b) => Mul(a, b);"),
            "K.MCertified(A, B);");
        Assert.Equal("CS0618", Assert.Single((await project.CompileAsync()).Diagnostics).Id);
    }

    [Fact]
    public Task Code_without_nullable_annotations_adds_no_warning() => Catches(
        "#nullable disable\n"
            + InK("[CertifiedMatMul] public static int[,] M(int[,] a, int[,] b, string note = null) => Mul(a, b);"),
        "K.M(A, B, null); K.MCertified(A, B, null);");

    [Fact]
    public Task Names_in_the_users_code_do_not_capture_generated_ones() => Catches(
        """
        namespace N
        {
            class System; class Certify; class Settings; class Certificate; class ArgumentException; class Task;

            static partial class K
            {
                [CertifiedMatMul] public static async global::System.Threading.Tasks.Task @event(int[] a, int[] b, int[] c, int n) =>
                    (await global::System.Threading.Tasks.Task.FromResult(Mul(a, b, n, n, n))).CopyTo(c, 0);
            }
        }
        """,
        "await N.K.@event(Flat(Square), Flat(Square), new int[4], 2);");

    [Fact]
    public Task A_static_initializer_can_call_the_method() => Holds(
        InK("""
            public static readonly Certificate First = MCertified(A, B).Certificate;
            [CertifiedMatMul(Modulus = 7)] static int[,] M(int[,] a, int[,] b) => Mul(a, b);
            """),
        "Assert.Equal(7, K.First.Modulus);");

    [Theory]
    [InlineData("[CertifiedMatMul]", "")]
    [InlineData("", "[CertifiedMatMul]")]
    public Task A_partial_method_with_a_body_of_its_own_is_intercepted(string onDefinition, string onBody) => Catches(
        InK($"""
            {onDefinition} public static partial int[,] M(int[,] a, int[,] b);
            {onBody} public static partial int[,] M(int[,] a, int[,] b) => Mul(a, b);
            """),
        "K.M(A, B);");

    [Fact]
    public Task A_native_kernel_can_be_annotated() => Holds(
        InK("""
            [CertifiedMatMul, System.Runtime.InteropServices.DllImport("no-such-library")]
            public static extern unsafe void Gemm(int m, int n, int k, float* a, int lda, float* b, int ldb, float* c, int ldc);
            """),
        "Assert.Throws<DllNotFoundException>(() => { unsafe { K.GemmCertified(0, 0, 0, null, 0, null, 0, null, 0); } });");

    [Theory]
    [InlineData("new Layer().Forward(Flat(A));")]
    [InlineData("await new Layer().ForwardAsync(Flat(A));")]
    [InlineData("var layer = new Layer(); layer.Into(Flat(A));")]
    public Task Operands_dimensions_and_the_output_can_be_members(string call) => Catches(
        """
        partial struct Layer()
        {
            const long Batch = 2;
            static int Inputs => 3;
            int[] _weights = Flat(B), _output = new int[8];
            int _outputs = 4;

            [CertifiedMatMul(Right = nameof(_weights), Rows = nameof(Batch), Inner = nameof(Inputs), Columns = nameof(_outputs))]
            public int[] Forward(int[] x) { var y = Mul(x, _weights, 2, 3, 4); (_weights, _outputs) = ([], 0); return y; }

            [CertifiedMatMul(Right = nameof(_weights), Rows = "2", Inner = "3", Columns = nameof(_outputs))]
            public readonly Task<int[]> ForwardAsync(int[] x) => Task.FromResult(Mul(x, _weights, 2, 3, 4));

            [CertifiedMatMul(Right = nameof(_weights), Result = nameof(_output), Rows = "2", Inner = "3", Columns = "4")]
            public TimeSpan Into(int[] x) { _output = Mul(x, _weights, 2, 3, 4); return default; }
        }
        """,
        call);

    [Theory]
    [InlineData(
        "ColumnMajor = true", "int[][] M(int[][] a, int[][] b) => Mul(b, a);", "Jagged(Transposed(A)), Jagged(Transposed(B))")]
    [InlineData("ColumnMajor = true, TransposeLeft = true", "int[,] M(int[,] a, Dense b) => Transposed(Mul(A, B));", "A, new(B)")]
    [InlineData(
        "TransposeRight = true",
        "int[] M(Grid a, int[] b, int n) => Flat(Mul(A, B));",
        "new(A), Flat(Transposed(B)), 4",
        "Columns")]
    [InlineData(
        "TransposeLeft = true",
        "int[][] M(int[] a, Dense b, int n) => Jagged(Mul(A, B));",
        "Flat(Transposed(A)), new(B), 2",
        "Rows")]
    public Task Containers_and_layouts_mix(string layout, string method, string arguments, string dimension = null) => Catches(
        InK($"[CertifiedMatMul({layout}{(dimension is null ? "" : $", {dimension} = nameof(n)")})] public static {method}"),
        $"K.M({arguments});");

    [Fact]
    public Task A_generic_override_can_have_a_generated_body() => Catches(
        """
        abstract class Base { public abstract T[,] M<T, U>(T[,] a, T[,] b, U? tag) where T : INumber<T> where U : class; }

        partial class K : Base
        {
            [CertifiedMatMul(Using = nameof(Core))] public override partial T[,] M<T, U>(T[,] a, T[,] b, U? tag) where U : class;
            static T[,] Core<T, U>(T[,] a, T[,] b, U? tag) where T : INumber<T> where U : class => Mul(a, b);
        }
        """,
        "Base k = new K(); k.M(A, B, \"\");");
}
