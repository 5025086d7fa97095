using Certify.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using static Certify.Tests.Generator.Adapters.Libraries;
using static Certify.Tests.Generator.Prove;

namespace Certify.Tests.Generator.Adapters;

/// <summary>When the adapters are added, and how they get on with the rest of a project.</summary>
public class GenerationTests
{
    [Theory]
    [InlineData("MathNet.Numerics", "MathNetViews")]
    [InlineData("NumFlat", "NumFlatViews")]
    [InlineData("System.Numerics.Tensors", "TensorViews")]
    [InlineData("CommunityToolkit.HighPerformance", "Span2DViews")]
    public async Task A_library_gets_its_own_adapter_only(string library, string adapter)
    {
        CompiledProject project = await new TestProject("") { Packages = [Named(library)], AllowsUnsafe = false }.CompileAsync();

        Assert.Equal(
            [adapter, "EmbeddedAttribute"],
            project.AssertClean().Generated.Select(tree => Path.GetFileName(tree.FilePath).Split('.')[0]));
    }

    [Fact]
    public async Task A_library_behind_an_extern_alias_gets_none()
    {
        var project = new TestProject("") { Packages = [.. All.Select(library => library.WithAliases(["Other"]))] };

        Assert.Empty((await project.CompileAsync()).AssertClean().Generated);
    }

    [Theory]
    [InlineData(LanguageVersion.CSharp11, 0)]
    [InlineData(LanguageVersion.CSharp12, 6)]
    public void An_older_language_version_still_builds(LanguageVersion version, int files)
    {
        var options = new CSharpParseOptions(version);
        var compilation = CSharpCompilation.Create(
            "Old", [CSharpSyntaxTree.ParseText("", options)], [.. Kit.References, .. All],
            new(OutputKind.DynamicallyLinkedLibrary));

        CSharpGeneratorDriver.Create([new CertifyGenerator().AsSourceGenerator()], parseOptions: options)
            .RunGeneratorsAndUpdateCompilation(compilation, out Compilation output, out _);

        Assert.Equal(files, output.SyntaxTrees.Count() - 1);
        Assert.DoesNotContain(output.GetDiagnostics(), problem => problem.Severity == DiagnosticSeverity.Error);
    }

    [Fact]
    public Task A_call_whose_argument_comes_from_an_adapter_is_intercepted() => Catches(Project(
        InK("""
            [CertifiedMatMul]
            public static void M<T>(MatrixView<T> a, MatrixView<T> b, WritableMatrixView<T> c) where T : INumber<T> =>
                Store(Mul(a, b), c);
            """),
        "var a = DenseOf(X).AsMatrixView(); K.M(a, TensorOf(Y).AsMatrixView(), DenseOf(Z).AsWritableMatrixView());"));

    [Fact]
    public async Task Two_projects_that_share_their_internals_do_not_clash()
    {
        CompiledProject friend = await (new TestProject("[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"App\")]")
        {
            Name = "Friend",
            Packages = All,
        }).CompileAsync();
        TestProject app = Project(
            InK("[CertifiedMatMul] public static double[,] M(Matrix<double> a, MatrixView<double> b) => Mul(Read(a), Y);"),
            "K.M(DenseOf(X), MatOf(Y).AsMatrixView());");

        await Catches(app with { References = [friend.AssertClean()] });
    }

    // The user's views transpose, so the product passes only if they are the ones in use.
    [Fact]
    public Task The_extensions_of_the_user_win() => Catches(Project(
        """
        using Own;

        namespace Own
        {
            static class Views
            {
                public static MatrixView<T> AsMatrixView<T>(this Matrix<T> x) where T : struct, IEquatable<T>, IFormattable =>
                    Transposed(x.ToArray());
                public static MatrixView<T> AsMatrixView<T>(this in Mat<T> x) where T : unmanaged, INumberBase<T> =>
                    Transposed(x.ToArray());
            }
        }

        static partial class K
        {
            [CertifiedMatMul]
            public static double[,] M(Matrix<double> a, Mat<double> b) => Mul(a.AsMatrixView(), b.AsMatrixView());
        }
        """,
        "K.M(DenseOf(Transposed(X)), MatOf(Transposed(Y)));"));

    [Fact]
    public async Task A_project_may_declare_the_embedded_attribute_itself()
    {
        const string Own = "namespace Microsoft.CodeAnalysis { internal sealed class EmbeddedAttribute : Attribute; }";

        CompiledProject project = await Project(Own, "Assert.Equal(X, MatOf(X).AsMatrixView().ToArray());").CompileAsync();

        await project.AssertClean().RunAsync(faulty: false);
    }

    [Fact]
    public void An_edit_writes_no_adapter_and_no_twin_again()
    {
        TestProject project =
            Project(InK("[CertifiedMatMul] static Tensor<double> M(Matrix<double> a, Mat<double> b) => null!;"), "");
        Compilation before = project.Source();
        Compilation after = before.AddSyntaxTrees(TestProject.Parse("class Unrelated;", "New.cs"));

        GeneratorRunResult result = project.Driver().RunGenerators(before).RunGenerators(after).GetRunResult().Results.Single();

        Assert.Equal(
            Enumerable.Repeat(IncrementalStepRunReason.Cached, 7),
            result.TrackedOutputSteps.Values.SelectMany(steps => steps).SelectMany(step => step.Outputs)
                .Select(output => output.Reason));
    }
}
