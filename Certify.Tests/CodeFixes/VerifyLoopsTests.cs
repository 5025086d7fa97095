using Certify.Analyzers;
using Certify.CodeFixes;

namespace Certify.Tests.CodeFixes;

/// <summary>The loops are a part of a larger method. The products are 3×5 by 5×7.</summary>
public class VerifyLoopsTests
{
    private const string Loops = "for (int i = 0; i < m; i++) for (int j = 0; j < n; j++) for (int k = 0; k < p; k++) ";
    private const string Cells = "for (int i = 0; i < m; i++) for (int j = 0; j < n; j++) ";

    private static readonly Fixer s_fixer = new(new HandWrittenProductAnalyzer(), new VerifyLoopsFix());

    [Theory]
    [InlineData("var t = new long[m, n]; " + Loops + "t[i, j] += a[i, k] * b[k, j] FAULT;")]
    [InlineData(Loops + "c[i, j] += a[i, k] * b[k, j] FAULT;")]
    [InlineData(Loops + "c[i, j] = (c[i, j] + a[i, k] * b[k, j] FAULT) % scale;")]
    [InlineData(Loops + "real[i, j] += a[i, k] * (double)b[k, j] FAULT;")]
    [InlineData(Cells + "{ long s = 0; for (int k = 0; k < p; k++) s += a[i, k] * b[k, j]; c[i, j] = scale * s + x[j] FAULT; }")]
    [InlineData("for (int h = 0; h < 2; h++) { " + Loops
        + "z[h * m * n + i * n + j] += x[h * m * p + i * p + k] * y[h * p * n + j * p + k] FAULT; }")]
    [InlineData("Parallel.For(0, m, i => { for (int j = 0; j < n; j++) for (int k = 0; k < p; k++) z[j * m + i] "
        + "+= x[k * m + i] * y[j * p + k] FAULT; });")]
    [InlineData(Loops + "{ c[i, j] += a[i, k] * b[k, j]; z[i * n + j] += x[i * p + k] * y[k * n + j] FAULT; }")]
    [InlineData("fixed (long* u = x, v = y, w = z) { " + Loops + "w[i * n + j] += u[i * p + k] * v[k * n + j] FAULT; }")]
    [InlineData("for (int h = 0; h < 2; h++) " + Loops
        + "z[(h * m + i) * n + j] += x[(h * m + i) * p + k] * y[k * n + j] FAULT;")]
    public async Task A_check_is_added_after_the_loops(string statements)
    {
        string source = await s_fixer.FixFirst(Method(statements));

        Assert.NotNull(source);
        await s_fixer.AssertChecks(
            source,
            "Code.F(Grid<long>(4, 6), Grid<long>(6, 8), Grid<long>(4, 8), Grid<double>(3, 7), "
                + "Flat<long>(30), Flat<long>(70), Flat<long>(42), 3, 5, 7, 11);");
    }

    [Theory]
    [InlineData(Loops + "c[i, j] -= a[i, k] * b[k, j];")]
    [InlineData(Loops + "z[i * n + j] += x[i * m + k] * y[k * n + j];")]
    [InlineData(Loops + "z[i * n + j] += x[i * p + k + 1] * y[k * n + j];")]
    [InlineData("for (int i = 0; i < m - 1; i++) for (int j = 0; j < n; j++) for (int k = 0; k < p; k++) c[i, j] "
        + "+= a[i, k] * b[k, j];")]
    [InlineData(Loops + "{ c[i, j] += a[i, k] * b[k, j]; z[i * n + j] -= x[i * p + k] * y[k * n + j]; }")]
    [InlineData(Loops + "{ if (scale == 0) return; c[i, j] += a[i, k] * b[k, j]; }")]
    public async Task No_check_is_added_that_would_repeat_a_likely_slip(string statements) =>
        Assert.Null(await s_fixer.FixFirst(Method(statements)));

    private static string Method(string statements) => $$"""
        unsafe class Code
        {
            public static void F(
                long[,] a, long[,] b, long[,] c, double[,] real, long[] x, long[] y, long[] z, int m, int p, int n, long scale)
            {
                {{statements.Replace("FAULT", "/*! + 1*/")}}
                GC.KeepAlive(a);
                GC.KeepAlive(z);
            }
        }
        """;
}
