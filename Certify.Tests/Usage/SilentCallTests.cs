using Certify.Analyzers.Usage;
using Certify.CodeFixes.Usage;
using Certify.Tests.CodeFixes;
using Certify.Tests.Generator;
using Microsoft.CodeAnalysis;
using static Certify.Tests.Generator.Prove;

namespace Certify.Tests.Usage;

/// <summary>Ways into an annotated method that spell no ordinary call. Each is checked, or else reported.</summary>
public class SilentCallTests
{
    private const string Signature = "int[,] M(int[,] a, int[,] b)";

    private const string Collection = """
        partial class Sum : IEnumerable<int[,]>
        {
            int[,] _w = B, _c = new int[2, 4];
            public int Length => 1;
            [CertifiedMatMul(Right = nameof(_w), Result = nameof(_c), Accumulates = true)] public void Add(int[,] a) { }
            [CertifiedMatMul(Left = nameof(_w), Right = nameof(_w))] public int[,] Slice(int start, int length) => _c;
            [CertifiedMatMul(Left = nameof(_w), Right = nameof(_w), Result = nameof(c))]
            public void Deconstruct(out int[,] c, out int count) => (c, count) = (_c, 0);
            public int this[int index] => 0;
            public IEnumerator<int[,]> GetEnumerator() => null!;
            System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => null!;
        }
        """;

    public static MatrixTheoryData<string, bool> ImplicitCalls { get; } = new(
        [
            "Sum s = [A];",
            "_ = new Sum { A };",
            "_ = new Sum { (dynamic)A };",
            "_ = new Sum()[0..1];",
            "_ = new Sum() is [_, .. var rest];",
            "var (c, count) = new Sum();",
            "_ = new Sum() is (var c, 0);",
            "foreach (var (c, count) in new[] { new Sum() }) { }",
        ],
        [true, false]);

