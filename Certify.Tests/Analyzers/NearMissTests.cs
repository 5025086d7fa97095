using Certify.Analyzers;

namespace Certify.Tests.Analyzers;

public class NearMissTests
{
    [Theory]
    [InlineData("""
        for (int k = 0; k < n; k++) for (int i = k + 1; i < n; i++) for (int j = k + 1; j < n; j++) a[i, j] -= a[i, k] * a[k, j];
        """)]
    [InlineData("""
        for (int i = 0; i < n; i++) for (int j = i; j < n; j++)
        { double s = 0; for (int k = 0; k < i; k++) s += b[i, k] * c[k, j]; c[i, j] = a[i, j] - s; }
        """)]
    [InlineData("""
        for (int i = 0; i < n; i++) for (int j = 0; j <= i; j++)
        { double s = a[i, j]; for (int k = 0; k < j; k++) s -= c[i, k] * c[j, k]; c[i, j] = i == j ? Math.Sqrt(s) : s / c[j, j]; }
        """)]
    [InlineData("""
        for (int k = 0; k < n; k++) for (int i = 0; i < n; i++)
        { double[] row = ja[i], pivot = ja[k]; double f = row[k] / pivot[k]; for (int j = 0; j < n; j++) row[j] -= f * pivot[j]; }
        """)]
    [InlineData("""
        for (int k = 0; k < n; k++) for (int i = 0; i < n; i++)
        { for (int j = 0; j < n; j++) c[i, j] -= a[i, k] * b[k, j]; a[i, k] = 0; }
        """)]
    [InlineData("""
        for (int k = 0; k < n; k++) for (int i = k + 1; i < n; i++) for (int j = 0; j < m; j++) c[i, j] -= a[i, k] * c[k, j];
        """)]
    [InlineData("double[,] same = a; " + Nest.Unmarked + "same[i, j] -= a[i, k] * b[k, j];")]
    [InlineData("fixed (double* x = fa, y = fa) " + Nest.Unmarked + "x[i * n + j] -= y[i * n + k] * b[k, j];")]
    public Task Factorizations_and_eliminations(string nest) => Nest.Expect(nest);

    [Theory]
    [InlineData("""
        for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) for (int k = 0; k <= i; k++) c[i, j] += a[i, k] * b[k, j];
        """)]
    [InlineData("""
        for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) for (int k = j; k < n; k++) c[i, j] += a[i, k] * b[k, j];
        """)]
    [InlineData("""
        for (int i = 0; i < n; i++) for (int j = 0; j < i; j++) for (int k = 0; k < n; k++) c[i, j] += a[i, k] * b[k, j];
        """)]
    [InlineData("""
        for (int i = 0; i < n; i++) for (int j = 0; j < n; j++)
            c[i, j] = TensorPrimitives.Dot<double>(ja[i].AsSpan(0, j), jb[j].AsSpan(0, j));
        """)]
    [InlineData("Func<int, int, bool> below = null; " + Nest.Unmarked + "if (below(k, i)) c[i, j] += a[i, k] * b[k, j];")]
    [InlineData("""
        Parallel.For(0, m, Row);
        void Row(int i) { for (int j = 0; j < n; j++) for (int k = 0; k < i; k++) c[i, j] += a[i, k] * b[k, j]; }
        """)]
    [InlineData(Nest.Unmarked + "if (k < i) c[i, j] += a[i, k] * b[k, j];")]
    [InlineData(Nest.Unmarked + "{ if (k > j) break; c[i, j] += a[i, k] * b[k, j]; }")]
    public Task Triangular_bounds(string nest) => Nest.Expect(nest);

