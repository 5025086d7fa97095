using Certify.Analyzers;
using Certify.CodeFixes;

namespace Certify.Tests.CodeFixes;

/// <summary>The products are 3×5 by 5×7, so that a wrong binding cannot pass.</summary>
public class AttributeBindingTests
{
    private const string Loops = "for (int i = 0; i < m; i++) for (int j = 0; j < n; j++) for (int k = 0; k < p; k++)";
    private const string Shape = "int m = a.GetLength(0), p = a.GetLength(1), n = b.GetLength(1);";
    private const string Returns = "public static long[,] F(int[,] a, int[,] b) { " + Shape + " var c = new long[m, n]; ";
    private const string Writes = "public static void F(long[,] a, long[,] b, long[,] c) { " + Shape;
    private const string Flat = "public static void F(long[] a, long[] b, long[] c, int m, int p, int n) { ";
    private const string CallReturns = "Code.F(Grid<int>(3, 5), Grid<int>(5, 7));";
    private const string CallWrites = "Code.F(Grid<long>(3, 5), Grid<long>(5, 7), Grid<long>(3, 7));";
    private const string CallFlat = "Code.F(Flat<long>(15), Flat<long>(35), Flat<long>(21), 3, 5, 7);";
    private const string Sizes = "Rows = nameof(m), Inner = nameof(p), Columns = nameof(n)";

    private static readonly Fixer s_fixer = new(new HandWrittenProductAnalyzer(), new HandWrittenProductFix());

