using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using static Certify.Tests.Generator.Prove;

namespace Certify.Tests.Generator;

/// <summary>The attribute's arguments for α, β, a bias, quantization, offsets, batches and layouts.</summary>
public class StepTests
{
    private const string Gemm = """
        ColumnMajorFrom = "layout", TransposeLeftFrom = "transA", TransposeRightFrom = "transB", Alpha = "alpha", Beta = "beta"
        """;

    [Theory]
    [InlineData("s", "float", "float", "(float)z.Real")]
    [InlineData("d", "double", "double", "z.Real")]
    [InlineData("c", "Complex32", "Complex32*", "(Complex32)z")]
    [InlineData("z", "Complex", "in Complex", "z")]
    public async Task The_real_cblas_gemm_passes_unchanged_and_a_fault_in_it_is_repaired(
        string letter, string type, string scalar, string fromComplex)
    {
        Assert.SkipUnless(NativeLibrary.TryLoad("libopenblas.so.0", out _), "OpenBLAS is not installed.");
        string parameters = $"""
            Layout layout, Op transA, Op transB, int m, int n, int k, {scalar} alpha, {type}* a, int lda, {type}* b, int ldb,
            {scalar} beta, {type}* c, int ldc
            """;
        string pass = scalar.EndsWith('*') ? "&" : "";
        string call = $"(layout, transA, transB, m, n, k, {pass}alpha, pa, 70, pb, 71, {pass}beta, pc, 72)";
        var project = new TestProject(
            $$"""
            enum Layout { RowMajor = 101, ColMajor }
            enum Op { NoTrans = 111, Trans, ConjTrans }
            static unsafe partial class K
            {
                [CertifiedMatMul({{Gemm}}, Rounding = RoundingModel.Typical)]
                [System.Runtime.InteropServices.DllImport("libopenblas.so.0")]
                public static extern void cblas_{{letter}}gemm({{parameters}});

                [CertifiedMatMul({{Gemm}}, OnMismatch = MismatchAction.Correct)]
                public static void Idle({{parameters}}) { }

                public static void Try(Layout layout, Op transA, Op transB, int m, int n, int k, {{type}} alpha, {{type}} beta)
                {
                    var random = new Random(1);
                    {{type}}[] a = Fill(), b = Fill(), c = Fill();
                    Array.Fill(c, Of(double.NaN), 0, beta == Of(0) ? c.Length : 0);
                    {{type}}[] repaired = [.. c];
                    fixed ({{type}}* pa = a, pb = b, pc = c)
                        { Assert.Equal(Verdict.Verified, cblas_{{letter}}gemmCertified{{call}}.Verdict); }
                    fixed ({{type}}* pa = a, pb = b, pc = repaired) { Idle{{call}}; }
                    Assert.All(c.Zip(repaired), pair => Assert.True(double.IsNaN(Size(pair.First))
                        ? double.IsNaN(Size(pair.Second))
                        : Size(pair.First - pair.Second) < 1e-4));

                    {{type}}[] Fill() => [.. Enumerable.Range(0, 72 * 72).Select(_ =>
                        Of(new Complex(random.NextDouble() - 0.5, random.NextDouble())))];
                }

                public static {{type}} Of(Complex z) => {{fromComplex}};
                static double Size({{type}} x) => {{(letter is "s" or "d" ? "Math.Abs(x)" : "x.Magnitude")}};
            }
            """.Replace("Complex32", "MathNet.Numerics.Complex32"),
            """
            Complex[] factors = [0, 1, new(-1.5, 0.25)];
            foreach (var (m, n, k) in new[] { (3, 4, 5), (60, 50, 70), (2, 3, 0) })
            foreach (var layout in Enum.GetValues<Layout>())
            foreach (var transA in Enum.GetValues<Op>())
            foreach (var transB in Enum.GetValues<Op>())
            foreach (var alpha in factors)
            foreach (var beta in m < 10 ? factors : [factors[((int)transA + (int)transB) % 3]])
            {
                K.Try(layout, transA, transB, m, n, k, K.Of(alpha), K.Of(beta));
            }
            """)
        {
            Packages = [Adapters.Libraries.Named("MathNet.Numerics")],
        };

        await (await project.CompileAsync()).AssertClean().RunAsync(false);
    }

