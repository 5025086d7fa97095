using Microsoft.CodeAnalysis;
using static Certify.Tests.Generator.Prove;

namespace Certify.Tests.Generator;

/// <summary>Matrices and entries that bind only where the usual kinds make no product.</summary>
public class RarerMatrixTests
{
    private const string Counts = "public int Rows => E.GetLength(0); public int Columns => E.GetLength(1);";

    [Theory]
    [InlineData("int[,] E = e; public int Row => E.GetLength(0); public int Col => E.GetLength(1); "
        + "public int this[int r, int c] { get => E[r, c]; set => E[r, c] = value; }")]
    [InlineData($"int[,] E = e; {Counts} public int At(int r, int c) => E[r, c]; "
        + $"public void At(int r, int c, int x) => E[r, c] = x;")]
    [InlineData($"int[,] E = e; {Counts} public int GetValue(int r, int c) => E[r, c]; "
        + $"public void SetValue(int r, int c, int x) => E[r, c] = x;")]
    [InlineData("public int[,] E { get; } = e;")]
    [InlineData("public int[][] Lines = Jagged(e); int[,] E => MatrixView.Of(Lines).ToArray();")]
    [InlineData("public int[] Cells = Flat(e); public int Rows = e.GetLength(0), Columns = e.GetLength(1); int[,] "
        + "E => MatrixView.RowMajor(Cells, Rows, Columns).ToArray();")]
    public Task A_type_of_the_users_is_read_and_repaired(string members) => Holds(
        $$"""
        class M(int[,] e) { {{members}} public int[,] Copy() => E; }
        static partial class K
        {
            [CertifiedMatMul(OnMismatch = MismatchAction.Correct)]
            public static M Multiply(M a, M b) => new(Mul(a.Copy(), b.Copy()));
        }
        """,
        "Assert.Equal(AB, K.Multiply(new(A), new(B)).Copy());",
        faulty: true);

    [Fact]
    public Task Beside_two_usual_matrices_an_object_with_an_array_is_no_operand() => Catches(
        "partial class Layer { public int[,] Scratch = A; [CertifiedMatMul] public int[,] M(Layer other, int[,] a, int[,] "
            + "b) => Mul(a, b); }",
        "new Layer().M(new(), A, B);");

    [Theory]
    [InlineData("public int this[int r, int c] => 0;", "'M' lacks counts named Rows and Columns")]
    [InlineData("public int Rows => 0; public int this[int r, int c] => 0;", "'M' lacks a count named Columns")]
    [InlineData("public int Rows => 0; public int Columns => 0;", "'M' lacks an indexer [row, column] or a method At")]
    public async Task The_error_says_what_a_type_lacks(string members, string lack)
    {
        var project = new TestProject($"class M {{ {members} }} {InK("[CertifiedMatMul] static M Multiply(M a, M b) => a;")}");

        Assert.Contains(lack, Assert.Single((await project.CompileAsync()).Diagnostics).ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("float[] output, float[] input, float[] weights, float[] extra")]
    [InlineData("ReadOnlySpan<float> input, ReadOnlySpan<float> weights, ReadOnlySpan<float> extra, Span<float> output")]
    public async Task Only_a_likely_output_is_offered(string parameters)
    {
        var project = new TestProject(InK($"[CertifiedMatMul] static void M({parameters}, int m, int k, int n) {{ }}"));

        Diagnostic error = Assert.Single((await project.CompileAsync()).Diagnostics);

        Assert.Equal(["Result = nameof(output)"], error.Properties.Values);
    }

    public static MatrixTheoryData<string, string> Residues { get; } = new(
        [
            "readonly record struct R(long Value) { public long N => Value; }",
            "record R(long N) { public static explicit operator long(R r) => r.N; "
                + "public static explicit operator byte(R r) => 0; }",
        ],
        [
            "R[,] M(R[,] a, R[,] b) => Product(a, b); public static void Go() => M(Of(A), Of(B));",
            "R[][] M(R[][] a, R[][] b) => Jagged(Product(Of(A), Of(B))); "
                + "public static void Go() => M(Jagged(Of(A)), Jagged(Of(B)));",
            "R[] M(ReadOnlySpan<R> a, R[] b, int m, int k, int n) => Flat(Product(Of(A), Of(B))); "
                + "public static void Go() => M(Flat(Of(A)), Flat(Of(B)), 2, 3, 4);",
        ]);

    [Theory]
    [MemberData(nameof(Residues))]
    public Task An_entry_that_converts_to_an_integer_is_checked_modulo_the_modulus(string type, string method) => Catches(
        type + InK($$"""
            [CertifiedMatMul(Modulus = 10007)] static {{method}}
            static R[,] Of(int[,] x) => Map(x, entry => new R((entry + 10007) % 10007));
            static int[,] Back(R[,] x) => Make(x.GetLength(0), x.GetLength(1), (i, j) => (int)x[i, j].N);
            static R[,] Product(R[,] a, R[,] b) => Of(Mul(Back(a), Back(b)));
            """),
        "K.Go();");

    [Fact]
    public async Task Without_a_modulus_such_an_entry_may_be_a_fraction()
    {
        var project =
            new TestProject("record struct R(long Value);" + InK("[CertifiedMatMul] static R[,] M(R[,] a, R[,] b) => a;"));

        Assert.Contains(
            "set Modulus", Assert.Single((await project.CompileAsync()).Diagnostics).ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("ref", "int")]
    [InlineData("in", "float")]
    public Task A_reference_is_where_a_flat_matrix_starts(string kind, string type) => Catches(
        InK($$"""
            [CertifiedMatMul] public static void M({{kind}} {{type}} a, {{kind}} {{type}} b, ref {{type}} c, int m, int k,
                int n) =>
                Flat(Mul(As<{{type}}>(A), As<{{type}}>(B))).CopyTo(
                    System.Runtime.InteropServices.MemoryMarshal.CreateSpan(ref c, m * n));
            """),
        $"K.M({kind} Flat(As<{type}>(A))[0], {kind} Flat(As<{type}>(B))[0], ref (new {type}[8])[0], 2, 3, 4);");

    [Fact]
    public Task A_primary_constructors_parameter_is_an_operand() => Catches(
        "partial class Layer(int[,] weights) { [CertifiedMatMul(Right = nameof(weights))] public int[,] M(int[,] "
            + "x) => Mul(x, weights); }",
        "new Layer(B).M(A);");

    [Fact]
    public Task Bool_modulo_two_is_the_xor_product() => Catches(
        InK("""
            [CertifiedMatMul(Modulus = 2, Accumulates = true)]
            public static void M(bool[,] a, bool[,] b, bool[,] c)
            {
                int[,] sums = Mul(A, B);
                Store(Make(2, 4, (i, j) => c[i, j] ^ (sums[i, j] % 2 != 0)), c);
            }
            """),
        "K.M(Map(A, x => x % 2 != 0), Map(B, x => x % 2 != 0), Map(AB, x => x > 0));");
}