    [Theory]
    [InlineData("", Returns + Loops + " c[i, j] += (long)a[i, k] * b[k, j] FAULT; return c; }", CallReturns)]
    [InlineData("", Returns + """
        ArgumentNullException.ThrowIfNull(b);
        if (b.GetLength(0) != p) throw new ArgumentException($"{b.GetLength(0)} rows", nameof(b));
        for (int ii = 0; ii < m; ii += 2) for (int kk = 0; kk < p; kk += 2)
            for (int i = ii; i < Math.Min(ii + 2, m); i++) for (int k = kk; k < kk + 2 && k < p; k++)
            { long x = a[i, k]; if (x == 0) continue; for (int j = 0; j < n; j++) c[i, j] += x * b[k, j] FAULT; }
        return c; }
        """, CallReturns)]
    [InlineData("", Returns + """
        var bt = new int[n, p];
        for (int k = 0; k < p; k++) for (int j = 0; j < n; j++) bt[j, k] = b[k, j];
        Parallel.For(0, m, i =>
        { for (int j = 0; j < n; j++) { long s = 0; for (int k = 0; k < p; k++) s += a[i, k] * bt[j, k]; c[i, j] = s FAULT; } });
        return c; }
        """, CallReturns)]
    [InlineData("", Returns + """
        Parallel.For(0, m, Row);
        return c;
        void Row(int i) { for (int j = 0; j < n; j++) for (int k = 0; k < p; k++) c[i, j] += (long)a[i, k] * b[k, j] FAULT; } }
        """, CallReturns)]
    [InlineData("Accumulates = true", Writes + Loops + " c[i, j] += a[i, k] * b[k, j] FAULT; }", CallWrites)]
    [InlineData("", Writes + "Array.Clear(c); " + Loops + " c[i, j] += a[i, k] * b[k, j] FAULT; }", CallWrites)]
    [InlineData(
        "",
        Writes
            + "for (int i = 0; i < m; i++) for (int j = 0; j < n; j++) { c[i, j] = 0; "
            + "for (int k = 0; k < p; k++) c[i, j] += a[i, k] * b[k, j] FAULT; } }",
        CallWrites)]
    [InlineData(
        "Accumulates = true, Modulus = 97",
        Writes + Loops + " c[i, j] = (c[i, j] + a[i, k] * b[k, j] FAULT) % 97; }",
        CallWrites)]
    [InlineData(
        "Modulus = Prime",
        "const int Prime = 101; " + Returns + Loops + " { c[i, j] += a[i, k] * b[k, j] FAULT; c[i, j] %= Prime; } return c; }",
        CallReturns)]
    [InlineData("ModulusFrom = nameof(s_prime)", "static int s_prime = 101; " + Returns + """
        for (int i = 0; i < m; i++) for (int j = 0; j < n; j++)
        { long s = 0; for (int k = 0; k < p; k++) { s += a[i, k] * b[k, j] % s_prime; if (s >= s_prime) s -= s_prime; }
        c[i, j] = s FAULT; }
        return c; }
        """, CallReturns)]
    [InlineData(
        "Wrapping = true",
        "public static byte[,] F(int[,] a, int[,] b) { " + Shape + " var c = new byte[m, n]; " + Loops
            + " c[i, j] += unchecked((byte)(a[i, k] * b[k, j] FAULT)); return c; }",
        CallReturns)]
    [InlineData(
        "TransposeLeft = true, TransposeRight = true",
        "public static void F(double[,] a, double[,] b, out double[,] c) "
            + "{ int m = a.GetLength(1), p = a.GetLength(0), n = b.GetLength(0); c = new double[m, n]; "
            + Loops + " c[i, j] += a[k, i] * b[j, k] FAULT; }",
        "Code.F(Grid<double>(5, 3), Grid<double>(7, 5), out _);")]
    [InlineData("Left = nameof(y), Right = nameof(x)", """
        public static T[][] F<T>(T[][] x, T[][] y) where T : INumber<T>
        {
            var z = new T[y.Length][];
            for (int i = 0; i < y.Length; i++)
            {
                z[i] = new T[x[0].Length];
                for (int j = 0; j < x[0].Length; j++) { T s = T.Zero; for (int k = 0; k < x.Length; k++) s += y[i][k] * x[k][j];
                z[i][j] = s /*! + T.One*/; }
            }
            return z;
        }
        """, "Code.F(Jagged<int>(5, 7), Jagged<int>(3, 5));")]
    [InlineData("Left = nameof(a), Right = nameof(a), TransposeLeft = true", """
        public static long[,] F(int[,] a) { int m = a.GetLength(1), n = m, p = a.GetLength(0); var c = new long[m, n];
        """ + Loops + " c[i, j] += a[k, i] * a[k, j] FAULT; return c; }", "Code.F(Grid<int>(5, 3));")]
    [InlineData(Sizes + ", Accumulates = true", Flat + Loops + " c[i * n + j] += a[i * p + k] * b[k * n + j] FAULT; }", CallFlat)]
    [InlineData(
        Sizes + ", ColumnMajor = true, Accumulates = true",
        Flat + Loops + " c[i + j * m] += a[i + k * m] * b[k + j * p] FAULT; }",
        CallFlat)]
    [InlineData(Sizes + ", TransposeRight = true", Flat + """
        for (int i = 0; i < m; i++) for (int j = 0; j < n; j++)
            c[i * n + j] = TensorPrimitives.Dot<long>(a.AsSpan(i * p, p), b.AsSpan(j * p, p)) FAULT; }
        """, CallFlat)]
    [InlineData(Sizes + ", Accumulates = true", Flat + """
        for (int i = 0; i < m; i++) for (int k = 0; k < p; k++)
        {
            int j = 0;
            for (; j <= n - Vector<long>.Count; j += Vector<long>.Count)
                (new Vector<long>(c, i * n + j) + new Vector<long>(b, k * n + j) * a[i * p + k]).CopyTo(c, i * n + j);
            for (; j < n; j++) c[i * n + j] += a[i * p + k] * b[k * n + j] FAULT;
        } }
        """, CallFlat)]
    [InlineData(
        "Result = nameof(c), Accumulates = true",
        "public static unsafe void F(float* c, float* a, int lda, float* b, int m, int k, int n) "
            + "{ for (int i = 0; i < m; i++) for (int x = 0; x < k; x++) "
            + "for (int j = 0; j < n; j++) c[i * n + j] += a[i * lda + x] * b[x * n + j] FAULT; }",
        "fixed (float* a = Flat<float>(27), b = Flat<float>(35), c = Flat<float>(21)) Code.F(c, a, 9, b, 3, 5, 7);")]
    [InlineData(
        "Rows = nameof(N), Inner = nameof(N), Columns = nameof(N)",
        "const int N = 6; public static long[,] F(int[,] a, int[,] b) { int m = N, n = N, p = N; var c = new long[N, N]; " + Loops
            + " c[i, j] += a[i, k] * b[k, j] FAULT; return c; }",
        "Code.F(Grid<int>(8, 8), Grid<int>(8, 8));")]
    [InlineData(
        "Left = nameof(a), Right = nameof(b)",
        "public int[,] b; public long[,] F(int[,] a) { " + Shape + " var c = new long[m, n]; " + Loops
            + " c[i, j] += a[i, k] * b[k, j] FAULT; return c; }",
        "new Code { b = Grid<int>(5, 7) }.F(Grid<int>(3, 5));")]
    [InlineData("", """
        public long[] Cells; public int Rows, Columns;
        public Code(int rows, int columns) => (Rows, Columns, Cells) = (rows, columns, new long[rows * columns]);
        public long this[int row, int column] { get => Cells[row * Columns + column];
        set => Cells[row * Columns + column] = value; }
        public Code F(Code other) { int m = Rows, p = Columns, n = other.Columns; var c = new Code(m, n);
        """ + Loops + " c[i, j] += Cells[i * p + k] * other.Cells[k * n + j] FAULT; return c; }",
        "new Code(3, 5) { Cells = Flat<long>(15) }.F(new Code(5, 7) { Cells = Flat<long>(35) });")]
    [InlineData("", """
        public static async Task<long[,]> F(int[,] a, int[,] b) { int m = a.GetLength(0), p = a.GetLength(1), n = b.GetLength(1);
        var c = new long[m, n]; await Task.Run(() => {
        """ + Loops + " c[i, j] += a[i, k] * b[k, j] FAULT; }); return c; }",
        "Code.F(Grid<int>(3, 5), Grid<int>(5, 7)).GetAwaiter().GetResult();")]
    [InlineData("", """
        public sealed class Table(int rows, int columns, long[] cells)
        {
            public int Rows => rows; public int Columns => columns; public long[] Cells() => cells;
            public long this[int row, int column] => cells[row * columns + column];
        }
        public static Table F(Table a, Table b)
        { int m = a.Rows, p = a.Columns, n = b.Columns; long[] x = a.Cells(), y = b.Cells(), z = new long[m * n];
        """ + Loops + " z[i * n + j] += x[i * p + k] * y[k * n + j] FAULT; return new Table(m, n, z); }",
        "Code.F(new(3, 5, Flat<long>(15)), new(5, 7, Flat<long>(35)));")]
    [InlineData("", """
        public static int[][] F(int[][] a, int[][] b) => a.Select(line =>
            Enumerable.Range(0, b[0].Length).Select(j => line.Select((x, k) => x * b[k][j]).Sum() FAULT).ToArray()).ToArray();
        """, "Code.F(Jagged<int>(3, 5), Jagged<int>(5, 7));")]
    [InlineData("", """
        long[,] _cells; public Code(long[,] cells) => _cells = cells;
        public static Code operator *(Code x, Code y) { long[,] a = x._cells, b = y._cells;
        """ + Shape + " if (p != b.GetLength(0)) return null; var c = new long[m, n]; " + Loops
            + " c[i, j] += a[i, k] * b[k, j] FAULT; return new Code(c); }",
        "_ = new Code(Grid<long>(3, 5)) * new Code(Grid<long>(5, 7));")]
    [InlineData(
        "Alpha = nameof(s_gain), Accumulates = true",
        "static long s_gain = 3; " + Writes + Loops + " c[i, j] += s_gain * a[i, k] * b[k, j] FAULT; }",
        CallWrites)]
    [InlineData("Modulus = 97", """
        public record struct R(long Value)
        { public static R operator +(R x, R y) => new((x.Value
            + y.Value) % 97); public static R operator *(R x, R y) => new(x.Value * y.Value % 97); }
        public static R[,] F(R[,] a, R[,] b) {
        """ + Shape + " var c = new R[m, n]; " + Loops + " c[i, j] += a[i, k] * b[k, j] /*! + new R(1)*/; return c; }",
        "Code.F(new Code.R[,] { { new(90), new(80) } }, new Code.R[,] { { new(70) }, { new(60) } });")]
    [InlineData("", """
        long[,] _cells; int _u, _v; public Code(long[,] cells) =>
            (_cells, _u, _v) = (cells, cells.GetLength(0), cells.GetLength(1));
        Code(int u, int v) : this(new long[u, v]) { } long this[int i,
            int j] { get => _cells[i, j]; set => _cells[i, j] = value; }
        public static Code F(Code a, Code b) { if (a == null) return null; int m =
            a._u, p = a._v, n = b._v; var c = new Code(m, n);
        """ + Loops + " c[i, j] += a[i, k] * b[k, j] FAULT; return c; }",
        "Code.F(new(Grid<long>(3, 5)), new(Grid<long>(5, 7)));")]
    public async Task The_attribute_binds_as_the_loop_shows(string arguments, string members, string call)
    {
        string source = await s_fixer.FixFirst($"class Code {{ {members.Replace("FAULT", "/*! + 1*/")} }}");

        Assert.NotNull(source);
        Assert.Equal(
            arguments == "" ? "CertifiedMatMul" : $"CertifiedMatMul({arguments})",
            source[source.IndexOf("[Cert", StringComparison.Ordinal)..].Split('[', ']')[1]);
        await s_fixer.AssertChecks(source, call);
    }