    [Fact]
    public Task Characters_flags_and_offsets_place_the_matrices() => Holds(
        InK("""
            [CertifiedMatMul(
                TransposeLeftFrom = nameof(transa), TransposeRightFrom = nameof(isFlipped), ColumnMajorFrom = nameof(byColumns),
                LeftOffset = nameof(i), RightOffset = nameof(j), ResultOffset = nameof(l), Alpha = "-1",
                    OnMismatch = MismatchAction.Correct)]
            public static void M(
                ref char transa, bool isFlipped, bool byColumns, int n, int[] a, int i, ReadOnlySpan<int> b, long j, Span<int> c,
                    int l) { }
            """),
        """
        static int[] Run(char transa, bool isFlipped, bool byColumns)
        {
            int[] c = [7, 7, 7, 0, 0, 0, 0];
            K.M(ref transa, isFlipped, byColumns, 2, [9, 1, 2, 3, 4], 1, [9, 9, 5, 6, 7, 8], 2, c, 3);
            return c;
        }

        Assert.Equal([7, 7, 7, -19, -22, -43, -50], Run('N', false, false));
        Assert.Equal([7, 7, 7, -26, -30, -38, -44], Run('t', false, false));
        Assert.Equal([7, 7, 7, -17, -23, -39, -53], Run('n', true, false));
        Assert.Equal([7, 7, 7, -23, -34, -31, -46], Run('N', false, true));
        Assert.Throws<ArgumentException>("transa", () => Run('x', false, false));
        """);

    [Fact]
    public Task A_quantized_layer_takes_numbers_vectors_and_fields() => Holds(
        InK("""
            static float[] Scales { get; } = [0.5f, 2];
            [CertifiedMatMul(
                LeftZeroPoint = nameof(zero), RightZeroPoint = nameof(zeros), LeftScale = nameof(rowScales),
                RightScale = nameof(Scales), Bias = nameof(bias), OnMismatch = MismatchAction.Correct)]
            public static async Task<float[,]> M(
                byte[,] a, byte zero, sbyte[,] b, sbyte[] zeros, ReadOnlyMemory<float> rowScales, float[]? bias)
            {
                await Task.Yield();
                bias?.AsSpan().Clear();
                return new float[2, 2];
            }
            """),
        """
        byte[,] a = { { 129, 130 }, { 131, 132 } };
        sbyte[,] b = { { 6, 8 }, { 8, 10 } };

        Assert.Equal(new[,] { { 10.5f, 46 }, { 216, 1002 } }, await K.M(a, 128, b, [1, 2], new float[] { 1, 10 }, [1, 2]));
        Assert.Equal(new[,] { { 11f, 56 }, { 25, 128 } }, await K.M(a, 128, b, [0], new float[] { 1 }, null));
        await Assert.ThrowsAsync<ArgumentException>(() => K.M(a, 128, b, [1, 2, 3], new float[] { 1 }, null));
        """);

