using static Certify.Tests.Generator.Prove;

namespace Certify.Tests.Generator;

/// <summary>The ways in which a type of the user's own can be a matrix.</summary>
public class MatrixTypeTests
{
    private const string Method = "public static M Multiply(M a, M b) => new(Mul(a.E, b.E));";

    [Theory]
    [InlineData(
        "partial class",
        "public int RowCount => E.GetLength(0); public int ColumnCount => E.GetLength(1);",
        "int i, int j",
        "i, j")]
    [InlineData(
        "partial struct",
        "public long NumRows => E.GetLength(0); public long NumCols => E.GetLength(1);",
        "long i, long j",
        "i, j")]
    [InlineData(
        "ref partial struct",
        "public int GetRows() => E.GetLength(0); public int GetColumns() => E.GetLength(1);",
        "int x, int y",
        "x, y")]
    [InlineData(
        "partial class",
        "private readonly int _rows = e.GetLength(0), _cols = e.GetLength(1);",
        "int column, int row",
        "row, column")]
    [InlineData(
        "partial record", "public int Height => E.GetLength(0); public int Width => E.GetLength(1);", "int x, int y", "y, x")]
    public Task A_type_with_an_indexer_is_read_and_repaired(string kind, string counts, string indices, string entry) => Holds(
        $$"""
        {{kind}} M(int[,] e)
        {
            public int[,] E { get; } = e;
            {{counts}}
            public int this[{{indices}}] { get => E[{{entry}}]; set => E[{{entry}}] = value; }
            [CertifiedMatMul(OnMismatch = MismatchAction.Correct)] {{Method}}
        }
        """,
        "Assert.Equal(AB, M.Multiply(new(A), new(B)).E);",
        faulty: true);

    [Fact]
    public Task A_square_type_needs_one_count() => Catches(
        $$"""
        partial record M(int[,] E)
        {
            public int Size => E.GetLength(0);
            public int this[int i, int j] => E[i, j];
            [CertifiedMatMul] {{Method}}
        }
        """,
        "M.Multiply(new(Square), new(Square));");

    [Theory]
    [InlineData("public static MatrixView<T> AsMatrixView<T>(this Box<T> box) => box.E;")]
    [InlineData("public static MatrixView<int> AsMatrixView(this in Box<int> box) => box.E;")]
    [InlineData("public static WritableMatrixView<int> AsMatrixView(this ref Box<int> box) => box.E;")]
    [InlineData("extension<T>(Box<T> box) { public MatrixView<T> AsMatrixView() => box.E; }")]
    public Task An_extension_in_another_namespace_gives_the_view(string extension) => Catches(
        $$"""
        using Adapters;

        record struct Box<T>(T[,] E);
        static partial class K { [CertifiedMatMul] public static Box<int> Multiply(Box<int> a, Box<int> b) => new(Mul(a.E, b.E)); }
        namespace Adapters { static class Views { {{extension}} } }
        """,
        "K.Multiply(new(A), new(B));");

    [Theory]
    [InlineData("MatrixView<int> AsMatrixView();", "public MatrixView<int> AsMatrixView() => E;")]
    [InlineData(
        "int Rows { get; } int Cols { get; } int this[int i, int j] { get; }",
        "public int Rows => E.GetLength(0); public int Cols => E.GetLength(1); public int this[int i, int j] => E[i, j];")]
    public Task An_interface_or_a_constraint_makes_a_matrix(string contract, string implementation) => Catches(
        $$"""
        interface IShape { {{contract}} }
        interface IMatrix : IShape { int[,] E { get; } }
        record M(int[,] E) : IMatrix { {{implementation}} }
        static partial class K { [CertifiedMatMul] public static IMatrix Multiply<T>(T a, IMatrix b) where T : IMatrix => new M(Mul(a.E, b.E)); }
        """,
        "K.Multiply(new M(A), new M(B));");

    [Fact]
    public Task A_struct_with_its_entries_inline_is_repaired_in_the_value_returned() => Holds(
        """
        [System.Runtime.CompilerServices.InlineArray(4)] struct Four { private int _first; }

        partial struct M
        {
            private Four _entries;
            public M(int[,] entries) => Store(entries, AsMatrixView());
            [System.Diagnostics.CodeAnalysis.UnscopedRef] public WritableMatrixView<int> AsMatrixView() => MatrixView.RowMajor((Span<int>)_entries, 2, 2);
            [CertifiedMatMul(OnMismatch = MismatchAction.Correct)] public M Times(M other) => new(Mul<int>(AsMatrixView(), other.AsMatrixView()));
        }
        """,
        "M c = new M(Square).Times(new(Square)); Assert.Equal(22, c.AsMatrixView()[1, 1]);",
        faulty: true);
}
