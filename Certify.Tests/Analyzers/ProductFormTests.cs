using Certify.Analyzers;
using Microsoft.CodeAnalysis;

namespace Certify.Tests.Analyzers;

public class ProductFormTests
{
    [Theory]
    [InlineData("ijk")]
    [InlineData("ikj")]
    [InlineData("jik")]
    [InlineData("jki")]
    [InlineData("kij")]
    [InlineData("kji")]
    public Task Every_loop_order(string order) => Nest.Expect(
        "[|for|]" + string.Concat(order.Select(x => $"for (int {x} = 0; {x} < n; {x}++) "))[3..]
            + "c[i, j] += a[i, k] * b[k, j];");

    [Theory]
    [InlineData("c[i, j] = c[i, j] + a[i, k] * b[k, j];")]
    [InlineData("c[i, j] = b[k, j] * a[i, k] + c[i, j];")]
    [InlineData("c[i, j] -= a[i, k] * b[k, j];")]
    [InlineData("c[i, j] += 0.5 * fa[0] * a[i, k] * b[k, j];")]
    [InlineData("c[i, j] += a[i, k] * fa[k] * b[j, k];")]
    [InlineData("c[i, j] += a[k, i] * b[k, j];")]
    [InlineData("c[i, j] += a[i, k] * b[j, k];")]
    [InlineData("c[j, i] += a[k, i] * b[j, k];")]
    [InlineData("c[i, j] += a[k, i] * a[k, j];")]
    [InlineData("c[i, j] += (m > n ? a[k, i] : a[i, k]) * b[k, j];")]
    [InlineData("jc[i][j] += ja[i][k] * jb[k][j];")]
    [InlineData("fc[i * n + j] += fa[i * p + k] * fb[k * n + j];")]
    [InlineData("fc[i + j * m] += fa[i + k * m] * fb[k + j * p];")]
    [InlineData("fc[(i << 6) + j] += fa[(i << 6) + k] * fb[(k << 6) + j];")]
    [InlineData("c[i, j] += (float)a[i, k] * (double)lb[k, j];")]
    [InlineData("c[i, j] = Math.FusedMultiplyAdd(a[i, k], b[k, j], c[i, j]);")]
    [InlineData("lc[i, j] = checked(lc[i, j] + Math.BigMul((int)la[i, k], (int)lb[k, j]));")]
    [InlineData("lc[i, j] = (lc[i, j] + la[i, k] * lb[k, j]) % mod;")]
    [InlineData("lc[i, j] = (lc[i, j] + la[i, k] % mod * (lb[k, j] % mod) % mod) % mod;")]
    [InlineData("{ lc[i, j] += la[i, k] * lb[k, j]; lc[i, j] %= 1_000_000_007; }")]
    [InlineData("{ ref double cell = ref c[i, j]; cell += a[i, k] * b[k, j]; }")]
    [InlineData("{ double t = a[i, k]; t *= b[k, j]; c[i, j] += t; }")]
    [InlineData("if (a[i, k] != 0 && b[k, j] != 0) c[i, j] += a[i, k] * b[k, j];")]
    [InlineData("bc[i, j] |= ba[i, k] & bb[k, j];")]
    [InlineData("bc[i, j] = bc[i, j] || (ba[i, k] && bb[k, j]);")]
    [InlineData("if (ba[i, k] && bb[k, j]) { bc[i, j] = true; break; }")]
    public Task Updates_in_the_cell(string update) => Nest.Expect(Nest.Marked + update);