    [Theory]
    [InlineData(Writes + Loops + " c[i, j] += 2 * a[i, k] * b[k, j]; }")]
    [InlineData(Writes + Loops + " c[i, j] -= a[i, k] * b[k, j]; }")]
    [InlineData(Writes + Loops + " if (a[i, k] > 0) c[i, j] += a[i, k] * b[k, j]; }")]
    [InlineData(Writes + Loops + " { if (a[i, k] == 0) break; c[i, j] += a[i, k] * b[k, j]; } }")]
    [InlineData(Writes + Loops + " c[i, j] += a[i, k] % 5 * b[k, j] % 7; }")]
    [InlineData(Writes + Loops + " c[i, j] += (long)((double)a[i, k] * b[k, j]); }")]
    [InlineData(Writes + Loops + " c[i, j] += a[i, k + 1] * b[k, j]; }")]
    [InlineData(Writes + "p--; " + Loops + " c[i, j] += a[i, k] * b[k, j]; }")]
    [InlineData(Writes + "if (m > 9) " + Loops + " c[i, j] += a[i, k] * b[k, j]; }")]
    [InlineData(Writes + "if (m > 9) return; " + Loops + " c[i, j] += a[i, k] * b[k, j]; }")]
    [InlineData(Writes + "if (m > 9) Array.Clear(c); " + Loops + " c[i, j] += a[i, k] * b[k, j]; }")]
    [InlineData(Writes + "Array.Clear(c, 0, n); " + Loops + " c[i, j] += a[i, k] * b[k, j]; }")]
    [InlineData(Writes + "for (int j = 0; j < n; j++) c[0, j] = 0; " + Loops + " c[i, j] += a[i, k] * b[k, j]; }")]
    [InlineData(Writes + "for (int twice = 0; twice < 2; twice++) " + Loops + " c[i, j] += a[i, k] * b[k, j]; }")]
    [InlineData(Writes + "a[0, 0] = 1; " + Loops + " c[i, j] += a[i, k] * b[k, j]; }")]
    [InlineData(Writes + "a = (long[,])b.Clone(); " + Loops + " c[i, j] += a[i, k] * b[k, j]; }")]
    [InlineData(Writes + Loops + " c[i, j] += a[i, k] * b[k, j]; c[0, 0]++; }")]
    [InlineData(Writes + Loops + " c[i, j] += a[i, k] * b[k, j]; After(c); } static Action<long[,]> After;")]
    [InlineData(Writes + Loops + " c[i, j] += a[i, k] * b[k, j]; After(c); } static void After(long[,] x) => x[0, 0] = 0;")]
    [InlineData(Writes + Loops + " c[i, j] += a[i, k] * b[k, j]; " + Loops + " c[i, j] += b[i, k] * a[k, j]; }")]
    [InlineData(Writes
        + "for (int i = 1; i < m; i++) for (int j = 0; j < n; j++) for (int k = 0; k < p; k++) c[i, j] += a[i, k] * b[k, j]; }")]
    [InlineData(Writes
        + "for (int i = 0; i < m; i += 2) for (int j = 0; j < n; j++) for (int k = 0; k < p; k++) "
        + "c[i, j] += a[i, k] * b[k, j]; }")]
    [InlineData(Writes
        + "for (int i = 0; i < m; i++) for (int j = 0; j < n; j++) { long s = 1; "
        + "for (int k = 0; k < p; k++) s += a[i, k] * b[k, j]; c[i, j] = s; } }")]
    [InlineData(Writes + """
        for (int i = 0; i < m; i++) for (int j = 0; j <= i; j++) for (int k = 0; k < p; k++) c[i, j] += a[i, k] * a[j, k]; }
        """)]
    [InlineData(Returns + """
        for (int i = 0; i < m; i++) for (int j = i; j < m; j++) for (int k = 0; k < p; k++) c[i, j] += a[i, k] * a[j, k];
        return c; }
        """)]
    [InlineData(Writes + Loops + " c[i, j] += a[i, k] * b[k, j]; Parallel.For(0, m, Row); void Row(int i) => c[i, 0] = 0; }")]
    [InlineData(Writes + "Local(); void Local() { " + Loops + " c[i, j] += a[i, k] * b[k, j]; } c[0, 0] = 0; }")]
    [InlineData(Returns + Loops + " c[i, j] += a[i, k] * b[k, j]; return m > 9 ? null : c; }")]
    [InlineData(Returns + Loops + " c[i, j] += a[i, k] * b[k, j]; return new long[m, n]; }")]
    [InlineData(Returns + "c = new long[m + 1, n]; " + Loops + " c[i, j] += a[i, k] * b[k, j]; return c; }")]
    [InlineData(Flat + Loops + " c[i * n + j] += a[i * m + k] * b[k * n + j]; }")]
    [InlineData("static void F(decimal[,] a, decimal[,] b, decimal[,] c) { " + Shape + Loops
        + " c[i, j] += a[i, k] * b[k, j]; }")]
    [InlineData("static void F(float[,] a, float[,] b, double[,] c) { " + Shape + Loops + " c[i, j] += a[i, k] * b[k, j]; }")]
    [InlineData("static void F(Complex[,] a, Complex[,] b, Complex[,] c) { " + Shape + Loops
        + " c[i, j] += Complex.Conjugate(a[i, k]) * b[k, j]; }")]
    [InlineData("Code(long[,] a, long[,] b, long[,] c) { " + Shape + Loops + " c[i, j] += a[i, k] * b[k, j]; }")]
    public async Task No_fix_is_offered_unless_the_method_is_exactly_a_product(string members) =>
        Assert.True(await s_fixer.FixFirst($"class Code {{ {members} }}") is null, members);
}
