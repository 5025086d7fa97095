using System.Runtime.InteropServices;
using Certify.Benchmarks.Campaign;
using Certify.Benchmarks.Measuring;
using Certify.Benchmarks.Peers;
using Certify.Benchmarks.Reports;
using Certify.Core;

const int Rounds = 3;
const string Plots = "artifacts/benchmarks";
OrderedDictionary<string, Func<Timings, string>> reports = new()
{
    ["shares"] = Shares.Report,
    ["targets"] = Targets.Report,
    ["baselines"] = Targets.Baselines,
    ["first-call"] = Targets.FirstCalls,
    ["sizes"] = times => Shares.WithSize(times, Plots),
    ["errors"] = times => Growth.WithErrors(times, Plots),
    ["theorems"] = Growth.OfTheorems,
    ["expressions"] = Expressions.Report,
    ["uneven"] = UnevenData.Report,
    ["sparse"] = Sparse.Report,
    ["rejections"] = Rejections.Report,
    ["auto"] = Choices.Report,
};

switch (args)
{
    case ["campaign"] or ["campaign", "--quick"]:
        return FaultCampaign.Run(quick: args.Length > 1) ? 0 : 1;
    case ["diagnoses"]:
        return DiagnosisCampaign.Run(quick: false) ? 0 : 1;
    case [ChildProcess.Command, string question]:
        ChildProcess.Answer(question);
        return 0;
    case var names when !names.All(reports.ContainsKey):
        Console.Error.WriteLine(
            $"Give no argument for all benchmarks; or some of {string.Join(", ", reports.Keys)}; " +
            "or campaign [--quick]; or diagnoses.");
        return 2;
}

Console.WriteLine(
    $"{RuntimeInformation.FrameworkDescription}, {Environment.ProcessorCount} cores, {64 * Processor.Active.Lanes}-bit vectors");
Console.WriteLine($"{Onnx.Description}\n{OpenBlas.Description}\n{Flint.Description}");
var timings = new Timings();
string[] tables = [];
for (int round = 0; round < Rounds; round++)
{
    timings.BeginRound();
    tables = [.. reports
        .Where(report => args.Length == 0 || args.Contains(report.Key))
        .Select(report => $"\n## {report.Key}\n\n{report.Value(timings)}")];
}

Array.ForEach(tables, Console.WriteLine);
return 0;