    [Theory]
    [InlineData("double s = 0; for (int k = 0; k < p; k++) s += a[i, k] * b[k, j]; c[i, j] = s;")]
    [InlineData("double s = c[i, j]; for (int k = p - 1; k >= 0; k--) s = s + a[i, k] * b[k, j]; c[i, j] = s;")]
    [InlineData("double s = 0; for (int k = 0; k < p; k++) s += a[i, k] * b[k, j]; c[i, j] = fa[0] * s + fa[1] * c[i, j];")]
    [InlineData("double s = fa[j]; for (int k = 0; k < p; k++) s += a[i, k] * b[k, j]; c[i, j] = (float)(s / p);")]
    [InlineData("double s = 0; for (int k = 0; k < p; k++) { s += a[i, k] * b[k, j]; c[i, j] = s; }")]
    [InlineData("double s = 0; int k = 0; while (k < p) { s += a[i, k] * b[k, j]; k++; } c[i, j] = s;")]
    [InlineData("double s = 0; int k = 0; foreach (double x in ja[i]) s += x * jb[k++][j]; c[i, j] = s;")]
    [InlineData("double s = 0; for (int k = 0, x = i * p, y = j; k < p; k++, y += n) s += fa[x++] * fb[y]; fc[i * n + j] = s;")]
    [InlineData("double s = 0; for (int k = 0; k < p; k++) { if (a[i, k] == 0) continue; s += a[i, k] * b[k, j]; } c[i, j] = s;")]
    [InlineData("""
        double s = 0, t = 0; for (int k = 0; k < p; k += 2) { s += a[i, k] * b[k, j]; t += a[i, k + 1] * b[k + 1, j]; }
        c[i, j] = s + t;
        """)]
    [InlineData("long s = 0; for (int k = 0; k < p; k++) s = (s + la[i, k] * lb[k, j]) % mod; lc[i, j] = s;")]
    [InlineData("""
        long s = 0; for (int k = 0; k < p; k++) { s += la[i, k] * lb[k, j] % mod; if (s >= mod) s -= mod; } lc[i, j] = s;
        """)]
    [InlineData("bool any = false; for (int k = 0; k < p && !any; k++) any |= ba[i, k] && bb[k, j]; bc[i, j] = any;")]
    [InlineData("bool any = false; for (int k = 0; k < p; k++) if (ba[i, k] && bb[k, j]) { any = true; break; } bc[i, j] = any;")]
    [InlineData("c[i, j] = TensorPrimitives.Dot(ja[i], jb[j]);")]
    [InlineData("c[i, j] = TensorPrimitives.Dot<double>(fa.AsSpan(i * p, p), fb.AsSpan()[(j * p)..((j + 1) * p)]);")]
    [InlineData("c[i, j] = ja[i].Zip(jb[j], (x, y) => x * y).Sum();")]
    [InlineData("c[i, j] = ja[i].Zip(jb[j]).Sum(pair => pair.First * pair.Second);")]
    [InlineData("c[i, j] = ja[i].Select((x, k) => x * jb[k][j]).Sum();")]
    [InlineData("c[i, j] = Enumerable.Range(0, p).Sum(k => a[i, k] * b[k, j]);")]
    [InlineData("c[i, j] = Enumerable.Range(0, p).Aggregate(0.0, (s, k) => s + a[i, k] * b[k, j]);")]
    [InlineData("c[i, j] = (from k in Enumerable.Range(0, p) select a[i, k] * b[k, j]).Sum();")]
    [InlineData("bc[i, j] = Enumerable.Range(0, p).Any(k => ba[i, k] && bb[k, j]);")]
    [InlineData("""
        var sums = Vector<double>.Zero;
        int k = 0;
        for (; k <= p - Vector<double>.Count; k += Vector<double>.Count)
            sums += new Vector<double>(ja[i], k) * new Vector<double>(jb[j], k);
        double s = Vector.Dot(sums, Vector<double>.One);
        for (; k < p; k++) s += ja[i][k] * jb[j][k];
        c[i, j] = s;
        """)]
    [InlineData("""
        var sums = Vector256<double>.Zero;
        for (int k = 0; k < p; k += 4)
            sums = Fma.MultiplyAdd(Vector256.LoadUnsafe(ref fa[i * p + k]), Vector256.LoadUnsafe(ref fb[0], (nuint)(j * p + k)),
                sums);
        c[i, j] = Vector256.Sum(sums);
        """)]
    public Task Entries_computed_one_at_a_time(string entry) =>
        Nest.Expect($"[|for|] (int i = 0; i < m; i++) for (int j = 0; j < n; j++) {{ {entry} }}");

