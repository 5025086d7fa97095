using System.IO.Compression;
using System.Numerics;
using NumSharp;
using static Certify.Tests.Cli.Files;

namespace Certify.Tests.Cli;

public sealed class NumPyTests : IDisposable
{
    private readonly Folder _folder = new();

    public static TheoryData<string, byte[], string> Types => new()
    {
        { "b1", [1, 0], "1 0" },
        { "i1", Bytes<sbyte>(-128, 127), "-128 127" },
        { "u1", [0, 255], "0 255" },
        { "i2", Bytes<short>(-300, 7), "-300 7" },
        { "u2", Bytes<ushort>(65535, 7), "65535 7" },
        { "i4", Bytes(int.MinValue, 7), "-2147483648 7" },
        { "u4", Bytes(uint.MaxValue, 7u), "4294967295 7" },
        { "i8", Bytes(long.MinValue + 1, 7), "-9223372036854775807 7" },
        { "u8", Bytes(ulong.MaxValue, 7ul), "18446744073709551615 7" },
        { "f2", Bytes((Half)(-1.5), (Half)2048), "-1.5 2048" },
        { "f4", Bytes(0.25f, -3), "0.25 -3" },
        { "f8", Bytes(0.1, -3), "0.1 -3" },
    };

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Types))]
    public void Every_real_type_is_read_in_every_version_and_byte_order(string code, byte[] data, string expected)
    {
        byte[] swapped = [.. data.Chunk(data.Length / 2).SelectMany(entry => entry.Reverse())];
        foreach (int version in new[] { 1, 2, 3 })
        {
            _folder.Write("little.npy", Npy($"<{code}", "(2,)", data, version: version));
            _folder.Write("big.npy", Npy($">{code}", "(2,)", swapped, version: version));

            Assert.Equal(expected, string.Join(' ', _folder.Read("little.npy").Entries));
            Assert.Equal(expected, string.Join(' ', _folder.Read("big.npy").Entries));
        }
    }

    [Fact]
    public void Each_part_of_a_complex_number_has_its_own_byte_order()
    {
        _folder.Write("c8.npy", Npy(">c8", "()", [.. Bytes(-2f, 1.5f).Reverse()]));
        _folder.Write("c16.npy", Npy("<c16", "()", Bytes(1.5, -2)));

        Assert.Equal([new Complex(1.5, -2)], _folder.Read("c8.npy").Complexes);
        Assert.Equal([new Complex(1.5, -2)], _folder.Read("c16.npy").Complexes);
    }

    [Theory]
    [InlineData("00000000000000c0ffbf0000deadbeef" + "000000000000008001400000deadbeef")]
    [InlineData("0000000000000000000000000080ffbf" + "00000000000000000000000000000140")]
    public void Long_doubles_of_either_kind_are_rounded_with_a_note(string hex)
    {
        _folder.Write("x.npy", Npy("<f16", "(2,)", Convert.FromHexString(hex)));

        Contents contents = _folder.Read("x.npy");

        Assert.Equal([-1.5, 4], contents.Reals);
        Assert.Equal("x.npy: its long doubles were rounded to doubles.", contents.Notes);
    }

    [Fact]
    public void Fortran_order_reverses_all_dimensions()
    {
        _folder.Write("x.npy", Npy("|u1", "(2, 3, 2)", [1, 7, 3, 9, 5, 11, 2, 8, 4, 10, 6, 12], isFortranOrder: true));

        Assert.Equal(Enumerable.Range(1, 12).Select(entry => (double)entry), _folder.Read("x.npy").Reals);
    }

    [Fact]
    public void It_reads_what_NumSharp_writes_and_NumSharp_reads_its_repairs()
    {
        np.save(_folder.PathOf("a.npy"), np.array(new float[,] { { 1, 2, 3 }, { 4, 5, 6 } }));
        np.save(_folder.PathOf("b.npy"), np.array(new short[,] { { 1, 0, -1 }, { 2, 2, 2 } }).T);
        np.save(_folder.PathOf("c.npy"), np.array(new double[,] { { -2, -2 }, { 12, 99 } }).T);

        _folder.Ends(1, "verify a.npy b.npy c.npy");
        _folder.Ends(0, "correct a.npy b.npy c.npy -o fixed.npy");
        _folder.Ends(0, "correct a.npy b.npy c.npy -o fixed.npz:product");

        NDArray repaired = np.load_npy(_folder.PathOf("fixed.npy"));
        Assert.Equal([-2.0, 12, -2, 30], Enumerable.Range(0, 4).Select(at => repaired.GetDouble(at / 2, at % 2)));
        using var archive = np.load_npz(_folder.PathOf("fixed.npz"));
        Assert.Equal(12, archive["product"].GetDouble(0, 1));
    }

    [Theory]
    [InlineData(CompressionLevel.NoCompression)]
    [InlineData(CompressionLevel.Optimal)]
    public void An_archive_gives_the_array_that_is_named(CompressionLevel level)
    {
        _folder.Write("one.npz", Zip(level, ("w.npy", Npy([7], 1))));
        _folder.Write("two.npz", Zip(level, ("w.npy", Npy([7], 1)), ("layer:0/bias.npy", Npy([8, 9], 2))));

        Assert.Equal([7], _folder.Read("one.npz").Reals);
        Assert.Equal([8, 9], _folder.Read("two.npz:layer:0/bias").Reals);
        Assert.Equal(
            "two.npz: it holds 2 arrays. Name one, as in two.npz:NAME, of \"w\", \"layer:0/bias\".", _folder.Refusal("two.npz"));
        Assert.StartsWith("two.npz:x: there is no array of that name.", _folder.Refusal("two.npz:x"));
    }

    [Fact]
    public void A_flipped_bit_in_an_archive_is_noticed()
    {
        byte[] archive = Zip(CompressionLevel.NoCompression, ("w.npy", Npy([0x11223344], 1)));
        archive[archive.AsSpan().IndexOf(Bytes(0x11223344))] ^= 1;
        _folder.Write("x.npz", archive);

        Assert.Contains("checksum is wrong", _folder.Refusal("x.npz"));
    }

    [Theory]
    [InlineData("|O", "(1,)", "pickled Python objects")]
    [InlineData("<U3", "(1,)", "\"<U3\" is not a type of number")]
    [InlineData("<f8", "(2,)", "needs 16 bytes of data, and there are 8")]
    [InlineData("<f8", "(1000000000, 1000000000)", "truncated")]
    [InlineData("<f8", "(4611686018427387904, 4)", "truncated")]
    [InlineData("<f8", "(0, 2000000000, 2000000000)", "too large")]
    [InlineData("<f8", "(-1,)", "\"-1\" in the shape")]
    public void A_header_that_cannot_be_followed_is_refused(string type, string shape, string cause)
    {
        _folder.Write("x.npy", Npy(type, shape, new byte[8]));

        Assert.Contains(cause, _folder.Refusal("x.npy"));
    }
}
