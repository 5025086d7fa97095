using static Certify.Tests.Generator.Adapters.Libraries;

namespace Certify.Tests.Generator.Adapters;

/// <summary>The libraries' types in direct calls.</summary>
public class ViewTests
{
    [Theory]
    [InlineData("DenseOf", "AsWritableMatrixView")]
    [InlineData("MatOf SubmatrixOf", "AsMatrixView")]
    [InlineData("Memory2DOf Slice2DOf Span2DOf", "AsMatrixView")]
    [InlineData("TensorOf SlicedOf TransposedOf", "AsWritableMatrixView")]
    public Task Dense_storage_is_viewed_and_repaired_in_place(string makers, string writable) => Hold(
        "",
        string.Concat(makers.Split(' ').Select(of => $$"""
            foreach (var (m, k, n) in new[] { (2, 3, 4), (1, 3, 4), (4, 1, 2), (3, 2, 1), (1, 1, 1) })
            {
                double[,] x = Kit.Make(m, k, (i, j) => 1.0 + i - 3 * j), y = Kit.Make(k, n, (i, j) => 2.0 + 5 * i + j);
                var a = {{of}}(x);
                var b = {{of}}(y);
                var c = {{of}}(new double[m, n]);
                MatrixView<double> early = c.AsMatrixView();
                Assert.Equal(Verdict.Rejected, MatMul.Verify(a.AsMatrixView(), b.AsMatrixView(), early).Verdict);
                Assert.Equal(Verdict.Corrected, MatMul.Correct(a.AsMatrixView(), b.AsMatrixView(), c.{{writable}}()).Verdict);
                Assert.Equal(Mul(x, y), Read(c));
                Assert.Equal(Mul(x, y), early.ToArray());
                Assert.Equal(Verdict.Verified, MatMul.Verify(
                    b.AsMatrixView().Transpose(), a.AsMatrixView().Transpose(), early.Transpose()).Verdict);
            }
            """)));

    [Fact]
    public Task The_read_only_types_and_the_tensor_spans_have_views() => Hold(
        "",
        """
        Assert.Equal(X, ((ReadOnlyMemory2D<double>)Slice2DOf(X)).AsMatrixView().ToArray());
        Assert.Equal(X, ((ReadOnlySpan2D<double>)Span2DOf(X)).AsMatrixView().ToArray());
        Assert.Equal(X, TransposedOf(X).AsReadOnlyTensorSpan().AsMatrixView().ToArray());
        Assert.Equal(X, SlicedOf(X).AsTensorSpan().AsMatrixView().ToArray());
        Assert.Equal(X, SlicedOf(X).AsTensorSpan().AsWritableMatrixView().ToArray());
        Assert.Equal(X, DenseMatrix.OfArray(X).AsMatrixView().ToArray());
        Assert.Equal(Square, new TensorSpan<int>(stackalloc[] { 1, 2, 3, 4 }, [2, 2]).AsMatrixView().ToArray());
        Assert.Equal(X, Tensor.Create([.. Flat(Z)[..6], .. Flat(X)], [2, 2, 3]).GetDimensionSpan(0)[1].AsMatrixView().ToArray());
        """);

    [Fact]
    public Task An_empty_matrix_keeps_its_shape() => Hold(
        "",
        """
        static (int, int) Shape(MatrixView<double> view) => (view.Rows, view.Columns);
        Assert.Equal((0, 4), Shape(DenseOf(new double[0, 4]).AsMatrixView()));
        Assert.Equal((0, 4), Shape(TensorOf(new double[0, 4]).AsMatrixView()));
        Assert.Equal((3, 0), Shape(TensorOf(new double[3, 0]).AsWritableMatrixView()));
        Assert.Equal((3, 0), Shape(Memory2DOf(new double[3, 0]).AsMatrixView()));
        Assert.Equal((0, 0), Shape(default(Span2D<double>).AsMatrixView()));
        Assert.Equal((0, 0), Shape(default(Mat<double>).AsMatrixView()));
        """);

    [Fact]
    public Task Sparse_and_broadcast_storage_has_no_writable_view() => Hold(
        "",
        """
        var sparse = SparseOf(X);
        var spaced = SpacedOf(X);
        var broadcast = Tensor.Create([1, 2], [2, 2], [0, 1]);
        Assert.Equal(X, sparse.AsMatrixView().ToArray());
        Assert.Equal(X, spaced.AsMatrixView().ToArray());
        Assert.Equal(new[,] { { 1, 2 }, { 1, 2 } }, broadcast.AsMatrixView().ToArray());
        Assert.Equal(new[,] { { 1f, 0 }, { 0, 1 } }, Matrix<float>.Build.DiagonalIdentity(2).AsMatrixView().ToArray());
        Assert.Contains("SparseMatrix", Assert.Throws<ArgumentException>("sparse", () => sparse.AsWritableMatrixView()).Message);
        Assert.Equal(X, spaced.AsWritableMatrixView().ToArray());
        Assert.Throws<ArgumentException>("broadcast", () => broadcast.AsWritableMatrixView());
        """);

    [Theory]
    [InlineData("SparseOf(Z)")]
    [InlineData("SpacedOf(Z)")]
    [InlineData("((ReadOnlySpan2D<double>)Z)")]
    public async Task A_view_that_may_be_a_copy_or_is_read_only_cannot_be_passed_for_repair(string c)
    {
        CompiledProject project = await Project("", $"MatMul.Correct(X, Y, {c}.AsMatrixView());").CompileAsync();

        Assert.Equal("CS1503", Assert.Single(project.Diagnostics).Id);
    }

    [Fact]
    public Task What_is_no_matrix_is_named() => Hold(
        "",
        """
        var batch = Tensor.Create(new int[8], [2, 2, 2]);
        var vector = Tensor.Create(new int[8]);
        var vast = Tensor.Create([1], [50_000, 50_000], [0, 0]);
        Tensor<int>? noTensor = null;
        Matrix<double>? noMatrix = null;
        Assert.Equal(
            2, MatMul.Correct(batch.AsMatrixView(), Square, Tensor.Create(new int[8], [2, 2, 2]).AsWritableMatrixView()).Batches);
        Assert.Contains("rank 1", Assert.Throws<ArgumentException>("vector", () => vector.AsWritableMatrixView()).Message);
        Assert.Contains("panels", Assert.Throws<ArgumentException>("vast", () => vast.AsMatrixView()).Message);
        Assert.Throws<ArgumentNullException>("noTensor", () => noTensor.AsMatrixView());
        Assert.Throws<ArgumentNullException>("noMatrix", () => noMatrix.AsMatrixView());
        """);
}