    [Theory]
    [InlineData("double x = a[i, k]; if (x == 0) continue; for (int j = 0; j < n; j++) c[i, j] += x * b[k, j];")]
    [InlineData("""
        double[] row = jc[i], other = jb[k]; double x = ja[i][k]; for (int j = 0; j < row.Length; j++) row[j] += x * other[j];
        """)]
    [InlineData("int to = i * n, from = k * n; for (int j = 0; j < n; j++) fc[to + j] += fa[i * p + k] * fb[from + j];")]
    [InlineData("""
        Span<double> row = fc.AsSpan(i * n, n), other = fb.AsSpan().Slice(k * n);
        for (int j = 0; j < n; j++) row[j] += a[i, k] * other[j];
        """)]
    [InlineData("ref double row = ref fc[i * n]; for (int j = 0; j < n; j++) Unsafe.Add(ref row, j) += a[i, k] * b[k, j];")]
    [InlineData("if (!ba[i, k]) continue; for (int j = 0; j < n; j++) bc[i, j] |= bb[k, j];")]
    [InlineData("TensorPrimitives.MultiplyAdd<double>(jb[k], ja[i][k], jc[i], jc[i]);")]
    [InlineData("""
        var x = new Vector<double>(ja[i][k]);
        int j = 0;
        for (; j + Vector<double>.Count <= n; j += Vector<double>.Count)
            (new Vector<double>(jc[i], j) + x * new Vector<double>(jb[k], j)).CopyTo(jc[i], j);
        for (; j < n; j++) jc[i][j] += ja[i][k] * jb[k][j];
        """)]
    public Task Rows_updated_one_at_a_time(string row) =>
        Nest.Expect($"[|for|] (int i = 0; i < m; i++) for (int k = 0; k < p; k++) {{ {row} }}");

