using System.Globalization;
using System.Text;
using Certify.Generator;
using Microsoft.CodeAnalysis.Testing;
using Microsoft.CodeAnalysis.Text;
using static Certify.Tests.Generator.Prove;

namespace Certify.Tests.Generator;

public class OutputTests
{
    private const string Method = "[CertifiedMatMul] public static int[,] M(int[,] a, int[,] b) => Mul(a, b);";

    [Fact]
    public Task The_generated_code_is_what_the_manual_shows()
    {
        string[] blocks =
        [
            .. File.ReadAllText(Checkout.PathOf("docs/generated-code.md"))
                .Split(["```csharp\n", "```cs\n"], StringSplitOptions.None).Skip(1).Select(block => block.Split("```")[0]),
        ];
        var test = new GeneratorTest { TestCode = blocks[0], CompilerDiagnostics = CompilerDiagnostics.Warnings };
        test.TestState.GeneratedSources.Add(
            (typeof(CertifyGenerator), "Kernels.Multiply.11a77ec6.Certify.g.cs", SourceText.From(blocks[1], Encoding.UTF8)));
        return test.RunAsync();
    }

    [Fact]
    public Task Files_do_not_collide_by_overload_namespace_arity_or_case() => Holds(
        $$"""
        partial class K { {{Method}} {{Method.Replace(" M(", " m(", StringComparison.Ordinal)}} {{Method.Replace(" M(", " M<T>(", StringComparison.Ordinal)}} }
        partial class K { {{Method.Replace("int[,] a", "in int[,] a", StringComparison.Ordinal)}} }
        partial class K<T> { {{Method}} }
        partial class K<T, U> { {{Method}} }
        partial class Ünï { {{Method}} }
        partial class üNÏ { {{Method}} }
        namespace N { partial class K { {{Method}} } }
        """,
        """
        var a = A;
        Action[] calls =
        [
            () => K.M(A, B), () => K.m(A, B), () => K.M<int>(A, B), () => K.M(in a, B), () => K<int>.M(A, B),
            () => K<int, int>.M(A, B), () => Ünï.M(A, B), () => üNÏ.M(A, B), () => N.K.M(A, B),
        ];
        Assert.All(calls, call => Assert.Throws<CertificationException>(call));
        """,
        faulty: true);

    [Theory]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    [InlineData("ar-SA")]
    public async Task The_output_is_the_same_in_every_culture_and_on_every_run(string culture)
    {
        var project = new TestProject(
            InK("""
                [CertifiedMatMul(t: 1000000, Tolerance = 1.5, MaxDegreeOfParallelism = -1)]
                public static float[] M(float[] a, float[] b, int ROWS, int INNER, int COLUMNS, int x = -1, double y = -2.5, decimal z = -0.5m) => [];
                """),
            "K.M([], [], 0, 0, 0);");
        string expected = (await project.CompileAsync()).AssertClean().GeneratedText;

        // The change of culture ends with this async method.
        CultureInfo.CurrentCulture = new CultureInfo(culture);

        Assert.Equal(expected, (await project.CompileAsync()).GeneratedText);
    }

    [Theory]
    [InlineData("[CertifiedMatMul(t: )] static int[,] M(int[,] a, int[,] b) => a;")]
    [InlineData(
        "[CertifiedMatMul(t: \"x\", Rows = nameof(), Using = , OnMismatch = MismatchAction.)] static int[,] M(int[,] a, int[,] " +
        "b) => a;")]
    [InlineData(
        "[CertifiedMatMul(Left = null, Modulus = unknown, Nope = 1, Algorithm = 3.5] static int[,] M(int[,] a, int[,] b) => a;")]
    [InlineData("[CertifiedMatMul] static Unknown[,] M(Unknown[,] a, Span<> b, int[,] , ")]
    [InlineData("[CertifiedMatMul(Using = \"\")] static partial int[,] (int[,] a, int[,] a);")]
    [InlineData("[CertifiedMatMul, CertifiedMatMul] static Task<> M<>(int[,] a, int[,] b) => M(a, b);")]
    [InlineData(Method + Method + "static void Call() => M(A, B);")]
    [InlineData(Method + "static void Call() { M(A); M(A, ; K.M; }")]
    [InlineData("[CertifiedMatMul]")]
    public async Task Half_typed_code_crashes_neither_the_generator_nor_an_analyzer(string members)
    {
        var project = new TestProject(InK(members) + $"partial class Intact {{ {Method} }}");

        CompiledProject compiled = await project.CompileAsync();

        Assert.DoesNotContain(compiled.Diagnostics, diagnostic => diagnostic.Id is "CS8785" or "AD0001");
        Assert.Contains("partial class Intact", compiled.GeneratedText, StringComparison.Ordinal);
    }
}
