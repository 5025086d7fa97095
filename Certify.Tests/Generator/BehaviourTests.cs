using static Certify.Tests.Generator.Prove;

namespace Certify.Tests.Generator;

public class BehaviourTests
{
    [Fact]
    public Task The_twin_returns_the_product_and_its_certificate() => Holds(
        InK("""
            [CertifiedMatMul] public static int[,] M(int[,] a, int[,] b) => Mul(a, b);
            [CertifiedMatMul] public static void M(int[,] a, int[,] b, int[,] c) => Store(Mul(a, b), c);
            [CertifiedMatMul] public static MatrixView<int> View(int[,] a, int[,] b, int x = 0) => Mul(a, b);
            """),
        """
        var (product, certificate) = K.MCertified(A, B);
        Assert.Equal(AB, product);
        Assert.Equal((Verdict.Verified, 2, 3, 4), (certificate.Verdict, certificate.Rows, certificate.Inner, certificate.Columns));
        Assert.Equal(Verdict.Verified, K.MCertified(A, B, new int[2, 4]).Verdict);
        Assert.Equal(AB, K.ViewCertified(A, B, out Certificate ofView).ToArray());
        Assert.Equal(Verdict.Verified, ofView.Verdict);
        """);

    [Theory]
    [InlineData("int[,] M(int[,] a, int[,] b)", "null!, null!")]
    [InlineData("void M(int[][] a, int[][] b, int[][] c)", "[[1], [1, 2]], [], [[1]]")]
    [InlineData("void M(int[] a, int[] b, int[] c, int n)", "[], [], [], -1")]
    [InlineData("void M(Dense a, Dense b, Dense c)", "null!, null!, new(A)")]
    [InlineData("Grid M(Grid a, Grid b)", "null!, null!")]
    [InlineData("Task<int[,]> M(int[,] a, int[,] b)", "A, A")]
    public Task The_methods_own_exception_comes_first_and_unwrapped(string header, string arguments) => Holds(
        InK($"[CertifiedMatMul] public static {header} => throw new FormatException();"),
        $"Assert.Throws<FormatException>(new Action(() => K.M({arguments})));");

    [Theory]
    [InlineData("int[,]? M(int[,] a, int[,] b) => null;", "A, B", "The result of K.M is null")]
    [InlineData("Grid? M(Grid a, Grid b) => null;", "new(A), new(B)", "The result of K.M is null")]
    [InlineData("Dense? M(Dense a, Dense b) => null;", "new(A), new(B)", "The result of K.M is null")]
    [InlineData("void M(int[,] a, int[,] b, out int[]? c) => c = null;", "A, B, out _", "The result of K.M is null")]
    [InlineData(
        "int[,] M(int[,] a, int[,] b) => new int[4, 2];", "A, B", "is 4×2, but the product of a (2×3) and b (3×4) is 2×4")]
    [InlineData("int[][] M(int[,] a, int[,] b) => [new int[4], new int[3]];", "A, B", "ragged")]
    [InlineData("int[][] M(int[,] a, int[,] b) => [];", "A, B", "is 0×0")]
    [InlineData("int[] M(int[,] a, int[,] b) => new int[7];", "A, B", "has room for 7 entries")]
    public Task A_null_or_misshapen_result_is_explained(string method, string arguments, string message) => Holds(
        InK($"[CertifiedMatMul] public static {method}"),
        $"Assert.Contains(\"{message}\", Assert.Throws<InvalidOperationException>(() => K.M({arguments})).Message);");

    [Theory]
    [InlineData("void M(int[,] x, int[,] y, int[,] z)", "null!, B, AB", "x", "null")]
    [InlineData("void M(int[,] x, int[,] y, int[,] z)", "A, A, AB", "y", "TransposeRight")]
    [InlineData("void M(int[,] x, int[,] y, int[,] z)", "A, B, B", "z", "3×4")]
    [InlineData("void M(int[][] x, int[,] y, int[,] z)", "[[1, 2, 3], [1]], B, AB", "x", "ragged")]
    [InlineData(
        "void M(int[] x, int[] y, int[] z, int m, int k, int n)",
        "Flat(A), Flat(B), Flat(AB), 2, 4, 3",
        "x",
        "set Rows, Inner and Columns")]
    [InlineData(
        "void M(int[,] x, int[,] y, int[,] z, int m, int k, int n)", "A, B, AB, 2, 4, 3", "x", "set Rows, Inner and Columns")]
    [InlineData("unsafe void M(int* x, int[,] y, int[,] z, int m, int k, int n)", "null, B, AB, 2, 3, 4", "x", "null")]
    public Task A_bad_argument_that_the_method_accepts_is_named(
        string header, string arguments, string name, string message) => Holds(
        InK($"[CertifiedMatMul] public static {header} {{ }}"),
        $$"""
        var error = Assert.ThrowsAny<ArgumentException>(() => { unsafe { K.M({{arguments}}); } });
        Assert.Equal("{{name}}", error.ParamName);
        Assert.Contains("{{message}}", error.Message);
        """);