    [Theory]
    [MemberData(nameof(ImplicitCalls))]
    public async Task A_call_that_the_compiler_makes_is_reported(string statement, bool runsAnalyzers)
    {
        var project = new TestProject(Collection, statement)
        {
            Analyzers = runsAnalyzers ? TestProject.UsageAnalyzers : [],
            Property = ("_CertifyAnalyzersSkipped", $"{!runsAnalyzers}"),
        };

        Diagnostic report = Assert.Single((await project.CompileAsync()).Diagnostics);

        Assert.Contains("a call that the compiler makes", report.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData($"class K : I {{ public {Signature} => a; }} class U {{ void Use(K k) => {{|CERT004:k.M(A, B)|}}; }}")]
    [InlineData($"class K {{ public {Signature} => a; }} class D : K, I {{ void Use() => {{|CERT004:M(A, B)|}}; }}")]
    [InlineData($"struct K : I {{ public {Signature} => a; Delegate Use() => {{|CERT004:M|}}; }}")]
    [InlineData($"class K : I {{ public {Signature} => M(a, b); void Use() => ((I)this).M(A, B); }}")]
    public Task An_annotated_interface_member_called_through_its_class_is_reported(string source) =>
        GeneratorTest.Diagnosing($"partial interface I {{ [CertifiedMatMul] {Signature}; }} {source}").RunAsync();

    [Theory]
    [InlineData($"public override int[,] {{|CERT004:M|}}(int[,] a, int[,] b) => a;")]
    [InlineData($"public override int[,] {{|CERT004:M|}}(int[,] a, int[,] b) {{ if (a == b) return a; return base.M(a, b); }}")]
    [InlineData($"public override {Signature} {{ Console.WriteLine(); return base.M(a, b); }}")]
    public Task An_override_that_replaces_a_generated_body_is_reported(string member) => GeneratorTest.Diagnosing($$"""
        partial class K { [CertifiedMatMul(Using = nameof(Core))] public virtual partial {{Signature}}; int[,]
        Core(int[,] a, int[,] b) => a; }
        class Fast : K { {{member}} }
        """).RunAsync();

    [Theory]
    [InlineData("", true)]
    [InlineData($"class Fast : K {{ public override {Signature} => a; }}", false)]
    public async Task The_body_is_generated_only_if_no_override_would_lose_its_check(string derived, bool isOffered)
    {
        string source = $$"""
            interface I { {{Signature}}; }
            partial class K : I { [Certify.CertifiedMatMul] public virtual {{Signature}} => a; }
            {{derived}}
            """;

        string? edited = await new Fixer(new BypassAnalyzer(), new GenerateBodyFix()).FixFirst(source);

        Assert.Equal(isOffered, edited is not null);
    }

    // The outer call is right in each, and only the inner one goes through the kit's kernel.
    [Theory]
    [InlineData("_ = Next?.M(a, b);", "new Node { Next = new() { IsInner = true } }.M(A, B);")]
    [InlineData("Later = () => M(a, b);", "var n = new Node(); n.M(A, B); n.IsInner = true; n.Later!();")]
    [InlineData("Later = Again; int[,] Again() => M(a, b);", "var n = new Node(); n.M(A, B); n.IsInner = true; n.Later!();")]
    [InlineData("IsInner = true; Side = M(a, b);", "new Node().M(A, B);")]
    public Task A_self_call_that_is_no_recursion_is_checked(string statement, string calls) => Catches(
        $$"""
        partial class Node
        {
            public Node? Next { get; set; }
            public Func<int[,]>? Later { get; set; }
            public int[,]? Side { get; set; }
            public bool IsInner { get; set; }
            [CertifiedMatMul] public {{Signature}} { if (IsInner) return Mul(a, b); {{statement}} return AB; }
        }
        """,
        calls);

    [Theory]
    [InlineData("static partial class", "static", "K")]
    [InlineData("partial class", "", "new K()")]
    [InlineData("partial struct", "", "new K()")]
    public Task The_twin_calls_the_overload_that_fits_even_if_another_outranks_it(string type, string modifier,
        string receiver) =>
        Catches(
            $$"""
            {{type}} K
            {
                [CertifiedMatMul(Using = nameof(Core))] public {{modifier}} partial int[] M(
                    int[] a, int[] b, int m, int k, int n);
                {{modifier}} int[] Core(int[] a, int[] b, int m, int k, int n) => Mul<int>(a, b, m, k, n);
                [System.Runtime.CompilerServices.OverloadResolutionPriority(1)]
                {{modifier}} int[] Core(ReadOnlySpan<int> a, ReadOnlySpan<int> b, int m, int k, int n) =>
                    throw new NotSupportedException();
            }
            """,
            $"{receiver}.M(Flat(A), Flat(B), 2, 3, 4);");

    [Fact]
    public Task An_overload_in_a_derived_type_does_not_capture_the_call() => Catches(
        $$"""
        class Base { protected int[,] Core(int[,] a, int[,] b) => Mul(a, b); }
        partial class K : Base
        {
            [CertifiedMatMul(Using = nameof(Core))] public partial {{Signature}};
            int[,] Core(object a, object b) => throw new NotSupportedException();
        }
        """,
        "new K().M(A, B);");

    [Fact]
    public async Task A_call_in_one_of_two_identical_files_is_reported()
    {
        const string File = "file class F { public static void Go() => {|CERT004:K.M(A, B)|}; }";
        GeneratorTest test = GeneratorTest.Diagnosing(InK($"[CertifiedMatMul] public static {Signature} => a;"));
        test.TestState.Sources.Add(File);
        test.TestState.Sources.Add(File);

        await test.RunAsync();
    }

    [Theory]
    [InlineData("{|CERT115:K.M(new decimal[1, 1], new decimal[1, 1])|};")]
    [InlineData("{|CERT115:K.MCertified(new decimal[1, 1], new decimal[1, 1])|};")]
    [InlineData("{|CERT115:new Box<decimal>().Times(new())|};")]
    [InlineData("K.M(new Half[1, 1], new Half[1, 1]); K.Tagged(A, B, new decimal[1]);")]
    public Task A_type_argument_that_cannot_be_checked_is_reported_at_the_call(string statements) =>
        GeneratorTest.Diagnosing($$"""
        static partial class K
        {
            [CertifiedMatMul] public static T[,] M<T>(T[,] a, T[,] b) => a;
            [CertifiedMatMul(Result = "return")] public static int[,] Tagged<T>(int[,] a, int[,] b, T[] tags) => a;
            static void Use() { {{statements}} }
        }
        partial class Box<T> { public T[,] Cells = new T[1, 1]; [CertifiedMatMul] public Box<T> Times(Box<T> other) => new(); }
        """).RunAsync();

    [Fact]
    public Task A_stack_trace_shows_only_the_callers_frames() => Holds(
        InK($"[CertifiedMatMul] public static {Signature} => Mul(a, b);"),
        "Assert.DoesNotContain(\"Certif\", Assert.Throws<CertificationException>(() => K.M(A, B)).StackTrace);",
        faulty: true);
}
