using Microsoft.CodeAnalysis.Diagnostics;

namespace Certify.Analyzers.Usage;

/// <summary>The MSBuild properties that Certify.MatMul.targets shows to the compiler.</summary>
/// <param name="InterceptsCalls">False if the project has turned interception off on purpose.</param>
/// <param name="AnalyzersSkipped">Whether the compiler runs generators only.</param>
/// <param name="StopsHere">Whether projects that reference this one do not get the generator from it.</param>
internal readonly record struct BuildSettings(bool InterceptsCalls, bool AnalyzersSkipped, bool StopsHere)
{
    public static BuildSettings From(AnalyzerConfigOptionsProvider options)
    {
        return new(
            Flag("CertifyInterceptCalls") ?? true, Flag("_CertifyAnalyzersSkipped") ?? false, Flag("_CertifyStopsHere") ?? false);

        bool? Flag(string name) =>
            options.GlobalOptions.TryGetValue($"build_property.{name}", out string? text) && bool.TryParse(text, out bool value)
                ? value
                : null;
    }
}
