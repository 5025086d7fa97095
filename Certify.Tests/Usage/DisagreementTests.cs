using Certify.Analyzers.Usage;
using Certify.CodeFixes.Usage;
using Certify.Tests.Analyzers;
using Certify.Tests.CodeFixes;
using Microsoft.CodeAnalysis;

namespace Certify.Tests.Usage;

/// <summary>The products are 3×5 by 5×7, so that a wrong binding cannot pass.</summary>
public class DisagreementTests
{
    private const string Loops = " for (int i = 0; i < m; i++) for (int j = 0; j < n; j++) for (int p = 0; p < k; p++) ";
    private const string Cells = " for (int i = 0; i < m; i++) for (int j = 0; j < n; j++) ";
    private const string Dot = " { long s = 0; for (int p = 0; p < k; p++) s += a[i * k + p] * b[p * n + j]; ";
    private const string Shape = " int m = a.GetLength(0), k = a.GetLength(1), n = b.GetLength(1); ";
    private const string Bare = "[CertifiedMatMul] public static ";
    private const string Flat = "void F(long[] a, long[] b, long[] c, int m, int k, int n) {";
    private const string Grids = "void F(long[,] a, long[,] b, long[,] c) {" + Shape;
    private const string Returns = "long[,] F(long[,] a, long[,] b) {" + Shape + "var c = new long[m, n];";
    private const string CallFlat = "Code.F(Flat<long>(15), Flat<long>(35), Flat<long>(21), 3, 5, 7);";
    private const string CallGrids = "Code.F(Grid<long>(3, 5), Grid<long>(5, 7), Grid<long>(3, 7));";
    private const string CallReturns = "Code.F(Grid<long>(3, 5), Grid<long>(5, 7));";

