using System.Numerics;
using Certify.Tests.Runtime;
using static Certify.Tests.Cli.Files;

namespace Certify.Tests.Cli;

public sealed class VerifyTests : IDisposable
{
    private readonly Folder _folder = new();

    public VerifyTests()
    {
        _folder.Write("a.csv", "1,2,3\n4,5,6\n");
        _folder.Write("b.csv", "1,0\n0,1\n2,-1\n");
        _folder.Write("c.csv", "7,-1\n16,-1\n");
        _folder.Write("pair.csv", "1,2\n");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Any_mix_of_formats_agrees_with_the_oracle() => Property.ForSeeds(40, random =>
    {
        int[,] a = random.Integers(random.Next(1, 40), random.Next(1, 40));
        int[,] b = random.Integers(a.GetLength(1), random.Next(1, 40));
        int[,] c = Oracle.Multiply(a.Big(), b.Big()).As<int>();
        string operands = $"{Save("a", a, random)} {Save("b", b, random)}";
        const string Flags = "--security-bits 0 --algorithm checksum -t 1";
        _folder.Ends(0, $"verify {operands} {Save("c", c, random)} {Flags}");

        var (row, column) = (random.Next(c.GetLength(0)), random.Next(c.GetLength(1)));
        c[row, column]++;

        Assert.Contains($"C[{row}, {column}] is", _folder.Ends(1, $"verify {operands} {Save("c", c, random)} {Flags}"));
    });

    [Theory]
    [InlineData("--alpha -3", "-21,3\n-48,3")]
    [InlineData("--alpha 0.5", "3.5,-0.5\n8,-0.5")]
    [InlineData("--alpha 2j", "14j,-2j\n32j,-2j")]
    [InlineData("--alpha 2 --addend c.csv --beta -1", "7,-1\n16,-1", 0)]
    [InlineData("--addend c.csv", "14,-2\n32,-2")]
    [InlineData("--bias pair.csv", "8,1\n17,1")]
    [InlineData("--row-bias pair.csv", "8,0\n18,1")]
    [InlineData("--row-scale pair.csv", "7,-1\n32,-2")]
    [InlineData("--column-scale pair.csv --bias pair.csv", "8,0\n17,0")]
    [InlineData("--zero-a 1", "4,-1\n13,-1")]
    [InlineData("--zero-a pair.csv --zero-b pair.csv", "1,-7\n1,-19")]
    [InlineData("--modulus 5", "2,4\n1,4")]
    public void Flags_state_the_claim(string flags, string result, int withoutThem = 1)
    {
        _folder.Write("r.csv", result);

        _folder.Ends(0, $"verify a.csv b.csv r.csv {flags}");
        _folder.Ends(withoutThem, "verify a.csv b.csv r.csv");
        _folder.Ends(withoutThem, $"verify a.csv b.csv c.csv {flags}".Replace("--modulus 5", "--alpha 5"));
    }

    [Fact]
    public void Transposes_are_advised_and_taken_as_flags()
    {
        _folder.Write("x.csv", "1,2,3\n4,5,6\n7,8,11\n");
        _folder.Write("r.csv", "14,32,56\n32,77,134\n56,134,234\n");

        Assert.Contains("pass --transpose-b", _folder.Ends(1, "verify x.csv x.csv r.csv"));
        _folder.Ends(0, "verify x.csv x.csv r.csv --transpose-b");
        _folder.Write("r.csv", "7,16\n-1,-1\n");
        _folder.Ends(0, "verify b.csv a.csv r.csv --transpose-a --transpose-b");
    }

    [Fact]
    public void Options_reach_the_certificate()
    {
        _folder.Write("x.npy", Npy([1f], 1, 1));
        _folder.Write("big.npy", Npy([1 << 16], 1, 1));
        _folder.Write("zero.npy", Npy([0], 1, 1));
        const string Flags = "--sum-format half --operand-format TF32 --rounding typical --tolerance 2 --security-bits 64";

        CertifyOptions real = Certificate.FromJson(_folder.Ends(0, $"verify x.npy x.npy x.npy --json {Flags}")).Options;
        CertifyOptions whole =
            Certificate.FromJson(_folder.Ends(0, "verify big.npy big.npy zero.npy --json --wrapping -t 3 --seal")).Options;

        Assert.Equal(
            (FloatFormat.Half, FloatFormat.TF32, RoundingModel.Typical, 2.0, 64),
            (real.SumFormat, real.OperandFormat, real.Rounding, real.Tolerance, real.SecurityBits));
        Assert.Equal(new CertifyOptions { Wrapping = true, MaxErrors = 3, Seal = true }, whole);
    }

    [Theory]
    [InlineData(new[] { 3 }, new[] { 3 }, new int[0])]
    [InlineData(new[] { 3 }, new[] { 3, 2 }, new[] { 2 })]
    [InlineData(new[] { 4, 2, 3 }, new[] { 3 }, new[] { 4, 2 })]
    [InlineData(new[] { 3 }, new[] { 4, 3, 2 }, new[] { 4, 2 })]
    [InlineData(new[] { 5, 1, 2, 3 }, new[] { 4, 3, 2 }, new[] { 5, 4, 2, 2 })]
    public void Vectors_and_batches_follow_NumPy(int[] ofA, int[] ofB, int[] ofC)
    {
        int[] c = Filled(ofC, 3 * 2 * 5);
        _folder.Write("a.npy", Npy(Filled(ofA, 2), ofA));
        _folder.Write("b.npy", Npy(Filled(ofB, 5), ofB));
        _folder.Write("c.npy", Npy(c, ofC));
        _folder.Write("wrong.npy", Npy([.. c[..^1], 31], ofC));

        _folder.Ends(0, "verify a.npy b.npy c.npy");
        _folder.Ends(1, "verify a.npy b.npy wrong.npy");
        _folder.Ends(0, "correct a.npy b.npy wrong.npy -o fixed.npy");

        Assert.Equal(ofC.Select(size => (long)size), _folder.Read("fixed.npy").Shape);
        Assert.Equal(c.Select(entry => (BigInteger)entry), _folder.Read("fixed.npy").Integers);

        static int[] Filled(int[] shape, int value) => [.. Enumerable.Repeat(value, shape.Aggregate(1, (x, y) => x * y))];
    }

    [Fact]
    public void Booleans_multiply_as_in_NumPy()
    {
        _folder.Write("a.npy", Npy(new[,] { { true, true } }));
        _folder.Write("true.npy", Npy(new[,] { { true } }));
        _folder.Write("two.npy", Npy(new[,] { { 2 } }));

        _folder.Ends(0, "verify a.npy a.npy true.npy --transpose-b");
        _folder.Ends(0, "verify a.npy a.npy two.npy --transpose-b");
    }

    [Theory]
    [InlineData("verify a.csv b.csv", "See certify verify --help")]
    [InlineData("check a.csv b.csv c.csv", "See certify --help")]
    [InlineData("verify --fast a.csv b.csv c.csv", "There is no option --fast")]
    [InlineData("verify a.csv b.csv gone.npy", "gone.npy: there is no such file")]
    [InlineData("verify a.csv a.csv c.csv", "a.csv is 2×3 and a.csv is 2×3, so they have no product")]
    [InlineData("verify a.csv b.csv a.csv", "so their product is 2×2")]
    [InlineData("verify a.csv b.csv c.csv --bias a.csv", "one for each of the product's 2 columns")]
    [InlineData("verify a.csv b.csv c.csv --beta 2", "needs --addend")]
    [InlineData("verify a.csv b.csv c.csv -t many", "--max-errors takes a whole number")]
    [InlineData("verify a.csv b.csv c.csv --tolerance 0.5", "--tolerance takes a finite number from 1 on")]
    [InlineData("verify a.csv b.csv c.csv --wrapping", "text has none")]
    [InlineData("verify a.csv b.csv c.csv --certificate c.csv", "would overwrite a matrix")]
    [InlineData("verify a.csv b.csv c.csv --certificate gone/c.json", "its folder does not exist")]
    public void Bad_input_gets_one_line_and_exit_code_2(string line, string cause) =>
        Assert.Contains(cause, _folder.Refuses(line));

    private string Save(string stem, int[,] matrix, Random random)
    {
        var (rows, columns) = (matrix.GetLength(0), matrix.GetLength(1));
        string name = stem + random.Pick(".npy", ".fortran.npy", ".safetensors", ".csv", ".mtx");
        var entries = matrix.Positions().Select(at => (at.Row, at.Column, (long)matrix[at.Row, at.Column]));
        _folder.Write(name, name[1..] switch
        {
            ".npy" => Npy(matrix),
            ".fortran.npy" => Npy("<i4", $"({rows}, {columns})", Bytes(matrix.Transposed().Flat()), isFortranOrder: true),
            ".safetensors" => SafeTensors(("w", "I32", [rows, columns], Bytes(matrix.Flat()))),
            ".csv" => System.Text.Encoding.UTF8.GetBytes(Csv(matrix)),
            _ => System.Text.Encoding.UTF8.GetBytes(Coordinates(rows, columns, entries)),
        });
        return name;
    }
}