    [Theory]
    [InlineData("int j = i + 1; j < n; j++", "p", "a[i, k] * a[j, k]")]
    [InlineData("int j = 0; j < i; j++", "p", "a[i, k] * a[j, k]")]
    [InlineData("int j = i; j < i + 9; j++", "p", "a[i, k] * a[j, k]")]
    [InlineData("int j = 0; j <= i; j++", "j", "a[i, k] * a[j, k]")]
    [InlineData("int j = 0; j <= i; j++", "p", "a[i, k] * a[k, j]")]
    [InlineData("int j = 0; j <= i; j++", "p", "a[i, k] * b[j, k]")]
    public Task A_triangle_that_is_not_half_of_a_symmetric_product(string columns, string inner, string term) =>
        Nest.Expect($"for (int i = 0; i < n; i++) for ({columns}) for (int k = 0; k < {inner}; k++) c[i, j] += {term};");

    [Theory]
    [InlineData("fc[i] += a[i, j] * fb[j];")]
    [InlineData("c[i, j] = fa[i] * fb[j];")]
    [InlineData("c[i, j] = a[i, j] * b[i, j];")]
    public Task Two_loops_are_no_product(string update) =>
        Nest.Expect($"for (int i = 0; i < m; i++) for (int j = 0; j < n; j++) {update}");

    [Theory]
    [InlineData("a[j, k] = Math.Min(a[j, k], a[j, i] + a[i, k]);")]
    [InlineData("if (a[j, i] * a[i, k] > a[j, k]) a[j, k] = a[j, i] * a[i, k];")]
    [InlineData("ba[j, k] |= ba[j, i] && ba[i, k];")]
    [InlineData("c[i, j] = Math.Max(c[i, j], a[i, k] * b[k, j]);")]
    public Task Floyd_Warshall_and_other_semirings(string update) => Nest.Expect(Nest.Unmarked + update);

    [Theory]
    [InlineData(Nest.Unmarked + "c[i + 1, j] += c[i, k] * b[k, j];")]
    [InlineData("""
        for (int t = 0; t < m; t++)
        { for (int j = 0; j < n; j++) for (int k = 0; k < n; k++) fc[j] += fa[k] * b[k, j]; (fa, fc) = (fc, fa); }
        """)]
    [InlineData("""
        for (int t = 1; t < m; t++)
        {
            for (int j = 0; j < n; j++) { fa[j] = 0; for (int k = 0; k < n; k++) fa[j] += c[t - 1, k] * b[k, j]; }
            for (int j = 0; j < n; j++) c[t, j] = fa[j];
        }
        """)]
    public Task Recurrences(string nest) => Nest.Expect(nest);

    [Theory]
    [InlineData(Nest.Unmarked + "for (int l = 0; l < p; l++) c[i, j] += a[i + k, j + l] * b[k, l];")]
    [InlineData(Nest.Unmarked + "c[i, j] += fa[j + k] * b[i, k];")]
    [InlineData(Nest.Unmarked + "c[i, j] += fa[(j - k + n) % n] * b[i, k];")]
    [InlineData(Nest.Unmarked + "c[i, j] += fa[Math.Clamp(j + k, 0, n)] * b[i, k];")]
    [InlineData(Nest.Unmarked + "c[i, j] += fa[j * k % n] * b[i, k];")]
    [InlineData(Nest.Unmarked + "for (int l = 0; l < p; l++) c[i, j] += a[k, 2 * j + l] * jb[i][k * p + l];")]
    [InlineData(Nest.Unmarked + "for (int l = 0; l < p; l++) fc[i * n + j] += fa[k * m + 2 * j + l] * fb[(i * p + k) * p + l];")]
    [InlineData(Nest.Unmarked + "fc[i + j] += a[i, k] * b[k, j];")]
    public Task Convolutions(string nest) => Nest.Expect(nest);

    [Theory]
    [InlineData("c[i, j] += a[i, j] * b[i, j];")]
    [InlineData("fc[(i * n + j) * p + k] = a[i, k] * b[k, j];")]
    [InlineData("fc[(i * n + j) * p + k] += a[i, k] * b[k, j];")]
    [InlineData("c[i, j] += fa[i] * fb[j];")]
    [InlineData("c[i, j] = a[i, k] * b[k, j];")]
    [InlineData("fc[j] += a[j, k] * fb[k];")]
    [InlineData("c[i, j] += fa[(i * n + j) * p + k] * b[i, k];")]
    [InlineData("fc[0] += a[i, k] * b[k, j];")]
    [InlineData("fc[i] += a[i, j] * b[j, k] * c[k, i];")]
    [InlineData("c[i, j] += (a[i, k] - ja[i][k]) * b[k, j];")]
    [InlineData("c[i, j] += a[i, k] * Math.Cos(k * j);")]
    public Task Element_wise_outer_and_matrix_vector_products(string update) => Nest.Expect(Nest.Unmarked + update);

