using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using Perfolizer.Horology;

namespace Certify.Benchmarks.Measuring;

/// <summary>
/// The time of one operation in the fastest iteration, and what it allocates. The time is NaN if a peer is not installed.
/// </summary>
internal readonly record struct Timing(double Seconds, long Bytes);

/// <summary>Times a workload with BenchmarkDotNet when it is first asked for, so a baseline runs next to its subject.</summary>
internal sealed class Timings
{
    /// <summary>Long enough for tiered compilation to finish with an operation that is called often.</summary>
    private static readonly TimeSpan WarmUp = TimeSpan.FromMilliseconds(500);

    /// <summary>An operation slower than this is timed three times only.</summary>
    private static readonly TimeSpan Slow = TimeSpan.FromSeconds(0.5);

    private readonly Dictionary<string, Timing> _known = [];

    public double this[Workload workload] => Of(workload).Seconds;

    public Timing Of(Workload workload) =>
        _known.TryGetValue(workload.Name, out Timing known) ? known : _known[workload.Name] = Measure(workload);

    private static Timing Measure(Workload workload)
    {
        if (workload.Prepare is null)
        {
            return new Timing(double.NaN, 0);
        }

        Subject.Operation = workload.Prepare();
        long calls = 0;
        var clock = Stopwatch.StartNew();
        for (; clock.Elapsed < WarmUp; calls++)
        {
            Subject.Operation();
        }

        TimeSpan each = clock.Elapsed / calls;
        Job job = Job.Default
            .WithToolchain(InProcessNoEmitToolchain.Instance)
            .WithUnrollFactor(1)
            .WithEvaluateOverhead(false)
            .WithGcForce(false)
            .WithWarmupCount(0)
            .WithIterationCount(each > Slow ? 3 : 15);
        job = each > Slow / 10 ? job.WithInvocationCount(1) : job.WithIterationTime(TimeInterval.FromMilliseconds(50));
        IConfig config = ManualConfig.CreateEmpty()
            .AddJob(job)
            .AddLogger(NullLogger.Instance)
            .AddDiagnoser(workload.CountsBytes ? [MemoryDiagnoser.Default] : [])
            .WithOptions(ConfigOptions.DisableLogFile);
        BenchmarkReport report = BenchmarkRunner.Run<Subject>(config).Reports.Single();
        Subject.Operation = () => { };
        GC.Collect();

        double seconds = report.ResultStatistics?.Min / 1e9 ?? throw new InvalidOperationException($"{workload} failed.");
        Console.Error.WriteLine($"{workload}: {Figures.Time(seconds)}");
        return new Timing(seconds, report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase) ?? 0);
    }
}

/// <summary>What BenchmarkDotNet runs.</summary>
public class Subject
{
    private readonly Action _operation = Operation;

    internal static Action Operation { get; set; } = () => { };

    [Benchmark]
    public void Run() => _operation();
}
