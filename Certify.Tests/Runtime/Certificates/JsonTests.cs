using System.Numerics;
using System.Text;
using System.Text.Json.Nodes;

namespace Certify.Tests.Runtime;

public class JsonTests
{
    private const string Damaged = "The certificate is damaged: ";
    private const string WrongKind = "has a value of the wrong kind, or one that is out of range";

    /// <summary>Written by the first release. It must open, whole, for good: never edit it.</summary>
    private static readonly string Version1 = File.ReadAllText(
        Path.Combine(AppContext.BaseDirectory, "Runtime", "Certificates", "version-1.json"));

    [Fact]
    public void A_version_1_file_opens_whole_and_rechecks()
    {
        Certificate saved = Certificate.FromJson(Version1);
        var options = new CertifyOptions
        {
            MaxErrors = 3,
            SecurityBits = 64,
            Modulus = long.MaxValue - 24,
            Algorithm = CheckAlgorithm.Checksum,
            Seal = true,
        };
        long[,] a = Grid.Of(5, 2, (i, k) => -1L - i - k);
        long[,] b = Grid.Of(2, 4, (k, j) => 1L + k + j);
        long[,] c = Grid.Of(5, 4, (i, j) => (a[i, 0] * b[0, j]) + (a[i, 1] * b[1, j]));
        c[1, 2] += options.Modulus.Value;

        Assert.Equal(
            (Verdict.Corrected, 5, 2, 4, ArithmeticKind.Modular),
            (saved.Verdict, saved.Rows, saved.Inner, saved.Columns, saved.Arithmetic));
        Assert.Equal(
            (options, CheckAlgorithm.Checksum, 3L, 1L, 0.0),
            (saved.Options, saved.Algorithm, saved.ProvenErrors, saved.RepairedEntries, saved.Resolution));
        Assert.InRange(saved.MissProbability, 2e-38, 3e-38);
        Assert.Equal("C[1, 2] is 7, expected 9223372036854775765", Assert.Single(saved.Mismatches).ToString());
        Assert.Equal(
            ("Found 1 wrong entry, in row 1 and column 2.", "....\n..#.\n....\n....\n...."), (saved.Diagnosis, saved.ErrorMap));
        Assert.Equal(Verdict.Verified, saved.Recheck(a, b, c, options).Verdict);
        c[0, 0] += options.Modulus.Value;
        Assert.Contains("digest of C", saved.Recheck(a, b, c, options).Diagnosis);
    }

    [Fact]
    public void Every_kind_of_certificate_survives_a_round_trip()
    {
        BigInteger[,] huge = { { -BigInteger.Pow(7, 300) } };
        Complex[,] complex = { { new(0.1, -1e-300), new(3, 4) } };
        Certificate[] certificates =
        [
            MatMul.Verify(huge, huge, huge, new() { Seal = true, MaxErrors = long.MaxValue }),
            MatMul.Verify(complex.Transposed(), complex, new[,] { { Complex.NaN, Complex.Infinity }, { new(-1, 2), 1e300 } }),
            MatMul.Correct(
                new[,] { { 0.1f } }, new[,] { { 0.3f } }, new[,] { { float.NegativeInfinity } }, new() { Tolerance = 2.5 }),
            MatMul.AllZeroes(new[,] { { true } }, new[,] { { true } }, new() { Seal = true }),
            MatMul.Verify(
                new byte[300, 2],
                new byte[2, 300],
                new byte[300, 300],
                new() { Wrapping = true, Algorithm = CheckAlgorithm.Freivalds }),
        ];
        foreach (Certificate original in certificates)
        {
            Certificate copy = Certificate.FromJson(original.ToJson());

            Assert.All(
                typeof(Certificate).GetProperties(),
                property => Assert.Equal(property.GetValue(original), property.GetValue(copy)));
            Assert.True(Ascii.IsValid(original.ToJson()));
        }
    }

    [Fact]
    public void What_editors_and_shells_do_to_a_file_is_accepted()
    {
        string expected = Certificate.FromJson(Version1).ToJson();
        var reordered = new JsonObject(
            JsonNode.Parse(Version1).AsObject().Reverse().Select(pair => KeyValuePair.Create(pair.Key, pair.Value.DeepClone())))
        {
            ["note"] = JsonNode.Parse("""{ "by": ["ü"] }"""),
        };
        string[] texts =
        [
            Version1.ReplaceLineEndings("\r\n"),
            reordered.ToJsonString(),
            "// saved\n" + Version1.Replace("\"verdict\"", "\"Verdict\"").Replace("\"3\"", "3").TrimEnd()[..^1] + ",}",
        ];
        Encoding[] encodings =
            [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, new UTF32Encoding(true, true)];
        foreach (string text in texts.Concat(texts.Select(text => '\uFEFF' + text)))
        {
            Assert.Equal(expected, Certificate.FromJson(text).ToJson());
            Assert.All(
                encodings,
                encoding => Assert.Equal(expected, Certificate.FromJson(new MemoryStream(encoding.GetBytes(text))).ToJson()));
        }
    }

