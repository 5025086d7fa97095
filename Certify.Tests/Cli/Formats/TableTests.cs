using System.Numerics;
using System.Text;
using Certify.Cli;

namespace Certify.Tests.Cli;

public sealed class TableTests : IDisposable
{
    private static readonly double[] Clean = [1.5, -2, 1234.25, 4, 5000, 0.006];

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("1.5,-2,1234.25\n4,5000,6e-3", "")]
    [InlineData("1.5, -2, 1234.25,\r\n\r\n,,\r\n4, 5000, .006,\r\n", "")]
    [InlineData("1,5;-2;1.234,25\n4;5.000;0,006\n", "")]
    [InlineData("1,5\t−2\t1234,25\r4\t5000\t6E-03\r", "")]
    [InlineData("  1.5   -2  1234.25\n  +4  5000 6.0D-03 # small\n", "")]
    [InlineData("1,5 -2 1234,25\n4 5000 0,006\n", "")]
    [InlineData("\"1.5\",\"-2\",\"1,234.25\"\n\"4\",\"5,000\",\"0.006\"\n", "")]
    [InlineData("sep=;\n# by hand\n1.5;-2;1234.25\n% and more\n4;5000;0.006\n", "")]
    [InlineData("x,y,z\n1.5,-2,1234.25\n4,5000,0.006\n", "line 1 as a header")]
    [InlineData("Weights, 2024\n\nx,y,z\n1.5,-2,1234.25\n4,5000,0.006\n", "lines 1 to 3 as a title and a header")]
    [InlineData("up,1.5,-2,1234.25\ndown,4,5000,0.006\n", "the first column as labels")]
    [InlineData(",0,1,2\n0,1.5,-2,1234.25\n1,4,5000,0.006\n", "line 1 as a header, and the first column as labels")]
    [InlineData(
        "\"V1\" \"V2\" \"V3\"\n\"1\" 1.5 -2 1234.25\n\"2\" 4 5000 0.006\n", "line 1 as a header, and the first column as labels")]
    public void Text_as_people_save_it_gives_the_clean_matrix_in_every_encoding(string text, string taken)
    {
        Encoding[] encodings = [new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];
        foreach (Encoding encoding in encodings.Append(new UnicodeEncoding(bigEndian: false, byteOrderMark: false)))
        {
            _folder.Write("x.csv", [.. encoding.GetPreamble(), .. encoding.GetBytes(text)]);

            Contents contents = _folder.Read("x.csv");

            Assert.Equal([2, 3], contents.Shape);
            Assert.Equal(Clean, contents.Reals);
            Assert.Equal(taken == "" ? "" : $"x.csv: took {taken}.", contents.Notes);
        }
    }

    [Theory]
    [InlineData("1;2.500\n3;4\n", "line 1, column 2: \"2.500\" is ambiguous")]
    [InlineData("1,05\n2,50\n", "line 1, column 2: \"05\" starts with a zero")]
    [InlineData("1,2\n3,\n5,6\n", "line 2: it has 1 cells")]
    [InlineData("1,,2\n3,4,5\n", "line 1, column 2: the cell is empty")]
    [InlineData("n/a,2\n3,4\n", "line 1, column 1: \"n/a\" is not a number")]
    [InlineData("1,2\n#DIV/0!,4\n", "line 2, column 1: \"#DIV/0!\" is not a number")]
    [InlineData("1,2\n3,4\nthe end\n", "line 3: it has 1 cells")]
    [InlineData("a,1,2\nb,3,4\nTotal,4,6\n", "line 3, column 1: \"Total\" may be no row of the matrix")]
    [InlineData("x,y,z\n1,2,\n3,4,\n", "line 1, column 3: the column \"z\" has no values")]
    [InlineData("x,y\n", "line 1: \"x\" is not a number, and no row of numbers follows")]
    [InlineData("1e999,0.5\n", "line 1: a number is too large")]
    public void What_is_ambiguous_or_missing_is_refused_with_its_place(string text, string fault)
    {
        _folder.Write("x.csv", text);

        Assert.StartsWith($"x.csv, {fault}", _folder.Refusal("x.csv"));
    }

    [Fact]
    public void Options_settle_what_a_file_leaves_open()
    {
        _folder.Write("marks.csv", "1;2.500\n");
        _folder.Write("column.csv", "1,05\n2,50\n");
        _folder.Write("years.csv", "0,2023,2024\n7,1,2\n");

        Assert.Equal([1, 2.5], _folder.Read("marks.csv", new TableOptions(DecimalMark: '.')).Reals);
        Assert.Equal([1, 2500], _folder.Read("marks.csv", new TableOptions(DecimalMark: ',')).Reals);
        Assert.Equal([1.05, 2.5], _folder.Read("column.csv", new TableOptions(DecimalMark: ',')).Reals);
        Assert.Equal([1, 5, 2, 50], _folder.Read("column.csv", new TableOptions(Separator: ',')).Reals);
        Assert.Equal([0, 2023, 2024, 7, 1, 2], _folder.Read("years.csv").Reals);
        Assert.Equal([1, 2], _folder.Read("years.csv", new TableOptions(HasHeader: true, HasLabels: true)).Reals);
    }

    [Fact]
    public void Integers_stay_exact_at_any_length()
    {
        BigInteger huge = BigInteger.Pow(7, 500);
        _folder.Write("a.csv", $"{huge},9007199254740993\n");
        _folder.Write("b.csv", "2\n-1\n");
        _folder.Write("right.csv", $"{(2 * huge) - 9007199254740993}\n");
        _folder.Write("wrong.csv", $"{(2 * huge) - 9007199254740992}\n");

        _folder.Ends(0, "verify a.csv b.csv right.csv");
        _folder.Ends(1, "verify a.csv b.csv wrong.csv");
        _folder.Ends(0, "correct a.csv b.csv wrong.csv -o fixed.csv");

        Assert.Equal(_folder.TextOf("right.csv"), _folder.TextOf("fixed.csv"));
    }

    [Fact]
    public void Complex_numbers_are_read_as_NumPy_and_MATLAB_write_them()
    {
        _folder.Write("x.csv", " (1.0e+00-2.5e-01j),3+4i\n-2j,5\n");

        Assert.Equal([new(1, -0.25), new(3, 4), new(0, -2), 5], _folder.Read("x.csv").Complexes);
    }
}