    [Fact]
    public Task Empty_products_pass_although_a_jagged_array_without_rows_has_no_width() => Holds(
        InK("""
            [CertifiedMatMul] public static int[][] M(int[][] a, int[][] b, int[][] c) => c;
            [CertifiedMatMul] public static void Sized(int[][] a, int[][] b, int[][] c, int m, int k, int n) { }
            [CertifiedMatMul] public static unsafe void M(int* a, int* b, int* c, int n) { }
            """),
        """
        K.M([], Jagged(B), []);
        K.M([[], []], [], [[0, 0, 0], [0, 0, 0]]);
        K.Sized([], Jagged(B), [], 0, 3, 4);
        unsafe { K.M(null, null, null, 0); }
        Assert.Throws<CertificationException>(() => K.M([[], []], [], [[0, 0, 0], [0, 1, 0]]));
        """);

    [Theory]
    [InlineData("int[,] M(int[,] a, int[,] b, CancellationToken token) => Mul(a, b);", "")]
    [InlineData("Task<int[,]> M(int[,] a, int[,] b, in CancellationToken token) => Task.FromResult(Mul(a, b));", "await ")]
    public Task A_token_is_passed_on_to_the_check(string method, string wait) => Holds(
        InK($"[CertifiedMatMul] public static {method}"),
        $"await Assert.ThrowsAnyAsync<OperationCanceledException>(async () => {{ await Task.Yield(); {wait}K.M(A, B, new " +
        $"CancellationToken(true)); }});",
        faulty: true);

    [Fact]
    public Task The_check_waits_for_the_task() => Catches(
        InK("""
            [CertifiedMatMul]
            public static async ValueTask M(int[,] a, int[,] b, int[,] c, Task start) { await start; Store(Mul(a, b), c); }
            """),
        """
        var start = new TaskCompletionSource();
        ValueTask call = K.M(A, B, new int[2, 4], start.Task);
        Assert.False(call.IsCompleted);
        start.SetResult();
        await call;
        """);

    [Fact]
    public Task A_faulted_task_keeps_its_exception() => Holds(
        InK(
            "[CertifiedMatMul] public static async Task<int[,]> M(int[,] a, int[,] b) { await Task.Yield(); throw new " +
            "FormatException(); }"),
        "Task call = K.M(A, B); await Assert.ThrowsAsync<FormatException>(() => call);");

    [Theory]
    [InlineData("int[]", "new int[64]", "MatrixView.RowMajor(#, 8, 8)")]
    [InlineData("int[,]", "new int[8, 8]", "#")]
    [InlineData("int[][]", "Jagged(new int[8, 8])", "#")]
    public Task The_wrapper_allocates_no_more_than_a_direct_check(string type, string matrix, string view) => Holds(
        InK($"[CertifiedMatMul(ModulusFrom = nameof(p))] public static void M({type} a, {type} b, {type} c, int n, int p) {{ }}"),
        $$"""
        {{type}} a = {{matrix}}, b = {{matrix}}, c = {{matrix}};
        var options = new CertifyOptions { Modulus = 7 };
        static long Bytes(Action action)
        {
            action();
            long before = GC.GetAllocatedBytesForCurrentThread();
            action();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        long direct = Bytes(() => MatMul.Verify({{view.Replace('#', 'a')}}, {{view.Replace('#', 'b')}}, {{view.Replace('#', 'c')}}, options));
        Assert.InRange(Bytes(() => K.M(a, b, c, 8, 7)), 0, direct);
        """);
}
