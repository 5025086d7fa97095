using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace Certify.Tests.Runtime;

/// <summary>Listeners hear the whole process, so these tests run alone.</summary>
[Collection(nameof(WatchingTests))]
[CollectionDefinition(nameof(WatchingTests), DisableParallelization = true)]
public class WatchingTests
{
    private static readonly int[,] A = { { 123_456 } }, One = { { 1 } };

    [Fact]
    public void A_listener_reads_checks_durations_and_repairs()
    {
        List<(string Name, double Value, string Tags)> heard = [];
        using var listener = new MeterListener { InstrumentPublished = (instrument, self) => Enable(instrument, self) };
        listener.SetMeasurementEventCallback<long>(
            (instrument, value, tags, _) => heard.Add((instrument.Name, value, Text(tags.ToArray()))));
        listener.SetMeasurementEventCallback<double>(
            (instrument, value, tags, _) => heard.Add((instrument.Name, value, Text(tags.ToArray()))));
        listener.Start();

        MatMul.Verify(A, One, A);
        MatMul.Verify(A, One, One);
        MatMul.Correct(A, One, new int[1, 1]);
        Assert.Throws<OperationCanceledException>(() => MatMul.AllZeroes(A, One, null, new CancellationToken(true)));

        const string Rest = "certify.algorithm=recompute certify.arithmetic=exact";
        Assert.Equal(
            [
                (1, $"certify.operation.name=verify certify.verdict=verified {Rest}"),
                (1, $"certify.operation.name=verify certify.verdict=rejected {Rest}"),
                (1, $"certify.operation.name=correct certify.verdict=corrected {Rest}"),
                (1, "certify.operation.name=all_zeroes error.type=System.OperationCanceledException"),
            ],
            heard.Where(at => at.Name == "certify.checks").Select(at => ((int)at.Value, at.Tags)));
        Assert.Equal(4, heard.Count(at => at is { Name: "certify.check.duration", Value: > 0 }));
        Assert.Equal(1, heard.Single(at => at.Name == "certify.repaired_entries").Value);

        static void Enable(Instrument instrument, MeterListener listener)
        {
            if (instrument.Meter.Name == "Certify")
            {
                listener.EnableMeasurementEvents(instrument);
            }
        }
    }

    [Fact]
    public void A_rejection_is_a_failed_activity_without_any_entry()
    {
        List<Activity> stopped = [];
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == "Certify",
            Sample = (ref _) => ActivitySamplingResult.AllDataAndRecorded,
            ActivityStopped = stopped.Add,
        };
        ActivitySource.AddActivityListener(listener);

        MatMul.Verify(A, One, One);

        Activity activity = Assert.Single(stopped);
        Assert.Equal(
            ("certify.verify", ActivityStatusCode.Error, "rejected"),
            (activity.OperationName, activity.Status, activity.GetTagItem("certify.verdict")));
        Assert.DoesNotContain("123456", Text(activity.TagObjects) + activity.StatusDescription);
    }

    [Theory]
    [InlineData(CheckAlgorithm.Checksum)]
    [InlineData(CheckAlgorithm.Polynomial)]
    [InlineData(CheckAlgorithm.Recompute)]
    [InlineData(CheckAlgorithm.Freivalds)]
    public void Progress_grows_in_small_steps_to_one(CheckAlgorithm algorithm)
    {
        int[,] zero = new int[1100, 1100];
        AssertProgress(progress => MatMul.Verify(zero, zero, zero, new() { Algorithm = algorithm, Progress = progress }));
    }

    [Fact]
    public void Progress_covers_floats_Booleans_and_repairs()
    {
        AssertProgress(progress => MatMul.AllZeroes(new float[1100, 1100], new float[1100, 1100], new() { Progress = progress }));
        AssertProgress(progress => MatMul.AllZeroes(new bool[1100, 1100], new bool[1100, 1100], new() { Progress = progress }));
        AssertProgress(
            progress =>
                MatMul.Correct(
                    new int[600, 600], new int[600, 600], Grid.Of(600, 600, (_, _) => 1), new() { Progress = progress }));
    }

    private static void AssertProgress(Func<IProgress<double>, Certificate> check)
    {
        List<double> fractions = [0];

        Certificate certificate = check(new Listener(fractions.Add));

        Assert.Equal(1, fractions[^1]);
        Assert.All(fractions.Zip(fractions.Skip(1), (before, after) => after - before), step => Assert.InRange(step, 1e-9, 0.35));
        Assert.Null(certificate.Options.Progress);
    }

    private static string Text(IEnumerable<KeyValuePair<string, object>> tags) =>
        string.Join(' ', tags.Select(tag => $"{tag.Key}={tag.Value}"));
}
