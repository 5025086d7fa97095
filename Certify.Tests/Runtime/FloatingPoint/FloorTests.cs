namespace Certify.Tests.Runtime;

/// <summary>No mix of features lets a plainly wrong result pass, or rejects the true one.</summary>
public class FloorTests
{
    /// <summary>A fault counts once it has spoilt this many entries plainly.</summary>
    private const int Spoilt = 8;

    [Fact]
    public void With_every_feature_drawn_the_true_result_passes_and_plain_faults_do_not() => Property.ForSeeds(400, random =>
    {
        UnevenClaim claim;
        do
        {
            claim = new UnevenClaim(random);
        }
        while (!claim.Fits);

        Certificate certificate = claim.Verify(claim.Right);
        Assert.True(certificate.Verdict == Verdict.Verified, $"{claim}: {certificate}");

        foreach (var (name, wrong) in Faults(claim, random))
        {
            if (wrong.Positions().Where(at => claim.IsPlainlyWrong(wrong, at.Row, at.Column)).Skip(Spoilt - 1).Any())
            {
                certificate = claim.Verify(wrong);
                Assert.True(certificate.Verdict == Verdict.Rejected, $"{name} in {claim}: {certificate}");
            }
        }
    });

    private static (string Name, double[,] Wrong)[] Faults(UnevenClaim claim, Random random)
    {
        var (rows, columns, right) = (claim.Rows, claim.Columns, claim.Right);
        var (row, top, left) = (random.Next(rows), random.Next(rows - 3), random.Next(columns - 7));
        return
        [
            ("zeros", new double[rows, columns]),
            ("a negated row", Grid.Of(rows, columns, (i, j) => i == row ? -right[i, j] : right[i, j])),
            ("a zeroed tile", Grid.Of(rows, columns, (i, j) => (uint)(i - top) < 8 && (uint)(j - left) < 8 ? 0 : right[i, j])),
            ("half of the terms", claim.Result(claim.Inner / 2)),
        ];
    }
}
