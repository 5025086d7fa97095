using Certify.Core;

namespace Certify.Tests.Runtime;

/// <summary>No verdict but a rejection comes without an acceptance of all of C, and no rejection without a wrong entry.</summary>
public class RulingTests
{
    private static readonly Product Wrong = new(new int[2, 1].ToMatrix(), new int[1, 3].ToMatrix(), new int[2, 3].ToMatrix());

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    public void A_ruling_that_nobody_made_is_no_verdict(long entries) =>
        Assert.Throws<InvalidOperationException>(() => default(Ruling).VerdictOn(entries));

    [Fact]
    public void An_acceptance_serves_only_a_result_of_its_own_size()
    {
        var rows = new Coverage(2);
        rows.AddRows(0, 2);
        var ruling = Ruling.Accept(Acceptance.Of(rows, 3), default, findings: null);

        Assert.Equal(Verdict.Verified, ruling.VerdictOn(6));
        Assert.Throws<InvalidOperationException>(() => ruling.VerdictOn(7));
        Assert.Throws<InvalidOperationException>(() => ruling.VerdictOn(5));
    }

    [Fact]
    public void A_repair_needs_an_acceptance_of_the_rest()
    {
        var repairs = new Repairs(Wrong, modulus: null);
        repairs.Report(Wrong, 1, 1, 5);

        Assert.Throws<InvalidOperationException>(() => Ruling.Reject(repairs, default).VerdictOn(6));
    }

    [Fact]
    public void A_rejection_needs_a_wrong_entry() =>
        Assert.Throws<InvalidOperationException>(() => Ruling.Reject(new Witnesses(), default));

    [Fact]
    public void A_wrong_entry_outweighs_an_acceptance()
    {
        var witnesses = new Witnesses();
        witnesses.Report(Wrong, 1, 1, 5);

        Assert.Equal(Verdict.Rejected, Ruling.Accept(Acceptance.OfNothing, default, witnesses).VerdictOn(0));
    }

    [Theory]
    [InlineData(true, new[] { 0, 1, 2, 3 })]
    [InlineData(true, new[] { 3, 1, 0, 2 })]
    [InlineData(false, new[] { 1, 2, 3 })]
    [InlineData(false, new[] { 0, 1, 2, 3, 0 })]
    [InlineData(false, new[] { 0, 1, 2, 2 })]
    [InlineData(false, new[] { 0, 0, 1, 3 })]
    public void A_coverage_is_complete_with_each_part_once(bool isComplete, int[] quarters)
    {
        var coverage = new Coverage(6, 10);
        foreach (int quarter in quarters)
        {
            coverage.Add(new Block(quarter / 2 * 3, quarter % 2 * 5, 3, 5));
        }

        Assert.Equal(isComplete, Record.Exception(() => Acceptance.Of(coverage, 1)) is null);
    }
}