    [Theory]
    [InlineData("Accumulates = true", Bare + Grids + Loops + "c[i, j] += a[i, p] * b[p, j] FAULT; }", CallGrids)]
    [InlineData(
        "Accumulates = false",
        "[CertifiedMatMul(Accumulates = true)] public static " + Flat + Cells + Dot + "c[i * n + j] = s FAULT; } }",
        CallFlat)]
    [InlineData(
        "Modulus = Prime",
        "const long Prime = 101; " + Bare + Returns + Loops
            + "c[i, j] = (c[i, j] + a[i, p] * b[p, j] FAULT) % Prime; return c; }",
        CallReturns)]
    [InlineData(
        "ModulusFrom = nameof(s_q)",
        "static long s_q = 101; static long Reduce(long v) { v %= s_q; return v < 0 ? v + s_q : v; } " + Bare + Returns + Loops
            + "c[i, j] = Reduce(c[i, j] + a[i, p] * b[p, j] FAULT); return c; }",
        CallReturns)]
    [InlineData(
        "Modulus = 2",
        Bare + "bool[,] F(bool[,] a, bool[,] b) {" + Shape + "var c = new bool[m, n];" + Loops
            + "c[i, j] ^= a[i, p] & b[p, j]; /*! c[0, 0] ^= true;*/ return c; }",
        "Code.F(new[,] { { true, true } }, new[,] { { true, true }, { true, false } });")]
    [InlineData(
        "ColumnMajor = true",
        Bare + Flat + Cells + "{ long s = 0; for (int p = 0; p < k; p++) s += a[p * m + i] * b[j * k + p]; c[j * m + i] "
            + "= s FAULT; } }",
        CallFlat)]
    [InlineData(
        "TransposeRight = true",
        Bare + Flat + Cells + "{ long s = 0; for (int p = 0; p < k; p++) s += a[i * k + p] * b[j * k + p]; c[i * n + j] "
            + "= s FAULT; } }",
        CallFlat)]
    [InlineData(
        "Left = nameof(x), Right = nameof(y)",
        Bare + "long[,] F(long[,] y, long[,] x) => Core(x, y); static long[,] Core(long[,] a, long[,] b) {" + Shape
            + "var c = new long[m, n];" + Loops + "c[i, j] += a[i, p] * b[p, j] FAULT; return c; }",
        "Code.F(Grid<long>(5, 7), Grid<long>(3, 5));")]
    [InlineData(
        "Rows = nameof(m), Inner = nameof(n), Columns = nameof(k), Accumulates = true",
        Bare + "void F(long[] a, long[] b, long[] c, int m, int n, int k) {" + Loops
            + "c[i * k + p] += a[i * n + j] * b[j * k + p] FAULT; }",
        CallFlat)]
    [InlineData("Alpha = \"-1\", Accumulates = true", Bare + Grids + Loops + "c[i, j] -= a[i, p] * b[p, j] FAULT; }", CallGrids)]
    [InlineData(
        "Alpha = nameof(s_gain), Beta = nameof(s_keep)",
        "static long s_gain = 3, s_keep = 5; " + Bare + Flat + Cells + Dot
            + "c[i * n + j] = s_gain * s + s_keep * c[i * n + j] FAULT; } }",
        CallFlat)]
    [InlineData(
        "Bias = nameof(s_shift)",
        "static long[] s_shift = [1, 2, 3, 4, 5, 6, 7]; " + Bare + Flat + Cells + Dot
            + "c[i * n + j] = s + s_shift[j] FAULT; } }",
        CallFlat)]
    [InlineData(
        "Bias = nameof(s_shift)",
        "static long[] s_shift = [1, 2, 3, 4, 5, 6, 7]; " + Bare + Grids + Cells + "c[i, j] = s_shift[j];" + Loops
            + "c[i, j] += a[i, p] * b[p, j] FAULT; }",
        CallGrids)]
    [InlineData(
        "Accumulates = true",
        "[CertifiedMatMul(Using = nameof(G))] public static partial void F(long[,] x, long[,] y, long[,] z); static "
            + "void G(long[,] a, long[,] b, long[,] c) {" + Shape + Loops + "c[i, j] += a[i, p] * b[p, j] FAULT; }",
        CallGrids)]
    public async Task The_fix_makes_the_attribute_say_what_the_loops_compute(
        string arguments, string members, string call)
    {
        var fixer = new Fixer(new DisagreementAnalyzer(), new AttributeArgumentFix());

        string source = await fixer.FixFirst(Snippet.InClass(members.Replace("FAULT", "/*! + 1*/")));

        Assert.Contains(arguments, source, StringComparison.Ordinal);
        await fixer.AssertChecks(source, call);
    }

    [Theory]
    [InlineData(Grids + "Array.Clear(c);" + Loops + "c[i, j] += a[i, p] * b[p, j]; }")]
    [InlineData(Grids + "if (m > 9) Array.Clear(c);" + Loops + "c[i, j] += a[i, p] * b[p, j]; }")]
    [InlineData(Grids + "Prepare(c);" + Loops + "c[i, j] += a[i, p] * b[p, j]; } static Action<long[,]> Prepare;")]
    [InlineData(Returns + Loops + "c[i, j] += a[i, p] * b[p, j]; c[0, 0]++; return c; }")]
    [InlineData(Returns + Loops + "c[j, i] += a[i, p] * b[p, j]; return Flip(c); } static Func<long[,], long[,]> Flip;")]
    [InlineData(Returns + "var t = new long[n, k]; for (int p = 0; p < k; p++) for (int j = 0; j < n; j++) t[j, p] = b[p, j];"
        + Loops + "c[i, j] += a[i, p] * t[j, p]; return c; }")]
    [InlineData(Flat + Cells + Dot + "c[i * n + j] = s + 1; } }")]
    public Task It_is_silent_where_the_attribute_may_be_right(string method) =>
        Snippet.Expect(new DisagreementAnalyzer(), Bare + method);

