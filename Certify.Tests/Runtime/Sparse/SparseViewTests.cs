using System.Security.Cryptography;
using System.Text;

namespace Certify.Tests.Runtime;

public class SparseViewTests
{
    private static readonly CertifyOptions Sealed = new() { Seal = true };

    [Fact]
    public void A_view_reads_and_is_sealed_as_its_dense_twin() => Property.ForSeeds(60, random =>
    {
        int[,] entries = random.Thinned(random.Integers(random.Next(1, 12), random.Next(1, 12), 300));
        float[,] reals = entries.Map(entry => (float)entry);
        var sparse = new Compressed<int>(random, entries, entry => [entry + 70_000, -70_000], 1 << 30, mayBeDense: false);
        var sparseReals = new Compressed<float>(random, reals, entry => [entry + 0.5f, -0.5f], float.NaN, mayBeDense: false);

        Assert.Equal(entries, sparse.View.ToArray());
        Assert.All(entries.Positions(), at => Assert.Equal(entries[at.Row, at.Column], sparse.View[at.Row, at.Column]));
        Assert.Equal(DigestOf<int>(entries), DigestOf(sparse.View));
        Assert.Equal(DigestOf<float>(reals), DigestOf(sparseReals.View));
    });

    [Fact]
    public void A_matrix_too_large_to_be_dense_is_sealed_by_its_nonzeros()
    {
        int[] starts = [0, 0, .. Enumerable.Repeat(3, 69_999)];
        byte[] listed = [.. Encoding.ASCII.GetBytes("SparseInteger 1 70000 70000\n"), 1, 0, 0, 0, 2, 0, 0, 0, 5];

        Assert.Equal(
            Convert.ToHexStringLower(SHA256.HashData(listed)),
            DigestOf(MatrixView.CompressedRows<int>(70_000, 70_000, starts, [2, 9, 2], [2, 0, 3])));
    }

    [Theory]
    [InlineData(new[] { 0, 1 }, new[] { 0 }, 1, "rowStarts", "needs 3 rowStarts")]
    [InlineData(new[] { 1, 2, 3 }, new[] { 1, 2, 3 }, 3, "rowStarts", "count from 0")]
    [InlineData(new[] { 0, 2, 1 }, new[] { 0, 1 }, 2, "rowStarts", "rowStarts[2] is 1")]
    [InlineData(new[] { 0, 1, 3 }, new[] { 0, 1 }, 3, "columnIndices", "there are 2 columnIndices")]
    [InlineData(new[] { 0, 1, 2 }, new[] { 0, 1 }, 1, "values", "there are 1 values")]
    [InlineData(new[] { 0, 1, 2 }, new[] { 0, 3 }, 2, "columnIndices", "columnIndices[1] is 3")]
    [InlineData(new[] { 0, 1, 2 }, new[] { -1, 0 }, 2, "columnIndices", "columnIndices[0] is -1")]
    public void A_structure_that_is_no_matrix_is_named(int[] starts, int[] indices, int values, string name, string reason) =>
        BadInputTests.Refused(name, reason, () => MatrixView.CompressedRows(2, 3, starts, indices, new int[values]));

    [Fact]
    public void Indices_that_are_spoilt_after_the_view_was_made_are_refused_too()
    {
        int[] starts = [0, 1, 2], indices = [0, 1];

        BadInputTests.Refused("a", "lie outside", () => Spoilt(() => indices[1] = int.MaxValue));
        indices[1] = 1;
        BadInputTests.Refused("a", "lie outside", () => Spoilt(() => starts[1] = 1000));

        void Spoilt(Action spoil)
        {
            MatrixView<int> a = MatrixView.CompressedRows(2, 2, starts, indices, new int[2]);
            spoil();
            MatMul.AllZeroes(a, new int[2, 2]);
        }
    }

    [Fact]
    public void A_result_that_shares_memory_with_a_sparse_operand_is_not_repaired()
    {
        int[] values = [1], indices = [0];

        foreach (int[] shared in new[] { values, indices })
        {
            BadInputTests.Refused("c", "memory with a", () => MatMul.Correct(
                MatrixView.CompressedRows(1, 1, [0, 1], indices, values), new[,] { { 2 } }, MatrixView.RowMajor(shared, 1, 1)));
        }
    }

    private static string DigestOf<T>(MatrixView<T> matrix) =>
        MatMul.AllZeroes(matrix, MatrixView.RowMajor(new T[matrix.Columns], matrix.Columns, 1), Sealed).DigestA;
}
