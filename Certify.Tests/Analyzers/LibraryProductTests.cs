using Certify.Analyzers;
using Microsoft.CodeAnalysis;

namespace Certify.Tests.Analyzers;

public class LibraryProductTests
{
    private const string MathNet = "MathNet.Numerics.LinearAlgebra";

    private const string OwnLibrary = """
        namespace Lib
        {
            class Grid<T>
            {
                public virtual Grid<T> Times(Grid<T> other) => this;
                public Grid<T> Times(T scalar) => this;
                public static Grid<T> operator *(Grid<T> x, Grid<T> y) => x;
            }
            class Fast : Grid<int> { public override Grid<int> Times(Grid<int> other) => this; }
            static class Blas
            {
                public static void Gemm(int n, float[] a, float[] b, float[] c) { }
                public static void Gemm(int n, double[] a, double[] b, double[] c) { }
            }
        }
        """;

    [Theory]
    [InlineData($"{MathNet}.Matrix<double>")]
    [InlineData($"{MathNet}.Double.DenseMatrix")]
    [InlineData($"{MathNet}.Double.SparseMatrix")]
    public Task Math_NET(string matrix) => Expect($"{matrix} a, {matrix} b, {MathNet}.Matrix<double> c, {MathNet}.Vector<double> v", """
        c = [|a * b|]; c = [|[|a * b|] * a|]; [|c *= b|]; c = [|a.Multiply(b)|]; [|a.Multiply(result: c, other: b)|]; c = a?[|.Multiply(b)|];
        c = [|a.TransposeAndMultiply(b)|]; c = [|a.TransposeThisAndMultiply(b)|]; [|a.ConjugateTransposeAndMultiply(b, c)|];
        c = a * 2; c = 2 * a; v = a * v; v = v * a; _ = v * v; c *= 2; a.Multiply(2, c); a.Multiply(v, v);
        v = a.TransposeThisAndMultiply(v); c = a.PointwiseMultiply(b); c = a.KroneckerProduct(b); c = a + b;
        """);

    [Fact]
    public Task NumFlat() => Expect("NumFlat.Mat<double> a, NumFlat.Mat<double> c, NumFlat.Vec<double> v", """
        c = [|a * a|]; [|NumFlat.Mat.Mul(a, a, c, false, true)|];
        c = a * 2; v = a * v; NumFlat.Mat.Mul(a, 2.0, c); NumFlat.Mat.Mul(a, v, v, false);
        """);

    [Fact]
    public Task NumSharp() => Expect("NumSharp.NDArray a, double[] v", """
        a = [|NumSharp.np.dot(a, a)|]; a = [|NumSharp.np.matmul(a, a)|]; a = [|a.dot(a)|];
        a = a * a; a = NumSharp.np.multiply(a, a); a = NumSharp.np.dot(a, 2.0); a = NumSharp.np.dot(a, v);
        """);

    [Fact]
    public Task TorchSharp() => Expect("TorchSharp.torch.Tensor a", """
        a = [|a.mm(a)|]; a = [|a.matmul(a)|]; a = [|a.bmm(a)|]; a = [|TorchSharp.torch.mm(a, a)|]; a = [|TorchSharp.torch.matmul(a, a)|];
        a = a * a; a = a.mul(a); a = a.mv(a); a = a.dot(a);
        """);

    [Fact]
    public Task CSparse() => Expect("CSparse.Double.SparseMatrix s, CSparse.Double.DenseMatrix d, double[] v", """
        [|s.Multiply(s)|]; [|s.ParallelMultiply(s)|]; [|d.Multiply(d)|]; [|d.Multiply(d, d)|];
        s.Multiply(v, v); s.Multiply(1, v, 0, v); d.TransposeMultiply(v, v); d.PointwiseMultiply(d, d);
        """);

    [Theory]
    [InlineData("var c = a * b; MatMul.Verify(a.ToArray(), b.ToArray(), c.ToArray());")]
    [InlineData("MatMul.Verify(a.ToArray(), b.ToArray(), (a * b).ToArray());")]
    [InlineData("var c = a.Clone(); a.Multiply(b, c); var entries = c.ToArray(); MatMul.Correct(a.ToArray(), b.ToArray(), entries);")]
    [InlineData("var c = [|a * b|]; c = b * a; MatMul.Verify(b.ToArray(), a.ToArray(), c.ToArray());")]
    [InlineData("var c = [|a * b|] * a; MatMul.Verify(b.ToArray(), a.ToArray(), c.ToArray());")]
    [InlineData("var c = [|a * b|] + a; MatMul.Verify(a.ToArray(), b.ToArray(), c.ToArray());")]
    [InlineData("var c = [|a * b|]; MatMul.Verify(c.ToArray(), b.ToArray(), a.ToArray());")]
    public Task A_result_that_reaches_a_check_is_verified(string statements) =>
        Expect($"{MathNet}.Matrix<double> a, {MathNet}.Matrix<double> b", statements);

    [Fact]
    public Task A_call_in_an_annotated_method_is_verified() => Snippet.Expect(
        new LibraryProductAnalyzer(),
        $"[CertifiedMatMul] static {MathNet}.Matrix<double> F({MathNet}.Matrix<double> a, {MathNet}.Matrix<double> b) => a * b;");

    [Theory]
    [InlineData(null, "g.Times(g); g = g * g;")]
    [InlineData("Lib.Grid`1.Times", "[|g.Times(g)|]; [|new Lib.Fast().Times(g)|]; g.Times(2); g = g * g;")]
    [InlineData(" Lib.Grid`1.op_Multiply | Absent.Library.Multiply |", "g.Times(g); g = [|g * g|];")]
    [InlineData("M:Lib.Blas.Gemm(System.Int32, System.Single[], System.Single[], System.Single[])", "[|Lib.Blas.Gemm(1, f, f, f)|]; Lib.Blas.Gemm(1, d, d, d);")]
    public async Task The_list_in_editorconfig_adds_products(string? list, string statements) =>
        Assert.All(await ExpectWithList(list, statements), report => Assert.Equal("CERT002", report.Id));

    [Theory]
    [InlineData("Multiply", "write it as Namespace.Type.Method")]
    [InlineData("Lib.Grid`1.Tiems", "'Grid' has no method of that name")]
    [InlineData("Lib.Blas.Gemm", "give the parameter types")]
    [InlineData("Lib.Blas.Gemm(int", "those parameter types")]
    public async Task A_faulty_entry_is_reported(string list, string reason)
    {
        Diagnostic report = Assert.Single(await ExpectWithList(list, ""));

        Assert.Equal("CERT006", report.Id);
        Assert.Contains($"'{list}'", report.GetMessage(null));
        Assert.Contains(reason, report.GetMessage(null));
    }

    private static Task<Diagnostic[]> Expect(string parameters, string statements) =>
        Snippet.Expect(new LibraryProductAnalyzer(), $"public void F({parameters}) {{ {statements} }}");

    private static Task<Diagnostic[]> ExpectWithList(string? list, string statements) => Snippet.ExpectInFiles(
        new LibraryProductAnalyzer(), [Snippet.InClass($"void F(Lib.Grid<int> g, float[] f, double[] d) {{ {statements} }}"), OwnLibrary], list);
}
