using System.IO.Compression;
using static Certify.Tests.Cli.Files;

namespace Certify.Tests.Cli;

public sealed class CorrectTests : IDisposable
{
    private static readonly int[,] Operand = { { 1, 2 }, { 3, 4 } };
    private static readonly int[,] Wrong = { { 7, 10 }, { 15, 0 } };
    private static readonly double[] Right = [7, 10, 15, 22];

    private readonly Folder _folder = new();

    public CorrectTests()
    {
        _folder.Write("a.npy", Npy(Operand));
        _folder.Write("c.npy", Npy(Wrong));
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("out.npy", "\uFFFDNUMPY")]
    [InlineData("out.npz", "PK")]
    [InlineData("out.safetensors", "{\"C\":{\"dtype\":\"I32\"")]
    [InlineData("out.mtx", "%%MatrixMarket matrix array integer general\n2 2\n7\n15\n10\n22\n")]
    [InlineData("out.mtx.gz", "\u001F\uFFFD")]
    [InlineData("out.csv", "7,10\n15,22\n")]
    [InlineData("out.tsv", "7\t10\n15\t22\n")]
    [InlineData("out.txt", "7 10\n15 22\n")]
    public void The_name_of_the_output_gives_its_format_and_the_certificate_fits_it(string name, string mark)
    {
        Assert.StartsWith("Corrected", _folder.Ends(0, $"correct a.npy a.npy c.npy -o {name} --certificate z.json"));

        Assert.Contains(mark, _folder.TextOf(name), StringComparison.Ordinal);
        Assert.Equal(Right, _folder.Read(name).Reals);
        Assert.Equal(["a.npy", "c.npy", name, "z.json"], _folder.Names);
        Assert.Equal(Npy(Wrong), File.ReadAllBytes(_folder.PathOf("c.npy")));
        _folder.Ends(0, $"recheck z.json a.npy a.npy {name}");
    }

    [Fact]
    public void An_input_is_overwritten_only_when_that_is_asked_for()
    {
        Assert.Contains("Pass --overwrite", _folder.Refuses("correct a.npy a.npy c.npy -o c.npy"));
        Assert.Contains("Pass --overwrite", _folder.Refuses("correct a.npy a.npy c.npy -o ./a.npy"));
        if (!OperatingSystem.IsWindows())
        {
            File.CreateSymbolicLink(_folder.PathOf("link.npy"), _folder.PathOf("c.npy"));
            Assert.Contains("Pass --overwrite", _folder.Refuses("correct a.npy a.npy c.npy -o link.npy"));
        }

        _folder.Ends(0, "correct a.npy a.npy c.npy -o c.npy --overwrite");

        Assert.Equal(Right, _folder.Read("c.npy").Reals);
    }

    [Theory]
    [InlineData("all.npz")]
    [InlineData("all.safetensors")]
    public void An_archive_keeps_its_other_arrays(string name)
    {
        _folder.Write("all.npz", Zip(CompressionLevel.Optimal, ("c.npy", Npy(Wrong)), ("a.npy", Npy(Operand))));
        _folder.Write(
            "all.safetensors",
            SafeTensors(("c", "I32", [2, 2], Bytes(Wrong.Flat())), ("a", "I32", [2, 2], Bytes(Operand.Flat()))));

        _folder.Ends(0, $"correct {name}:a {name}:a {name}:c -o {name} --overwrite");

        Assert.Equal(Right, _folder.Read($"{name}:c").Reals);
        Assert.Equal([1, 2, 3, 4], _folder.Read($"{name}:a").Reals);
        Assert.Contains("\"format\":\"pt\"", _folder.TextOf("all.safetensors"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_keeps_its_header_and_its_labels()
    {
        _folder.Write("c.csv", ";x;\"y, z\"\nup;7;10\ndown;15;0\n");

        _folder.Ends(0, "correct a.npy a.npy c.csv -o out.csv");

        Assert.Equal(",x,\"y, z\"\nup,7,10\ndown,15,22\n", _folder.TextOf("out.csv"));
    }

    [Fact]
    public void What_cannot_be_repaired_or_written_leaves_the_old_output()
    {
        _folder.Write("big.npy", Npy([1 << 20], 1, 1));
        _folder.Write("long.csv", "100000000000000000000\n");
        _folder.Write("out.npy", "old");
        string[] before = _folder.Names;

        Assert.Contains("Nothing was written", _folder.Ends(1, "correct big.npy big.npy big.npy -o out.npy"));
        Assert.Contains("only text can hold", _folder.Refuses("correct long.csv long.csv long.csv -o out.npy"));
        Assert.Contains("the name must end in", _folder.Refuses("correct a.npy a.npy c.npy -o out.xlsx"));
        Assert.Equal(130, _folder.Run("correct a.npy a.npy c.npy -o out.npy", cancellation: new(canceled: true)).Code);

        Assert.Equal("old", _folder.TextOf("out.npy"));
        Assert.Equal(before, _folder.Names);
    }
}
