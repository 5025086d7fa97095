using System.Text.RegularExpressions;

namespace Certify.Tests.Cli;

public sealed class RecheckTests : IDisposable
{
    private readonly Folder _folder = new();

    public RecheckTests()
    {
        _folder.Write("a.csv", "1,2\n3,4\n");
        _folder.Write("c.csv", "7,10\n15,22\n");
        _folder.Write("wrong.csv", "7,10\n15,27\n");
        _folder.Ends(0, "verify a.csv a.csv c.csv --certificate saved.json");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void It_passes_only_the_matrices_that_were_sealed()
    {
        _folder.Write("minus.csv", "-1,-2\n-3,-4\n");

        _folder.Ends(0, "recheck saved.json a.csv a.csv c.csv");
        _folder.Ends(1, "recheck saved.json a.csv a.csv wrong.csv");
        _folder.Ends(1, "recheck saved.json minus.csv minus.csv c.csv");
    }

    [Fact]
    public void A_certificate_without_digests_is_said_to_be_so()
    {
        _folder.Ends(0, "verify a.csv a.csv c.csv --certificate saved.json --no-seal");

        Assert.Contains("saved.json has no digests", _folder.Ends(0, "recheck saved.json a.csv a.csv c.csv"));
    }

    [Fact]
    public void A_certificate_cannot_make_the_check_accept_more()
    {
        _folder.Ends(0, "verify a.csv a.csv wrong.csv --modulus 5 --certificate saved.json");

        Assert.Contains("made with --modulus 5", _folder.Refuses("recheck saved.json a.csv a.csv wrong.csv"));
        _folder.Ends(0, "recheck saved.json a.csv a.csv wrong.csv --modulus 5");
    }

    [Fact]
    public void A_forged_verdict_is_not_believed()
    {
        _folder.Ends(1, "verify a.csv a.csv wrong.csv --certificate saved.json");
        _folder.Write("saved.json", _folder.TextOf("saved.json").Replace("Rejected", "Verified"));

        _folder.Ends(1, "recheck saved.json a.csv a.csv wrong.csv");
    }

    [Fact]
    public void Whole_numbers_that_another_tool_wrote_with_decimals_are_read()
    {
        string rewritten = Regex.Replace(_folder.TextOf("saved.json"), @"(?<=: \d+)(?=,)", ".0");
        _folder.Write("saved.json", rewritten);

        Assert.Contains("\"rows\": 2.0", rewritten);
        _folder.Ends(0, "recheck saved.json a.csv a.csv c.csv");
    }

    [Theory]
    [InlineData("\"rows\": 2", "\"rows\": 2.5", "$.rows")]
    [InlineData("\"rows\": 2", "\"rows\": []", "$.rows")]
    [InlineData("\"options\": {", "\"options\": 7, \"x\": {", "$.options")]
    [InlineData("\"inner\": 2,", "", "inner")]
    [InlineData("}\n}", "", "not whole, valid JSON")]
    public void A_damaged_certificate_gets_a_line_that_names_no_type(string original, string replacement, string cause)
    {
        _folder.Write("saved.json", _folder.TextOf("saved.json").Replace(original, replacement));

        string line = _folder.Refuses("recheck saved.json a.csv a.csv c.csv");

        Assert.StartsWith("certify: saved.json: ", line);
        Assert.Contains(cause, line);
        Assert.DoesNotMatch(@"System\.|Certify\.|Document|Int32", line);
    }
}
