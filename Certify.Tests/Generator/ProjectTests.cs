using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using static Certify.Tests.Generator.Prove;

namespace Certify.Tests.Generator;

/// <summary>Calls between assemblies, and the settings of a project.</summary>
public class ProjectTests
{
    private const string Library = """
        #pragma warning disable CS1591
        [assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Friend")]

        public partial class Lib<T> where T : INumber<T>
        {
            [CertifiedMatMul] public static T[,] Multiply(T[,] a, T[,] b) => Mul(a, b);
            [CertifiedMatMul] public ValueTask<T[,]> MultiplyAsync(T[,] a, T[,] b) => new(Mul(a, b));
            [CertifiedMatMul] public static MatrixView<T> View(T[,] a, T[,] b, bool flag = true) => Mul(a, b);
            [CertifiedMatMul] internal static T[,] Internal(T[,] a, T[,] b) => Multiply(a, b);
            [CertifiedMatMul] protected static T[,] Protected(T[,] a, T[,] b) => Mul(a, b);
            [CertifiedMatMul(Using = nameof(Core))] public static partial T[,] Safe(T[,] a, T[,] b);
            private static T[,] Core(T[,] a, T[,] b) => Mul(a, b);
        }
        """;

    private static readonly Lazy<Task<CompiledProject>> s_library = new(
        () => new TestProject(Library) { Name = "Lib" }.CompileAsync());

    [Theory]
    [InlineData("Lib<int>.Multiply(A, B);")]
    [InlineData("await new Lib<int>().MultiplyAsync(A, B);")]
    [InlineData("Lib<int>.View(A, B);")]
    public async Task A_call_from_another_assembly_is_intercepted(string call) =>
        await Catches(new TestProject("", call) { References = [(await s_library.Value).AssertClean()] });

    [Fact]
    public async Task Two_users_of_the_package_can_share_their_internals()
    {
        var friend = new TestProject(
            InK("[CertifiedMatMul] public static int[,] Own(int[,] a, int[,] b) => Lib<int>.Internal(a, b);"), "K.Own(A, B);")
        {
            Name = "Friend",
            References = [await s_library.Value],
        };

        await Catches(friend);
    }

    [Fact]
    public async Task A_generated_body_is_checked_in_a_project_without_the_generator() =>
        await Catches(new TestProject("", "Lib<int>.Safe(A, B);") { References = [await s_library.Value], Generators = [] });

    [Fact]
    public async Task A_protected_method_of_another_assembly_is_reported_and_its_twin_is_checked()
    {
        var project = new TestProject(
            "class D : Lib<int> { public static void Call() { Protected(A, B); ProtectedCertified(A, B); } }", "D.Call();");

        CompiledProject compiled = await (project with { References = [await s_library.Value] }).CompileAsync();

        Assert.Equal("CERT004", Assert.Single(compiled.Diagnostics).Id);
        await compiled.AssertCatchesAsync();
    }

    [Fact]
    public async Task A_library_that_was_built_without_the_generator_is_reported()
    {
        var library = new TestProject("public class Lib { [CertifiedMatMul] public static int[,] M(int[,] a, int[,] b) => a; }")
        {
            Name = "Lib",
            Generators = [],
        };

        CompiledProject compiled = await new TestProject("", "Lib.M(A, B);")
        {
            References = [await library.CompileAsync()],
        }.CompileAsync();

        Assert.Contains(
            "built without Certify's generator", Assert.Single(compiled.Diagnostics).ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public Task With_interception_off_twins_and_generated_bodies_still_check() => Catches(
        new TestProject(
            InK("""
                [CertifiedMatMul] public static int[,] M(int[,] a, int[,] b) => Mul(a, b);
                [CertifiedMatMul(Using = nameof(M))] public static partial int[,] Safe(int[,] a, int[,] b);
                """),
            """
            Func<int[,], int[,], int[,]> bypass = K.M;
            static bool Throws(Action call) { try { call(); return false; } catch (CertificationException) { return true; } }
            Assert.False(Throws(() => K.M(A, B)));
            Assert.Equal(Faulty, Throws(() => K.MCertified(A, B)));
            K.Safe(A, B);
            """)
        { Property = ("CertifyInterceptCalls", "false") });

    [Theory]
    [InlineData(LanguageVersion.CSharp10, false)]
    [InlineData(LanguageVersion.CSharp11, true)]
    public void A_language_version_too_old_for_interceptors_fails_the_build(LanguageVersion version, bool builds)
    {
        CSharpParseOptions options = TestProject.ParseOptions.WithLanguageVersion(version);
        SyntaxTree source = CSharpSyntaxTree.ParseText(
            InK("""
                [Certify.CertifiedMatMul] static void M(int[][] a, int[] b, int[][] c, int m, int k, int n) { }
                static void Call() => M(null, null, null, 0, 0, 0);
                """),
            options);

        new TestProject("").Driver().WithUpdatedParseOptions(options).RunGeneratorsAndUpdateCompilation(
            CSharpCompilation.Create("Old", [source], TestProject.Libraries, new(OutputKind.DynamicallyLinkedLibrary)),
            out Compilation output,
            out _);

        var errors = output.Emit(Stream.Null).Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
            .ToList();
        Assert.Equal(builds, errors.Count == 0);
        Assert.All(
            errors, error => Assert.Contains("language version 11.0 or greater", error.ToString(), StringComparison.Ordinal));
    }
}
