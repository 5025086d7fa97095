using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;

namespace Certify.Benchmarks.Measuring;

/// <summary>
/// The time of one operation in the fastest iteration, and what it allocates. The time is NaN if a peer is not installed.
/// </summary>
internal readonly record struct Timing(double Seconds, long Bytes = 0);

/// <summary>Times a workload with BenchmarkDotNet once in each round, and keeps its best time.</summary>
/// <remarks>A shared machine slows down for many seconds at a time, which would distort a ratio of two single timings.</remarks>
internal sealed class Timings
{
    /// <summary>Long enough for tiered compilation to finish with an operation that is called often.</summary>
    private static readonly TimeSpan WarmUp = TimeSpan.FromMilliseconds(250);

    private static readonly TimeSpan Iteration = TimeSpan.FromMilliseconds(25);

    /// <summary>An operation slower than this is timed once in a round.</summary>
    private static readonly TimeSpan Slow = TimeSpan.FromSeconds(0.3);

    private readonly Dictionary<string, Timing> _best = [];
    private readonly HashSet<string> _inThisRound = [];

    public double this[Workload workload] => Of(workload).Seconds;

    public void BeginRound() => _inThisRound.Clear();

    public Timing Of(Workload workload) => Best(workload.Name, () => Measure(workload));

    public Timing Best(string name, Func<Timing> measure)
    {
        if (_inThisRound.Add(name))
        {
            Timing timing = measure();
            _best[name] = _best.TryGetValue(name, out Timing best) && best.Seconds < timing.Seconds ? best : timing;
        }

        return _best[name];
    }

    private static Timing Measure(Workload workload)
    {
        if (workload.Prepare is null)
        {
            return new Timing(double.NaN);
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
            .WithInvocationCount(Math.Max(1, (long)(Iteration / each)))
            .WithIterationCount(each > Slow ? 1 : each > Iteration ? 4 : 12);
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