    [Theory]
    [InlineData("it adds 's_shift'", "c[i * n + j] = s + s_shift[i]; } } static long[] s_shift;")]
    [InlineData("no argument can name", "c[i * n + j] = s * m * n; } }")]
    [InlineData("a function", "c[i * n + j] = Math.Max(s, 0); } }")]
    public async Task What_no_argument_can_say_is_reported_without_a_fix(string reason, string store)
    {
        Diagnostic[] reports =
            await Snippet.Expect(new DisagreementAnalyzer(), "[[|CertifiedMatMul|]] static " + Flat + Cells + Dot + store);

        Assert.Contains(reason, reports[0].GetMessage(null), StringComparison.Ordinal);
        Assert.Empty(reports[0].Properties);
    }

    [Theory]
    [InlineData("j * k + p", "[[|CertifiedMatMul|]]")]
    [InlineData("p * n + j", "[CertifiedMatMul]")]
    public Task A_transposed_operand_is_seen_whatever_becomes_of_the_product(string index, string attribute) =>
        Snippet.Expect(new DisagreementAnalyzer(), $$"""
            public long[] Cells; public int Rows, Columns;
            public long this[int at] => Cells[at];
            public long this[int row, int column] => Cells[row * Columns + column];
            {{attribute}} static Code F(Code a, Code b)
            {
                int m = a.Rows, k = a.Columns, n = m; var c = new long[m * n];
                {{Loops}} c[i * n + j] += a[i * k + p] * b[{{index}}];
                return new Code { Rows = m, Columns = n, Cells = c };
            }
            """);

    [Fact]
    public Task A_GPU_kernel_computes_no_whole_product() => Snippet.Expect(new DisagreementAnalyzer(), """
        internal record struct Index2D(int X, int Y);
        [[|CertifiedMatMul|]] static void F(Index2D id, float[,] a, float[,] b, float[,] c)
        { for (int k = 0; k < b.GetLength(0); k++) c[id.X, id.Y] += a[id.X, k] * b[k, id.Y]; }
        """);

    [Theory]
    [InlineData("int batchSize", "Batches = nameof(batchSize)", "2",
        "for (int q = 0; q < 2; q++) Run(a[(q * 15)..], b, c.AsSpan(q * 21), false);")]
    [InlineData("bool transposeX", "TransposeLeftFrom = nameof(transposeX)", "true", "Run(a, b, c, transposeX);")]
    [InlineData("Op transX", "TransposeLeftFrom = nameof(transX)", "Code.Op.Transpose", "Run(a, b, c, transX != Op.None);")]
    [InlineData("Layout layout", "ColumnMajorFrom = nameof(layout)", "Code.Layout.RowMajor", "Run(a, b, c, false);")]
    [InlineData("long[] bias", "Bias = nameof(bias)", "Flat<long>(7)",
        "Run(a, b, c, false); for (int q = 0; q < 21; q++) c[q] += bias[q % 7];")]
    public async Task A_parameter_that_the_check_ignores_is_named_by_the_fix(
        string parameter, string arguments, string value, string body)
    {
        var fixer = new Fixer(new MisuseAnalyzer(), new AttributeArgumentFix());

        string source = await fixer.FixFirst(Snippet.InClass($$"""
            public enum Op { None, Transpose }
            public enum Layout { RowMajor, ColMajor }
            [CertifiedMatMul(Result = nameof(c))]
            public static void F(long[] x, long[] b, long[] c, int m, int k, int n,
                {{parameter}}) { var a = x; {{body}} /*! c[{{(value == "2" ? 41 : 20)}}]++;*/ }
            static void Run(long[] a, long[] b, Span<long> c, bool flip)
            { int m = 3, k = 5, n = 7; {{Loops}} c[i * n + j] += a[flip ? p * m + i : i * k + p] * b[p * n + j]; }
            """));

        Assert.Contains(arguments, source, StringComparison.Ordinal);
        await fixer.AssertChecks(source, $"Code.F(Flat<long>(30), Flat<long>(35), new long[42], 3, 5, 7, {value});");
    }
}
