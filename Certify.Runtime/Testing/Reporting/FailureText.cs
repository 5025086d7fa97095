namespace Certify.Testing;

/// <summary>Puts a failure into plain words.</summary>
internal static class FailureText
{
    /// <param name="finding">The least failing case.</param>
    /// <param name="larger">A larger one that fails in the same way, for its diagnosis.</param>
    /// <param name="nearestPass">A case that passes.</param>
    /// <param name="rerun">The line that runs the case again.</param>
    public static string Of(Finding finding, Finding? larger, KernelCase? nearestPass, string rerun)
    {
        string padding = finding.Setup.IsPadded ? " and padded strides" : "";
        List<string> lines = [$"Failed at {finding.Case.Shape}, with {NameOf(finding.Case.Data)}{padding}.", finding.Sentence];
        if (finding is { Fault: KernelFault.Throws, Case.IsEmpty: true })
        {
            lines.Add("If it is not meant to take empty matrices, give Rows, Inner and Columns a Min of 1.");
        }

        Finding diagnosed = larger ?? finding;
        if (finding.Fault is KernelFault.WrongProduct or KernelFault.VariesBetweenRuns && diagnosed.Certificate is { } rejection)
        {
            string place =
                diagnosed.Case == finding.Case ? "" : $"At {diagnosed.Case.Shape}, with {NameOf(diagnosed.Case.Data)}: ";
            lines.Add($"{place}{rejection.Diagnosis}");
        }

        if (nearestPass is { } pass)
        {
            lines.Add($"The nearest shape that passes is {pass.Shape}.");
        }

        lines.AddRange([.. finding.Matrices, $"To run it again: {rerun}"]);
        return string.Join(Environment.NewLine + "  ", lines);
    }

    public static string NameOf(KernelData kind) => kind switch
    {
        KernelData.Ones => "ones",
        KernelData.Counting => "counting numbers",
        KernelData.SmallIntegers => "small integers",
        KernelData.Extremes => "extreme entries",
        _ => "Gaussian entries",
    };
}