    [Theory]
    [InlineData("""
        [|for|] (int ii = 0; ii < m; ii += 32) for (int kk = 0; kk < p; kk += 32) for (int jj = 0; jj < n; jj += 32)
            for (int i = ii; i < Math.Min(ii + 32, m); i++) for (int k = kk; k < kk + 32 && k < p; k++)
                for (int j = jj; j < (jj + 32 < n ? jj + 32 : n); j++)
                fc[i * n + j] += fa[i * p + k] * fb[k * n + j];
        """)]
    [InlineData("""
        [|for|] (int ii = 0; ii < m / 4; ii++) for (int jj = 0; jj < n / 4; jj++) for (int kk = 0; kk < p / 4; kk++)
            for (int i = 0; i < 4; i++) for (int j = 0; j < 4; j++) for (int k = 0; k < 4; k++)
                c[4 * ii + i, 4 * jj + j] += a[4 * ii + i, 4 * kk + k] * b[4 * kk + k, 4 * jj + j];
        """)]
    [InlineData("""
        fixed (double* pa = fa, pb = &b[0, 0], pc = fc)
            [|for|] (int i = 0; i < m; i++) for (int j = 0; j < n; j++) for (int k = 0; k < p; k++)
                pc[i * n + j] += *(pa + i * p + k) * pb[k * n + j];
        """)]
    [InlineData("""
        fixed (double* pa = a, pb = b, pc = c)
        {
            double* cell = pc;
            [|for|] (double* row = pa; row < pa + m * p; row += p)
                for (int j = 0; j < n; j++)
                {
                    double s = 0;
                    for (double* x = row, y = pb + j; x < row + p; y += n) s += *x++ * *y;
                    *cell++ = s;
                }
        }
        """)]
    [InlineData("""
        var column = new double[p];
        [|for|] (int j = 0; j < n; j++)
        {
            for (int k = 0; k < p; k++) column[k] = b[k, j];
            for (int i = 0; i < m; i++) { double s = 0; for (int k = 0; k < p; k++) s += a[i, k] * column[k]; c[i, j] = s; }
        }
        """)]
    [InlineData("""
        [|for|] (int i = 0; i < m; i++)
        {
            var row = new double[n];
            for (int k = 0; k < p; k++) for (int j = 0; j < n; j++) row[j] += a[i, k] * b[k, j];
            jc[i] = row;
        }
        """)]
    [InlineData("""
        int i, j, k; double s;
        [|for|] (i = 1; i <= m; i++) for (j = 1; j <= n; j++)
        { for (s = 0, k = 1; k <= p; k++) s += a[i - 1, k - 1] * b[k - 1, j - 1]; c[i - 1, j - 1] = s; }
        """)]
    [InlineData("""
        int[] start = new int[m + 1], column = new int[fa.Length];
        [|for|] (int i = 0; i < m; i++) for (int at = start[i]; at < start[i + 1]; at++) for (int j = 0; j < n; j++)
            c[i, j] += fa[at] * b[column[at], j];
        """)]
    [InlineData("""
        Parallel.[|For|](0, m, i => { for (int j = 0; j < n; j++) for (int k = 0; k < p; k++) c[i, j] += a[i, k] * b[k, j]; });
        """)]
    [InlineData("""
        Parallel.[|For|](0, m, new ParallelOptions(), i => Parallel.For(0, n, j => c[i, j] = TensorPrimitives.Dot(ja[i], jb[j])));
        """)]
    [InlineData("jc = ja.[|Select|](row => jb.Select(column => row.Zip(column, (x, y) => x * y).Sum()).ToArray()).ToArray();")]
    [InlineData("""
        MathNet.Numerics.LinearAlgebra.Double.DenseMatrix.[|Create|](m, n, (i, j) => ja[i].Zip(jb[j], (x, y) => x * y).Sum());
        """)]
    [InlineData("for (int power = 0; power < 9; power++) { " + Nest.Marked + "c[i, j] += a[i, k] * b[k, j]; (a, c) = (c, a); }")]
    [InlineData("for (int power = 0; power < 9; power++) { " + Nest.Marked
        + "c[i, j] += a[i, k] * b[k, j]; Array.Copy(c, a, c.Length); }")]
    [InlineData("""
        var other = MathNet.Numerics.LinearAlgebra.Double.DenseMatrix.OfArray(b);
        var column = new MathNet.Numerics.LinearAlgebra.Double.DenseVector(p);
        [|for|] (int j = 0; j < n; j++) { other.Column(j, column); for (int i = 0; i < m; i++) for (int k = 0; k < p; k++)
            c[i, j] += a[i, k] * column[k]; }
        """)]
    [InlineData("""
        MathNet.Numerics.LinearAlgebra.Double.DenseMatrix x = null, y = null;
        [|for|] (int i = 0; i < m; i++) for (int j = 0; j < n; j++) c[i, j] = x.Row(i).DotProduct(y.Column(j));
        """)]
    [InlineData("""
        Parallel.ForEach(System.Collections.Concurrent.Partitioner.Create(0, m), rows =>
        {
            [|for|] (int i = rows.Item1; i < rows.Item2; i++) for (int j = 0; j < n; j++) for (int k = 0; k < p; k++)
                c[i, j] += a[i, k] * b[k, j];
        });
        """)]
    [InlineData("""
        Parallel.[|For|](0, m * n, x => { int i = x / n, j = x % n; for (int k = 0; k < p; k++) fc[x] += a[i, k] * b[k, j]; });
        """)]
    [InlineData("""
        [|for|] (int x = 0; x < m * n; x++) { int i = x / n, j = x - i * n; c[i, j] = TensorPrimitives.Dot(ja[i], jb[j]); }
        """)]
    [InlineData("""
        System.Collections.BitArray[] x = null, y = null, z = null;
        [|for|] (int i = 0; i < m; i++) { var row = z[i] = new System.Collections.BitArray(n);
        for (int k = 0; k < p; k++) if (x[i][k]) row.Or(y[k]); }
        """)]
    [InlineData("""
        Complex[,] x = null, y = null, z = null;
        [|for|] (int i = 0; i < m; i++) for (int j = 0; j < n; j++)
        {
            double re = 0, im = 0;
            for (int k = 0; k < p; k++)
            {
                re += x[i, k].Real * y[k, j].Real - x[i, k].Imaginary * y[k, j].Imaginary;
                im += x[i, k].Real * y[k, j].Imaginary + x[i, k].Imaginary * y[k, j].Real;
            }
            z[i, j] = new Complex(re, im);
        }
        """)]
    [InlineData("Action run = () => { " + Nest.Marked + "c[i, j] += a[i, k] * b[k, j]; };")]
    [InlineData("Task.Run(() => { " + Nest.Marked + "c[i, j] += a[i, k] * b[k, j]; });")]
    [InlineData("void Local() { " + Nest.Marked + "c[i, j] += a[i, k] * b[k, j]; }")]
    public Task Whole_nests(string nest) => Nest.Expect(nest);