    [Theory]
    [InlineData("s += (a[i, k] - b[j, k]) * (a[i, k] - b[j, k]);", "s")]
    [InlineData("{ double d = a[i, k] - b[j, k]; s += d * d; }", "Math.Sqrt(s)")]
    [InlineData("s += fa[k] * Math.Abs(a[i, k] - b[j, k]);", "s")]
    [InlineData("s += a[i, k] * b[j, k];", "fa[i] + fb[j] - 2 * s")]
    [InlineData("s += a[i, k] * b[j, k];", "1 - s / (fa[i] * fb[j])")]
    public Task Distances(string step, string entry) => Nest.Expect(
        "for (int i = 0; i < m; i++) for (int j = 0; j < n; j++) "
        + $"{{ double s = 0; for (int k = 0; k < p; k++) {step} c[i, j] = {entry}; }}");

    [Theory]
    [InlineData("", "4", "4", "4", "for")]
    [InlineData("const int N = 3;", "N", "N", "N", "for")]
    [InlineData("int size = 2;", "size", "size", "size", "for")]
    [InlineData("var small = new double[4, 4];", "small.GetLength(0)", "small.GetLength(1)", "p", "for")]
    [InlineData("", "m", "3", "3", "for")]
    [InlineData("", "5", "5", "5", "[|for|]")]
    [InlineData("", "m", "n", "3", "[|for|]")]
    public Task Fixed_sizes_up_to_four(string setup, string rows, string columns, string inner, string head) => Nest.Expect(
        $"{setup} {head} (int i = 0; i < {rows}; i++) for (int j = 0; j < {columns}; j++) for (int k = 0; k < {inner}; k++) "
        + "c[i, j] += a[i, k] * b[k, j];");

    [Theory]
    [InlineData("// <auto-generated/>\n")]
    [InlineData("[System.CodeDom.Compiler.GeneratedCode(\"tool\", \"1\")] ")]
    public Task Generated_code(string mark) => Snippet.ExpectInFiles(
        new HandWrittenProductAnalyzer(),
        [$$"""
            {{mark}}class Code
            {
                void F(int m, int n, int p, int[,] a, int[,] b, int[,] c) { {{Nest.Unmarked}} c[i, j] += a[i, k] * b[k, j]; }
            }
            """]);

    [Theory]
    [InlineData("x = x * x + a[i, k] * b[k, j] + 1;", 200)]
    [InlineData("if (x > a[i, k]) x += b[k, j] * x; else x *= 2;", 200)]
    [InlineData("if (x > a[i, k] * 2) continue;", 1000)]
    public Task Values_that_grow_without_bound_are_cut_short(string step, int times) =>
        Nest.Expect($"double x = 0; {Nest.Unmarked} {{ {string.Concat(Enumerable.Repeat(step, times))} c[i, j] = x; }}");

    [Fact]
    public async Task Half_typed_code_does_not_crash_the_analyzer()
    {
        const string Source = """
            class Code { void F(int n, double[][] a, double[,] b, double[] c)
            { for (int i = 0; i < n; i++) Parallel.For(0, n, j => {
                var (s, row) = (0.0, a[i].AsSpan(0, n)); foreach (var k in Enumerable.Range(0, n)) s += row[k] * b[k, j];
                c[i * n + j] = s; }); } }
            """;
        for (int cut = Source.IndexOf("for", StringComparison.Ordinal); cut < Source.Length - 4; cut += 2)
        {
            Assert.InRange(
                (await Snippet.Analyze(Snippet.Compile(Source.Remove(cut, 4)), new HandWrittenProductAnalyzer())).Length, 0, 1);
        }
    }
}
