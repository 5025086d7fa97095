using System.Numerics;
using System.Text;
using static Certify.Tests.Cli.Files;

namespace Certify.Tests.Cli;

public sealed class MatrixMarketTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("array real general|2 3|1|4|2|5|3|6.5", new[] { 1, 2, 3, 4, 5, 6.5 })]
    [InlineData("array integer symmetric|3 3|1|2|3|4|5|6", new[] { 1.0, 2, 3, 2, 4, 5, 3, 5, 6 })]
    [InlineData("array real skew-symmetric|3 3|1|2|3", new[] { 0.0, -1, -2, 1, 0, -3, 2, 3, 0 })]
    [InlineData("coordinate real general|% note||2 2 3|2 1 1.5D1|1 2 -2|2 1 1", new[] { 0.0, -2, 16, 0 })]
    [InlineData("coordinate pattern symmetric|2 2 2|1 1|2 1", new[] { 1.0, 1, 1, 0 })]
    [InlineData("coordinate integer skew-symmetric|2 2 1|2 1 7", new[] { 0.0, -7, 7, 0 })]
    [InlineData("COORDINATE Integer General|2 2 0", new[] { 0.0, 0, 0, 0 })]
    public void Each_layout_and_symmetry_is_read_plain_and_gzipped(string lines, double[] expected)
    {
        _folder.Write("x.mtx", Text(lines));
        _folder.Write("x.mtx.gz", Gzip(Encoding.UTF8.GetBytes(Text(lines))));

        Assert.Equal(expected, _folder.Read("x.mtx").Reals);
        Assert.Equal(expected, _folder.Read("x.mtx.gz").Reals);
    }

    [Theory]
    [InlineData("array complex hermitian|2 2|1 0|2 3|4 0")]
    [InlineData("coordinate complex hermitian|2 2 3|1 1 1 0|2 1 2 3|2 2 4 0")]
    public void A_hermitian_matrix_is_conjugated_across_its_diagonal(string lines)
    {
        _folder.Write("x.mtx", Text(lines));

        Assert.Equal([1, new Complex(2, -3), new Complex(2, 3), 4], _folder.Read("x.mtx").Complexes);
    }

    [Fact]
    public void A_sparse_matrix_stays_sparse_through_a_check_and_a_repair()
    {
        const int Side = 200_000;
        _folder.Write("a.mtx", Coordinates(Side, Side, [(0, Side - 1, 3), (Side - 1, 5, -4), (5, 5, 2)]));
        _folder.Write("c.mtx", Coordinates(Side, Side, [(0, 5, -12), (5, 5, 4), (77, 78, 1)]));

        _folder.Ends(1, "verify a.mtx a.mtx c.mtx");
        _folder.Ends(0, "correct a.mtx a.mtx c.mtx -o fixed.mtx");

        Assert.Equal(Coordinates(Side, Side, [(0, 5, -12), (5, 5, 4), (Side - 1, 5, -8)]), _folder.TextOf("fixed.mtx"));
    }

    [Theory]
    [InlineData("coordinate real general|2 2 2|1 1 1", "line 3: the file ends after 1 of its 2 entries")]
    [InlineData("coordinate real general|2 2 1|1 1 1|2 2 1", "line 4: there are more entries than the 1")]
    [InlineData("coordinate real general|2 2 1|0 1 1", "line 3: \"0\" is not a row from 1 to 2")]
    [InlineData("coordinate real general|2 2 1|1 3 1", "line 3: \"3\" is not a column from 1 to 2")]
    [InlineData("coordinate real general|2 2 1|1 1 1,5", "line 3: \"1,5\" is not a number")]
    [InlineData("coordinate integer general|2 2 1|1 1 1.5", "line 3: \"1.5\" is not an integer")]
    [InlineData("coordinate real symmetric|2 2 2|1 2 1|2 1 1", "entry 2 1: it is given on both sides")]
    [InlineData("coordinate real symmetric|2 3 0", "line 2: a matrix with a symmetry must be square")]
    [InlineData("coordinate real general|9 9 99999999999", "line 2: it declares 99999999999 entries")]
    [InlineData("array real general|2000000000 2000000000|1", "line 2: it declares 4000000000000000000 entries")]
    [InlineData("coordinate real general|2000000000 2000000000 0", "line 2: the lines of a 2000000000×2000000000 matrix")]
    [InlineData("coordinate quaternion general|1 1 0", "line 1: \"quaternion\" is not one of real")]
    public void A_fault_is_named_with_its_place(string lines, string fault)
    {
        _folder.Write("x.mtx", Text(lines));

        Assert.StartsWith($"x.mtx, {fault}", _folder.Refusal("x.mtx"));
    }

    private static string Text(string lines) => $"%%MatrixMarket matrix {lines.Replace('|', '\n')}\n";
}
