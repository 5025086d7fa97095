using Certify.Analyzers;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Certify.Tests.Analyzers;

/// <summary>Products whose arithmetic, storage or loops stand behind something else.</summary>
public class IndirectProductTests
{
    private const string Gpu =
        "record struct Index2D(int X, int Y); struct Dim { public int x, y; } static Dim threadIdx, blockIdx, blockDim;";

    [Theory]
    [InlineData("lc[i, j] = Ring.Plus(lc[i, j], Ring.Times(la[i, k], lb[k, j]));",
        "interface IRing { long Plus(long x, long y); long Times(long x, long y); } static IRing Ring;")]
    [InlineData("lc[i, j] = add(lc[i, j], multiply(la[i, k], lb[k, j]));", "static Func<long, long, long> add, multiply;")]
    [InlineData("lc[i, j] ^= FieldTimes(la[i, k], lb[k, j]);",
        "static long[,] Table; static long FieldTimes(long u, long v) => Table[u, v];")]
    [InlineData("lc[i, j] = Residue(lc[i, j] + la[i, k] * lb[k, j]);",
        "static long Residue(long v) { v %= 97; return v < 0 ? v + 97 : v; }")]
    [InlineData("lc[i, j] ^= la[i, k] & lb[k, j];", "")]
    [InlineData("bc[i, j] ^= ba[i, k] && bb[k, j];", "")]
    public Task Arithmetic_through_calls_is_found(string statement, string members) =>
        Nest.Expect(Nest.Marked + statement, members);

    [Theory]
    [InlineData("lc[i, j] = min(lc[i, j], add(la[i, k], lb[k, j]));")]
    [InlineData("lc[i, j] = add(lc[i, j], min(la[i, k], lb[k, j]));")]
    [InlineData("lc[i, j] ^= la[i, k] ^ lb[k, j];")]
    public Task Other_arithmetic_is_not(string statement) =>
        Nest.Expect(Nest.Unmarked + statement, "static Func<long, long, long> add, min;");

    [Theory]
    [InlineData("Rows[i].Dot(Columns[j])")]
    [InlineData("Rows[i] * Columns[j]")]
    public Task Rows_held_as_vector_objects_are_found(string entry) => Nest.Expect(
        $"[|for|] (int i = 0; i < m; i++) for (int j = 0; j < n; j++) c[i, j] = {entry};",
        "abstract class V { public abstract double Dot(V other); public static double operator *(V x, V y) => x.Dot(y); } "
            + "static V[] Rows, Columns;");

    [Fact]
    public Task Tiles_that_are_copied_to_slices_of_one_buffer_are_found() => Nest.Expect("""
        var scratch = new double[3 * 256];
        Span<double> ta = scratch.AsSpan(0, 256), tb = scratch.AsSpan(256, 256), tc = scratch.AsSpan(512);
        [|for|] (int ii = 0; ii < n; ii += 16) for (int jj = 0; jj < n; jj += 16)
        {
            tc.Clear();
            for (int kk = 0; kk < n; kk += 16)
            {
                for (int r = 0; r < 16; r++)
                {
                    fa.AsSpan((ii + r) * n + kk, 16).CopyTo(ta.Slice(r * 16));
                    fb.AsSpan((kk + r) * n + jj, 16).CopyTo(tb.Slice(r * 16));
                }
                for (int i = 0; i < 16; i++) for (int k = 0; k < 16; k++) for (int j = 0; j < 16; j++)
                    tc[i * 16 + j] += ta[i * 16 + k] * tb[k * 16 + j];
            }
            for (int r = 0; r < 16; r++) tc.Slice(r * 16, 16).CopyTo(fc.AsSpan((ii + r) * n + jj));
        }
        """);