    [Theory]
    [InlineData("int j = i; j < n; j++", "a[k, i] * a[k, j]")]
    [InlineData("int j = 0; j <= i; j++", "ja[i][k] * ja[j][k]")]
    [InlineData("int j = 0; j < i + 1; j++", "a[i, k] * fa[k] * a[j, k]")]
    [InlineData("int j = i; j >= 0; j--", "fa[i * p + k] * fa[j * p + k]")]
    public Task A_symmetric_product_computed_by_halves(string columns, string term) => Nest.Expect($$"""
        [|for|] (int i = 0; i < n; i++) for ({{columns}})
        { double s = 0; for (int k = 0; k < p; k++) s += {{term}}; c[i, j] = c[j, i] = s; }
        """);

    [Theory]
    [InlineData("""
        void F(ReadOnlySpan<float> x, ReadOnlySpan<float> y, Span<float> z) { LOOPS z[i * n + j] += x[i * p + k] * y[k * n + j]; }
        """)]
    [InlineData("void F<T>(T[,] x, T[,] y, T[,] z) where T : INumber<T> { LOOPS z[i, j] += x[i, k] * y[k, j]; }")]
    [InlineData("""
        void F<T>(T[,] x, int[,] y, T[,] z) where T : INumber<T> { LOOPS z[i, j] += x[i, k] * T.CreateChecked(y[k, j]); }
        """)]
    [InlineData("void F(Complex[,] x, Complex[,] y, Complex[,] z) { LOOPS z[i, j] += Complex.Conjugate(x[k, i]) * y[k, j]; }")]
    [InlineData("""
        void F(List<List<BigInteger>> x, List<List<BigInteger>> y, BigInteger[,] z) { LOOPS z[i, j] += x[i][k] * y[k][j]; }
        """)]
    [InlineData("void F(Grid x, Grid y) { var z = new Grid(); LOOPS z[i, j] += x[i, k] * y[k, j]; }")]
    [InlineData("void F(Grid x, Grid y, Grid z) { LOOPS z.Cells[i, j] += x.Cells[i, k] * y.Cells[k, j]; }")]
    [InlineData("void F(Grid x, Grid y, Grid z) { LOOPS z.Set(i, j, z.Get(i, j) + x.Get(i, k) * y.Get(k, j)); }")]
    [InlineData("double[,] _x, _y, _z; void F() { LOOPS _z[i, j] += _x[i, k] * _y[k, j]; }")]
    public Task Operand_types(string method) =>
        Snippet.Expect(new HandWrittenProductAnalyzer(), method.Replace("LOOPS", Nest.Marked) + """
            int m, n, p;
            class Grid
            {
                public double[,] Cells;
                public double this[int row, int column] { get => Cells[row, column]; set => Cells[row, column] = value; }
                public double Get(int row, int column) => Cells[row, column];
                public void Set(int row, int column, double value) => Cells[row, column] = value;
            }
            """);