    [Theory]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": 3, \"rows\": []", "formatVersion 3")]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": 0", "no formatVersion 0")]
    [InlineData("\"formatVersion\": 1,", "", "formatVersion")]
    [InlineData("\"verdict\": \"Corrected\",", "", "verdict")]
    [InlineData("\"verdict\": \"Corrected\",", "\"verdict\": \"Rejected\", \"verdict\": \"Verified\",", "duplicated")]
    [InlineData("\"Corrected\"", "\"1\"", "must be one of Rejected, Verified, Corrected")]
    [InlineData("\"Corrected\"", "null", "erdict")]
    [InlineData("\"rows\": 5", "\"rows\": -5", "negative")]
    [InlineData("\"rows\": 5", "\"rows\": 5.5", "$.rows")]
    [InlineData("\"rows\": 5", "\"rows\": 1", "outside C")]
    [InlineData("\"provenErrors\": \"3\"", "\"provenErrors\": \"21\"", "provenErrors")]
    [InlineData("\"resolution\": 0", "\"resolution\": \"NaN\"", "resolution")]
    [InlineData("\"securityBits\": 64", "\"securityBits\": 999", "SecurityBits must be from 0 to 256")]
    [InlineData("\"Modular\"", "\"Exact\"", "modulus does not agree")]
    [InlineData("\"actual\": \"7\"", "\"actual\": \"7.5\"", "\"7.5\" in mismatches is not an integer")]
    [InlineData("\"mismatches\": [", "\"mismatches\": [null, ", "mismatches is null")]
    [InlineData("\"a\": \"", "\"a\": \"x", "sha256.a")]
    public void A_damaged_file_gets_an_error_that_names_the_cause(string original, string replacement, string cause)
    {
        Assert.Contains(original, Version1);

        Assert.Contains(
            cause, Assert.Throws<FormatException>(() => Certificate.FromJson(Version1.Replace(original, replacement))).Message);
    }

    [Theory]
    [InlineData("\"formatVersion\": 1,", "", "the file lacks 'formatVersion'")]
    [InlineData("\"rows\": 5,\n  \"inner\": 2,", "", "the file lacks 'rows', 'inner'")]
    [InlineData("\"wrapping\": false,", "", "$.options lacks 'wrapping'")]
    [InlineData("\"column\": 2,", "", "$.mismatches[0] lacks 'column'")]
    [InlineData("\"7\"\n    }", "\"7\" }, { \"row\": 0, \"column\": 0, \"actual\": 1 }", "$.mismatches[1] lacks 'expected'")]
    [InlineData("\"inner\": 2,", "\"inner\": 2, \"Rows\": 5,", "$.Rows is duplicated, at line 5")]
    [InlineData("\"row\": 1,", "\"row\": 1, \"\\u0072ow\": 1,", "$.mismatches[0].row is duplicated, at line 23")]
    [InlineData("\"rows\": 5", "\"x\": 1, \"x\": 1, \"rows\": []", $"$.rows, at line 4, {WrongKind}")]
    [InlineData("\"options\": {", "\"options\": [], \"x\": {", $"$.options, at line 8, {WrongKind}")]
    [InlineData("\"Corrected\"", "null", $"$.verdict, at line 3, {WrongKind}")]
    public void A_property_that_is_missing_repeated_or_of_the_wrong_kind_is_named(
        string original, string replacement, string cause) =>
        AssertDamaged(Version1.Replace(original, replacement), cause);

    [Theory]
    [InlineData("{\n  \"rows\": 5,\n  \"inn", "line 3, column 7. The text ends there, before the JSON does")]
    [InlineData("// nothing", "line 1, column 11. The text ends there, before the JSON does")]
    [InlineData("{\r\n  \"rows\": 5\r\n  \"inner\": 2 }", "line 3, column 3. Expected ',' or a closing bracket, but found '\"'")]
    [InlineData("{ \"a\": [1 2] }", "line 1, column 11. Expected ',' or a closing bracket, but found '2'")]
    [InlineData("{ \"a\": [1} }", "line 1, column 10. '}' cannot stand there")]
    [InlineData("{ rows: 5 }", "line 1, column 3. Expected a property's name in double quotes, but found 'r'")]
    [InlineData("{ \"a\": 1, 'b': 2 }", "line 1, column 11. Expected a property's name in double quotes, but found '''")]
    [InlineData("{ \"üü\": é }", "line 1, column 9. Expected a value, but found 'é'")]
    [InlineData("{ \"a\": \"b\tc\" }", "line 1, column 10. U+0009 cannot stand there")]
    [InlineData("{ \"a\": 1x }", "line 1, column 9. 'x' cannot stand there")]
    [InlineData("{ } x", "line 1, column 5. Expected the end of the text, but found 'x'")]
    public void Broken_syntax_is_located(string text, string place) =>
        AssertDamaged(text, $"it is not whole, valid JSON at {place}");

    [Fact]
    public void Text_that_the_reader_cannot_take_is_told_from_broken_syntax()
    {
        AssertDamaged("{\"\ud800\":1}", "character 3 is half of a surrogate pair");
        AssertDamaged($"{{ \"x\": {new string('[', 64)}{new string(']', 64)} }}", "it nests more than 64 levels deep, at line 1");
        Assert.Throws<FormatException>(() => Certificate.FromJson("{\"\\ud800\":1}"));
    }

    // The reader has its own copy of these sentences.
    [Fact]
    public void An_option_that_is_out_of_range_is_refused_in_the_words_of_the_options()
    {
        (string Name, string Value, Func<object> Make)[] refused =
        [
            ("maxErrors", "0", () => new CertifyOptions { MaxErrors = 0 }),
            ("securityBits", "257", () => new CertifyOptions { SecurityBits = 257 }),
            ("modulus", "1", () => new CertifyOptions { Modulus = 1 }),
            ("tolerance", "0.5", () => new CertifyOptions { Tolerance = 0.5 }),
            ("sumFormat", "\"TF32\"", () => new CertifyOptions { SumFormat = FloatFormat.TF32 }),
            ("leftUncertainty", """{ "absolute": -1, "relative": 0 }""", () => new EntryUncertainty(-1, 0)),
            ("leftUncertainty", """{ "absolute": 0, "relative": 1 }""", () => new EntryUncertainty(0, 1)),
        ];
        string ofFloats = MatMul.Verify(new[,] { { 1f } }, new[,] { { 1f } }, new[,] { { 1f } }).ToJson();
        foreach ((string name, string value, Func<object> make) in refused)
        {
            JsonNode file = JsonNode.Parse(name == "modulus" ? Version1 : ofFloats);
            file["options"][name] = JsonNode.Parse(value);

            string message = Assert.Throws<FormatException>(() => Certificate.FromJson(file.ToJsonString())).Message;

            Assert.StartsWith(Damaged, message);
            Assert.StartsWith(message[Damaged.Length..], Assert.Throws<ArgumentOutOfRangeException>(make).Message);
        }
    }

    [Fact]
    public void No_damage_gives_any_other_exception()
    {
        byte[] bytes = Encoding.UTF8.GetBytes(Version1.TrimEnd());
        Assert.All(
            Enumerable.Range(0, bytes.Length),
            length => Assert.Throws<FormatException>(() => Certificate.FromJson(new MemoryStream(bytes, 0, length))));
        Assert.All(
            new[] { "null", "[]", "7", new string('[', 100_000), "{\"\ud800\":1}" },
            text => Assert.Throws<FormatException>(() => Certificate.FromJson(text)));
        Property.ForSeeds(1500, random =>
        {
            byte[] damaged = [.. bytes];
            damaged[random.Next(bytes.Length)] = (byte)random.Next(256);

            Assert.True(
                Record.Exception(() => Certificate.FromJson(new MemoryStream(damaged)).ToString()) is null or FormatException);
        });
    }

    [Fact]
    public void More_than_a_mebibyte_is_refused_without_being_read()
    {
        using var stream = new MemoryStream(new byte[50 << 20]);
        BigInteger[,] huge = { { BigInteger.One << 1_800_000 } };

        Assert.Contains("1 MiB", Assert.Throws<FormatException>(() => Certificate.FromJson(stream)).Message);
        Assert.InRange(stream.Position, 0, 2 << 20);
        Assert.Equal(Verdict.Corrected, Certificate.FromJson(Version1.PadRight(1 << 20)).Verdict);
        Assert.Throws<FormatException>(() => Certificate.FromJson(Version1.PadRight((1 << 20) + 1)));
        Assert.Throws<InvalidOperationException>(() => MatMul.Verify(huge, new[,] { { -1 } }, huge).ToJson());
    }

    private static void AssertDamaged(string text, string cause) =>
        Assert.Equal($"{Damaged}{cause}.", Assert.Throws<FormatException>(() => Certificate.FromJson(text)).Message);
}
