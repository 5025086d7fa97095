using System.Collections.Concurrent;

namespace Certify.Tests.FailingClosed;

/// <summary>A check that skips a part of its work gives an exception, and no certificate.</summary>
public class DroppedWorkTests
{
    private const string OnThreads = "SharedJob.TakePieces Run";

    private static readonly string[] Sites =
    [
        "BareAddends.Score Contains",
        "BatchCheck.Examine TryAccept",
        "BatchCheck.Examine Examine",
        "BooleanCheck.ExamineDense Sums",
        "BooleanCheck.ExamineDense TryReport",
        "BooleanCheck.ExamineSparse ErrorsInRow",
        "BooleanCheck.Sums WithTerms",
        "DenseRows.Differences WithTerms",
        "DenseRows.StretchesOf Skip",
        "DenseRows.StretchesOf Differences",
        "DenseRows.StretchesOf Stretch",
        "ErrorPolynomial.AddTestValues GeometricPoints",
        "ErrorPolynomial.AddTestValues Evaluate",
        "ErrorPolynomial.AddTestValues SetMonomials",
        "Execution.For Run",
        "FloatingPointCheck.Recompute TryExamine",
        "IntegerProducts.AddRows Slice",
        "Judge.Compare CompareEntry",
        "Judge.Screen Compare",
        "Judge.Settle Reject",
        "Judge.TryExamine Screen",
        "Judge.TryExamine Settle",
        "Judge.TryExamineAll TryExamine",
        "PackedWeights.Add Slice",
        "PolynomialCheck.Correct NonzeroSearch",
        "PolynomialCheck.Run NonzeroSearch",
        "Readings.FindLargest WithPadding",
        "RealSweep.Run ThrowIfCancelled",
        "Recompute.Run TryReport",
        "RecomputedBlock.new AddTerms",
        "RowCheck.Run FailingRows",
        "RowCheck.RunOnce RowCheck",
        "SampledCheck.FindWrongRow DifferenceAt",
        OnThreads,
        "SmallCheck.TryAccept IsZero",
        "SmallCheck.TryCompare PlainlyAccepts",
        "SparseRows.ErrorsIn ErrorsInRow",
        "SparseSweep.AddLines TryLoadChunk",
        "Syndromes.Compute AddProduct",
        "Syndromes.Of Compute",
        "Trigger.Score Threshold",
        "WideRangeCheck.Run ProductOf",
    ];

    private static readonly Lazy<SabotagedRuntime> Runtime = new(() => new SabotagedRuntime(Sites));

    public static TheoryData<string> Paths => [.. CheckPaths.Names];

    [Theory]
    [MemberData(nameof(Paths))]
    public void Skipping_the_first_or_the_last_round_of_a_loop_throws(string path)
    {
        Dictionary<string, int> rounds = RoundsOn(path);

        Assert.NotEmpty(rounds);
        Assert.All(rounds, site =>
        {
            AssertThrowsWithout(path, site.Key, round: 1);
            AssertThrowsWithout(path, site.Key, round: site.Value);
        });
    }

    [Fact]
    public void Every_site_lies_on_a_path()
    {
        string[] needingCores = Environment.ProcessorCount == 1 ? [OnThreads] : [];

        Assert.Equal(needingCores, Sites.Except(CheckPaths.Names.SelectMany(path => RoundsOn(path).Keys)));
    }

    private static Dictionary<string, int> RoundsOn(string path)
    {
        ConcurrentQueue<string> passed = [];

        string verdict = Runtime.Value.Check(path, site =>
        {
            passed.Enqueue(site);
            return false;
        });

        Assert.Equal(nameof(Verdict.Verified), verdict);
        return passed.CountBy(site => site).ToDictionary();
    }

    private static void AssertThrowsWithout(string path, string skipped, int round)
    {
        int seen = 0;

        var failure = Assert.Throws<InvalidOperationException>(
            () => Runtime.Value.Check(path, site => site == skipped && Interlocked.Increment(ref seen) == round));

        Assert.StartsWith("A part of the check was not carried out", failure.Message, StringComparison.Ordinal);
    }
}