    [Theory]
    [InlineData(
        "[|for|] (int i = 0; i < m; i++) for (int j = 0; j < n; j++) c[i, j] = F(ja[i], jb[j]);",
        "static double F(double[] x, double[] y) { double s = 0; for (int k = 0; k < x.Length; k++) s += x[k] * y[k]; "
            + "return s; }")]
    [InlineData(
        "Parallel.[|For|](0, m, i => F(ja[i], jb, jc[i]));",
        "static void F(double[] x, double[][] y, double[] z) "
            + "{ for (int k = 0; k < x.Length; k++) for (int j = 0; j < z.Length; j++) z[j] += x[k] * y[k][j]; }")]
    [InlineData(
        Nest.Marked + "lc[i, j] += F(la[i, k], lb[k, j]);",
        "static long F(long x, long y) => (long)((Int128)x * y % 97);")]
    [InlineData(
        Nest.Marked + "fc[F(i, j, n)] += fa[F(i, k, p)] * fb[F(k, j, n)];",
        "static int F(int r, int s, int width) => r * width + s;")]
    [InlineData(
        "[|F|](m, (from, to) => { for (int i = from; i < to; i++) "
            + "for (int j = 0; j < n; j++) for (int k = 0; k < p; k++) c[i, j] += a[i, k] * b[k, j]; });",
        "static void F(int count, Action<int, int> body) => Parallel.For(0, 2, half => "
            + "body(half * count / 2, (half + 1) * count / 2));")]
    [InlineData(
        "for (int i = 0; i < m; i += 8) for (int j = 0; j < n; j += 8) F(a, b, c, i, j, p);",
        """
        static void F(double[,] a, double[,] b, double[,] c, int top, int left, int p)
        {
            [|for|] (int i = top; i < top + 8; i++) for (int j = left; j < left + 8; j++) for (int k = 0; k < p; k++)
                c[i, j] += a[i, k] * b[k, j];
        }
        """)]
    [InlineData(
        "Parallel.[|For|](0, m, Row); "
            + "void Row(int i) { for (int j = 0; j < n; j++) for (int k = 0; k < p; k++) c[i, j] += a[i, k] * b[k, j]; }",
        "")]
    [InlineData("Parallel.[|For|](0, m, new ParallelOptions(), new Code().Row);", """
        double[,] _x, _y, _z;
        void Row(int i) { for (int k = 0; k < 9; k++) for (int j = 0; j < 9; j++) _z[i, j] += _x[i, k] * _y[k, j]; }
        """)]
    [InlineData(
        """
        var z = new Line[m];
        [|for|] (int i = 0; i < m; i++) for (int j = 0; j < n; j++)
        { double s = 0; for (int k = 0; k < p; k++) s += a[i, k] * b[k, j]; z[i].Put(s, j); }
        """,
        "abstract class Line { public abstract void Put(double value, int index); }")]
    [InlineData("[|for|] (int i = 0; i < m; i++) for (int j = 0; j < n; j++) c[i, j] = F(ja[i], jb[j]);", """
        static bool AreLong(double[] x, double[] y) => x.Length + y.Length > 64;
        static double F(double[] x, double[] y)
        {
            if (AreLong(x, y)) return TensorPrimitives.Dot<double>(x, y);
            double s = 0; for (int k = 0; k < x.Length; k++) s += x[k] * y[k]; return s;
        }
        """)]
    [InlineData(
        "Line[] x = null, y = null; [|for|] (int i = 0; i < m; i++) for (int j = 0; j < n; j++) c[i, j] = x[i] * y[j];",
        """
        class Line : List<double>
        {
            public static double operator *(Line x, Line y)
            { double s = 0; for (int k = 0; k < x.Count; k++) s += x[k] * y[k]; return s; }
        }
        """)]
    public Task Work_handed_to_a_helper(string nest, string helper) => Nest.Expect(nest, helper);

    [Theory]
    [InlineData("""
        [|for|] (int i = 0; i < m; i += 2) for (int j = 0; j < n; j++) for (int k = 0; k < p; k++)
        { c[i, j] += a[i, k] * b[k, j]; c[i + 1, j] += a[i + 1, k] * b[k, j]; }
        """)]
    [InlineData("""
        [|for|] (int i = 0; i < m - m % 8; i++) for (int j = 0; j < n; j++) for (int k = 0; k < p; k++)
            c[i, j] += a[i, k] * b[k, j];
        for (int i = m - m % 8; i < m; i++) for (int j = 0; j < n; j++) for (int k = 0; k < p; k++) c[i, j] += a[i, k] * b[k, j];
        """)]
    [InlineData(Nest.Marked + "c[i, j] += a[i, k] * b[k, j]; " + Nest.Marked + "jc[i][j] += c[i, k] * b[k, j];")]
    [InlineData("""
        if (m > 99) Parallel.[|For|](0, m, Row); else for (int i = 0; i < m; i++) Row(i);
        void Row(int i) { for (int j = 0; j < n; j++) for (int k = 0; k < p; k++) c[i, j] += a[i, k] * b[k, j]; }
        """)]
    public Task Each_product_is_reported_once(string nests) => Nest.Expect(nests);

    [Fact]
    public async Task The_message_names_the_operands()
    {
        Diagnostic[] reports = await Nest.Expect(Nest.Marked + "{ var row = ja[i]; c[i, j] += row[k] * b[k, j]; }");

        Assert.StartsWith("The product of 'ja' and 'b' is not verified", reports[0].GetMessage(null));
    }
}
