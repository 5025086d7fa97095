namespace Certify.Tests.Runtime;

/// <summary>Floating-point certificates in files: the kernel's formats, and the measured error.</summary>
public class StoredFormatTests
{
    private static readonly float[,] A = { { 1, 2 }, { 3, 4 } }, Squared = { { 7, 10 }, { 15, 22 } };

    [Fact]
    public void A_floating_point_file_of_the_first_release_opens_whole_and_claims_no_more_than_it_did()
    {
        string json = Fixture("version-1-floating-point.json");

        Certificate saved = Certificate.FromJson(json);

        Assert.Equal(json.TrimEnd(), saved.ToJson());
        Assert.True(double.IsNaN(saved.MeasuredError));
        Assert.EndsWith("No entry is off by more than 1.20e-7·‖a_i‖‖b_j‖, underflow aside.", saved.ToString());
        Assert.Equal(Verdict.Verified, saved.Recheck(A, A, Squared).Verdict);
    }

    [Fact]
    public void Only_stated_formats_need_format_2()
    {
        CertifyOptions[] stated =
        [
            new() { SumFormat = FloatFormat.Half },
            new() { OperandFormat = FloatFormat.E4M3 },
            new() { Rounding = RoundingModel.Typical },
        ];

        Assert.Contains("\"formatVersion\": 1", MatMul.Verify(A, A, Squared, new() { Tolerance = 2 }).ToJson());
        foreach (CertifyOptions options in stated)
        {
            string json = MatMul.Verify(A, A, Squared, options).ToJson();

            Assert.Contains("\"formatVersion\": 2", json);
            Assert.Equal(options, Certificate.FromJson(json).Options);
        }
    }

    [Theory]
    [InlineData(FloatFormat.Half, FloatFormat.Default, "SumFormat = Half")]
    [InlineData(FloatFormat.Default, FloatFormat.TF32, "OperandFormat = TF32")]
    [InlineData(FloatFormat.Double, FloatFormat.Single, null)]
    public void A_file_cannot_make_a_recheck_accept_a_coarser_format_unseen(
        FloatFormat sums, FloatFormat operands, string? refusal)
    {
        var options = new CertifyOptions { SumFormat = sums, OperandFormat = operands, Rounding = RoundingModel.Typical };
        Certificate saved = Certificate.FromJson(MatMul.Verify(A, A, Squared, options).ToJson());

        Assert.Equal(Verdict.Verified, saved.Recheck(A, A, Squared, saved.Options).Verdict);
        if (refusal is null)
        {
            Assert.Equal(options, saved.Recheck(A, A, Squared).Options);
        }
        else
        {
            BadInputTests.Refused("options", refusal, () => saved.Recheck(A, A, Squared));
        }
    }

    [Theory]
    [InlineData("\"Typical\"", "\"Lucky\"", "options.rounding is \"Lucky\"")]
    [InlineData("\"Single\"", "\"TF32\"", "SumFormat must be")]
    [InlineData("\"FloatingPoint\"", "\"Exact\"", "do not agree with arithmetic")]
    [InlineData("\"measuredError\": 0", "\"measuredError\": -1", "measuredError")]
    public void A_damaged_format_is_named(string original, string replacement, string cause)
    {
        string json =
            MatMul.Verify(A, A, Squared, new() { SumFormat = FloatFormat.Single, Rounding = RoundingModel.Typical }).ToJson();

        Assert.Contains(
            cause, Assert.Throws<FormatException>(() => Certificate.FromJson(json.Replace(original, replacement))).Message);
    }

    /// <summary>Written by a release, and so never to be edited.</summary>
    private static string Fixture(string name) =>
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Runtime", "Certificates", name));
}
