using static Certify.Tests.Runtime.BadInputTests;

namespace Certify.Tests.Runtime;

public class MatrixViewTests
{
    private readonly int[] _counting = [.. Enumerable.Range(0, 11)];

    [Fact]
    public void Layouts_place_entries_as_documented()
    {
        Assert.Equal(
            new[,] { { 0, 1, 2 }, { 4, 5, 6 }, { 8, 9, 10 } }, MatrixView.RowMajor(_counting, 3, 3, stride: 4).ToArray());
        Assert.Equal(new[,] { { 0, 2, 4 }, { 1, 3, 5 } }, MatrixView.ColumnMajor((ReadOnlySpan<int>)_counting, 2, 3).ToArray());
        Assert.Equal(
            new[,] { { 5, 9 }, { 6, 10 } }, MatrixView.RowMajor(_counting, 3, 3, 4).Transpose().Slice(1, 1, 2, 2).ToArray());
        Assert.Equal(4, MatrixView.Of<int>([[1, 2], [3, 4]]).Slice(1, 0, 1, 2).Transpose()[1, 0]);
    }

    [Fact]
    public void A_view_is_not_a_copy()
    {
        MatrixView.ColumnMajor(_counting, 2, 3).Slice(1, 1, 1, 2)[0, 1] = -1;

        Assert.Equal(-1, _counting[5]);
    }

    [Fact]
    public void No_view_reaches_outside_its_memory()
    {
        Refused(
            "span",
            "3×4 row-major matrix with stride 4 needs 12 elements, but the span has 11",
            () => MatrixView.RowMajor(_counting, 3, 4));
        Refused("span", "needs 4294967295", () => MatrixView.ColumnMajor(_counting, 1, 3, int.MaxValue));
        Refused("stride", "at least 3", () => MatrixView.RowMajor(_counting, 2, 3, stride: 2));
        Refused("rows", "-1", () => MatrixView.RowMajor(_counting, -1, 3));
        Refused("rows", "does not lie inside a 2×3", () => MatrixView.RowMajor(_counting, 2, 3).Slice(1, 0, int.MaxValue, 1));
        Refused("columns", "does not lie inside", () => MatrixView.RowMajor(_counting, 2, 3).Slice(0, 1, 1, 3));
        Refused("column", "[0, 3]", () => _ = MatrixView.RowMajor(_counting, 2, 3)[0, 3]);
        Refused("row", "[-1, 0]", () => _ = MatrixView.RowMajor(_counting, 2, 3)[-1, 0]);
    }

    [Fact]
    public void A_jagged_row_that_is_replaced_later_is_not_read_out_of_bounds()
    {
        int[][] rows = [new int[40], new int[40]];

        Assert.Throws<ArgumentOutOfRangeException>(() =>
        {
            MatrixView<int> view = rows;
            rows[1] = new int[3];
            MatMul.AllZeroes(view, new int[40, 2]);
        });
    }

    [Fact]
    public void A_view_of_references_cannot_be_used_to_break_type_safety()
    {
        Assert.Throws<ArrayTypeMismatchException>(() => MatrixView.Of<object>(new string[1, 1]));
        Assert.Throws<ArrayTypeMismatchException>(() => MatrixView.Of<object>(new[] { new string[1] })[0, 0] = 1);
    }

    [Fact]
    public void Stack_memory_and_arrays_with_lower_bounds_can_be_checked()
    {
        Span<long> c = stackalloc long[1];
        var a = (int[,])Array.CreateInstance(typeof(int), [1, 2], [5, -3]);
        (a[5, -3], a[5, -2]) = (2, 3);

        MatMul.Correct(a, MatrixView.RowMajor<short>([10, 100], 2, 1), MatrixView.RowMajor(c, 1, 1));

        Assert.Equal(320, c[0]);
    }

    [Fact]
    public void An_array_is_read_as_the_type_that_it_is_declared_to_have()
    {
        var a = (int[,])(object)new uint[,] { { uint.MaxValue } };
        int[,] b = { { 2 } }, c = { { -2 } };

        Assert.Equal(Verdict.Verified, MatMul.Verify(a, b, c).Verdict);
        Assert.Equal(Verdict.Verified, MatMul.Verify(MatrixView.Of(a), b, c).Verdict);
        Assert.Equal(Verdict.Verified, MatMul.Prepare(a).Correct(b, c).Verdict);
        Assert.Equal(-2, MatMul.MultiplySparse(a, b).Entries.Single().Value);
    }
}