    [Fact]
    public Task Packed_panels_are_found() => Nest.Expect(
        """
        double[] rows = new double[2 * n], columns = new double[2 * n];
        [|for|] (int i = 0; i < n; i += 2)
        {
            Pack(fa, i * n, n, 1, rows, n);
            for (int j = 0; j < n; j += 2) { Pack(fb, j, 1, n, columns, n); Corner(rows, columns, fc, i * n + j, n); }
        }
        """,
        """
        static void Pack(double[] from, int start, int across, int along, double[] panel, int count)
        { for (int s = 0; s < count; s++) { panel[2 * s] = from[start + s * along]; panel[2 * s + 1] = from[start + across
            + s * along]; } }
        static void Corner(double[] x, double[] y, double[] c, int at, int n)
        {
            double nw = 0, ne = 0, sw = 0, se = 0;
            for (int s = 0; s < n; s++)
            { nw += x[2 * s] * y[2 * s]; ne += x[2 * s] * y[2 * s + 1]; sw += x[2 * s + 1] * y[2 * s]; se += x[2 * s
                + 1] * y[2 * s + 1]; }
            c[at] = nw; c[at + 1] = ne; c[at + n] = sw; c[at + n + 1] = se;
        }
        """);

    [Fact]
    public Task A_row_helper_that_leaves_each_sum_to_another_is_followed() => Nest.Expect(
        "[|for|] (int i = 0; i < m; i++) Row(a, b, c, i);",
        """
        static void Row(double[,] a, double[,] b, double[,] c,
            int i) { for (int j = 0; j < b.GetLength(1); j++) c[i, j] = Cell(a, b, i, j); }
        static double Cell(double[,] a, double[,] b, int i, int j)
        { double s = 0; for (int k = 0; k < b.GetLength(0); k++) s += a[i, k] * b[k, j]; return s; }
        """);

    [Theory]
    [InlineData("long Q = 97; long Reduce(long x) => x % Q; void F(long[,] a, long[,] b, long[,] c, int m, int n, int p) { "
        + Nest.Marked + "c[i, j] = Reduce(c[i, j] + a[i, k] * b[k, j]); }")]
    [InlineData("interface IField<T> { T Add(T x); T Multiply(T x); } void F<T>(T[,] a, T[,] b, T[,] "
        + "c, int m, int n, int p) where T : IField<T> { " + Nest.Marked + "c[i, j] = c[i, j].Add(a[i, k].Multiply(b[k, j])); }")]
    public Task Arithmetic_through_instance_methods_is_found(string members) => Nest.Expect("", members);

    [Fact]
    public Task A_product_that_is_divided_among_threads_is_reported_once() => Nest.Expect("""
        [|for|] (int t = 0; t < 4; t++)
        {
            int first = t * m;
            new System.Threading.Thread(() =>
            {
                for (int i = first; i < first + m; i++) for (int j = 0; j < n; j++) for (int k = 0; k < p; k++)
                    c[i, j] += a[i, k] * b[k, j];
            }).Start();
        }
        """);

    [Fact]
    public Task References_that_walk_are_found() => Nest.Expect("", """
        static void Walk(ref float a, ref float b, ref float c, int m, int p, int n)
        {
            ref float factor = ref a;
            ref float line = ref c;
            [|for|] (int i = 0; i < m; i++)
            {
                ref float source = ref b;
                for (int k = 0; k < p; k++)
                {
                    ref float target = ref line;
                    for (int j = 0; j < n; j++)
                    { target += factor * source; target = ref Unsafe.Add(ref target, 1); source = ref Unsafe.Add(ref source, 1); }
                    factor = ref Unsafe.Add(ref factor, 1);
                }
                line = ref Unsafe.Add(ref line, n);
            }
        }
        """);

