using Certify.Core;

namespace Certify.Explaining;

/// <summary>The words for what only a floating-point certificate has.</summary>
internal static class FloatingPointText
{
    /// <summary>
    /// Hidden TF32 gives hundreds of times the typical error. Constant data, the worst honest kind, seldom gives 50.
    /// </summary>
    private const int FarAboveTypical = 64;

    /// <summary>An error above this share of the product is worth a remark, whatever allows it.</summary>
    private const double Large = 0.01;

    public static string Arithmetic(CertifyOptions options)
    {
        string[] settings =
            Array.ConvertAll(options.FloatingPointSettings(), setting => Text($"{setting.Name} = {setting.Value}"));
        return settings.Length == 0 ? "in floating point" : $"in floating point with {string.Join(", ", settings)}";
    }

    /// <param name="certificate">One that is not a rejection.</param>
    /// <param name="odds">Its miss probability, in words.</param>
    public static string Guarantee(Statement certificate, string odds)
    {
        if (certificate.MissProbability == 1)
        {
            return "No error was seen. No randomness was used, so no bound is claimed.";
        }

        // The figures are rounded against the claim. Release 0.1.0, which measured no error, also left underflow out.
        string error = Text($"{certificate.Resolution * 1.005:0.00e+0}·‖a_i‖‖b_j‖")
            + (double.IsNaN(certificate.Accuracy.MeasuredError) ? ", underflow aside" : "");
        string claim = certificate.MissProbability == 0
            ? $"No entry is off by more than {error}."
            : $"An entry off by more than {error}{(double.IsNaN(certificate.Accuracy.MeasuredError) ? "," : "")} passes {odds}.";
        if (double.IsInfinity(certificate.Resolution) && certificate.Options.StatesUncertainty)
        {
            claim = "No entry is further off than rounding and the uncertainty allow.";
        }

        bool hasAddends = certificate.Steps.Any(step => step.Kind == StepKind.Plus);
        double share = certificate.Accuracy.ResolutionShare;
        string typical = hasAddends ? "a typical entry of AB" : "a typical entry";
        return CauseText.Join(
            claim,
            double.IsFinite(certificate.Resolution) ? Norms(certificate.Steps, hasAddends) : null,
            share == 0 ? null : $"For {typical}, the limit is about {Share(1.05 * share)}.");
    }

    /// <summary>The lines about the measured error.</summary>
    public static IEnumerable<string> Measurement(Statement certificate)
    {
        var (measured, typical, _, _) = certificate.Accuracy;
        if (!double.IsFinite(measured))
        {
            yield break;
        }

        yield return measured == 0 ? "The measured error is 0." : Text(
            $"The measured error is {measured:0.0e+0} of the product.");
        if (typical > 0 && measured > FarAboveTypical * typical && !certificate.Options.StatesUncertainty)
        {
            yield return Text($"That is far above typical rounding, which gives {typical:0.0e+0}. ")
                + "The kernel may work in lower precision than was stated, such as TF32; or it has a small fault; or its "
                + "roundings all point one way."
                + (certificate.Options.Rounding == RoundingModel.Typical
                    ? ""
                    : " Rounding = Typical allows only for the last.");
        }
        else if (measured > Large)
        {
            string allowing = certificate.Options.StatesUncertainty ? "the stated uncertainty allows" : "the formats allow";
            yield return $"That is over 1%. It passes only because {allowing} so much, and a fault of that size would pass too.";
        }
    }

    private static string? Norms(IReadOnlyList<StepRecord> steps, bool hasAddends)
    {
        bool isAdjusted = steps.Any(step => step.Kind != StepKind.Plus);
        return (isAdjusted, hasAddends) switch
        {
            (true, true) => "The norms include the zero points, the factors and the addends, so a large addend widens the bound.",
            (false, true) => "The norms include the addends, so a large addend widens the bound.",
            (true, false) => "The norms include the zero points and the factors.",
            _ => null,
        };
    }

    private static string Share(double share) => share switch
    {
        >= 10 => Text($"{share:0} times its size"),
        >= 0.99 => Text($"{share:0.0} times its size"),
        >= 1e-5 => Text($"{100 * share:G2}% of its size"),
        _ => Text($"{share:0.0e+0} of its size"),
    };

    private static string Text(FormattableString text) => FormattableString.Invariant(text);
}
