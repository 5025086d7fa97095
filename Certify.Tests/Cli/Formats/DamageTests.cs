using System.IO.Compression;
using System.Text;
using Certify.Tests.Runtime;
using static Certify.Tests.Cli.Files;

namespace Certify.Tests.Cli;

/// <summary>Whatever a file holds, the command gives a verdict or one line that says why it cannot.</summary>
public sealed class DamageTests : IDisposable
{
    private static readonly int[,] Square = { { 1, 2 }, { 3, 4 } };

    private static readonly Dictionary<string, byte[]> Whole = new()
    {
        ["x.npy"] = Npy(Square),
        ["stored.npz"] = Zip(CompressionLevel.NoCompression, ("w.npy", Npy(Square))),
        ["packed.npz"] = Zip(CompressionLevel.Optimal, ("w.npy", Npy(Square))),
        ["x.safetensors"] = SafeTensors(("w", "I32", [2, 2], Bytes(Square.Flat()))),
        ["x.csv.gz"] = Gzip("1,2\n3,4\n"u8.ToArray()),
        ["sparse.mtx"] = "%%MatrixMarket matrix coordinate real symmetric\n%\n2 2 2\n1 1 1.5\n2 1 -2e3\n"u8.ToArray(),
        ["dense.mtx"] = "%%MatrixMarket matrix array complex general\n2 2\n1 0\n2 0.5\n3 0\n4 1\n"u8.ToArray(),
        ["x.csv"] = "# m\n,x,y\n\"a\",1.5,\"2,000\"\nb,-3e2,4+1j\n"u8.ToArray(),
        ["x.txt"] = "1,5;2\n3;4.000,25\n"u8.ToArray(),
    };

    private static readonly string[] Insertions =
        ["0", "9", "-", "e400", "e-400", new('9', 20), ",", ";", ".", " ", "\t", "\n", "\"", "#", "%", "nan", "\0", "("];

    private readonly Folder _folder = new();

    public static TheoryData<string> Names => [.. Whole.Keys];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void Random_damage_gives_a_verdict_or_one_line_about_the_file(string name) => Property.ForSeeds(48, random =>
    {
        List<byte> bytes = [.. Whole[name]];
        for (int changes = random.Next(1, 4); changes > 0; changes--)
        {
            Damage(bytes, random);
        }

        _folder.Write(name, [.. bytes]);

        Ending ending = _folder.Run($"verify {name} {name} {name}");

        if (ending.Code == 2)
        {
            Assert.Matches($@"^certify: {name}[^\n]*\.\n\z", ending.Errors);
            Assert.DoesNotMatch(@"System\.|Certify\.|Exception", ending.Errors);
        }
        else
        {
            Assert.Matches("^(Verified|Rejected): ", ending.Output);
        }
    });

    [Theory]
    [InlineData("x.npy")]
    [InlineData("stored.npz")]
    [InlineData("packed.npz")]
    [InlineData("x.safetensors")]
    [InlineData("x.csv.gz")]
    public void A_binary_file_that_is_cut_anywhere_is_refused(string name)
    {
        for (int length = 0; length < Whole[name].Length; length++)
        {
            _folder.Write(name, Whole[name][..length]);

            Assert.StartsWith(name, _folder.Refusal(name));
        }
    }

    [Fact]
    public void What_would_unpack_past_the_limit_is_refused_in_little_memory()
    {
        byte[] zeros = Npy(new byte[20 << 20], 20 << 20);
        _folder.Write("x.npz", Zip(CompressionLevel.Fastest, ("w.npy", zeros)));
        _folder.Write("x.npy.gz", Gzip(zeros));
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains("more than the limit of 16 MiB", _folder.Refusal("x.npz"));
        Assert.Contains("more than the limit of 16 MiB", _folder.Refusal("x.npy.gz"));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Theory]
    [InlineData("80049500", "Python pickle")]
    [InlineData("425a683931", "bzip2")]
    [InlineData("894844460d0a", "HDF5")]
    [InlineData("ff00000000000001", "it is not text")]
    public void Another_format_is_named(string hex, string cause)
    {
        _folder.Write("x.dat", Convert.FromHexString(hex));

        Assert.Contains(cause, _folder.Refusal("x.dat"));
    }

    private static void Damage(List<byte> bytes, Random random)
    {
        int at = random.Next(bytes.Count);
        switch (random.Next(4))
        {
            case 0:
                bytes[at] = (byte)random.Next(256);
                break;
            case 1:
                bytes[at] = (byte)random.Next('0', '9' + 1);
                break;
            case 2:
                bytes.RemoveAt(at);
                break;
            default:
                bytes.InsertRange(at, Encoding.UTF8.GetBytes(random.Pick(Insertions)));
                break;
        }
    }
}
