using Certify.Tests.Generator;
using Microsoft.CodeAnalysis;
using static Certify.Tests.Generator.Prove;

namespace Certify.Tests.Usage;

public class BypassTests
{
    private const string Method = "int[,] M(int[,] a, int[,] b) => Mul(a, b);";
    private const string Static = $"[CertifiedMatMul] public static {Method}";

    [Theory]
    [InlineData("Func<int[,], int[,], int[,]> f = {|CERT004:M|};")]
    [InlineData("_ = new[] { A }.Aggregate(B, {|CERT004:K.M|});")]
    [InlineData("unsafe { delegate*<int[,], int[,], int[,]> f = &{|CERT004:M|}; }")]
    [InlineData("System.Linq.Expressions.Expression<Func<int[,]>> e = () => {|CERT004:M(A, B)|};")]
    [InlineData("_ = from a in new[] { A }.AsQueryable() select {|CERT004:M(a, B)|};")]
    [InlineData("dynamic a = A; {|CERT004:M(a, B)|};")]
    public Task A_use_that_cannot_be_intercepted_is_reported(string statement) =>
        GeneratorTest.Diagnosing(InK($"{Static} static void Use() {{ {statement} }}")).RunAsync();

    [Theory]
    [InlineData($$"""
        partial class Base { [CertifiedMatMul] public virtual {{Method}} }
        class Derived : Base { public override int[,] M(int[,] a, int[,] b) => {|CERT004:base.M(a, b)|}; }
        """)]
    [InlineData($$"""
        class Base { public virtual {{Method}} }
        partial class Derived : Base { [CertifiedMatMul] public override int[,] {|CERT004:M|}(int[,] a, int[,] b) => a; }
        """)]
    [InlineData("""
        interface I { int[,] M(int[,] a, int[,] b); }
        partial class K : I { [CertifiedMatMul] public int[,] {|CERT004:M|}(int[,] a, int[,] b) => a; }
        class Derived : K;
        """)]
    [InlineData("""
        interface I { static abstract int[,] M(int[,] a, int[,] b); }
        partial class K : I { [CertifiedMatMul] public static int[,] {|CERT004:M|}(int[,] a, int[,] b) => a; }
        """)]
    [InlineData($$"""
        interface I { int[,] M(int[,] a, int[,] b); }
        partial class Base { [CertifiedMatMul] public {{Method}} }
        class {|CERT004:Derived|} : Base, I;
        """)]
    [InlineData("""
        partial interface I { [CertifiedMatMul] int[,] M(int[,] a, int[,] b); }
        class K { static void Use<T>(T x) where T : I => {|CERT004:x.M(A, B)|}; }
        """)]
    [InlineData("""
        partial class K : List<int>
        {
            [CertifiedMatMul] public int[,] Add(int[,] a, int[,] b) => a;
            static K Make() => new K { {|CERT004:{ A, B }|} };
        }
        """)]
    public Task Dispatch_around_the_interceptor_is_reported(string source) => GeneratorTest.Diagnosing(source).RunAsync();

    [Fact]
    public Task The_warning_can_be_suppressed() =>
        Holds(InK(Static), "#pragma warning disable CERT004\nvar f = K.M; Assert.NotEqual(AB, f(A, B));", faulty: true);

    [Theory]
    [InlineData("[CertifiedMatMul(Using = nameof(M))] public static partial int[,] P(int[,] a, int[,] b);", $"static {Method}")]
    [InlineData(Static, "static void Use() => M(A, B);")]
    [InlineData("static void Use() => M(A, B);", Static)]
    public async Task A_call_or_a_method_that_another_generator_writes_is_reported(string written, string generated)
    {
        var project = new TestProject(InK(written));

        CompiledProject compiled = await (project with
        {
            Generators = project.Generators.Add(new OtherGenerator(InK(generated))),
        }).CompileAsync();

        Assert.Contains("output of another generator", Assert.Single(compiled.Diagnostics).ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("true")]
    [InlineData("false")]
    public Task An_argument_that_another_generator_declares_does_not_hide_the_call(string analyzersSkipped)
    {
        var project =
            new TestProject(InK(Static), "K.M(K.Left, B);") { Property = ("_CertifyAnalyzersSkipped", analyzersSkipped) };
        return Catches(
            project with { Generators = project.Generators.Add(new OtherGenerator(InK("public static int[,] Left => A;"))) });
    }

    [Theory]
    [InlineData("K.Engine.M(A, B);", true)]
    [InlineData("K.Engine.M(A, B);", false)]
    [InlineData("new Engine().M(K.Left, B);", true)]
    [InlineData("new Engine().M(K.Left, B);", false)]
    public async Task A_call_that_only_another_generator_can_resolve_is_reported(string call, bool runsAnalyzers)
    {
        var project = new TestProject(
            $"partial class Engine {{ [CertifiedMatMul] public {Method} public int M(int x, int y) => x; }}", call)
        {
            Analyzers = runsAnalyzers ? TestProject.UsageAnalyzers : [],
            Property = ("_CertifyAnalyzersSkipped", $"{!runsAnalyzers}"),
        };
        var other = new OtherGenerator(InK("public static Engine Engine => new(); public static int[,] Left => A;"));

        CompiledProject compiled = await (project with { Generators = project.Generators.Add(other) }).CompileAsync();

        Assert.Contains("its receiver, an argument", Assert.Single(compiled.Diagnostics).ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("var f = K.M;", 2)]
    [InlineData("#pragma warning disable CERT004\nvar f = K.M;", 1)]
    public async Task With_analyzers_skipped_the_generator_warns(string statements, int warnings)
    {
        var project = new TestProject(
            $"interface I {{ static abstract int[,] M(int[,] a, int[,] b); }} partial class K : I {{ {Static} }}", statements)
        {
            Analyzers = [],
            Property = ("_CertifyAnalyzersSkipped", "true"),
        };

        CompiledProject compiled = await project.CompileAsync();

        Assert.Equal(
            Enumerable.Repeat("CERT004", warnings),
            compiled.Diagnostics.Where(found => !found.IsSuppressed).Select(found => found.Id));
    }

    [Theory]
    [InlineData("public", "true", 1)]
    [InlineData("public", "", 0)]
    [InlineData("internal", "true", 0)]
    [InlineData("[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"Tests\")] internal", "true", 1)]
    public async Task A_library_that_does_not_pass_the_generator_on_is_warned_of_its_public_methods(
        string visibility, string stopsHere, int warnings)
    {
        var project = new TestProject($"#pragma warning disable CS1591\n{visibility} {InK(Static)}")
        {
            Property = ("_CertifyStopsHere", stopsHere),
        };

        Assert.Equal(
            Enumerable.Repeat("CERT112", warnings), (await project.CompileAsync()).Diagnostics.Select(found => found.Id));
    }

    private sealed class OtherGenerator(string source) : IIncrementalGenerator
    {
        public void Initialize(IncrementalGeneratorInitializationContext context) =>
            context.RegisterSourceOutput(
                context.ParseOptionsProvider, (output, _) => output.AddSource("Other.g.cs", $"// <auto-generated/>\n{source}"));
    }
}
