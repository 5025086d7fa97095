using static Certify.Tests.Cli.Files;

namespace Certify.Tests.Cli;

public sealed class SafeTensorsTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("BF16", "c03f" + "00c1", 1.5, -8)]
    [InlineData("F16", "003e" + "00c8", 1.5, -8)]
    [InlineData("F8_E4M3", "7e" + "81", 448, -1.0 / 512)]
    [InlineData("F8_E5M2", "7b" + "be", 57344, -1.5)]
    [InlineData("I8", "80" + "05", -128, 5)]
    [InlineData("F32", "0000c03f" + "000000c1", 1.5, -8)]
    public void Each_type_has_its_values_in_a_check(string type, string hex, double first, double second)
    {
        // The byte in front leaves the entries unaligned.
        _folder.Write("x.safetensors", SafeTensors(("pad", "U8", [1], [0]), ("w", type, [2, 1], Convert.FromHexString(hex))));
        _folder.Write("two.npy", Npy([2.0], 1, 1));
        _folder.Write("right.npy", Npy([2 * first, 2 * second], 2, 1));
        _folder.Write("wrong.npy", Npy([2 * first, second], 2, 1));

        Assert.Equal([first, second], _folder.Read("x.safetensors:w").Reals);
        _folder.Ends(0, "verify x.safetensors:w two.npy right.npy");
        _folder.Ends(1, "verify x.safetensors:w two.npy wrong.npy");
    }

    [Theory]
    [InlineData("""{"w":{"dtype":"F32","shape":[3],"data_offsets":[0,8]}}""", "needs 12 bytes")]
    [InlineData("""{"w":{"dtype":"F32","shape":[1],"data_offsets":[0,8]}}""", "needs 4 bytes, and its data_offsets give 8")]
    [InlineData("""{"w":{"dtype":"F32","shape":[2],"data_offsets":[0,9000000000]}}""", "It is truncated")]
    [InlineData("""{"w":{"dtype":"F32","shape":[2],"data_offsets":[8,0]}}""", "two data_offsets in order")]
    [InlineData("""{"w":{"dtype":"F4","shape":[2],"data_offsets":[0,1]}}""", "\"F4\" is not supported")]
    [InlineData("""{"w":1,"w":2}""", "not a JSON object with one entry for each tensor")]
    [InlineData("""{}""", "it holds no array")]
    public void A_header_that_cannot_be_followed_is_refused(string header, string cause)
    {
        _folder.Write("x.safetensors", SafeTensors(header, new byte[8]));

        Assert.Contains(cause, _folder.Refusal("x.safetensors"));
    }

    [Fact]
    public void A_header_longer_than_its_file_is_refused()
    {
        _folder.Write("x.safetensors", [.. Bytes(long.MaxValue), .. "{}"u8]);

        Assert.StartsWith("x.safetensors, byte 0: the header claims", _folder.Refusal("x.safetensors"));
    }
}