    [Theory]
    [InlineData("static void K(Index2D id, float[,] a, float[,] b, float[,] c) { float s = 0; [|for|] (int k = 0; "
        + "k < a.GetLength(1); k++) s += a[id.Y, k] * b[k, id.X]; c[id.Y, id.X] = s; }")]
    [InlineData("static void Load(Action<Index2D, float[,], float[,]> f) => Load((id, a, c) => { [|for|] (int k = 0; "
        + "k < 99; k++) c[id.X, id.Y] += a[id.X, k] * a[k, id.Y]; });")]
    [InlineData("static void K(float[] a, float[] b, float[] c, int n) { "
        + "int i = blockIdx.y * blockDim.y + threadIdx.y, j = blockIdx.x * blockDim.x + threadIdx.x; "
        + "if (i >= n || j >= n) return; float s = 0; [|for|] (int k = 0; k < n; k++) s += a[i * n + k] * b[k * n + j]; "
        + "c[i * n + j] = s; }")]
    [InlineData("static void K(Index2D id, float[,] a, float[] x, float[] y) { float s = 0; for (int k = 0; k < x.Length; "
        + "k++) s += a[id.X, k] * x[k]; y[id.X] = s; }")]
    [InlineData("struct M { public float Get(float[] d, int i, int j) => 0; public void Set(float[] "
        + "d, Index2D at, float x) { } } static void K(Index2D id, float[] d, M a, M b, M c, int n) { float s = 0; "
        + "[|for|] (int k = 0; k < n; k++) s += a.Get(d, id.X, k) * b.Get(d, k, id.Y); c.Set(d, id, s); }")]
    public Task A_GPU_kernel_is_found_by_its_thread_index(string kernel) => Nest.Expect("", Gpu + kernel);

    [Theory]
    [InlineData("static void F(decimal[,] a, decimal[,] b, decimal[,] c, int m, int n, int p)", "decimal cannot be checked")]
    [InlineData("static void F(R[,] a, R[,] b, R[,] c, int m, int n, int p)", "set Modulus")]
    [InlineData("Code(int[,] a, int[,] b, int[,] c, int m, int n, int p)", "move the loops to a method")]
    public async Task The_advice_is_one_that_can_work(string header, string advice)
    {
        Diagnostic[] reports = await Nest.Expect("", $$"""
            record struct R(long Value) { public static R operator +(R x, R y) => x; public static R operator *(R x, R y) => x; }
            {{header}} { {{Nest.Marked}} c[i, j] += a[i, k] * b[k, j]; }
            """);

        Assert.Contains(advice, reports[0].GetMessage(null), StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_editor_that_analyses_one_file_sees_a_parallel_product()
    {
        CompilationWithAnalyzers project = Snippet.Compile(Snippet.InClass("""
            void F(int[,] a, int[,] b, int[,] c, int n) =>
                Parallel.For(
                    0, n, i => { for (int j = 0; j < n; j++) for (int k = 0; k < n; k++) c[i, j] += a[i, k] * b[k, j]; });
            """)).WithAnalyzers([new HandWrittenProductAnalyzer()]);
        SemanticModel file = project.Compilation.GetSemanticModel(project.Compilation.SyntaxTrees.First());

        Assert.Single(await project.GetAnalyzerSemanticDiagnosticsAsync(file, null, TestContext.Current.CancellationToken));
    }

    [Theory]
    [InlineData("""[DllImport("x")] static extern void cblas_sgemm(float[] a, float[] b, float[] c); void F(float[] """
        + """a) => [|cblas_sgemm(a, a, a)|];""")]
    [InlineData("""[DllImport("x", EntryPoint = "zgemm_")] static extern void G(float* a, float* b, float* c); """
        + """void F(float* a) => [|G(a, a, a)|];""")]
    [InlineData("""[DllImport("x")] static extern void dgemm(int n, double[] a, double[] b, double[] c); void F(double[] """
        + """a) => dgemm(1, a, a, a);""")]
    [InlineData("""[DllImport("x")] static extern void cblas_sgemv(float[] a, float[] b, float[] c); void F(float[] """
        + """a) => cblas_sgemv(a, a, a);""")]
    [InlineData("""[CertifiedMatMul, DllImport("x")] static extern void sgemm_(int n, float[] a, float[] b, float[] c); """
        + """void F(float[] a) => sgemm_(1, a, a, a);""")]
    public Task A_BLAS_import_is_known_by_its_symbol(string members) => Snippet.Expect(new LibraryProductAnalyzer(), members);
}
