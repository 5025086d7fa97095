namespace Certify.Tests.Runtime;

/// <summary>Batches and steps in files.</summary>
public class StoredClaimTests
{
    private static readonly int[,,] A = { { { 1, 2 }, { 3, 4 } }, { { 5, 6 }, { 7, 8 } } };
    private static readonly int[,] B = { { 1, 0 }, { 1, 1 } };
    private static readonly int[,,] C = { { { 12, 22 }, { 20, 26 } }, { { 28, 30 }, { 36, 34 } } };
    private static readonly int[] Bias = [10, 20];

    /// <summary>Written by a release, and so never to be edited.</summary>
    private static string Fixture =>
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Runtime", "Certificates", "version-2.json"));

    private static ProductExpression Claim => MatMul.Of(A, B).LeftZeroPoint(1).Times(2).Plus(MatrixView.Row(Bias));

    [Fact]
    public void A_file_of_format_2_opens_whole_and_rechecks()
    {
        Certificate saved = Certificate.FromJson(Fixture);

        Assert.Equal(Fixture.TrimEnd(), saved.ToJson());
        Assert.Equal((2, 1), (saved.Batches, saved.Mismatches.Single().Batch));
        Assert.Contains("The claim is C = MatMul.Of(A, B).LeftZeroPoint(1).Times(2).Plus(row).", saved.ToString());
        Assert.Equal(Verdict.Verified, Claim.Recheck(saved, C).Verdict);
        Assert.Contains(
            ".Times(2).Plus(row).Recheck(", Assert.Throws<InvalidOperationException>(() => saved.Recheck(A, B, C)).Message);
    }

    [Theory]
    [InlineData("\"value\": \"2\"", "\"value\": \"3\"", "Another claim")]
    [InlineData("\"LeftZeroPoint\"", "\"RightZeroPoint\"", "Another claim")]
    [InlineData("\"Row\"", "\"Column\"", "Another claim")]
    [InlineData("\"steps\"", "\"ignored\"", "Another claim")]
    [InlineData("\"batches\": 2", "\"batches\": 3", "3 products")]
    public void A_file_cannot_change_the_claim_unseen(string original, string replacement, string objection)
    {
        Certificate rechecked = Claim.Recheck(Certificate.FromJson(Fixture.Replace(original, replacement)), C);

        Assert.Equal(Verdict.Rejected, rechecked.Verdict);
        Assert.Contains(objection, rechecked.Diagnosis);
    }

    [Theory]
    [InlineData("\"formatVersion\": 2", "\"formatVersion\": 1", "formatVersion 1 cannot state")]
    [InlineData("\"batches\": 2", "\"batches\": 1", "outside C")]
    [InlineData("\"Times\"", "\"Divide\"", "steps.step")]
    [InlineData("\"value\": \"2\"", "\"value\": \"two\"", "in steps is not a number")]
    [InlineData("\"batches\": 2", "\"batches\": 2, \"accumulated\": true", "accumulated")]
    public void A_damaged_claim_is_named(string original, string replacement, string cause) =>
        Assert.Contains(
            cause, Assert.Throws<FormatException>(() => Certificate.FromJson(Fixture.Replace(original, replacement))).Message);

    [Fact]
    public void A_seal_covers_the_views_of_the_steps()
    {
        int[] other = [10, 21];
        int[,,] c = (int[,,])C.Clone();
        ProductExpression changed = MatMul.Of(A, B).LeftZeroPoint(1).Times(2).Plus(MatrixView.Row(other));
        changed.Correct(c);

        Assert.Contains("C and the view in .Plus(row)", changed.Recheck(Certificate.FromJson(Fixture), c).Diagnosis);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void What_format_1_can_state_is_written_in_it(bool isSealed)
    {
        int[,] c = { { 2, 0 }, { 3, 2 } };
        string json = MatMul.Of(B, B).Plus(B).Verify(c, new() { Seal = isSealed }).ToJson();

        Assert.Contains("\"formatVersion\": 1", json);
        Assert.Contains("\"accumulated\": true", json);
        Assert.Equal(Verdict.Verified, MatMul.Of(B, MatMul.Prepare(B)).Plus(B).Recheck(Certificate.FromJson(json), c).Verdict);
    }

    [Fact]
    public void A_file_cannot_turn_exact_sums_into_rounded_ones()
    {
        float[,] c = { { 0.5f, 0 }, { 1, 0.5f } };
        string json = MatMul.Of(B, B).Times(0.5f).Verify(c, new() { SumFormat = FloatFormat.Single }).ToJson();

        BadInputTests.Refused("options", "SumFormat", () => MatMul.Of(B, B).Times(0.5).Recheck(Certificate.FromJson(json), c));
    }
}