    [Fact]
    public Task Every_product_of_a_batch_is_checked() => Holds(
        InK("""
            [CertifiedMatMul(Batches = nameof(count), Beta = nameof(beta), OnMismatch = MismatchAction.Correct)]
            public static void Flat(int[] a, int[] b, int[] c, int n, int count, int beta) { }
            [CertifiedMatMul(Batches = nameof(count), OnMismatch = MismatchAction.Correct)]
            public static unsafe void Strided(
                int m, int n, int k, int* a, int lda, long strideA, int* b, int ldb, long strideB, int* c, int ldc, long strideC,
                    int count) { }
            [CertifiedMatMul] public static void Erase(int[,,] a, int[,] b, int[,,] c) => Array.Clear(c);
            [CertifiedMatMul] public static int[,] Plain(int[,] x, int[,] y, int[,,] workspace) => Mul(x, y);
            public static unsafe int[] RunStrided()
            {
                int[] a = [2, 0, 3], b = [5], c = [0, 9, 9, 0];
                fixed (int* pa = a, pb = b, pc = c) { Strided(1, 1, 1, pa, 1, 2, pb, 1, 0, pc, 1, 3, 2); }
                return c;
            }
            """),
        """
        int[] c = [1, 1, 1];
        int[,,] ones = { { { 1 } }, { { 1 } } };

        Assert.Equal(3, K.FlatCertified([1, 2, 3], [4, 5, 6], c, 1, 3, 10).Batches);
        Assert.Equal([14, 20, 28], c);
        K.Flat([1, 2, 3], [4], c, 1, 3, 0);
        Assert.Equal([4, 8, 12], c);
        Assert.Throws<ArgumentException>("b", () => K.Flat([1, 2, 3], [4, 5], c, 1, 3, 0));
        Assert.Equal([10, 9, 9, 15], K.RunStrided());
        Assert.Throws<CertificationException>(() => K.Erase(ones, new[,] { { 1 } }, ones));
        K.Plain(A, B, ones);
        """);

    [Fact]
    public Task Tensors_of_any_rank_serve_as_batches_and_as_a_bias() => Adapters.Libraries.Hold(
        """
        [CertifiedMatMul(Bias = nameof(bias), OnMismatch = MismatchAction.Correct)]
        public static Tensor<int> M(Tensor<int> a, Tensor<int> b, Tensor<int> bias) => Tensor.Create(new int[4], [2, 1, 1, 2]);
        """,
        """
        Tensor<int> c = K.M(Tensor.Create([1, 2], [2, 1, 1, 1]), Tensor.Create([3, 4], [1, 2]), Tensor.Create([10, 20]));

        Assert.Equal([13, 24, 16, 28], c.ToArray());
        """);

    [Theory]
    [InlineData("CERT105", "name a number", "Alpha = \"x\"", "int[,] a, int[,] b, string x")]
    [InlineData("CERT105", "one number or many", "LeftZeroPoint = \"x\"", "int[,] a, int[,] b, int* x")]
    [InlineData("CERT105", "CBLAS's values", "TransposeLeftFrom = \"x\"", "int[,] a, int[,] b, DayOfWeek x")]
    [InlineData("CERT107", "not linear", "LeftScale = \"x\"", "int[,] a, int[,] b, float x")]
    [InlineData("CERT107", "no output exists", "Beta = \"x\"", "int[,] a, int[,] b, int x")]
    [InlineData("CERT107", "know their own shape", "Batches = \"x\"", "int[,] a, int[,] b, int x")]
    [InlineData("CERT107", "'a' is none", "LeftOffset = \"x\"", "int[,] a, int[,] b, int x")]
    [InlineData("CERT107", "already decides", "ColumnMajor = true, ColumnMajorFrom = \"x\"", "int[,] a, int[,] b, bool x")]
    [InlineData("CERT111", "set Alpha", "", "int[,] a, int[,] b, int alpha")]
    [InlineData("CERT111", "set RightZeroPoint", "", "int[,] a, int[,] b, int zeroPointB")]
    [InlineData("CERT111", "set TransposeLeftFrom", "", "int[,] a, int[,] b, bool transA")]
    public async Task What_cannot_work_is_reported(string id, string advice, string arguments, string parameters)
    {
        string method = $"[CertifiedMatMul({arguments})] internal static unsafe int[,] M({parameters}) => Mul(a, b);";

        Diagnostic diagnostic = Assert.Single((await new TestProject(InK(method)).CompileAsync()).Diagnostics);

        Assert.Equal(id, diagnostic.Id);
        Assert.Contains(advice, diagnostic.GetMessage(null));
    }
}
