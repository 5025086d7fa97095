using System.Diagnostics;
using System.Globalization;

namespace Certify.Benchmarks.Measuring;

/// <summary>Measurements that need a process of their own: another instruction set, or a first call.</summary>
internal static class ChildProcess
{
    public const string Command = "child";

    private const string Steady = "steady";
    private const string FirstCalls = "first-calls";
    private const int Size = 2048;

    /// <summary>The time of the default check, with one of the runtime's switches off.</summary>
    public static double VerifyWithout(string instructionSet) => Start(Steady, $"DOTNET_Enable{instructionSet}")[0];

    /// <summary>The times of the first three default checks in a new process: the medians of five processes.</summary>
    public static double[] FirstVerifies()
    {
        double[][] runs = [.. Enumerable.Range(0, 5).Select(_ => Start(FirstCalls, null))];
        return [.. runs[0].Select((_, call) => runs.Select(run => run[call]).Order().ElementAt(runs.Length / 2))];
    }

    public static void Answer(string question)
    {
        if (question == Steady)
        {
            Console.WriteLine(new Timings()[Workloads.Verify(Size)]);
            return;
        }

        var (a, b, c) = Operands.Small(Size);
        for (int call = 0; call < 3; call++)
        {
            long start = Stopwatch.GetTimestamp();
            Workloads.Expect(Verdict.Verified, MatMul.Verify(a, b, c));
            Console.WriteLine(Stopwatch.GetElapsedTime(start).TotalSeconds);
        }
    }

    private static double[] Start(string question, string? switchOff)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(ChildProcess).Assembly.Location, Command, question])
        {
            RedirectStandardOutput = true,
        };
        if (switchOff is not null)
        {
            start.Environment[switchOff] = "0";
        }

        using Process child = Process.Start(start)!;
        string[] lines = child.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        child.WaitForExit();
        return child.ExitCode == 0
            ? Array.ConvertAll(lines, line => double.Parse(line, CultureInfo.InvariantCulture))
            : throw new InvalidOperationException($"The child process for {question} failed.");
    }
}
