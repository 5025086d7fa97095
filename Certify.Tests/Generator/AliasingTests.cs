using static Certify.Tests.Generator.Prove;

namespace Certify.Tests.Generator;

/// <summary>Methods that overwrite what the check needs.</summary>
public class AliasingTests
{
    public static TheoryData<string, string, string> Outputs => new()
    {
        { "void M(int[,] a, int[,] b, int[,] c)", "Store(#(a, b), c)", "var s = Square; K.M(s, Square, s);" },
        { "void M(int[,] a, int[,] b, int[,] c)", "Store(#(a, b), c)", "var s = Square; K.M(Square, s, s);" },
        { "void M(int[,] a, int[,] b, ref int[,] c)", "Store(#(a, b), c)", "var s = Square; K.M(s, s, ref s);" },
    {
        "void M(int[][] a, int[][] b, int[][] c)",
        "Store(#(a, b), c)",
        "var s = Jagged(Square); K.M(s, Jagged(Square), [new int[2], s[0]]);"
    },
    {
        "void M(Dense a, Dense b, Dense c)",
        "Store(#(a.Entries, b.Entries), c.Entries)",
        "var s = Square; K.M(new(s), new(Square), new(s));"
    },
    {
        "void M(Grid a, Grid b, Grid c)", "Store(#(a.Entries, b.Entries), c.Entries)", "var s = new Grid(Square); K.M(s, s, s);"
    },
        { "void M(int[,] a, int[,] b, Grid c)", "Store(#(a, b), c.Entries)", "var s = Square; K.M(s, s, new(s));" },
        { "int[,] M(int[,] a, int[,] b, int[,] c)", "Store(#(a, b), c); return c", "var s = Square; K.M(s, s, s);" },
        { "int[,] M(int[,] a, int[,] b)", "var c = a; Store(#(a, b), c); return c", "K.M(Square, Square);" },
        { "void M(int[,] a, int[,] b, out int[,] c)", "Store(#(a, b), b); c = b", "K.M(Square, Square, out _);" },
    {
        "async Task M(int[,] a, int[,] b, int[,] c)",
        "await Task.Yield(); Store(#(a, b), c)",
        "var s = Square; await K.M(s, s, s);"
    },
        {
            "void M(Span<int> a, Span<int> b, Span<int> c, int n)",
            "Store(#(MatrixView.RowMajor(a, n, n), MatrixView.RowMajor(b, n, n)), MatrixView.RowMajor(c, n, n))",
            "int[] s = [1, 2, 3, 4, 5, 6, 7]; K.M(s, Flat(Square), s.AsSpan(3), 2);"
        },
    };

    // Checked against the operands as they end up, the right product would fail, and the zeros would pass.
    [Theory]
    [MemberData(nameof(Outputs))]
    public Task An_operand_that_is_also_the_output_is_saved_first(string header, string body, string call) => Catches(
        InK($$"""
            [CertifiedMatMul] public static {{header}} { {{body.Replace("#", "RightOrZeros", StringComparison.Ordinal)}}; }
            static int[,] RightOrZeros(MatrixView<int> a, MatrixView<int> b) => Faulty ? new int[2, 2] : Mul(a, b);
            """),
        call);

    [Fact]
    public Task A_shortcut_that_returns_an_operand_passes() => Catches(
        InK("[CertifiedMatMul] public static int[,] M(int[,] a, int[,] b) => b[0, 1] == 0 || Faulty ? a : Mul(a, b);"),
        "K.M(Square, new[,] { { 1, 0 }, { 0, 1 } }); K.M(Square, Square);");

    [Fact]
    public Task An_operand_that_comes_back_unannounced_is_refused_rather_than_trusted() => Holds(
        InK("""
            [CertifiedMatMul] public static int[,] M(int[,] a, int[,] b) => Cleared(a);
            static readonly Func<int[,], int[,]> Cleared = x => { Array.Clear(x); return x; };
            """),
        "Assert.Contains(\"Result = nameof(a)\", Assert.Throws<InvalidOperationException>(() => K.M(Square, Square)).Message);");

    [Theory]
    [InlineData("new Matrix(A).MultiplyBy(new Matrix(B));")]
    [InlineData("new Matrix(A).Chain(new Matrix(B));")]
    public Task A_matrix_can_replace_its_own_storage(string call) => Catches("""
        partial class Matrix(int[,] entries) : Dense(entries)
        {
            [CertifiedMatMul(Result = "this")] public void MultiplyBy(Matrix other) => Entries = Mul(Entries, other.Entries);
            [CertifiedMatMul] public Matrix Chain(Matrix other) { MultiplyBy(other); return this; }
        }
        """, call);

    [Theory]
    [InlineData("K.M(A, B, Map(AB, x => 100 - x));")]
    [InlineData("var s = Square; K.M(s, s, s);")]
    [InlineData("K.M(new Grid(A), new Grid(B), new Grid(AB));")]
    [InlineData("K.Optional(A, B, AB);")]
    [InlineData("K.Optional(A, B, null);")]
    public Task An_accumulated_output_is_saved_first(string call) => Catches(
        InK("""
            [CertifiedMatMul(Accumulates = true)] public static void M(int[,] a, int[,] b, int[,] c) => Add(Mul(a, b), c);
            [CertifiedMatMul(Accumulates = true)] public static void M(Grid a, Grid b, Grid c) =>
                Add(Mul(a.Entries, b.Entries), c.Entries);
            [CertifiedMatMul(Accumulates = true)] public static int[,] Optional(int[,] a, int[,] b,
                int[,]? c) { Add(Mul(a, b), c ??= new int[2, 4]); return c; }
            static void Add(int[,] x, int[,] c) => Store(Make(x.GetLength(0), x.GetLength(1), (i, j) => x[i, j] + c[i, j]), c);
            """),
        call);

    [Fact]
    public Task Overwriting_where_the_method_should_add_is_caught_and_repaired() => Holds(
        InK("""
            [CertifiedMatMul(Accumulates = true, OnMismatch = MismatchAction.Correct)]
            public static void M(int[,] a, int[,] b, int[,] c) => Store(Mul(a, b), c);
            """),
        "var c = AB; Assert.Equal(8, K.MCertified(A, B, c).RepairedEntries); Assert.Equal(Map(AB, x => 2 * x), c);");

    [Fact]
    public Task An_addend_that_could_not_be_saved_is_not_taken_for_zero() => Holds(
        InK(
            "[CertifiedMatMul(Accumulates = true)] public static void M(int[,] a, int[,] b, ref int[] c) => c = " +
            "Flat(Mul(a, b));"),
        "int[] c = [1]; Assert.Equal(\"c\", Assert.Throws<ArgumentException>(() => K.M(A, B, ref c)).ParamName);");

    [Fact]
    public Task The_method_may_allocate_the_rows_of_its_output() => Catches(
        InK("[CertifiedMatMul] public static void M(int[][] a, int[][] b, int[][] c) => Mul(a, b).CopyTo(c, 0);"),
        "K.M(Jagged(A), Jagged(B), new int[2][]);");
}
