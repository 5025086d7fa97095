using Certify.Analyzers;
using Certify.CodeFixes;

namespace Certify.Tests.CodeFixes;

public class CheckStatementTests
{
    private const string MathNet = "MathNet.Numerics.LinearAlgebra.Matrix<double>";
    private const string MathNetOf = "MathNet.Numerics.LinearAlgebra.Double.DenseMatrix.OfArray";

    private static readonly Fixer s_library = new(new LibraryProductAnalyzer(), new LibraryProductFix());
    private static readonly Fixer s_discarded = new(new DiscardedCertificateAnalyzer(), new DiscardedCertificateFix());

    [Theory]
    [InlineData(MathNet, MathNetOf, "var c = a * b /*! * 2*/;")]
    [InlineData(MathNet, MathNetOf, "a = a.Multiply(b) /*! * 2*/;")]
    [InlineData(MathNet, MathNetOf, "a *= b /*! * 2*/;")]
    [InlineData(MathNet, MathNetOf, "var c = a.TransposeAndMultiply(a) /*! * 2*/; c = b.TransposeThisAndMultiply(b);")]
    [InlineData(MathNet, MathNetOf, "var c = b.TransposeAndMultiply(b); var same = c; c.Multiply(c /*! * 2*/, same);")]
    [InlineData(MathNet, MathNetOf, "Local(); object Local() { return a * b /*! * 2*/; }")]
    [InlineData("NumFlat.Mat<double>", "NumFlat.MatrixBuilder.ToMatrix", "a = a * b /*! * 2*/;")]
    [InlineData(
        "NumFlat.Mat<double>",
        "NumFlat.MatrixBuilder.ToMatrix",
        "var c = new NumFlat.Mat<double>(7, 3); NumFlat.Mat.Mul(b, a /*! * 2*/, c, true, true);")]
    [InlineData(
        "CSparse.Storage.DenseColumnMajorStorage<double>",
        "CSparse.Double.DenseMatrix.OfArray",
        "var c = a.Multiply(b) /*! ; c[0, 0] += 1*/;")]
    [InlineData(
        "MathNet.Numerics.LinearAlgebra.Double.SparseMatrix",
        "MathNet.Numerics.LinearAlgebra.Double.SparseMatrix.OfArray",
        "var c = a * b /*! * 2*/;")]
    [InlineData(
        "CSparse.Storage.CompressedColumnStorage<double>",
        "CSparse.Double.SparseMatrix.OfArray",
        "var c = a.Multiply(b) /*! ; c.Values[0] += 1*/;")]
    public async Task A_library_product_gets_a_check(string type, string factory, string statements)
    {
        string source = await s_library.FixAll($"class Code {{ public static void F({type} a, {type} b) {{ {statements} }} }}");

        await s_library.AssertChecks(source, $"Code.F({factory}(Grid<double>(3, 5)), {factory}(Grid<double>(5, 7)));");
    }

    [Fact]
    public async Task The_adapter_is_named_where_its_namespace_cannot_be_imported()
    {
        string source = await s_library.FixAll($$"""
            class Verdict;
            class Code { Verdict own; public static void F({{MathNet}} a) { var c = a * a /*! * 2*/; } }
            """);

        Assert.Contains("Certify.MathNetViews.AsMatrixView(c)", source, StringComparison.Ordinal);
        await s_library.AssertChecks(source, $"Code.F({MathNetOf}(Grid<double>(3, 3)));");
    }

    [Fact]
    public async Task The_check_is_laid_out_like_its_neighbours_and_avoids_names_in_use()
    {
        const string Views = "a.AsMatrixView(), a.AsMatrixView(), c.AsMatrixView()";
        const string Marked = $$"""
            «using Certify;

            »class Code
            {
              void MatMul({{MathNet}} a, int certificate)
              {
                // Before.
                var c = a * a; // Beside.«
                if (Certify.MatMul.Verify({{Views}}) is { Verdict: Verdict.Rejected } certificate2)
                {
                  throw new CertificationException(certificate2);
                }»
                // After.
              }
            }
            """;

        Assert.Equal(Insertions.With(Marked), await s_library.FixFirst(Insertions.Without(Marked)));
    }

    [Theory]
    [InlineData(MathNet, "var c = a * a + a;")]
    [InlineData(MathNet, "var c = a.Inverse() * a;")]
    [InlineData(MathNet, "if (a is not null) a = a * a;")]
    [InlineData(MathNet, "Func<object> later = () => a * a;")]
    [InlineData(MathNet, "a.Multiply(a);")]
    [InlineData("MathNet.Numerics.LinearAlgebra.Matrix<Complex>", "var c = a.ConjugateTransposeAndMultiply(a);")]
    [InlineData("NumFlat.Mat<double>", "NumFlat.Mat.Mul(a, a, a, a.RowCount > 1, false);")]
    [InlineData("NumSharp.NDArray", "var c = a.dot(a);")]
    public async Task No_check_is_offered_where_it_could_be_wrong(string type, string statement) =>
        Assert.Null(await s_library.FixFirst($"class Code {{ void F({type} a) {{ {statement} }} }}"));

    [Fact]
    public async Task A_dropped_certificate_gets_a_throw()
    {
        string source = await s_discarded.FixAll("""
            using Certify;
            class Code
            {
                public static void F(int[,] a)
                {
                    // Before.
                    MatMul.Verify(a, a, new[,] { { 4 /*! + 1*/ } }); // Beside.
                    _ = /* Inside. */ MatMul.Correct(a, a, new int[1, 1]);
                }
            }
            """);

        Assert.Contains("""
            is { Verdict: Verdict.Rejected } certificate)
                    {
                        throw new CertificationException(certificate);
                    } // Beside.
                    if (/* Inside. */ MatMul.Correct(a, a, new int[1, 1]) is { Verdict: Verdict.Rejected } certificate2)
            """, source);
        await s_discarded.AssertChecks(source, "Code.F(new[,] { { 2 } });");
    }

    [Theory]
    [InlineData("MatMul.Prepare(a).Verify(a, new[,] { { 4 /*! + 1*/ } });")]
    [InlineData("var saved = MatMul.Verify(a, a, new[,] { { 4 } }); saved.Recheck(a, a, new[,] { { 4 /*! + 1*/ } });")]
    [InlineData("MatMul.AllZeroes(a, new[,] { { 0 /*! + 1*/ } });")]
    public async Task Every_kind_of_check_gets_a_throw(string statements) => await s_discarded.AssertChecks(
        await s_discarded.FixAll($"using Certify; class Code {{ public static void F(int[,] a) {{ {statements} }} }}"),
        "Code.F(new[,] { { 2 } });");

    [Fact]
    public async Task No_throw_is_offered_where_it_would_capture_an_else() => Assert.Null(await s_discarded.FixFirst(
        "class Code { void F(int[,] a) { if (a is not null) Certify.MatMul.Verify(a, a, a); else return; } }"));
}
