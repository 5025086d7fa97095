using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Text.Json;
using Certify.Core;

namespace Certify.Watching;

/// <summary>One check as the meter and the activity source named Certify see it. No entry of a matrix is ever recorded.</summary>
internal sealed class Telemetry : IDisposable
{
    private const string Name = "Certify";

    private static readonly ActivitySource Source = new(Name);
    private static readonly Meter Meter = new(Name);
    private static readonly Counter<long> Checks = Meter.CreateCounter<long>(
        "certify.checks", "{check}", "Checks that have ended.");
    private static readonly Counter<long> Repairs =
        Meter.CreateCounter<long>("certify.repaired_entries", "{entry}", "Wrong entries that were overwritten with right ones.");

    private static readonly Histogram<double> Duration = Meter.CreateHistogram(
        "certify.check.duration",
        "s",
        "How long a check took, with its repair and diagnosis.",
        advice: new InstrumentAdvice<double>
        {
            HistogramBucketBoundaries = [1e-6, 1e-5, 1e-4, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 100],
        });

    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly Activity? _activity;
    private TagList _tags;

    public Telemetry(string operation, string? method)
    {
        _activity = Source.StartActivity($"certify.{operation}");
        _tags.Add("certify.operation.name", operation);
        if (method is not null)
        {
            _tags.Add("code.function.name", method);
        }
    }

    public static bool IsListening => Source.HasListeners() || Checks.Enabled || Duration.Enabled || Repairs.Enabled;

    public Statement Record(Statement certificate)
    {
        _tags.Add("certify.verdict", ValueOf(certificate.Verdict));
        _tags.Add("certify.algorithm", ValueOf(certificate.Algorithm));
        _tags.Add("certify.arithmetic", ValueOf(certificate.Arithmetic));
        if (certificate.RepairedEntries > 0)
        {
            Repairs.Add(certificate.RepairedEntries, _tags);
        }

        _activity?.SetTag("certify.rows", certificate.Rows)
            .SetTag("certify.inner", certificate.Inner)
            .SetTag("certify.columns", certificate.Columns)
            .SetTag("certify.proven_errors", certificate.ProvenErrors)
            .SetTag("certify.repaired_entries", certificate.RepairedEntries);
        if (certificate.Verdict == Verdict.Rejected)
        {
            _activity?.SetStatus(ActivityStatusCode.Error, "The product is wrong.");
        }

        return certificate;
    }

    /// <summary>Only the type: a message can quote an entry.</summary>
    public void Record(Exception failure)
    {
        _tags.Add("error.type", failure.GetType().FullName);
        _activity?.SetStatus(ActivityStatusCode.Error);
    }

    public void Dispose()
    {
        Checks.Add(1, _tags);
        Duration.Record(Stopwatch.GetElapsedTime(_start).TotalSeconds, _tags);
        foreach (var (key, value) in _tags)
        {
            _activity?.SetTag(key, value);
        }

        _activity?.Dispose();
    }

    private static string ValueOf<T>(T member)
        where T : struct, Enum => JsonNamingPolicy.SnakeCaseLower.ConvertName(member.ToString());
}
